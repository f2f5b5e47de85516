"""Shares a rate above 1 unevenly, as a hurried speaker does. The total length stays as asked.

Pauses give up the most, and then long phones, which are mostly steady. Short phones are little but
bursts and transitions, so they give up the least.
"""

import math

from edgetts.kernels.base import Record, f32, floats, kernel, steps_in, targets_in, traits_in
from edgetts.kernels.plan.paging import make_room
from edgetts.kernels.plan.predict import PHONE, SETTING
from edgetts.pack.tables import DURATION_STEP_SECONDS, FUNCTION_WORD, PAUSE

# How much of its length a phone keeps at a rate of 2 or more, beside an ordinary one.
_PAUSE_WEIGHT, _STRESSED_WEIGHT = 0.25, 1.1
_ORDINARY_SECONDS, _LENGTH_EXPONENT = 0.09, -0.4
_LEAST_HURRY = 0.4  # every phone is faster by at least this power of the rate
_STRESS_BITS = 3
_ROUNDS = 6


@kernel
def share_rate(state: Record) -> None:
    """Treats each run of steps that have one rate by itself."""
    first, count = 0, state.phrase.step_count
    while first < count:
        rate, stop = _target(state, first).rate, first + 1
        while stop < count and _target(state, stop).rate == rate:
            stop += 1
        if rate > 1:
            _share(state, first, stop, rate)
        first = stop


@kernel
def _target(state: Record, index: int) -> Record:
    return targets_in(state.phrase.targets)[steps_in(state.phrase.steps)[index].target]


@kernel
def _share(state: Record, first: int, stop: int, rate: float) -> None:
    # The pitch contour has been used, so its rows are free.
    steps, scratch = steps_in(state.phrase.steps), floats(state.phrase.equations)
    seconds, weights = scratch, scratch[state.phrase.step_count :]
    wanted = f32(0)
    for index in range(first, stop):
        make_room(state, index, False)
        recorded = traits_in(state.tables.units.traits)[steps[index].unit].duration
        seconds[index] = f32(DURATION_STEP_SECONDS) * f32(max(recorded, 1)) * steps[index].stretch
        wanted += seconds[index]
    unevenness = min(math.log(rate) * f32(1 / math.log(2)), f32(1))
    for index in range(first, stop):
        other_half = index + 1 if index % 2 else index - 1
        whole = seconds[index] + seconds[other_half if first <= other_half < stop else index]
        weights[index] = math.exp(unevenness * _log_weight(_target(state, index), whole * rate))

    # What the steps at their limit cannot take goes to the others.
    limit, factor = math.exp(f32(1 - _LEAST_HURRY) * math.log(rate)), f32(0)
    for _ in range(_ROUNDS):
        left, free = wanted, f32(1e-9)
        for index in range(first, stop):
            if factor * weights[index] >= limit:
                left -= limit * seconds[index]
            else:
                free += weights[index] * seconds[index]
        factor = left / free
    for index in range(first, stop):
        steps[index].stretch *= min(factor * weights[index], limit)


@kernel
def _log_weight(target: Record, seconds: float) -> float:
    if target.features[PHONE] == PAUSE:
        return f32(math.log(_PAUSE_WEIGHT))
    weight = f32(_LENGTH_EXPONENT) * math.log(seconds / f32(_ORDINARY_SECONDS))
    setting = target.features[SETTING]
    is_stressed = setting & _STRESS_BITS != 0 and setting & FUNCTION_WORD == 0
    return weight + f32(math.log(_STRESSED_WEIGHT) if is_stressed else 0)
