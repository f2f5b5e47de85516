"""Chooses a unit for each half-phone by Viterbi search over target and join costs.

Step s is half (s + 1) % 2 of target (s + 1) // 2: a phrase runs from the second half of its
opening pause to the first half of its closing one.
"""

import math

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    floats,
    i32,
    integers,
    kernel,
    octets,
    row,
    signed,
    speakers_in,
    steps_in,
    targets_in,
    traits_in,
)
from edgetts.kernels.mora_distance import mora_distance
from edgetts.kernels.predict import (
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


@kernel
def select(state: Record) -> None:
    phrase, search = state.phrase, state.search
    phrase.step_count = 2 * phrase.target_count - 2
    width = search.candidates + search.beam
    survivors = 0
    for step in range(phrase.step_count):
        column = row(integers(search.lattice), step, width)
        count = _preselect(state, step, column)
        if step:
            previous = row(integers(search.lattice), step - 1, width)
            count = _add_successors(state, step, column, count, previous, survivors)
            _join(state, step, column[:count], previous, survivors)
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


@kernel
def _preselect(state: Record, step: int, column: np.ndarray) -> int:
    """Scans the wanted diphone's units, then backs off to ever less similar neighbours."""
    search, phones, half = state.search, state.tables.phone_count, (step + 1) % 2
    features = targets_in(state.phrase.targets)[(step + 1) // 2].features
    wanted = features[RIGHT] if half else features[LEFT]
    order = row(octets(state.tables.costs.back_off), half * phones + wanted, phones)
    ranges, totals = _ranges(state, step), floats(search.totals)
    count, budget = 0, search.scan
    for neighbour in order:
        first, stop = ranges[neighbour], ranges[neighbour + 1]
        # A range too long to scan is sampled evenly.
        for unit in range(first, stop, (stop - first) // search.scan + 1):
            limit = totals[count - 1] if count == search.candidates else _WORST
            cost = _target_cost(state, step, unit, limit)
            count = _insert(column, totals, count, search.candidates, unit, cost)
        budget -= stop - first
        if budget <= 0:
            break
    return count


@kernel
def _target_cost(state: Record, step: int, unit: int, limit: float) -> float:
    """Returns how badly a unit fits a step. A cost that reaches `limit` may be incomplete."""
    tables, costs, target, half = state.tables, state.tables.costs, (step + 1) // 2, (step + 1) % 2
    features = targets_in(state.phrase.targets)[target].features
    traits, phones = traits_in(tables.units.traits)[np.uintp(unit)], tables.phone_count
    contexts, speakers = floats(costs.contexts), speakers_in(tables.prosody.speakers)
    left = contexts[np.uintp(features[LEFT] * phones + traits.left)]
    right = contexts[np.uintp((phones + features[RIGHT]) * phones + traits.right)]
    cost = right + costs.far_context * left if half else left + costs.far_context * right
    cost += floats(costs.settings)[np.uintp((features[SETTING] ^ traits.setting) % SETTINGS)]
    attribute = features[SPEAKER] * tables.style_count + features[STYLE]
    attributes = len(speakers) * tables.style_count
    cost += floats(costs.attributes)[np.uintp(attribute * attributes + traits.attribute)]
    cost += costs.penalty * f32(traits.penalty)
    if traits.setting & UNSTEADY and features[SETTING] & RISING:
        cost += f32(_UNSTEADY_IN_A_RISE)

    wanted = prediction(state.phrase, target)
    mismatch = LOG_HALF_DURATIONS[traits.duration] - wanted[LOG_DURATION]
    cost += costs.duration * mismatch * mismatch
    if tables.morae.surroundings.count and cost < limit:
        cost += mora_distance(state, target, half, unit, traits)
    if cost < limit:
        edges, weights = signed(tables.units.edges), floats(costs.target_weights)
        start = np.uintp(unit * EDGE_SIZE)
        end = np.uintp(integers(tables.units.successors)[np.uintp(unit)] * EDGE_SIZE)
        first = np.uintp(half * EDGE_SIZE)
        for index in range(EDGE_SIZE):
            i = np.uintp(index)
            opening = f32(edges[start + i]) - wanted[first + i]
            closing = f32(edges[end + i]) - wanted[first + np.uintp(EDGE_SIZE) + i]
            cost += weights[i] * (opening * opening + closing * closing)
    return clamp(cost, f32(0), _WORST)


@kernel
def _add_successors(
    state: Record, step: int, column: np.ndarray, count: int, previous: np.ndarray, survivors: int
) -> int:
    """Adds the units that follow the beam's in the recordings, since they join for free."""
    ranges, totals = _ranges(state, step), floats(state.search.totals)
    successors = integers(state.tables.units.successors)
    for survivor in integers(state.search.survivors)[:survivors]:
        unit = successors[previous[survivor]]
        if ranges[0] <= unit < ranges[len(ranges) - 1]:
            copies = i32(0)
            for index in range(count):
                copies = i32(copies + i32(column[index] == unit))
            if not copies:
                column[count], totals[count] = unit, _target_cost(state, step, unit, _WORST)
                count += 1
    return count


@kernel
def _join(
    state: Record, step: int, column: np.ndarray, previous: np.ndarray, survivors: int
) -> None:
    """Adds the cheapest way of reaching each candidate to its total."""
    search, units, costs = state.search, state.tables.units, state.tables.costs
    width = search.candidates + search.beam
    edges, weights, starts = signed(units.edges), floats(costs.join_weights), floats(search.starts)
    arrivals, origins = floats(search.arrivals), integers(search.origins)
    for index in range(len(column)):
        edge = row(edges, column[index], EDGE_SIZE)
        for i in range(EDGE_SIZE):
            starts[np.uintp(i * width + index)] = weights[i] * f32(edge[i])
        arrivals[index], origins[index] = np.inf, integers(search.survivors)[0]

    phone = targets_in(state.phrase.targets)[(step + 1) // 2].features[PHONE]
    price = floats(costs.join_prices)[2 * phone + (step + 1) % 2]
    for rank in range(survivors):
        origin, total = integers(search.survivors)[rank], floats(search.survivor_totals)[rank]
        successor = integers(units.successors)[previous[origin]]
        edge = row(edges, successor, EDGE_SIZE)
        for i in range(EDGE_SIZE):
            search.ending[i] = weights[i] * f32(edge[i])
        _relax(search, column, origin, successor, total, price)

    totals, came_from = floats(search.totals), row(octets(search.came_from), step, width)
    for index in range(len(column)):
        totals[index] += arrivals[index]
        came_from[index] = origins[index]


@kernel
def _relax(
    search: Record, column: np.ndarray, origin: int, successor: int, total: float, price: float
) -> None:
    starts, arrivals = floats(search.starts), floats(search.arrivals)
    origins, width = integers(search.origins), search.candidates + search.beam
    for index in range(len(column)):
        distance = f32(0)
        for i in range(EDGE_SIZE):
            difference = starts[np.uintp(i * width + index)] - search.ending[i]
            distance += difference * difference
        cost = total + (f32(0) if column[index] == successor else price + math.sqrt(distance))
        is_better = cost < arrivals[index]
        arrivals[index] = cost if is_better else arrivals[index]
        origins[index] = origin if is_better else origins[index]


@kernel
def _prune(search: Record, count: int) -> int:
    survivors, survivor_totals = integers(search.survivors), floats(search.survivor_totals)
    kept = 0
    for index in range(count):
        total = floats(search.totals)[index]
        kept = _insert(survivors, survivor_totals, kept, search.beam, index, total)
    return kept
