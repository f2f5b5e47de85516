"""Grows, prunes and encodes one letter's decision tree.

scikit-learn's trees cannot ask whether a value is in a set, short of thousands of one-hot columns.
"""

import numpy as np
from numba import njit

from edgetts.text.en.pronounce.letter_to_sound import LONG_QUESTION, MAX_DEPTH, SHORT_QUESTION
from edgetts_tools.languages.en.pronunciations.questions import ALLOWED, CLASSES, SLOT_WEIGHTS

# A question takes about the bytes of two corrections. Asking less of it helps unknown words.
_ERRORS_A_QUESTION_MUST_SAVE = 1.0


def grow_tree(contexts: np.ndarray, sounds: np.ndarray) -> tuple[bytes, np.ndarray]:
    """Returns the encoded tree for contexts (letters, slots), and the sound it gives each one."""
    predicted = np.zeros_like(sounds)
    sizes = np.arange(len(sounds) + 1)
    n_log_n = sizes * np.log(np.maximum(sizes, 1))

    def grow(rows: np.ndarray, depth: int) -> tuple[bytes, float]:
        counts = np.bincount(sounds[rows], minlength=1)
        commonest = int(counts[:SHORT_QUESTION].argmax())
        errors = len(rows) - int(counts[commonest])
        if errors > _ERRORS_A_QUESTION_MUST_SAVE and depth < MAX_DEPTH:
            ranks = np.cumsum(counts > 0) - 1
            slot, asked = _best_question(
                contexts[rows], ranks[sounds[rows]], CLASSES, ALLOWED, SLOT_WEIGHTS, n_log_n
            )
            if slot >= 0:
                answers = CLASSES[asked][contexts[rows, slot]]
                yes, yes_cost = grow(rows[answers], depth + 1)
                no, no_cost = grow(rows[~answers], depth + 1)
                cost = yes_cost + no_cost + _ERRORS_A_QUESTION_MUST_SAVE
                if cost < errors:
                    return _encode_question(slot, asked, len(yes)) + yes + no, cost
        predicted[rows] = commonest
        return bytes([commonest]), errors

    return grow(np.arange(len(sounds)), 0)[0], predicted


def _encode_question(slot: int, asked: int, skip: int) -> bytes:
    if skip < 256:
        return bytes([SHORT_QUESTION + slot, asked, skip])
    return bytes([LONG_QUESTION + slot, asked]) + skip.to_bytes(2, "little")


@njit
def _best_question(
    contexts: np.ndarray,
    sounds: np.ndarray,
    classes: np.ndarray,
    allowed: np.ndarray,
    weights: np.ndarray,
    n_log_n: np.ndarray,
) -> tuple[int, int]:
    """Returns the slot and class of the greatest weighted information gain, or (-1, -1)."""
    totals = np.bincount(sounds)
    yes = np.zeros(len(totals), np.int64)
    entropy = _split_entropy(yes, totals, n_log_n)
    best, best_gain = (-1, -1), 1e-6
    for slot in range(contexts.shape[1]):
        table = np.zeros((classes.shape[1], len(totals)), np.int64)
        seen = np.zeros(classes.shape[1], np.bool_)
        for row in range(len(sounds)):
            table[contexts[row, slot], sounds[row]] += 1
            seen[contexts[row, slot]] = True
        values = np.nonzero(seen)[0]
        for asked in np.nonzero(allowed[slot])[0]:
            yes[:] = 0
            members = 0
            for value in values:
                if classes[asked, value]:
                    members += 1
                    for sound in range(len(totals)):
                        yes[sound] += table[value, sound]
            if 0 < members < len(values):
                gain = (entropy - _split_entropy(yes, totals, n_log_n)) * weights[slot]
                if gain > best_gain + 1e-9:
                    best, best_gain = (slot, int(asked)), gain
    return best


@njit
def _split_entropy(yes: np.ndarray, totals: np.ndarray, n_log_n: np.ndarray) -> float:
    entropy = 0.0
    yes_count = no_count = 0
    for sound in range(len(totals)):
        no = totals[sound] - yes[sound]
        entropy -= n_log_n[yes[sound]] + n_log_n[no]
        yes_count += yes[sound]
        no_count += no
    return entropy + n_log_n[yes_count] + n_log_n[no_count]
