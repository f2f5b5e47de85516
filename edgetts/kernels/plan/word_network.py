"""Runs a network of `text.phrasing_model` for each word of a phrase."""

import numpy as np

from edgetts.kernels.base import (
    Record,
    f32,
    fill,
    floats,
    i64,
    integers,
    kernel,
    local_floats,
    octets,
)
from edgetts.text.phrasing_model import (
    COMMON_WINDOW,
    COMMON_WORDS,
    FAMILIES,
    FAMILY_WINDOW,
    FIRST_ROWS,
    INPUTS,
    PROBES,
    SLOT_BYTES,
    SUFFIXES,
)
from edgetts.text.word_network import MAX_WIDTH

_FIRST_ROWS = np.array(FIRST_ROWS, np.int32)
_FAMILIES, _COMMON = (np.array(window, np.int32) for window in (FAMILY_WINDOW, COMMON_WINDOW))
_REST = len(_FAMILIES) + len(_COMMON)
_CODE, _SUFFIX_CODE, _LETTERS, _FIELDS = range(4)


@kernel
def word_outputs(job: Record) -> int:
    columns, rows, outputs = floats(job.columns), octets(job.rows), floats(job.outputs)
    words, count, width = integers(job.words).view(np.uint32), len(outputs), len(columns) // 2
    values, totals = local_floats(INPUTS).view(np.int32), local_floats(MAX_WIDTH).view(np.int32)
    before = after = 0
    for at in range(count):
        _look_up(octets(job.table), words[_FIELDS * at :])
        after += words[_FIELDS * at + _LETTERS]
    for at in range(count):
        letters = words[_FIELDS * at + _LETTERS]
        before, after = before + letters, after - letters
        _describe(words, at, values)
        values[_REST + 4], values[_REST + 5] = min(before // 4, 23), min(after // 4, 23)
        values[_REST + 6], values[_REST + 7] = min(at, 11), min(count - 1 - at, 11)
        for index in range(3):
            values[_REST + 8 + index] = job.of_phrase[index]
        fill(totals[:width], 0)
        for index in range(INPUTS):
            weights = rows[(_FIRST_ROWS[index] + values[index]) * width :][:width]
            for unit in range(len(weights)):
                totals[unit] += weights[unit]
        output, gains = job.bias, columns[width:]
        for unit in range(width):
            output += np.float64(max(f32(totals[unit]), columns[unit])) * np.float64(gains[unit])
        outputs[at] = output
    return 0


@kernel
def _look_up(table: np.ndarray, word: np.ndarray) -> None:
    """Puts the word's family and number in place of its code, and caps the other fields."""
    slot = i64(word[_CODE]) % (len(table) // SLOT_BYTES - PROBES + 1)
    check, found = max(i64(word[_CODE]) >> 24, 1), 0
    for at in range(SLOT_BYTES * slot, SLOT_BYTES * (slot + PROBES), SLOT_BYTES):
        if table[at] == check:
            family, number = i64(table[at + 1]), i64(table[at + 2])
            found = min(family, FAMILIES) | min(number, COMMON_WORDS) << 8
            break
    word[_CODE], word[_LETTERS] = found, min(i64(word[_LETTERS]), 11)
    word[_SUFFIX_CODE] = i64(word[_SUFFIX_CODE]) % SUFFIXES


@kernel
def _describe(words: np.ndarray, at: int, values: np.ndarray) -> None:
    """Fills in the inputs that come from the word and its neighbours."""
    for index in range(len(_FAMILIES)):
        values[index] = _field(words, at + _FAMILIES[index], _CODE, FAMILIES + 1) & 255
    for index in range(len(_COMMON)):
        values[len(_FAMILIES) + index] = _field(words, at + _COMMON[index], _CODE, 0) >> 8
    for index in range(2):
        values[_REST + index] = _field(words, at + index, _SUFFIX_CODE, 0)
        values[_REST + 2 + index] = _field(words, at + index, _LETTERS, 0)


@kernel
def _field(words: np.ndarray, at: int, field: int, beyond: int) -> int:
    return i64(words[_FIELDS * at + field]) if 0 <= _FIELDS * at < len(words) else beyond
