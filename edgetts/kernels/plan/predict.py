"""Predicts each phone's duration, pitch and sound from its context."""

import math

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    floats,
    kernel,
    nodes_in,
    row,
    targets_in,
)
from edgetts.kernels.plan.network import run_network
from edgetts.pack.features import column
from edgetts.pack.tables import (
    EDGE_PITCH,
    EDGE_SIZE,
    NETWORK_OUTPUTS,
    NUCLEUS,
    ONSET,
    PITCH_STEPS_PER_DEVIATION,
)

PHONE, LEFT, RIGHT, FAR_LEFT, FAR_RIGHT = range(5)
SETTING, SPEAKER, STYLE, PLACE, CARRIES_PITCH = map(
    column, ("setting", "speaker", "style", "place_in_syllable", "carries_pitch")
)
LOG_DURATION = NETWORK_OUTPUTS - 1  # of seconds
_SHORTEST, _LONGEST = math.log(0.01), math.log(1.0)


@kernel
def predict(state: Record) -> None:
    phrase, prosody = state.phrase, state.tables.prosody
    targets = targets_in(phrase.targets)[: phrase.target_count]
    for index in range(len(targets)):
        features, result = targets[index].features, prediction(phrase, index)
        run_network(state.tables.network, features, phrase.activations, result)
        if prosody.duration_tree.count:
            result[LOG_DURATION] = leaf(prosody.duration_tree, features).values[0]
        result[LOG_DURATION] = clamp(result[LOG_DURATION], f32(_SHORTEST), f32(_LONGEST))
    if prosody.pitch_tree.count:
        _pitch_from_tree(state, targets)


@kernel
def prediction(phrase: Record, target: int) -> np.ndarray:
    return row(floats(phrase.predictions), target, NETWORK_OUTPUTS)


@kernel
def leaf(tree: Record, features: np.ndarray) -> Record:
    nodes, index = nodes_in(tree), 0
    while nodes[index].yes:
        value = features[nodes[index].feature]
        is_member = nodes[index].members[value >> 3 & 15] >> (value & 7) & 1
        is_member &= value >> 7 == nodes[index].page
        index = nodes[index].yes if is_member else index + 1
    return nodes[index]


@kernel
def duration(phrase: Record, target: int) -> float:
    return math.exp(prediction(phrase, target)[LOG_DURATION])


@kernel
def set_pitch(phrase: Record, target: int, point: int, deviations: float) -> None:
    prediction(phrase, target)[point * EDGE_SIZE + EDGE_PITCH] = (
        PITCH_STEPS_PER_DEVIATION * deviations
    )


@kernel
def _pitch_from_tree(state: Record, targets: np.ndarray) -> None:
    """Lays three points on each syllable's sonorant region (Eide 2006, section 2.1)."""
    phrase = state.phrase
    covered, level = 0, f32(0)
    for nucleus in range(len(targets)):
        if targets[nucleus].features[PLACE] != NUCLEUS:
            continue
        first, stop = nucleus, nucleus + 1
        while first > covered and _joins_region(targets[first - 1], True):
            first -= 1
        while stop < len(targets) and _joins_region(targets[stop], False):
            stop += 1
        points = leaf(state.tables.prosody.pitch_tree, targets[nucleus].features).values
        start = level if covered else points[0]
        _draw(phrase, covered, first, start, f32(0.5) * (start + points[0]), points[0])
        _draw(phrase, first, stop, points[0], points[1], points[2])
        covered, level = stop, points[2]
    _draw(phrase, covered, len(targets), level, level, level)


@kernel
def _joins_region(target: Record, is_before: bool) -> bool:
    place = target.features[PLACE]
    return target.features[CARRIES_PITCH] and place != NUCLEUS and (place == ONSET) == is_before


@kernel
def _draw(phrase: Record, first: int, stop: int, start: float, middle: float, end: float) -> None:
    """Sets the pitch of some phones from two straight lines that meet halfway through them."""
    total = elapsed = f32(0)
    for target in range(first, stop):
        total += duration(phrase, target)
    for target in range(first, stop):
        for point in range(3):
            place = 2 * (elapsed + 0.5 * point * duration(phrase, target)) / total - 1
            outer = start if place < 0 else end
            set_pitch(phrase, target, point, middle + abs(place) * (outer - middle))
        elapsed += duration(phrase, target)
