"""Finds the units worth trying at a step, in a time that hardly depends on the pack's size.

They come from recordings of the same word, and from the wanted diphone's range.
"""

import numpy as np

from edgetts.kernels.base import (
    Record,
    f32,
    floats,
    i32,
    inlined_kernel,
    integers,
    kernel,
    octets,
    row,
    targets_in,
    u32,
)
from edgetts.kernels.plan.predict import LEFT, PHONE, RIGHT, SETTING
from edgetts.kernels.plan.target_cost import WORST, Goal, target_cost
from edgetts.pack.tables import SETTINGS
from edgetts.pack.words import NEXT_WORD_BITS, NEXT_WORD_MASK

# Inside a recorded word, other units seldom win. Nor does one that fits far worse than the best.
_NARROWING_INSIDE_WORD = 3  # halvings of the scan
_MOST_WORSE_THAN_BEST = 6.0


@kernel
def unit_ranges(state: Record, step: int) -> np.ndarray:
    """Returns where this step's units start for each neighbouring phone, and where they end."""
    phone = targets_in(state.phrase.targets)[(step + 1) // 2].features[PHONE]
    phones = state.tables.phone_count
    return integers(state.tables.units.first)[(2 * phone + (step + 1) % 2) * phones :][: phones + 1]


@kernel
def insert(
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
def holds(items: np.ndarray, count: int, item: int) -> bool:
    copies = i32(0)
    for index in range(count):
        copies = i32(copies + i32(items[index] == item))
    return copies != 0


@kernel
def follow_word(state: Record, step: int, tag: int) -> int:
    """Moves `search.readings` on to this step, and returns the tag of the word to seek, or 0."""
    search, units = state.search, state.tables.units
    readings, key = integers(search.readings), integers(state.phrase.word_keys)[(step + 1) // 2]
    if key and step % 2:
        search.reading_count = _find_readings(units, key, readings)
        tag = key >> NEXT_WORD_BITS & 255 if search.reading_count else 0
    else:
        for index in range(search.reading_count):
            readings[index] = integers(units.successors)[readings[index]]
    ranges, kept = unit_ranges(state, step), 0
    for index in range(search.reading_count):
        if ranges[0] <= readings[index] < ranges[len(ranges) - 1]:
            readings[kept] = readings[index]
            kept += 1
    search.reading_count = kept
    return tag if step + 1 < state.phrase.step_count else 0


@kernel
def _find_readings(units: Record, key: int, readings: np.ndarray) -> int:
    """Takes the readings that the same word follows, then an even sample of the others."""
    keys, starts = integers(units.word_keys), integers(units.word_starts)
    first, stop = _place(keys, (key & ~NEXT_WORD_MASK) - 1), _place(keys, key | NEXT_WORD_MASK)
    pair = _place(keys, key - 1)
    count = max(min(_place(keys, key) - pair, len(readings) // 2), 0)
    for index in range(count):
        readings[index] = starts[pair + index]
    pair_stop = pair + count
    for entry in range(first, stop, _stride(stop - first - 1, len(readings) - count)):
        if not pair <= entry < pair_stop:
            readings[count] = starts[entry]
            count += 1
    return count


@kernel
def _place(keys: np.ndarray, key: int) -> int:
    """Returns how many of the sorted keys are at most `key`."""
    low, high = 0, len(keys)
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if keys[middle] <= key else (low, middle)
    return low


@kernel
def _stride(length: int, most: int) -> int:
    return i32(u32(max(length, 0)) // u32(most) + u32(1))


@inlined_kernel
def preselect(state: Record, goal: Goal, column: np.ndarray) -> int:
    """Tries the word's readings and the wanted diphone, then ever less similar neighbours."""
    search, phones, half = state.search, state.tables.phone_count, (goal.step + 1) % 2
    features = targets_in(state.phrase.targets)[(goal.step + 1) // 2].features
    wanted, beyond = features[RIGHT if half else LEFT], features[LEFT if half else RIGHT]
    order = row(octets(state.tables.costs.back_off), half * phones + wanted, phones)
    ranges, count = unit_ranges(state, goal.step), 0
    for unit in integers(search.readings)[: search.reading_count]:
        count = _scan(state, goal, column, count, unit, unit + 1, 1)
    budget = search.scan
    if count and _is_inside_word(state, goal.step):
        budget = max(budget >> _NARROWING_INSIDE_WORD, 2)
    most = budget
    for neighbour in order:
        first, stop = ranges[neighbour], ranges[neighbour + 1]
        if state.tables.units.is_indexed and stop - first > budget:
            # Half the budget goes on the same context, and half on a sample of the rest.
            near = budget >> 1
            start = _context_start(goal, first, stop, beyond * SETTINGS + features[SETTING])
            start = min(max(start - (near >> 2), first), stop - near)
            count = _scan(state, goal, column, count, start, start + near, 1)
            stride = _stride(stop - first - near, budget - near)
            count = _scan(state, goal, column, count, first, start, stride)
            return _scan(state, goal, column, count, start + near, stop, stride)
        count = _scan(state, goal, column, count, first, stop, _stride(stop - first, most))
        budget -= stop - first
        if budget <= 0:
            break
    return count


@kernel
def _is_inside_word(state: Record, step: int) -> bool:
    """A word's outer half-phones often come from elsewhere, to suit the words beside it."""
    keys, target = integers(state.phrase.word_keys), (step + 1) // 2
    if step % 2:
        return not keys[target]
    return not keys[target + 1] and step + 2 < state.phrase.step_count


@inlined_kernel
def _context_start(goal: Goal, low: int, high: int, wanted: int) -> int:
    """A diphone's units are sorted by their other neighbour, and then by their setting."""
    while low < high:
        middle = (low + high) >> 1
        traits = goal.traits[u32(middle)]
        beyond = traits.right if goal.step % 2 else traits.left
        is_before = beyond * SETTINGS + (traits.setting & (SETTINGS - 1)) < wanted
        low, high = (middle + 1, high) if is_before else (low, middle)
    return low


@inlined_kernel
def _scan(
    state: Record, goal: Goal, column: np.ndarray, count: int, first: int, stop: int, stride: int
) -> int:
    room, totals = state.search.candidates, floats(state.search.totals)
    limit = _cost_limit(state, totals, count)
    for unit in range(i32(first), i32(stop), i32(stride)):
        cost = target_cost(state, goal, unit, limit)
        if cost < limit or not count:
            is_of_word = goal.word_tag and goal.word_tags[u32(unit)] == goal.word_tag
            if not (is_of_word and holds(column, count, unit)):
                count = insert(column, totals, count, room, unit, cost)
                limit = _cost_limit(state, totals, count)
    return count


@kernel
def _cost_limit(state: Record, totals: np.ndarray, count: int) -> float:
    """Returns the cost that a unit must beat to become a candidate."""
    limit = totals[np.uintp(count - 1)] if count == state.search.candidates else WORST
    if count and state.tables.units.is_indexed:
        return min(limit, totals[0] + f32(_MOST_WORSE_THAN_BEST))
    return limit


@kernel
def worth_joining(state: Record, count: int) -> int:
    """Returns how many of the sorted candidates are still under the limit."""
    totals = floats(state.search.totals)
    limit = _cost_limit(state, totals, count)
    while count > 1 and totals[np.uintp(count - 1)] > limit:
        count -= 1
    return count
