"""How badly a unit fits a step of the plan, whatever stands beside it."""

from typing import NamedTuple

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    floats,
    inlined_kernel,
    integers,
    kernel,
    octets,
    row,
    signed,
    targets_in,
    traits_in,
    u32,
)
from edgetts.kernels.dsp.lanes import WIDE_LANES, Vector, load_wide, sum_of
from edgetts.kernels.plan.mora_distance import mora_distance
from edgetts.kernels.plan.predict import (
    LEFT,
    LOG_DURATION,
    RIGHT,
    SETTING,
    SPEAKER,
    STYLE,
    prediction,
)
from edgetts.pack.tables import DURATION_STEP_SECONDS, EDGE_SIZE, RISING, SETTINGS, UNSTEADY

LOG_HALF_DURATIONS = np.log(2 * DURATION_STEP_SECONDS * np.maximum(np.arange(256), 1)).astype("f")
WORST = f32(1e9)
_UNSTEADY_IN_A_RISE = 15.0
assert EDGE_SIZE == WIDE_LANES


class Goal(NamedTuple):
    """What a step's target cost needs, looked up once for all the units that it scans."""

    step: int
    traits: np.ndarray
    edges: np.ndarray
    successors: np.ndarray
    word_tags: np.ndarray
    left_costs: np.ndarray  # by the unit's own neighbour
    right_costs: np.ndarray
    left_weight: float
    right_weight: float
    attribute_costs: np.ndarray
    setting_costs: np.ndarray
    setting: int
    word_tag: int  # 0 if no word is sought
    other_word_cost: float
    penalty_weight: float
    duration_weight: float
    unsteady_cost: float
    log_duration: float
    has_morae: bool
    opening: Vector
    closing: Vector
    edge_weights: Vector


@inlined_kernel
def goal_of(state: Record, step: int, word_tag: int) -> Goal:
    tables, costs, target, half = state.tables, state.tables.costs, (step + 1) // 2, (step + 1) % 2
    features = targets_in(state.phrase.targets)[target].features
    contexts, phones = floats(costs.contexts), tables.phone_count
    attribute = features[SPEAKER] * tables.style_count + features[STYLE]
    attributes = tables.prosody.speakers.count * tables.style_count
    wanted = prediction(state.phrase, target)
    sides = (costs.far_context, f32(1)) if half else (f32(1), costs.far_context)
    unsteady_cost = f32(_UNSTEADY_IN_A_RISE) if features[SETTING] & RISING else f32(0)
    return Goal(
        step=step,
        traits=traits_in(tables.units.traits),
        edges=signed(tables.units.edges),
        successors=integers(tables.units.successors),
        word_tags=octets(tables.units.word_tags),
        left_costs=row(contexts, features[LEFT], phones),
        right_costs=row(contexts, phones + features[RIGHT], phones),
        left_weight=sides[0],
        right_weight=sides[1],
        attribute_costs=row(floats(costs.attributes), attribute, attributes),
        setting_costs=floats(costs.settings),
        setting=features[SETTING],
        word_tag=word_tag,
        other_word_cost=costs.other_word,
        penalty_weight=costs.penalty,
        duration_weight=costs.duration,
        unsteady_cost=unsteady_cost,
        log_duration=wanted[LOG_DURATION],
        has_morae=tables.morae.surroundings.count != 0,
        opening=load_wide(wanted, half * EDGE_SIZE),
        closing=load_wide(wanted, (half + 1) * EDGE_SIZE),
        edge_weights=load_wide(floats(costs.target_weights), 0),
    )


@inlined_kernel
def target_cost(state: Record, goal: Goal, unit: int, limit: float) -> float:
    """A cost that reaches `limit` may be incomplete."""
    traits = goal.traits[u32(unit)]
    mismatch = LOG_HALF_DURATIONS[traits.duration] - goal.log_duration
    cost = (
        goal.left_weight * goal.left_costs[traits.left]
        + goal.right_weight * goal.right_costs[traits.right]
        + goal.setting_costs[u32((goal.setting ^ traits.setting) & (SETTINGS - 1))]
        + goal.attribute_costs[traits.attribute]
        + goal.penalty_weight * f32(traits.penalty)
        + goal.duration_weight * mismatch * mismatch
    )
    if traits.setting & UNSTEADY:
        cost += goal.unsteady_cost
    if goal.word_tag and goal.word_tags[u32(unit)] != goal.word_tag:
        cost += goal.other_word_cost
    if goal.has_morae and cost < limit:
        cost += mora_distance(state, (goal.step + 1) // 2, (goal.step + 1) % 2, unit, traits)
    if cost < limit:
        cost += _edge_cost(goal, unit, goal.opening)
    if cost < limit:
        cost += _edge_cost(goal, goal.successors[u32(unit)], goal.closing)
    return clamp(cost, f32(0), WORST)


@inlined_kernel
def _edge_cost(goal: Goal, index: int, wanted: Vector) -> float:
    error = edge(goal.edges, index) - wanted
    return f32(sum_of(goal.edge_weights * error * error))


@kernel
def edge(edges: np.ndarray, index: int) -> Vector:
    return load_wide(edges, index * EDGE_SIZE)
