"""Plays the planned units frame by frame, repeating or skipping frames to keep their timing."""

import math

import numpy as np

from edgetts.codecs.shared import MAX_PERIOD
from edgetts.kernels import codecs
from edgetts.kernels.base import Record, clamp, f32, i32, kernel, steps_in
from edgetts.kernels.frames import read_frames
from edgetts.pack.tables import MIN_FRAME_SAMPLES

_BURST_GAIN_STEPS = 5  # 7.5 dB
_MOST_STRETCH = 8.0


@kernel
def open_at(playhead: Record, step: int) -> Record:
    return playhead.odd_unit if step % 2 else playhead.even_unit


@kernel
def next_period(state: Record) -> int:
    """Readies one more period in `playhead.samples` and returns its length, which may be 0."""
    playhead = state.playhead
    if not playhead.started:
        playhead.started = 1
        _read_unit(state, 0)
        _enter_unit(state)
    while True:
        unit = open_at(playhead, playhead.step)
        length = _played_length(state, unit)
        if playhead.owed >= f32(0.5) * f32(length):
            written = codecs.play_frame(state.tables.codec, (state, unit, playhead.frame, length))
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
            return codecs.flush(state.tables.codec, (state,))


@kernel
def _read_unit(state: Record, step: int) -> None:
    unit = open_at(state.playhead, step)
    read_frames(unit, state.tables.units, steps_in(state.phrase.steps)[step].unit)
    codecs.open_unit(state.tables.codec, (state, unit))


@kernel
def _enter_unit(state: Record) -> None:
    playhead = state.playhead
    step, unit = steps_in(state.phrase.steps)[playhead.step], open_at(playhead, playhead.step)
    if playhead.step + 1 < state.phrase.step_count:
        _read_unit(state, playhead.step + 1)
    codecs.enter_unit(
        state.tables.codec, (state, unit, open_at(playhead, playhead.step + 1), step.smoothing)
    )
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
    codecs.enter_frame(state.tables.codec, (state, unit, playhead.frame))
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
