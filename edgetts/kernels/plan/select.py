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
    inlined_kernel,
    integers,
    kernel,
    octets,
    row,
    signed,
    steps_in,
    targets_in,
    u32,
)
from edgetts.kernels.dsp.lanes import Vector, load_wide, store, sum_of
from edgetts.kernels.plan.candidates import (
    follow_word,
    holds,
    insert,
    preselect,
    unit_ranges,
    worth_joining,
)
from edgetts.kernels.plan.paging import make_room
from edgetts.kernels.plan.predict import PHONE
from edgetts.kernels.plan.recorded_line import take_pinned
from edgetts.kernels.plan.target_cost import WORST, Goal, edge, goal_of, target_cost
from edgetts.pack.tables import EDGE_SIZE

_MOST_PROMISE = 100.0


@kernel
def select(state: Record) -> None:
    phrase, search = state.phrase, state.search
    phrase.step_count = 2 * phrase.target_count - 2
    width = search.candidates + search.beam
    survivors = search.reading_count = word_tag = 0
    for step in range(phrase.step_count):
        make_room(state, step, True)
        column = row(integers(search.lattice), step, width)
        word_tag = follow_word(state, step, word_tag)
        goal = goal_of(state, step, word_tag)
        is_pinned = take_pinned(state, step, column)
        count = 1 if is_pinned else worth_joining(state, preselect(state, goal, column))
        if step:
            previous = row(integers(search.lattice), step - 1, width)
            _note_endings(state, previous, survivors)
            if not is_pinned:
                count = _add_successors(state, goal, column, count, survivors)
            _join(state, step, column[:count], survivors)
        survivors = _prune(state, goal, column[:count])

    steps, best = steps_in(phrase.steps), integers(search.survivors)[0]
    for step in range(phrase.step_count - 1, -1, -1):
        steps[step].unit = integers(search.lattice)[step * width + best]
        steps[step].target = (step + 1) // 2
        best = octets(search.came_from)[step * width + best]


@kernel
def _note_endings(state: Record, previous: np.ndarray, survivors: int) -> None:
    """Finds how each unit in the beam ends, and what followed it in its recording."""
    search, units = state.search, state.tables.units
    weights = load_wide(floats(state.tables.costs.join_weights), 0)
    for rank in range(survivors):
        follower = integers(units.successors)[previous[integers(search.survivors)[rank]]]
        integers(search.followers)[rank] = follower
        ending = weights * edge(signed(units.edges), follower)
        store(floats(search.endings), rank * EDGE_SIZE, ending)


@inlined_kernel
def _add_successors(
    state: Record, goal: Goal, column: np.ndarray, count: int, survivors: int
) -> int:
    """Adds the units that follow the beam's in the recordings, since they join for free."""
    ranges, totals = unit_ranges(state, goal.step), floats(state.search.totals)
    for unit in integers(state.search.followers)[:survivors]:
        if ranges[0] <= unit < ranges[len(ranges) - 1] and not holds(column, count, unit):
            column[count], totals[count] = unit, target_cost(state, goal, unit, WORST)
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
        start = weights * edge(signed(state.tables.units.edges), column[index])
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
        if floats(search.survivor_hopes)[u32(rank)] >= best:
            break
        total = floats(search.survivor_totals)[u32(rank)]
        if integers(search.followers)[u32(rank)] == unit and total < best:
            best_rank, best = rank, total
        if total + price < best:
            jump = start - load_wide(floats(search.endings), rank * EDGE_SIZE)
            total += price + math.sqrt(sum_of(jump * jump))
            if total < best:
                best_rank, best = rank, total
    return best_rank, best


@inlined_kernel
def _prune(state: Record, goal: Goal, column: np.ndarray) -> int:
    """Keeps the beam. A reading of the wanted word is ranked as if part of its gain were made."""
    search, step = state.search, goal.step
    survivors, totals = integers(search.survivors), floats(search.totals)
    is_in_word = step + 2 < state.phrase.step_count and (
        step % 2 == 1 or not integers(state.phrase.word_keys)[step // 2 + 1]
    )
    promise = clamp(state.tables.costs.word_promise, f32(0), f32(_MOST_PROMISE))
    kept = 0
    for index in range(len(column)):
        hope = totals[index]
        if is_in_word and goal.word_tag and goal.word_tags[u32(column[index])] == goal.word_tag:
            hope -= promise
        kept = insert(survivors, floats(search.survivor_hopes), kept, search.beam, index, hope)
    for rank in range(kept):
        floats(search.survivor_totals)[rank] = totals[survivors[rank]]
    return kept
