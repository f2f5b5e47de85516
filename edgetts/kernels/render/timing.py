"""Plays the planned units frame by frame, repeating or skipping frames to keep their timing."""

import math

import numpy as np

from edgetts.kernels.base import Record, clamp, f32, i32, kernel, real, steps_in, targets_in
from edgetts.kernels.codecs import dispatch
from edgetts.kernels.codecs.shared.frames import read_frames
from edgetts.kernels.codecs.shared.range_code import copy_reader
from edgetts.kernels.dsp.noise import random_turns
from edgetts.kernels.plan.paging import fetch_frames
from edgetts.kernels.render.stretching import LONGEST_HOLD, lengthen_closure, plan_loop, spread
from edgetts.pack.codecs.shared.memory import MAX_PERIOD
from edgetts.pack.tables import FEATURES, MIN_FRAME_SAMPLES, NUCLEUS

_PLACE_IN_SYLLABLE = list(FEATURES).index("place_in_syllable")
_MOST_CURVE = 0.25  # a cycle that is further from its unit's line is creak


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
            playhead.plays = max(playhead.allotted / f32(length), f32(1))
            playhead.progress = min((f32(playhead.repeats) + f32(0.5)) / playhead.plays, f32(1))
            written = dispatch.play_frame(state.tables.codec, (state, unit, playhead.frame, length))
            playhead.owed -= f32(length)
            playhead.position += length
            playhead.repeats += 1
            return written
        if _loops_back(playhead):
            _step_back(state, unit)
        elif playhead.frame + 1 < unit.count:
            playhead.source_position += unit.lengths[playhead.frame]
            playhead.frame += 1
            _enter_frame(state, unit)
        elif playhead.step + 1 < state.phrase.step_count:
            playhead.step += 1
            _enter_unit(state)
        else:
            playhead.finished = 1
            return dispatch.flush(state.tables.codec, (state,))


@kernel
def _read_unit(state: Record, step: int) -> None:
    unit = open_at(state.playhead, step)
    read_frames(unit, state.tables.units, fetch_frames(state, step))
    dispatch.open_unit(state.tables.codec, (state, unit))


@kernel
def _enter_unit(state: Record) -> None:
    playhead = state.playhead
    step, unit = steps_in(state.phrase.steps)[playhead.step], open_at(playhead, playhead.step)
    if playhead.step + 1 < state.phrase.step_count:
        _read_unit(state, playhead.step + 1)
    dispatch.enter_unit(
        state.tables.codec, (state, unit, open_at(playhead, playhead.step + 1), step.smoothing)
    )
    step.first_sample = playhead.position

    _plan_stretches(state, unit)
    copy_reader(unit.reader, playhead.loop.reader)
    playhead.frame = playhead.source_position = playhead.fresh_frame = playhead.loop.steps_back = 0
    _enter_frame(state, unit)


@kernel
def _plan_stretches(state: Record, unit: Record) -> None:
    playhead, steps = state.playhead, steps_in(state.phrase.steps)
    step, is_first_half = steps[playhead.step], playhead.step % 2 == 1
    playhead.loop.owed = 0
    if playhead.in_closure_plan and not is_first_half:
        return
    target = targets_in(state.phrase.targets)[step.target]
    # At the voice's own rate, a stretch only corrects a unit that is too short all over.
    is_slowed = target.rate < 1
    playhead.in_closure_plan = 0
    may_be_stop = is_first_half and target.features[_PLACE_IN_SYLLABLE] != NUCLEUS
    if is_slowed and may_be_stop and playhead.step + 1 < state.phrase.step_count:
        second = open_at(playhead, playhead.step + 1)
        extra = (step.stretch - f32(1)) * f32(unit.samples)
        extra += (steps[playhead.step + 1].stretch - f32(1)) * f32(second.samples)
        playhead.in_closure_plan = lengthen_closure(unit, second, extra)
    if not playhead.in_closure_plan:
        spread(unit, step.stretch, state.tables.prosody.centre_stretch, is_first_half)
        if is_slowed and step.stretch > LONGEST_HOLD:
            plan_loop(playhead.loop, unit, is_first_half)


@kernel
def _loops_back(playhead: Record) -> bool:
    """A loop runs to and fro, so it has no seam, and turns at random, so it has no beat."""
    loop = playhead.loop
    if loop.owed <= 0:
        return False
    if playhead.frame == loop.last:
        depth = (random_turns(playhead) + f32(0.5)) * f32(loop.last - loop.first)
        loop.steps_back = min(i32(depth) + 1, loop.last - loop.first)
    if not loop.steps_back:
        return False
    loop.steps_back -= 1
    return True


@kernel
def _step_back(state: Record, unit: Record) -> None:
    """Frames decode only in order, so this reads the unit again."""
    playhead = state.playhead
    wanted = playhead.frame - 1
    copy_reader(playhead.loop.reader, unit.reader)
    playhead.frame = playhead.source_position = 0
    while playhead.frame < wanted:
        dispatch.enter_frame(state.tables.codec, (state, unit, playhead.frame))
        playhead.source_position += unit.lengths[playhead.frame]
        playhead.frame += 1
    _enter_frame(state, unit)


@kernel
def _enter_frame(state: Record, unit: Record) -> None:
    playhead = state.playhead
    dispatch.enter_frame(state.tables.codec, (state, unit, playhead.frame))
    # Bending the pitch to hide a join changes the length too, so that it repeats no frame.
    bend = _pitch_factor(state, unit, steps_in(state.phrase.steps)[playhead.step].bend)
    length = f32(_scaled(unit.lengths[playhead.frame], bend))
    if playhead.frame == playhead.fresh_frame:
        playhead.fresh_frame += 1
        playhead.allotted = unit.stretches[playhead.frame] * length
    else:
        playhead.allotted = min(f32(LONGEST_HOLD) * length, playhead.loop.owed)
        playhead.loop.owed -= playhead.allotted
    playhead.owed += playhead.allotted
    playhead.repeats = 0


@kernel
def _pitch_factor(state: Record, unit: Record, shifts: np.ndarray) -> float:
    playhead = state.playhead
    if not unit.voiced[playhead.frame]:
        return f32(1)
    return math.exp(_at_frame(playhead, unit, shifts))


@kernel
def _at_frame(playhead: Record, unit: Record, ends: np.ndarray) -> float:
    middle = playhead.source_position + unit.lengths[playhead.frame] // 2
    return ends[0] + real(middle) / f32(unit.samples) * (ends[1] - ends[0])


@kernel
def _scaled(length: int, pitch_factor: float) -> int:
    return i32(
        clamp(f32(length) / pitch_factor + f32(0.5), f32(MIN_FRAME_SAMPLES), f32(MAX_PERIOD))
    )


@kernel
def _played_length(state: Record, unit: Record) -> int:
    playhead = state.playhead
    step, length = steps_in(state.phrase.steps)[playhead.step], unit.lengths[playhead.frame]
    factor = _pitch_factor(state, unit, step.shift)
    if step.flattening and unit.voiced[playhead.frame]:
        curve = math.log(real(length)) - _at_frame(playhead, unit, step.log_period)
        factor *= math.exp(step.flattening * clamp(curve, f32(-_MOST_CURVE), f32(_MOST_CURVE)))
    return _scaled(length, factor)
