"""Reads the range-coded stream of a unit. Integer arithmetic only, so every CPU reads alike."""

import numpy as np

from edgetts.kernels.base import Record, i32, inlined_kernel, kernel, octets, shorts, u32
from edgetts.pack.tables import CODE_BITS, CODE_SYMBOLS

ESCAPE = CODE_SYMBOLS - 1  # larger counts follow this symbol in an exponential Golomb code
MAX_ESCAPE_BITS = 14
BOTTOM = 1 << 24


@kernel
def start_reading(reader: Record, units: Record, start: int, end: int) -> None:
    reader.position, reader.end = start, end
    reader.range, reader.code = 0xFFFFFFFF, 0
    for _ in range(4):
        _shift_in(reader, units)


@kernel
def copy_reader(source: Record, destination: Record) -> None:
    destination.position, destination.end = source.position, source.end
    destination.range, destination.code = source.range, source.code


@kernel
def _shift_in(reader: Record, units: Record) -> None:
    # Past its end a stream reads as zeros, which lets the encoder leave trailing zeros out.
    byte = u32(0)
    if reader.position < reader.end:
        byte = u32(octets(units.frames)[u32(reader.position)])
        reader.position += 1
    reader.code = u32(reader.code << u32(8)) | byte


@kernel
def _narrow(reader: Record, units: Record, low: int, width: int) -> None:
    reader.code -= low
    reader.range = width
    while reader.range < BOTTOM:
        reader.range <<= u32(8)
        _shift_in(reader, units)


@kernel
def read_bit(reader: Record, units: Record) -> int:
    half = u32(reader.range >> u32(1))
    bit = reader.code >= half
    _narrow(reader, units, half if bit else u32(0), half)
    return i32(bit)


@kernel
def read_bits(reader: Record, units: Record, count: int) -> int:
    """Reads up to 15 equally likely bits."""
    width = u32(reader.range >> u32(count))
    value = min(u32(reader.code // width), u32((1 << count) - 1))
    _narrow(reader, units, u32(value * width), width)
    return i32(value)


@kernel
def read_count(reader: Record, units: Record, code: int) -> int:
    """Reads a whole number below 2 ** 16, whose frequencies are in row `code`."""
    return i32(0) if takes_zero(reader, units, code) else read_positive(reader, units, code)


@inlined_kernel
def takes_zero(reader: Record, units: Record, code: int) -> bool:
    """Reads a count if it is 0, as most are, and otherwise leaves it for `read_positive`."""
    limit = shorts(units.codes)[np.uintp(code) * np.uintp(CODE_SYMBOLS)]
    high = u32(u32(reader.range >> u32(CODE_BITS)) * limit)
    if reader.code >= high:
        return False
    _narrow(reader, units, u32(0), high)
    return True


@inlined_kernel
def read_positive(reader: Record, units: Record, code: int) -> int:
    limits, first = shorts(units.codes), np.uintp(code) * np.uintp(CODE_SYMBOLS)
    scale = u32(reader.range >> u32(CODE_BITS))
    symbol, low, high = u32(1), u32(scale * limits[first]), u32(scale * limits[first + u32(1)])
    while reader.code >= high and symbol < ESCAPE:
        symbol = u32(symbol + u32(1))
        low, high = high, u32(scale * limits[first + symbol])
    _narrow(reader, units, low, u32(high - low))
    return i32(symbol) if symbol < ESCAPE else _read_escaped(reader, units)


@kernel
def _read_escaped(reader: Record, units: Record) -> int:
    bits = 0
    while bits < MAX_ESCAPE_BITS and read_bit(reader, units):
        bits += 1
    return i32(ESCAPE + (1 << bits) - 1 + read_bits(reader, units, bits))


@kernel
def read_difference(reader: Record, units: Record, code: int) -> int:
    """Reads a signed number, stored as the count 0, 1, 2, 3... for 0, -1, 1, -2..."""
    count = read_count(reader, units, code)
    return (count >> 1) ^ -(count & 1)


@kernel
def read_plain_byte(reader: Record, units: Record) -> int:
    """Reads a byte that bypasses the coder. They run back from the stream's end, and come last."""
    if reader.end <= 0:
        return i32(0)
    reader.end -= 1
    return i32(octets(units.frames)[u32(reader.end)])


@kernel
def codes_are_valid(limits: np.ndarray, needed: int) -> bool:
    """Every symbol must have a share of the range, or reading it would never end."""
    if len(limits) != needed * CODE_SYMBOLS:
        return False
    for index in range(len(limits)):
        below = limits[index - 1] if index % CODE_SYMBOLS else 0
        if not below < limits[index] <= 1 << CODE_BITS:
            return False
    return True
