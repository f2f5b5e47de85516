"""Scores the epoch finder against reference glottal closures.

    python -m benchmarks.sound.epochs AUDIO_FOLDER REFERENCE_FOLDER

A reference file lists one clip's closures in seconds. A cycle reaches halfway to the closures on
either side, and counts as identified when it holds exactly one epoch.
"""

import argparse
import json
import sys
from pathlib import Path

import numpy as np
import soundfile
from scipy import ndimage, signal

from edgetts_tools.analysis.epochs import find_epochs
from edgetts_tools.analysis.lpc import whitened
from edgetts_tools.analysis.pitch import track_pitch

LONGEST_CYCLE_SECONDS = 0.02


def reference_offset(audio: np.ndarray, rate: int, reference: np.ndarray) -> float:
    """Returns the shift, in seconds, that lays the reference on the LPC residual's spikes."""
    spikes = np.abs(whitened(audio, rate // 1000 + 2, rate // 200))
    spikes -= ndimage.uniform_filter1d(spikes, rate // 100)
    impulses = np.bincount((reference * rate).astype(int)).astype(float)
    lags = signal.correlation_lags(len(spikes), len(impulses))
    return float(lags[signal.correlate(spikes, impulses).argmax()] / rate)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("audio", type=Path)
    parser.add_argument("reference", type=Path)
    parser.add_argument(
        "--realign", action="store_true", help="shift reference files that are over 20 ms out"
    )
    args = parser.parse_args()
    counts, errors, found = [], [], 0
    for listing in sorted(args.reference.glob("*.txt")):
        reference = np.loadtxt(listing)
        audio, rate = soundfile.read(next(args.audio.glob(listing.stem + ".*")))
        offset = reference_offset(audio, rate, reference) if args.realign else 0.0
        if abs(offset) > LONGEST_CYCLE_SECONDS:
            print(f"{listing.name}: shifted by {offset * 1000:.0f} ms", file=sys.stderr)
            reference += offset
        epochs = np.concatenate(find_epochs(audio, track_pitch(audio, rate), rate)) / rate
        found += len(epochs)
        before, after = np.diff(reference, prepend=-1), np.diff(reference, append=1e9)
        # The first and last closure of a voiced stretch borrow their one neighbour's period.
        nearest = np.minimum(np.minimum(before, after), LONGEST_CYCLE_SECONDS)
        before, after = (np.where(g > LONGEST_CYCLE_SECONDS, nearest, g) for g in (before, after))
        first = np.searchsorted(epochs, reference - before / 2)
        inside = np.searchsorted(epochs, reference + after / 2) - first
        counts.extend(inside)
        errors.extend(epochs[first[inside == 1]] - reference[inside == 1])
    held = np.array(counts)
    figures = {
        "identified_percent": 100 * np.mean(held == 1),
        "missed_percent": 100 * np.mean(held == 0),
        "doubled_percent": 100 * np.mean(held > 1),
        "outside_cycles_percent": 100 * (1 - held.sum() / found),
        "median_lag_ms": 1000 * np.median(errors),
        "deviation_ms": 1000 * np.std(errors),
    }
    print(json.dumps({"cycles": len(held)} | {k: round(v, 2) for k, v in figures.items()}))


if __name__ == "__main__":
    main()
