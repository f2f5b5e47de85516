"""Mori's durations, pitch and amplitude (Mori et al. 2002, sections 3.3, 4.2, 4.3 and 4.6)."""

import math

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    floats,
    i32,
    kernel,
    speakers_in,
    steps_in,
    targets_in,
)
from edgetts.kernels.plan.predict import (
    CARRIES_PITCH,
    LOG_DURATION,
    PHONE,
    PLACE,
    duration,
    leaf,
    prediction,
)
from edgetts.pack.features import column
from edgetts.pack.morae import (
    ACCENTED,
    BOUNDARIES,
    DOWNSTEPS,
    EDGE_PLACES,
    MAX_VECTOR_MORAE,
    NO_PHRASE,
)
from edgetts.pack.tables import (
    EDGE_LEVEL,
    EDGE_PITCH,
    EDGE_SIZE,
    LEVEL_STEPS_PER_DB,
    NUCLEUS,
    PITCH_STEPS_PER_DEVIATION,
)

_HEIGHT, _ACCENTS, _ENDING = map(column, ("height", "downsteps", "ending"))
_BEFORE, _AFTER = map(column, ("morae_before_in_accent_phrase", "morae_after_in_accent_phrase"))
_PRECEDING, _FOLLOWING = map(column, ("preceding_accent_phrase", "following_accent_phrase"))
_SHORTEST, _LONGEST = 0.015, 0.6  # seconds of a phone
_MOST_LOG_GAIN = 0.35


@kernel
def predict_morae(state: Record) -> None:
    phrase, morae = state.phrase, state.tables.morae
    if morae.vectors.count:
        targets = targets_in(phrase.targets)[: phrase.target_count]
        _set_durations(morae, phrase, targets)
        _set_pitch(morae, phrase, targets)


@kernel
def carries_accent(state: Record, target: Record) -> bool:
    """Whether the pitch at this phone's centre can tell one word from another."""
    is_voiced_nucleus = target.features[PLACE] == NUCLEUS and target.features[CARRIES_PITCH] != 0
    return is_voiced_nucleus and state.tables.morae.vectors.count > 0


@kernel
def _set_durations(morae: Record, phrase: Record, targets: np.ndarray) -> None:
    """A tree times the mora, and a line for each consonant gives the vowel its share."""
    for index in range(1, len(targets) - 1):
        if targets[index].features[PLACE] == NUCLEUS:
            whole = vowel = math.exp(leaf(morae.duration_tree, targets[index].features).values[0])
            if index > 1 and targets[index - 1].features[PLACE] != NUCLEUS:
                line = floats(morae.vowel_lines)[2 * targets[index - 1].features[PHONE] :]
                vowel = line[0] + line[1] * whole
                _set_duration(phrase, index - 1, whole - vowel)
            _set_duration(phrase, index, vowel)


@kernel
def _set_duration(phrase: Record, target: int, seconds: float) -> None:
    limited = clamp(seconds, f32(_SHORTEST), f32(_LONGEST))
    prediction(phrase, target)[LOG_DURATION] = math.log(limited)


@kernel
def pitch_terms(features: np.ndarray, fall: int) -> tuple[int, int, int, int]:
    """Returns a mora's places in the four tables of equation 9. `fall` is the accent type."""
    before, after = i32(features[_BEFORE]), i32(features[_AFTER])
    count, place = before + after + 1, before
    # A phrase too long for the table loses morae from its level stretches: first the later one.
    while count > MAX_VECTOR_MORAE:
        lost = count - 3 if count - fall > 5 else fall - 3
        count, place, fall = count - 1, place - (place > lost), fall - (fall > lost)
    following = min(i32(features[_FOLLOWING]), NO_PHRASE)
    following += i32(features[_ENDING]) if following == NO_PHRASE else 0
    return (
        ((count - 1) * (MAX_VECTOR_MORAE + 1) + fall) * MAX_VECTOR_MORAE + place,
        features[_PRECEDING] * EDGE_PLACES + min(before, EDGE_PLACES - 1),
        ((fall > 0) * BOUNDARIES + following) * EDGE_PLACES + min(after, EDGE_PLACES - 1),
        min(i32(features[_ACCENTS]), DOWNSTEPS - 1),
    )


@kernel
def _accent_type(targets: np.ndarray, nucleus: int) -> int:
    """Searches the nucleus's accent phrase for the mora after which the pitch falls."""
    index = nucleus
    while targets[index].features[_BEFORE] or targets[index].features[PLACE] != NUCLEUS:
        index -= 1
    while targets[index].features[_HEIGHT] != ACCENTED:
        if not targets[index].features[_AFTER]:
            return 0
        index += 1
    features = targets[nucleus].features
    return min(targets[index].features[_BEFORE], features[_BEFORE] + features[_AFTER]) + 1


@kernel
def _global_pitch(morae: Record, targets: np.ndarray, nucleus: int) -> float:
    """Equation 9, in pitch steps. The baseline t is the speaker's mean, which is 0 here."""
    terms = pitch_terms(targets[nucleus].features, _accent_type(targets, nucleus))
    return f32(PITCH_STEPS_PER_DEVIATION) * (
        floats(morae.vectors)[terms[0]]
        + floats(morae.coarticulation)[terms[1]]
        + floats(morae.boundary_tones)[terms[2]]
        + floats(morae.downsteps)[terms[3]]
    )


@kernel
def _set_pitch(morae: Record, phrase: Record, targets: np.ndarray) -> None:
    """Moves the network's contour onto the global pattern at each vowel's centre.

    The move is linear between centres, so what equation 8 calls microprosody stays as it was.
    """
    last, last_move = 0, f32(0)
    for index in range(1, len(targets) - 1):
        features = targets[index].features
        if features[PLACE] == NUCLEUS and features[CARRIES_PITCH]:
            centre = prediction(phrase, index)[EDGE_SIZE + EDGE_PITCH]
            move = _global_pitch(morae, targets, index) - centre
            _move_between(morae, phrase, last, index, last_move if last else move, move)
            last, last_move = index, move
    _move_between(morae, phrase, last, len(targets) - 1, last_move, last_move)


@kernel
def _move_between(
    morae: Record, phrase: Record, first: int, last: int, start: float, end: float
) -> None:
    """Moves the points after the centre of target `first`, up to the centre of `last`."""
    elapsed = f32(-0.5) * duration(phrase, first)
    total = elapsed - f32(0.5) * duration(phrase, last)
    for target in range(first, last + 1):
        total += duration(phrase, target)
    for target in range(first, last + 1):
        seconds, points = duration(phrase, target), prediction(phrase, target)
        for point in range(2 if target == first else 0, 2 if target == last else 3):
            move = start + (end - start) * (elapsed + f32(0.5 * point) * seconds) / total
            points[point * EDGE_SIZE + EDGE_PITCH] += move
            points[point * EDGE_SIZE + EDGE_LEVEL] += morae.level_slope * move
        elapsed += seconds


@kernel
def follow_pitch(state: Record) -> None:
    """Makes a unit louder or softer in step with the bend that shaping gave its pitch."""
    tables, phrase = state.tables, state.phrase
    if not tables.morae.vectors.count:
        return
    targets, speaker = targets_in(phrase.targets), speakers_in(tables.prosody.speakers)[0]
    decibels_per_log_pitch = (
        tables.morae.level_slope
        * f32(PITCH_STEPS_PER_DEVIATION / LEVEL_STEPS_PER_DB)
        / speaker.pitch_deviation
    )
    for step in steps_in(phrase.steps)[: phrase.step_count]:
        if targets[step.target].features[CARRIES_PITCH]:
            # Each of a phone's two steps gives two of its four bends.
            bend = f32(0.25) * (step.bend[0] + step.bend[1])
            gain = f32(math.log(10) / 20) * decibels_per_log_pitch * bend
            gain = clamp(gain, f32(-_MOST_LOG_GAIN), f32(_MOST_LOG_GAIN))
            targets[step.target].volume *= math.exp(gain)
