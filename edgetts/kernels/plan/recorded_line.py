"""Plays what the index of recorded lines has found: a whole phrase, or runs of words within one."""

import math

import numpy as np

from edgetts.kernels.base import (
    Record,
    f32,
    floats,
    integers,
    kernel,
    steps_in,
    targets_in,
    traits_in,
)
from edgetts.kernels.plan.candidates import unit_ranges
from edgetts.kernels.plan.paging import make_room
from edgetts.kernels.plan.predict import LOG_DURATION, SETTING, prediction
from edgetts.kernels.plan.shape import shape
from edgetts.pack.tables import DURATION_STEP_SECONDS, RISING

_ANY_DURATION = 100.0  # as a ln ratio


@kernel
def plan_recorded(state: Record) -> int:
    """Follows the recording from the first step's unit, so that only the controls change it.

    Returns 0 if it has other phones.
    """
    phrase, prosody = state.phrase, state.tables.prosody
    phrase.step_count = 2 * phrase.target_count - 2
    if not _follow_recording(state):
        return 0
    _predict_as_recorded(state)
    # `state.tables` is this engine's own copy.
    usual = prosody.pitch_pull, prosody.duration_tolerance
    prosody.pitch_pull, prosody.duration_tolerance = f32(0), f32(_ANY_DURATION)
    shape(state)
    prosody.pitch_pull, prosody.duration_tolerance = usual
    return 1


@kernel
def _follow_recording(state: Record) -> bool:
    steps = steps_in(state.phrase.steps)
    unit = steps[0].unit
    for step in range(state.phrase.step_count):
        make_room(state, step, False)
        ranges = unit_ranges(state, step)
        if not ranges[0] <= unit < ranges[len(ranges) - 1]:
            return False
        steps[step].unit, steps[step].target = unit, (step + 1) // 2
        unit = integers(state.tables.units.successors)[unit]
    return True


@kernel
def _predict_as_recorded(state: Record) -> None:
    phrase, traits = state.phrase, traits_in(state.tables.units.traits)
    steps = steps_in(phrase.steps)
    for target in range(phrase.target_count):
        first, second = max(2 * target - 1, 0), min(2 * target, phrase.step_count - 1)
        make_room(state, first, False)
        length = f32(traits[steps[first].unit].duration) + f32(traits[steps[second].unit].duration)
        seconds = f32(DURATION_STEP_SECONDS) * max(length, f32(1))
        prediction(phrase, target)[LOG_DURATION] = math.log(seconds)
        targets_in(phrase.targets)[target].features[SETTING] &= 255 - RISING


@kernel
def take_pinned(state: Record, step: int, column: np.ndarray) -> bool:
    """A step whose unit is negative is pinned to its complement, if that is of the wanted phone."""
    unit = -1 - steps_in(state.phrase.steps)[step].unit
    if unit < 0:
        return False
    ranges = unit_ranges(state, step)
    if not ranges[0] <= unit < ranges[len(ranges) - 1]:
        return False
    column[0], floats(state.search.totals)[0] = unit, 0
    return True
