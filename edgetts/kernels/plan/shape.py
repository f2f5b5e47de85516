"""Decides how far each chosen unit is stretched and shifted: no further than its target needs."""

import math

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    floats,
    integers,
    kernel,
    row,
    signed,
    speakers_in,
    steps_in,
    targets_in,
    traits_in,
)
from edgetts.kernels.plan.fast_speech import share_rate
from edgetts.kernels.plan.mora_prosody import carries_accent
from edgetts.kernels.plan.paging import make_room
from edgetts.kernels.plan.predict import LOG_DURATION, PHONE, SPEAKER, prediction
from edgetts.kernels.plan.question import is_rising
from edgetts.kernels.plan.target_cost import LOG_HALF_DURATIONS
from edgetts.pack.tables import (
    EDGE_LEVEL,
    EDGE_PITCH,
    EDGE_SIZE,
    EDGE_VOICING,
    LEVEL_STEPS_PER_DB,
    PAUSE,
    PITCH_STEPS_PER_DEVIATION,
)

# A bend spreads over about the square root of this many units on each side of a join.
_VOICED_STIFFNESS = 2.0
_UNVOICED_STIFFNESS = 0.02
_RISE_WEIGHT, _ACCENT_WEIGHT = 8.0, 6.0
_LEAST_BEND = 0.02  # a smaller one would add more jitter, by rounding periods, than it hides
_MOST_BEND = 0.8
_MOST_BEND_OF_LENGTH = 0.12
_MOST_SHIFT = 1.4
_MOST_CORRECTION = 0.7


@kernel
def shape(state: Record) -> None:
    _solve_contour(state)
    for index in range(state.phrase.step_count):
        make_room(state, index, False)
        _set_timing(state, index)
        _set_pitch(state, index)
        _set_smoothing(state, index)
    share_rate(state)


@kernel
def _edge_value(state: Record, index: int, side: int, dimension: int) -> float:
    units, unit = state.tables.units, steps_in(state.phrase.steps)[index].unit
    edge = integers(units.successors)[unit] if side else unit
    return f32(signed(units.edges)[edge * EDGE_SIZE + dimension])


@kernel
def level_rise(state: Record, index: int) -> float:
    """Returns the ln of the amplitude's jump from this step's unit to the next step's."""
    steps = _edge_value(state, index + 1, 0, EDGE_LEVEL) - _edge_value(state, index, 1, EDGE_LEVEL)
    return clamp(steps * f32(math.log(10) / 20 / LEVEL_STEPS_PER_DB), f32(-1), f32(1))


@kernel
def _stiffness(state: Record, index: int) -> float:
    voicing = min(
        _edge_value(state, index, 0, EDGE_VOICING), _edge_value(state, index, 1, EDGE_VOICING)
    )
    return f32(_VOICED_STIFFNESS if voicing > 0 else _UNVOICED_STIFFNESS)


@kernel
def _solve_contour(state: Record) -> None:
    """Finds the pitch at each unit boundary, leaving it in row 1 of `equations`.

    Least squares keeps each unit's own pitch and slope while making the contour continuous. The
    system is tridiagonal, so one sweep eliminates and one substitutes back.
    """
    phrase, usual_pull = state.phrase, clamp(state.tables.prosody.pitch_pull, f32(0), f32(1))
    # Format 1 kept the tolerance with the morae.
    usual_tolerance = max(state.tables.prosody.pitch_tolerance, state.tables.morae.pitch_tolerance)
    count = phrase.step_count
    factors = row(floats(phrase.equations), 0, count + 1)
    values = row(floats(phrase.equations), 1, count + 1)
    for node in range(count + 1):
        diagonal = right_side = f32(0)
        for side in range(2):
            index = node - side  # the unit that starts, then the one that ends, at this node
            if not 0 <= index < count:
                continue
            make_room(state, index, False)
            own = _edge_value(state, index, side, EDGE_PITCH)
            slope = own - _edge_value(state, index, 1 - side, EDGE_PITCH)
            point = (index + 1) % 2 + side
            wanted = prediction(phrase, (index + 1) // 2)[point * EDGE_SIZE + EDGE_PITCH]
            wanted = clamp(wanted, f32(-128), f32(127))
            stiffness = _stiffness(state, index)
            weight = f32(0.5 if _edge_value(state, index, side, EDGE_VOICING) > 0 else 0.02)
            # Over 1, the units' own slopes give way too.
            weight *= clamp(state.tables.prosody.pitch_pull, f32(1), f32(1000))
            pull, tolerance = usual_pull, usual_tolerance
            target = targets_in(phrase.targets)[(index + 1) // 2]
            if is_rising(target):
                pull, tolerance, weight = f32(1), f32(0), f32(_RISE_WEIGHT)
            elif point == 1 and carries_accent(state, target):
                weight = f32(_ACCENT_WEIGHT)
            error = wanted - own - clamp(wanted - own, -tolerance, tolerance)
            diagonal += stiffness + weight
            right_side += stiffness * slope + weight * (own + pull * error)
            if side:
                diagonal -= stiffness * factors[index]
                right_side += stiffness * values[index]
        factors[node] = _stiffness(state, node) / diagonal if node < count else f32(0)
        values[node] = right_side / diagonal
    for node in range(count - 1, -1, -1):
        values[node] += factors[node] * values[node + 1]


@kernel
def step_speakers(state: Record, index: int) -> tuple[Record, Record]:
    """Returns the speaker who recorded a step's unit, and the one who should seem to say it."""
    tables, step = state.tables, steps_in(state.phrase.steps)[index]
    speakers = speakers_in(tables.prosody.speakers)
    source = traits_in(tables.units.traits)[step.unit].attribute // tables.style_count
    wanted = targets_in(state.phrase.targets)[step.target].features[SPEAKER]
    return speakers[source], speakers[wanted]


@kernel
def _set_timing(state: Record, index: int) -> None:
    step = steps_in(state.phrase.steps)[index]
    target = targets_in(state.phrase.targets)[step.target]
    source, wanted = step_speakers(state, index)
    correction = f32(0)
    if target.features[PHONE] != PAUSE:
        own = LOG_HALF_DURATIONS[traits_in(state.tables.units.traits)[step.unit].duration]
        error = prediction(state.phrase, step.target)[LOG_DURATION] - own
        # A rise takes units from anywhere in a phrase, and needs the full length to be heard.
        tolerance = f32(0) if is_rising(target) else state.tables.prosody.duration_tolerance
        correction = error - clamp(error, -tolerance, tolerance)
    factor = math.exp(clamp(correction, f32(-_MOST_CORRECTION), f32(_MOST_CORRECTION)))
    step.stretch = clamp(factor * wanted.pace / (source.pace * target.rate), f32(0.1), f32(6))


@kernel
def _set_pitch(state: Record, index: int) -> None:
    phrase = state.phrase
    step = steps_in(phrase.steps)[index]
    target = targets_in(phrase.targets)[step.target]
    source, wanted = step_speakers(state, index)
    contour = row(floats(phrase.equations), 1, phrase.step_count + 1)
    for side in range(2):
        own = _edge_value(state, index, side, EDGE_PITCH) / f32(PITCH_STEPS_PER_DEVIATION)
        smooth = contour[index + side] / f32(PITCH_STEPS_PER_DEVIATION)
        bend = clamp((smooth - own) * wanted.pitch_deviation, f32(-_MOST_BEND), f32(_MOST_BEND))
        is_centre = (index + 1) % 2 + side == 1
        if not (is_centre and carries_accent(state, target)):
            bend -= clamp(bend, f32(-_LEAST_BEND), f32(_LEAST_BEND))
        height = target.pitch_range * (own * wanted.pitch_deviation + bend)
        recorded = source.pitch_mean + own * source.pitch_deviation
        shift = wanted.pitch_mean + height + target.pitch - recorded
        step.bend[side] = clamp(bend, f32(-_MOST_BEND_OF_LENGTH), f32(_MOST_BEND_OF_LENGTH))
        step.shift[side] = clamp(shift, f32(-_MOST_SHIFT), f32(_MOST_SHIFT))
        step.log_period[side] = math.log(f32(state.tables.sample_rate)) - recorded
    step.flattening = max(f32(1) - target.pitch_range, f32(0))


@kernel
def _set_smoothing(state: Record, index: int) -> None:
    steps, targets = steps_in(state.phrase.steps), targets_in(state.phrase.targets)
    step = steps[index]
    step.smoothing = 0
    if index + 1 == state.phrase.step_count:
        return
    following = steps[index + 1]
    if integers(state.tables.units.successors)[step.unit] != following.unit:
        shares = floats(state.tables.prosody.smoothing)
        before = shares[targets[step.target].features[PHONE]]
        after = shares[targets[following.target].features[PHONE]]
        step.smoothing = clamp(min(before, after), f32(0), f32(1))
