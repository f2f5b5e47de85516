"""Transforms and levels the decoded periods and hands them out in chunks."""

import numpy as np

from edgetts.kernels.base import (
    Record,
    f32,
    i32,
    indices,
    kernel,
    real,
    samples,
    steps_in,
    targets_in,
)
from edgetts.kernels.render.transform import begin_phrase, next_transformed, ready_samples

_CEILING = 0.97
_RELEASE_PER_FRAME = 1.03
_FULL_SCALE = 32767


@kernel
def render(state: Record) -> int:
    """Fills the chunk and returns the number of samples in it, which is less at a phrase's end."""
    playhead, chunk = state.playhead, samples(state.chunk)
    if not playhead.started:
        begin_phrase(state)
    filled = 0
    while filled < len(chunk):
        if playhead.sent == playhead.ready:
            if playhead.finished:
                break
            playhead.sent, playhead.ready = 0, next_transformed(state)
            _set_level(state)
        count = min(playhead.ready - playhead.sent, len(chunk) - filled)
        source, destination = ready_samples(state)[playhead.sent :], chunk[filled:]
        for n in indices(count):
            destination[np.uintp(n)] = i32(source[np.uintp(n)])
        playhead.sent += count
        filled += count
    return filled


@kernel
def _set_level(state: Record) -> None:
    """Scales the ready frame to 16 bits, turning it down as a whole if it would clip."""
    playhead = state.playhead
    frame = ready_samples(state)
    if not len(frame):
        return
    step = steps_in(state.phrase.steps)[state.transformer.latest_step]
    volume = targets_in(state.phrase.targets)[step.target].volume
    # Non-negative floats sort like their bits, and an integer maximum vectorises.
    bits, peak_bits = frame.view(np.int32), i32(0)
    for n in indices(len(bits)):
        peak_bits = max(peak_bits, i32(bits[np.uintp(n)] & 0x7FFFFFFF))
    safe = f32(_CEILING) / (i32(peak_bits).view(np.float32) + f32(1e-9))

    # The gain starts at zero and ends there, so a phrase has no click at either end.
    first = min(playhead.gain, safe)
    last = min(volume, safe)
    if first >= f32(0.5) * volume:
        last = min(last, first * f32(_RELEASE_PER_FRAME))
    playhead.gain = f32(0) if playhead.finished else last
    slope = (playhead.gain - first) / real(len(frame))
    if not slope:
        for n in indices(len(frame)):
            frame[np.uintp(n)] *= f32(_FULL_SCALE) * first
        return
    for n in indices(len(frame)):
        frame[np.uintp(n)] *= f32(_FULL_SCALE) * (first + slope * real(n))
