"""Plays the planned units frame by frame, repeating or skipping frames to keep their timing."""

import math

import numpy as np

from edgetts.engine.state import MAX_PERIOD
from edgetts.kernels import codecs
from edgetts.kernels.base import Record, clamp, f32, i32, kernel, samples, steps_in, targets_in
from edgetts.kernels.frames import read_frames
from edgetts.pack.tables import MIN_FRAME_SAMPLES

_CEILING = 0.97
_RELEASE_PER_FRAME = 1.03
_FULL_SCALE = 32767
_BURST_GAIN_STEPS = 5  # 7.5 dB
_MOST_STRETCH = 8.0


@kernel
def render(state: Record) -> int:
    """Fills the chunk and returns the number of samples in it, which is less at a phrase's end."""
    playhead, chunk = state.playhead, samples(state.chunk)
    filled = 0
    while filled < len(chunk):
        if playhead.sent == playhead.ready:
            if playhead.finished:
                break
            playhead.sent, playhead.ready = 0, _next_period(state)
            _set_level(state)
        count = min(playhead.ready - playhead.sent, len(chunk) - filled)
        source, destination = playhead.samples[playhead.sent :], chunk[filled:]
        for n in range(count):
            destination[n] = i32(source[n])
        playhead.sent += count
        filled += count
    return filled


@kernel
def _open(playhead: Record, step: int) -> Record:
    return playhead.odd_unit if step % 2 else playhead.even_unit


@kernel
def _next_period(state: Record) -> int:
    playhead = state.playhead
    if not playhead.started:
        playhead.started = 1
        _read_unit(state, 0)
        _enter_unit(state)
    while True:
        unit = _open(playhead, playhead.step)
        length = _played_length(state, unit)
        if playhead.owed >= f32(0.5) * f32(length):
            written = codecs.play_frame(state, unit, playhead.frame, length)
            playhead.owed -= f32(length)
            playhead.position += length
            playhead.repeats += 1
            return written
        if playhead.frame + 1 < unit.count:
            playhead.source_position += unit.lengths[playhead.frame]
            playhead.frame += 1
            _enter_frame(state, unit)
        elif playhead.step + 1 < state.phrase.step_count:
            playhead.step += 1
            _enter_unit(state)
        else:
            playhead.finished = 1
            return codecs.flush(state)


@kernel
def _read_unit(state: Record, step: int) -> None:
    unit = _open(state.playhead, step)
    read_frames(unit, state.tables.units, steps_in(state.phrase.steps)[step].unit)
    codecs.open_unit(state, unit)


@kernel
def _enter_unit(state: Record) -> None:
    playhead = state.playhead
    step, unit = steps_in(state.phrase.steps)[playhead.step], _open(playhead, playhead.step)
    if playhead.step + 1 < state.phrase.step_count:
        _read_unit(state, playhead.step + 1)
    codecs.enter_unit(state, unit, _open(playhead, playhead.step + 1), step.smoothing)
    step.first_sample = playhead.position

    # A burst plays exactly once, so a stop changes length in its closure and aspiration.
    bursts = 0
    for frame in range(unit.count):
        bursts += unit.lengths[frame] if _is_burst(unit, frame) else 0
    steady = (step.stretch * f32(unit.samples) - f32(bursts)) / f32(unit.samples - bursts)
    playhead.stretch = min(steady, f32(_MOST_STRETCH))
    playhead.frame = playhead.source_position = 0
    _enter_frame(state, unit)


@kernel
def _is_burst(unit: Record, frame: int) -> bool:
    return frame > 0 and unit.gains[frame] - unit.gains[frame - 1] >= _BURST_GAIN_STEPS


@kernel
def _enter_frame(state: Record, unit: Record) -> None:
    playhead = state.playhead
    codecs.enter_frame(state, unit, playhead.frame)
    # Bending the pitch to hide a join changes the length too, so that it repeats no frame.
    bend = _pitch_factor(state, unit, steps_in(state.phrase.steps)[playhead.step].bend)
    stretch = f32(1) if _is_burst(unit, playhead.frame) else playhead.stretch
    playhead.owed += stretch * f32(_scaled(unit.lengths[playhead.frame], bend))
    playhead.repeats = 0


@kernel
def _pitch_factor(state: Record, unit: Record, shifts: np.ndarray) -> float:
    playhead = state.playhead
    if not unit.voiced[playhead.frame]:
        return f32(1)
    progress = f32(playhead.source_position + unit.lengths[playhead.frame] // 2) / f32(unit.samples)
    return math.exp(shifts[0] + progress * (shifts[1] - shifts[0]))


@kernel
def _scaled(length: int, pitch_factor: float) -> int:
    return i32(clamp(f32(length) / pitch_factor + f32(0.5), MIN_FRAME_SAMPLES, MAX_PERIOD))


@kernel
def _played_length(state: Record, unit: Record) -> int:
    shifts = steps_in(state.phrase.steps)[state.playhead.step].shift
    return _scaled(unit.lengths[state.playhead.frame], _pitch_factor(state, unit, shifts))


@kernel
def _set_level(state: Record) -> None:
    """Scales the ready frame to 16 bits, turning it down as a whole if it would clip."""
    playhead = state.playhead
    frame = playhead.samples[: playhead.ready]
    if not len(frame):
        return
    step = steps_in(state.phrase.steps)[playhead.step]
    volume = targets_in(state.phrase.targets)[step.target].volume
    # Non-negative floats sort like their bits, and an integer maximum vectorises.
    bits, peak_bits = frame.view(np.int32), i32(0)
    for n in range(len(bits)):
        peak_bits = max(peak_bits, i32(bits[n] & 0x7FFFFFFF))
    safe = f32(_CEILING) / (i32(peak_bits).view(np.float32) + f32(1e-9))

    # The gain starts at zero and ends there, so a phrase has no click at either end.
    first = min(playhead.gain, safe)
    last = min(volume, safe)
    if first >= f32(0.5) * volume:
        last = min(last, first * f32(_RELEASE_PER_FRAME))
    playhead.gain = f32(0) if playhead.finished else last
    slope = (playhead.gain - first) / f32(len(frame))
    for n in range(len(frame)):
        frame[n] *= f32(_FULL_SCALE) * (first + slope * f32(i32(n)))
