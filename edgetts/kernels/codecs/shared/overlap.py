"""Overlap-adds frames whose circular signals have time 0 at the frame's middle."""

import math

import numpy as np

from edgetts.kernels.base import Record, copy, f32, fill, i32, kernel
from edgetts.kernels.dsp.fft import clear

LONGEST_TAIL = 512  # how far a pulse may ring after its frame's middle


@kernel
def arriving(overlap: Record) -> Record:
    return overlap.odd if overlap.turn else overlap.even


@kernel
def _waiting(overlap: Record) -> Record:
    return overlap.even if overlap.turn else overlap.odd


@kernel
def crossfade(overlap: Record, length: int, periodic: bool, correlation: float) -> None:
    """Fades one signal from the waiting frame's middle to the arriving frame's, at even power."""
    earlier, later = _waiting(overlap), arriving(overlap)
    before = earlier.periodic if periodic else earlier.aperiodic
    after = later.periodic if periodic else later.aperiodic
    sound = overlap.sound[overlap.waiting // 2 : overlap.waiting + length // 2]
    step, dip = f32(1) / f32(len(sound)), f32(2) * (f32(1) - correlation)
    for n in range(len(sound)):
        share = step * f32(i32(n))
        old, new = (
            before[np.uintp(n & earlier.last)],
            after[np.uintp((n - len(sound)) & later.last)],
        )
        sound[n] += (old + share * (new - old)) / math.sqrt(f32(1) - dip * share * (f32(1) - share))


@kernel
def add_pulse(overlap: Record, length: int, lead: int) -> None:
    """Adds the arriving periodic signal whole, from `lead` samples before the frame's middle."""
    waves, middle = arriving(overlap), overlap.waiting + length // 2
    before = min(lead, middle)
    _add(waves.periodic[waves.last + 1 - before :], overlap.sound[middle - before :], before)
    _add(waves.periodic, overlap.sound[middle:], min(waves.last + 1 - lead, LONGEST_TAIL))


@kernel
def _add(source: np.ndarray, destination: np.ndarray, count: int) -> None:
    for n in range(count):
        destination[n] += source[n]


@kernel
def advance(overlap: Record, length: int, samples: np.ndarray) -> int:
    """Writes the waiting frame and returns its length. The arriving one waits in its place."""
    written, kept = overlap.waiting, length // 2 + LONGEST_TAIL
    copy(overlap.sound, samples, written)
    copy(overlap.sound[written:], overlap.sound, kept)
    fill(overlap.sound[kept : kept + written], f32(0))
    overlap.waiting, overlap.turn = length, 1 - overlap.turn
    return written


@kernel
def fade_out(overlap: Record, periodic: bool) -> None:
    """Ends one signal of the waiting frame, when no other frame follows."""
    clear(arriving(overlap), 4)
    crossfade(overlap, 0, periodic, f32(1))
