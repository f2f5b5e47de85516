"""Cuts a clip into frames: one for each glottal cycle, and even steps between voiced stretches."""

from typing import NamedTuple

import numpy as np

from edgetts.pack.tables import MAX_FRAME_SAMPLES, MIN_FRAME_SAMPLES

UNVOICED_FRAME_SECONDS = 0.006


class Frames(NamedTuple):
    bounds: np.ndarray  # frame i is the samples from bounds[i] up to bounds[i + 1]
    voiced: np.ndarray


def cut_frames(epoch_runs: list[np.ndarray], samples: int, rate: int) -> Frames:
    """Returns frames that cover all `samples` exactly, each of a length that a pack can store."""
    bounds, voiced = [0], []

    def fill_to(end: int) -> None:
        count = max(round((end - bounds[-1]) / (UNVOICED_FRAME_SECONDS * rate)), 1)
        bounds.extend(np.linspace(bounds[-1], end, count + 1)[1:].round().astype(int))
        voiced.extend([False] * count)

    for epochs in epoch_runs:
        outer = np.pad(epochs, 1, "reflect", reflect_type="odd")
        cuts = np.round((outer[:-1] + outer[1:]) / 2).astype(int)
        cuts = cuts[cuts <= samples - MIN_FRAME_SAMPLES]
        if len(cuts) and cuts[0] - bounds[-1] >= MIN_FRAME_SAMPLES:
            fill_to(cuts[0])
        for cut in cuts[1:]:
            if cut - bounds[-1] > MAX_FRAME_SAMPLES:
                fill_to(cut)
            elif cut - bounds[-1] >= MIN_FRAME_SAMPLES:
                bounds.append(cut)
                voiced.append(True)
    fill_to(samples)
    return Frames(np.array(bounds), np.array(voiced))
