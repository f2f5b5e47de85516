"""Trains network.bin, the letter-to-sound network, on CMUdict. It takes a few CPU-minutes.

python -m edgetts_tools.languages.en.pronunciations.train_network

The result is committed, because floating-point training differs from one machine to the next.
It is plain numpy, since no library that we depend on can train weights of four bits.
"""

import zlib
from collections import Counter
from itertools import chain

import numpy as np
from scipy.sparse import csr_array

from edgetts.files.atomic import write_bytes
from edgetts.text.en.pronounce import network
from edgetts.text.en.pronounce.letter_to_sound import number_letters
from edgetts.text.en.pronounce.relatives import find_hints
from edgetts_tools.languages.en.pronunciations.align import align_dictionary, word_contexts
from edgetts_tools.languages.en.pronunciations.dictionary import NETWORK, Dictionary, cmu_dictionary

_EPOCHS, _BATCH = 22, 512
_RATE, _DECAY = 0.004, 0.08
_DROPPED_UNITS, _DROPPED_ROWS = 0.1, 0.03
_ROUNDED_FROM = 0.6  # the share of training after which the first layer's rounding is felt
# For each layer: what a step of a stored weight is worth, and the most steps from zero.
_STEPS, _LIMITS = (1 / 8, 1 / 128, 1 / 64), (7, 127, 127)
_SECOND_BIAS = network.BIAS_INPUT * _STEPS[0]
_THIRD_BIAS = _SECOND_BIAS * _STEPS[1] * (1 << network.SECOND_SHIFT)
_NO_HINT = network.SOUND_COUNT


def is_held_out(word: str) -> bool:
    """The network never sees this tenth of the words, so they can measure it."""
    return zlib.crc32(word.encode()) % 10 == 0


def make_examples(dictionary: Dictionary) -> tuple[list[bytes], np.ndarray]:
    """Returns the sounds, and for each letter: its rows, its two hinted sounds and its own."""
    aligned = {
        word: pieces
        for word, pieces in align_dictionary(dictionary).items()
        if max(map(len, pieces)) <= network.SOUND_BYTES
    }
    counts = Counter(chain.from_iterable(aligned.values()))
    sounds = [sound for sound, _ in counts.most_common(network.SOUND_COUNT)]
    numbers: dict[bytes | None, int] = {sound: number for number, sound in enumerate(sounds)}
    examples = []
    for word, pieces in aligned.items():
        contexts = word_contexts(number_letters(word), pieces)
        letters = zip(contexts, find_hints(word, aligned.get), pieces, strict=True)
        for context, hints, piece in letters:
            if piece in numbers:
                hinted = [numbers.get(sound, _NO_HINT) for sound, _ in hints]
                examples.append([*network.active_rows(context, hints), *hinted, numbers[piece]])
    return sounds, np.array(examples, np.int32)


def train(examples: np.ndarray) -> list[np.ndarray]:
    """Returns each layer's weights, by AdamW with a rate that falls to zero."""
    random = np.random.default_rng(0)
    shapes = (
        (network.ROWS, network.FIRST_WIDTH),
        (network.FIRST_WIDTH + 1, network.SECOND_WIDTH),
        (network.SECOND_WIDTH + 1, network.OUTPUTS),
    )
    weights = [0.08 * random.standard_normal(shape, np.float32) for shape in shapes]
    means, squares = ([np.zeros_like(layer) for layer in weights] for _ in range(2))
    batches = len(examples) // _BATCH
    for epoch in range(_EPOCHS):
        order, loss = random.permutation(len(examples)), 0.0
        for batch in range(batches):
            done = (epoch + batch / batches) / _EPOCHS
            rate = _RATE * min(1 - done, 50 * done)
            first = weights[0] if done < _ROUNDED_FROM else _rounded(weights, 0) * _STEPS[0]
            chosen = examples[order[batch * _BATCH : (batch + 1) * _BATCH]]
            batch_loss, gradients = _gradients(first, weights[1], weights[2], chosen, random)
            loss += batch_loss / batches
            for at, gradient in enumerate(gradients):
                means[at] += 0.1 * (gradient - means[at])
                squares[at] += 0.01 * (gradient * gradient - squares[at])
                weights[at] *= 1 - rate * _DECAY
                weights[at] -= rate * means[at] / (np.sqrt(squares[at]) + 1e-4)
                limit = _LIMITS[at] * _STEPS[at]
                weights[at].clip(-limit, limit, out=weights[at])
        print(f"epoch {epoch + 1}: loss {loss:.4f}", flush=True)
    return weights


def _gradients(
    first: np.ndarray,
    second: np.ndarray,
    third: np.ndarray,
    examples: np.ndarray,
    random: np.random.Generator,
) -> tuple[float, list[np.ndarray]]:
    rows, hinted, truth = examples[:, :-3], examples[:, -3:-1], examples[:, -1]
    each = np.arange(len(examples))
    starts = np.arange(0, rows.size + 1, rows.shape[1])
    inputs = csr_array(
        (_dropout(rows.size, _DROPPED_ROWS, random), rows.ravel(), starts),
        (len(rows), network.ROWS),
    )
    hidden = inputs @ first
    gains = (hidden > 0) * _dropout(hidden.size, _DROPPED_UNITS, random).reshape(hidden.shape)
    hidden *= gains
    deeper = np.maximum(hidden @ second[:-1] + _SECOND_BIAS * second[-1], 0)
    scores = deeper @ third[:-1] + _THIRD_BIAS * third[-1]
    bonuses = scores[:, _NO_HINT:].copy()
    scores[:, _NO_HINT:] = -1e4
    for side in range(2):
        scores[each, hinted[:, side]] += bonuses[:, side]
    # The floor keeps out denormal numbers, which are slow.
    errors = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))
    errors /= errors.sum(axis=1, keepdims=True)
    loss = -float(np.log(errors[each, truth]).mean())
    errors[each, truth] -= 1
    errors[:, _NO_HINT:] = errors[each[:, None], hinted]
    deeper_errors = (errors @ third[:-1].T) * (deeper > 0)
    hidden_errors = (deeper_errors @ second[:-1].T) * gains
    return loss, [
        inputs.T @ hidden_errors,
        np.vstack([hidden.T @ deeper_errors, _SECOND_BIAS * deeper_errors.sum(axis=0)]),
        np.vstack([deeper.T @ errors, _THIRD_BIAS * errors.sum(axis=0)]),
    ]


def _dropout(count: int, share: float, random: np.random.Generator) -> np.ndarray:
    return (random.random(count, np.float32) >= share) * np.float32(1 / (1 - share))


def _rounded(weights: list[np.ndarray], layer: int) -> np.ndarray:
    return np.rint(weights[layer] / _STEPS[layer])


def encode_network(sounds: list[bytes], weights: list[np.ndarray]) -> bytes:
    # Each 16 bits hold one weight from each quarter of a row.
    quarters = (_rounded(weights, 0) + 8).astype(int).reshape(network.ROWS, 4, -1)
    first = (quarters << np.array([0, 4, 8, 12])[:, None]).sum(axis=1).astype("<u2")
    later = [(_rounded(weights, layer) + 128).astype(np.uint8) for layer in (1, 2)]
    names = b"".join(sound.ljust(network.SOUND_BYTES, b"\0") for sound in sounds)
    return names + b"".join(layer.tobytes() for layer in (first, *later))


def main() -> None:
    words = {word: phones for word, phones in cmu_dictionary().items() if not is_held_out(word)}
    sounds, examples = make_examples(words)
    write_bytes(NETWORK, encode_network(sounds, train(examples)))


if __name__ == "__main__":
    main()
