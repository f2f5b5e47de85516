"""Reads each word's pitch, and the pause after it, from Kokoro's durations, F0 and energy."""

import numpy as np
from scipy import ndimage

from edgetts_tools.teachers.kokoro.model import FRAME_SECONDS, Prosody

_STEP_SECONDS = FRAME_SECONDS / 2
_LEAD_STEPS = 3  # the sound comes this much earlier than its token
_SILENT_ENERGY, _LOUD_ENERGY = -1.5, 4.0
_FADE_STEPS = 1  # of a silence, which an aligner gives to the sounds beside it
_LOWEST_HERTZ = 60


def pauses_and_pitches(prompt: str, prosody: Prosody) -> tuple[np.ndarray, np.ndarray]:
    """Returns the seconds after each of the prompt's words, and its mean ln F0 or NaN."""
    starts = np.maximum(2 * np.cumsum(prosody.frames.astype(int)) - _LEAD_STEPS, 0)
    spaces = np.array([at for at, symbol in enumerate(prompt) if symbol == " "], int)
    gaps = (starts[spaces] + starts[spaces + 1]) // 2
    edges = np.concatenate([[starts[0]], gaps, [len(prosody.f0)]])
    pauses = np.zeros(len(edges) - 1)
    for (run,) in ndimage.find_objects(ndimage.label(prosody.energy < _SILENT_ENERGY)[0]):
        nearest = np.argmin(np.abs(edges - (run.start + run.stop) / 2))
        if nearest and run.start:
            seconds = (run.stop - run.start - _FADE_STEPS) * _STEP_SECONDS
            pauses[nearest - 1] = max(pauses[nearest - 1], seconds)
    is_pitched = (prosody.f0 > _LOWEST_HERTZ) & (prosody.energy > _LOUD_ENERGY)
    log_f0 = np.log(np.where(is_pitched, prosody.f0, 1).astype(float))
    sums, counts = (np.diff(np.append(0, np.cumsum(v))[edges]) for v in (log_f0, is_pitched))
    return pauses, np.where(counts > 0, sums / np.maximum(counts, 1), np.nan)
