"""Chooses a unit for each half-phone by Viterbi search over target and join costs.

Step s is half (s + 1) % 2 of target (s + 1) // 2: a phrase runs from the second half of its
opening pause to the first half of its closing one.
"""

import math
from typing import NamedTuple

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    floats,
    i32,
    inlined_kernel,
    integers,
    kernel,
    octets,
    row,
    signed,
    steps_in,
    targets_in,
    traits_in,
    u32,
)
from edgetts.kernels.dsp.lanes import WIDE_LANES, Vector, load_wide, store, sum_of
from edgetts.kernels.plan.mora_distance import mora_distance
from edgetts.kernels.plan.predict import (
    LEFT,
    LOG_DURATION,
    PHONE,
    RIGHT,
    SETTING,
    SPEAKER,
    STYLE,
    prediction,
)
from edgetts.pack.tables import DURATION_STEP_SECONDS, EDGE_SIZE, RISING, SETTINGS, UNSTEADY

LOG_HALF_DURATIONS = np.log(2 * DURATION_STEP_SECONDS * np.maximum(np.arange(256), 1)).astype("f")
_UNSTEADY_IN_A_RISE = 15.0
_WORST = f32(1e9)
assert EDGE_SIZE == WIDE_LANES


class _Goal(NamedTuple):
    """What a step's target cost needs, looked up once for all the units that it scans."""

    step: int
    traits: np.ndarray
    edges: np.ndarray
    successors: np.ndarray
    left_costs: np.ndarray  # by the unit's own neighbour
    right_costs: np.ndarray
    left_weight: float
    right_weight: float
    attribute_costs: np.ndarray
    setting_costs: np.ndarray
    setting: int
    penalty_weight: float
    duration_weight: float
    unsteady_cost: float
    log_duration: float
    has_morae: bool
    opening: Vector
    closing: Vector
    edge_weights: Vector


@kernel
def select(state: Record) -> None:
    phrase, search = state.phrase, state.search
    phrase.step_count = 2 * phrase.target_count - 2
    width = search.candidates + search.beam
    survivors = 0
    for step in range(phrase.step_count):
        column = row(integers(search.lattice), step, width)
        goal = _goal(state, step)
        count = _preselect(state, goal, column)
        if step:
            previous = row(integers(search.lattice), step - 1, width)
            _note_endings(state, previous, survivors)
            count = _add_successors(state, goal, column, count, survivors)
            _join(state, step, column[:count], survivors)
        survivors = _prune(search, count)

    steps, best = steps_in(phrase.steps), integers(search.survivors)[0]
    for step in range(phrase.step_count - 1, -1, -1):
        steps[step].unit = integers(search.lattice)[step * width + best]
        steps[step].target = (step + 1) // 2
        best = octets(search.came_from)[step * width + best]


@kernel
def _ranges(state: Record, step: int) -> np.ndarray:
    """Returns where this step's units start for each neighbouring phone, and where they end."""
    phone = targets_in(state.phrase.targets)[(step + 1) // 2].features[PHONE]
    phones = state.tables.phone_count
    return integers(state.tables.units.first)[(2 * phone + (step + 1) % 2) * phones :][: phones + 1]


@kernel
def _insert(
    items: np.ndarray, costs: np.ndarray, count: int, room: int, item: int, cost: float
) -> int:
    """Adds an item to a sorted list that keeps the `room` cheapest. Returns the new count."""
    if count == room and cost >= costs[room - 1]:
        return count
    place = np.uintp(min(count, room - 1))
    while place > 0 and costs[place - np.uintp(1)] > cost:
        items[place], costs[place] = items[place - np.uintp(1)], costs[place - np.uintp(1)]
        place -= np.uintp(1)
    items[place], costs[place] = item, cost
    return min(count + 1, room)


@inlined_kernel
def _goal(state: Record, step: int) -> _Goal:
    tables, costs, target, half = state.tables, state.tables.costs, (step + 1) // 2, (step + 1) % 2
    features = targets_in(state.phrase.targets)[target].features
    contexts, phones = floats(costs.contexts), tables.phone_count
    attribute = features[SPEAKER] * tables.style_count + features[STYLE]
    attributes = tables.prosody.speakers.count * tables.style_count
    wanted = prediction(state.phrase, target)
    sides = (costs.far_context, f32(1)) if half else (f32(1), costs.far_context)
    unsteady_cost = f32(_UNSTEADY_IN_A_RISE) if features[SETTING] & RISING else f32(0)
    return _Goal(
        step=step,
        traits=traits_in(tables.units.traits),
        edges=signed(tables.units.edges),
        successors=integers(tables.units.successors),
        left_costs=row(contexts, features[LEFT], phones),
        right_costs=row(contexts, phones + features[RIGHT], phones),
        left_weight=sides[0],
        right_weight=sides[1],
        attribute_costs=row(floats(costs.attributes), attribute, attributes),
        setting_costs=floats(costs.settings),
        setting=features[SETTING],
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
def _preselect(state: Record, goal: _Goal, column: np.ndarray) -> int:
    """Scans the wanted diphone's units, then backs off to ever less similar neighbours."""
    search, phones, half = state.search, state.tables.phone_count, (goal.step + 1) % 2
    features = targets_in(state.phrase.targets)[(goal.step + 1) // 2].features
    wanted = features[RIGHT] if half else features[LEFT]
    order = row(octets(state.tables.costs.back_off), half * phones + wanted, phones)
    ranges, totals = _ranges(state, goal.step), floats(search.totals)
    count, room, budget, limit = 0, search.candidates, search.scan, _WORST
    for neighbour in order:
        first, stop = ranges[neighbour], ranges[neighbour + 1]
        # A range too long to scan is sampled evenly.
        for unit in range(first, stop, i32(u32(stop - first) // u32(search.scan) + u32(1))):
            cost = _target_cost(state, goal, unit, limit)
            if cost < limit or count < room:
                count = _insert(column, totals, count, room, unit, cost)
                limit = totals[np.uintp(room - 1)] if count == room else _WORST
        budget -= stop - first
        if budget <= 0:
            break
    return count


@inlined_kernel
def _target_cost(state: Record, goal: _Goal, unit: int, limit: float) -> float:
    """Returns how badly a unit fits a step. A cost that reaches `limit` may be incomplete."""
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
    if goal.has_morae and cost < limit:
        cost += mora_distance(state, (goal.step + 1) // 2, (goal.step + 1) % 2, unit, traits)
    if cost < limit:
        cost += _edge_cost(goal, unit, goal.opening)
    if cost < limit:
        cost += _edge_cost(goal, goal.successors[u32(unit)], goal.closing)
    return clamp(cost, f32(0), _WORST)


@inlined_kernel
def _edge_cost(goal: _Goal, index: int, wanted: Vector) -> float:
    error = _edge(goal.edges, index) - wanted
    return f32(sum_of(goal.edge_weights * error * error))


@kernel
def _edge(edges: np.ndarray, index: int) -> Vector:
    return load_wide(edges, index * EDGE_SIZE)


@kernel
def _note_endings(state: Record, previous: np.ndarray, survivors: int) -> None:
    """Finds how each unit in the beam ends, and what followed it in its recording."""
    search, units = state.search, state.tables.units
    weights = load_wide(floats(state.tables.costs.join_weights), 0)
    for rank in range(survivors):
        follower = integers(units.successors)[previous[integers(search.survivors)[rank]]]
        integers(search.followers)[rank] = follower
        ending = weights * _edge(signed(units.edges), follower)
        store(floats(search.endings), rank * EDGE_SIZE, ending)


@inlined_kernel
def _add_successors(
    state: Record, goal: _Goal, column: np.ndarray, count: int, survivors: int
) -> int:
    """Adds the units that follow the beam's in the recordings, since they join for free."""
    ranges, totals = _ranges(state, goal.step), floats(state.search.totals)
    for unit in integers(state.search.followers)[:survivors]:
        if ranges[0] <= unit < ranges[len(ranges) - 1]:
            copies = i32(0)
            for index in range(count):
                copies = i32(copies + i32(column[index] == unit))
            if not copies:
                column[count], totals[count] = unit, _target_cost(state, goal, unit, _WORST)
                count += 1
    return count


@kernel
def _join(state: Record, step: int, column: np.ndarray, survivors: int) -> None:
    """Adds the cheapest way of reaching each candidate to its total."""
    search, costs = state.search, state.tables.costs
    phone = targets_in(state.phrase.targets)[(step + 1) // 2].features[PHONE]
    price = floats(costs.join_prices)[2 * phone + (step + 1) % 2]
    weights = load_wide(floats(costs.join_weights), 0)
    came_from = row(octets(search.came_from), step, search.candidates + search.beam)
    for index in range(len(column)):
        start = weights * _edge(signed(state.tables.units.edges), column[index])
        rank, arrival = _cheapest_arrival(search, survivors, column[index], start, price)
        floats(search.totals)[index] += arrival
        came_from[index] = integers(search.survivors)[rank]


@kernel
def _cheapest_arrival(
    search: Record, survivors: int, unit: int, start: Vector, price: float
) -> tuple[int, float]:
    """Returns a rank in the beam and a total. The beam is sorted, so few need measuring."""
    best_rank, best = i32(0), f32(np.inf)
    for rank in range(i32(survivors)):
        total = floats(search.survivor_totals)[u32(rank)]
        if total >= best:
            break
        if integers(search.followers)[u32(rank)] == unit:
            return rank, total
        if total + price < best:
            jump = start - load_wide(floats(search.endings), rank * EDGE_SIZE)
            total += price + math.sqrt(sum_of(jump * jump))
            if total < best:
                best_rank, best = rank, total
    return best_rank, best


@kernel
def _prune(search: Record, count: int) -> int:
    survivors, survivor_totals = integers(search.survivors), floats(search.survivor_totals)
    kept = 0
    for index in range(count):
        total = floats(search.totals)[index]
        kept = _insert(survivors, survivor_totals, kept, search.beam, index, total)
    return kept
