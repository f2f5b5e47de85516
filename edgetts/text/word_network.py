"""A network of one hidden layer over a few discrete inputs, quick enough in plain Python."""

from __future__ import annotations

import struct
from _operator import mul  # `operator` is slow to import

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

HEADER = struct.Struct("<IIf")  # width, rows, the output's bias
MAX_WIDTH = 256


class WordNetwork:
    """After the header come each hidden unit's threshold and then its output weight, as floats,
    and `rows` rows of `width` unsigned bytes. Raises ValueError if `data` is too short."""

    def __init__(self, data: memoryview, rows: int) -> None:
        if len(data) < HEADER.size:
            raise ValueError
        self._width, stored_rows, self.bias = HEADER.unpack_from(data)
        width, start = self._width, HEADER.size + 8 * self._width
        self.size: int = start + rows * width
        if stored_rows != rows or len(data) < self.size or width % 2 or not 0 < width <= MAX_WIDTH:
            raise ValueError
        self.columns = memoryview(bytearray(data[HEADER.size : start]))  # a copy, to be aligned
        floats = self.columns.cast("f").tolist()
        # The sums come out with the even units first.
        self._thresholds = floats[:width:2] + floats[1:width:2]
        self._weights = floats[width::2] + floats[width + 1 :: 2]
        self.bias -= sum(map(mul, self._thresholds, self._weights))
        self.rows = data[start : self.size]
        self.idle_jobs: list[Any] = []  # for `compiled.word_network`
        self._even_bytes = int.from_bytes(b"\xff\0" * (width // 2), "little")

    def __call__(self, rows: Iterable[int]) -> float:
        """Adds at most 256 rows. A long integer serves as a vector with lanes of 16 bits."""
        width, data, mask, from_bytes = self._width, self.rows, self._even_bytes, int.from_bytes
        whole = even = 0
        for row in rows:
            values = from_bytes(data[row * width : (row + 1) * width], "little")
            whole += values
            even += values & mask
        lanes = (even | (whole - even) << 8 * width - 8).to_bytes(2 * width, "little")
        rectified = map(max, memoryview(lanes).cast("H"), self._thresholds)
        return self.bias + sum(map(mul, rectified, self._weights))
