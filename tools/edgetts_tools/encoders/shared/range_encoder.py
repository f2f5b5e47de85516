"""Writes the range-coded stream that `edgetts.kernels.codecs.shared.range_code` reads.

An encoder first lists tokens, each a code and a value, so that the codes can be trained on them.
A negative code stands for that many equally likely bits. Row 0 of a list counts its tokens.
Tokens of the code PLAIN_BYTE bypass the coder, and are stored backward from the stream's end.
"""

import numpy as np

from edgetts.kernels.base import Record
from edgetts.kernels.codecs.shared import frames
from edgetts.kernels.codecs.shared.range_code import BOTTOM, ESCAPE
from edgetts.pack.tables import CODE_BITS, CODE_SYMBOLS
from edgetts_tools.jit import cached_njit

PLAIN_BYTE = -32


@cached_njit()
def put(tokens: np.ndarray, code: int, value: int) -> None:
    tokens[0, 0] += 1
    tokens[tokens[0, 0], 0], tokens[tokens[0, 0], 1] = code, value


@cached_njit()
def put_bits(tokens: np.ndarray, count: int, value: int) -> None:
    put(tokens, -count, value)


@cached_njit()
def put_difference(tokens: np.ndarray, code: int, value: int) -> None:
    put(tokens, code, 2 * value if value >= 0 else -2 * value - 1)


@cached_njit()
def put_frames(tokens: np.ndarray, unit: Record) -> None:
    """Lists what `edgetts.kernels.codecs.shared.frames.read_frames` reads."""
    put(tokens, frames.COUNT_CODE, unit.count - 1)
    for frame in range(unit.count):
        before = unit.voiced[frame - 1] if frame else 2
        put(tokens, frames.VOICING_CODES + before, unit.voiced[frame])
        if frame:
            kind = before + unit.voiced[frame]
            longer = unit.lengths[frame] - unit.lengths[frame - 1]
            put_difference(tokens, frames.LENGTH_CODES + kind, longer)
            put_difference(
                tokens, frames.GAIN_CODES + kind, unit.gains[frame] - unit.gains[frame - 1]
            )
        else:
            put_bits(tokens, frames.LENGTH_BITS, unit.lengths[0])
            put_bits(tokens, frames.GAIN_BITS, unit.gains[0])


def count_symbols(tokens: np.ndarray, code_count: int) -> np.ndarray:
    """Returns how often each code's symbols occur in rows of (code, value)."""
    coded = tokens[tokens[:, 0] >= 0]
    cells = coded[:, 0] * CODE_SYMBOLS + np.minimum(coded[:, 1], ESCAPE)
    return np.bincount(cells, minlength=code_count * CODE_SYMBOLS).reshape(-1, CODE_SYMBOLS)


def train_codes(counts: np.ndarray) -> np.ndarray:
    """Returns cumulative frequencies in which every symbol, seen or not, has a share."""
    shares = np.cumsum(counts + 0.5 ** (0.5 * np.arange(CODE_SYMBOLS)), axis=1)
    spare = (1 << CODE_BITS) - CODE_SYMBOLS
    limits = np.round(shares / shares[:, -1:] * spare) + np.arange(1, CODE_SYMBOLS + 1)
    return limits.astype(np.uint16)


@cached_njit()
def _carry(output: np.ndarray, size: int) -> None:
    for index in range(size - 1, -1, -1):
        output[index] += 1
        if output[index]:
            break


@cached_njit()
def _narrow(output: np.ndarray, coder: np.ndarray, offset: int, width: int) -> None:
    low, size = coder[0] + offset, coder[2]
    if low >> 32:
        _carry(output, size)
        low &= 0xFFFFFFFF
    while width < BOTTOM:
        output[size] = low >> 24
        low, width, size = (low << 8) & 0xFFFFFFFF, width << 8, size + 1
    coder[0], coder[1], coder[2] = low, width, size


@cached_njit()
def _write_bits(output: np.ndarray, coder: np.ndarray, count: int, value: int) -> None:
    width = coder[1] >> count
    _narrow(output, coder, value * width, width)


@cached_njit(nogil=True)
def range_encode(tokens: np.ndarray, codes: np.ndarray) -> np.ndarray:
    """Returns the bytes for rows of (code, value)."""
    output = np.zeros(6 * len(tokens) + 8, np.uint8)
    coder = np.array([0, 0xFFFFFFFF, 0])  # low, range, bytes written
    for index in range(len(tokens)):
        code, value = tokens[index, 0], tokens[index, 1]
        if code == PLAIN_BYTE:
            continue
        if code < 0:
            _write_bits(output, coder, -code, value)
            continue
        symbol, scale = min(value, ESCAPE), coder[1] >> CODE_BITS
        low = np.int64(codes[code, symbol - 1]) if symbol else 0
        _narrow(output, coder, scale * low, scale * (np.int64(codes[code, symbol]) - low))
        if symbol == ESCAPE:
            excess = value - ESCAPE + 1
            bits = 0
            while excess >> (bits + 1):
                _write_bits(output, coder, 1, 1)
                bits += 1
            _write_bits(output, coder, 1, 0)
            _write_bits(output, coder, bits, excess - (1 << bits))
    plain = tokens[:, 1][tokens[:, 0] == PLAIN_BYTE]
    if len(plain):
        # Two more bytes lie inside the range, whatever follows them.
        _narrow(output, coder, -coder[0] % (BOTTOM >> 8), (BOTTOM >> 8) - 1)
        return np.concatenate((output[: coder[2]], plain[::-1].astype(np.uint8)))
    # The range is at least BOTTOM, so one more byte, followed by zeros, lies inside it.
    _narrow(output, coder, -coder[0] % BOTTOM, BOTTOM - 1)
    size = coder[2]
    while size and not output[size - 1]:
        size -= 1
    return output[:size]
