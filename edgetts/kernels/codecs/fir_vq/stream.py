"""Decodes the `fir-vq` codec's spectra (Acero 1998, section 4.1).

Each band of a voiced frame's FFT is that of the frame before plus a codeword from each stage. A
frame that has no such history starts from zero, with codebooks of its own.
"""

import numpy as np

from edgetts.kernels.base import Record, fill, i32, integers, kernel, local_copy, signed, u32
from edgetts.kernels.codecs.shared import lpc
from edgetts.kernels.codecs.shared.frames import is_predicted
from edgetts.kernels.codecs.shared.range_code import copy_reader, read_count, read_plain_byte
from edgetts.pack.codecs.fir_vq import BOOK_SETS, DELTA, DIRECT, ENTRIES, FFT_SIZES, MAX_STAGES
from edgetts.pack.tables import MAX_BANDS

STAGE_CODES = lpc.KNOT_CODE + 1  # by band
CODE_COUNT = STAGE_CODES + MAX_BANDS
_SETS = len(BOOK_SETS)


@kernel
def stage_count(books: int, delta_stages: int, most: int) -> int:
    """A frame without history has more to describe, so it takes one more codeword if it can."""
    return i32(min(delta_stages + (books == DIRECT), most))


@kernel
def read_header(unit: Record, units: Record, tables: Record) -> None:
    """Reads the LSPs, then how many codewords each band takes."""
    lpc.read_pairs(unit, units, tables)
    is_voiced = False
    for frame in range(unit.count):
        is_voiced |= unit.voiced[frame] != 0
    has_choice = is_voiced and tables.stages > 1
    for band in range(tables.band_starts.count - 1):
        extra = read_count(unit.reader, units, STAGE_CODES + band) if has_choice else 0
        unit["fir-vq"].stages[band] = 1 + extra


@kernel
def read_spectrum(
    spectrum: np.ndarray, unit: Record, units: Record, tables: Record, frame: int
) -> None:
    """Advances `spectrum` to a voiced frame, which must follow the frame that it holds."""
    reader, size, most = local_copy(unit.reader), tables.fft_size, tables.stages
    starts, steps = integers(tables.band_starts), integers(tables.steps)
    codewords, bands = signed(tables.codewords), i32(len(starts) - 1)
    books = DELTA if is_predicted(unit, frame) else DIRECT
    if books == DIRECT:
        fill(spectrum[:size], i32(0))
    for band in range(bands):
        first, stop = starts[u32(band)], starts[u32(band + 1)]
        for stage in range(stage_count(books, unit["fir-vq"].stages[u32(band)], most)):
            book = i32(books * most + stage)
            step = steps[u32(book * bands + band)]
            codeword = codewords[u32((book * ENTRIES + read_plain_byte(reader, units)) * size) :]
            for k in range(first, stop):
                spectrum[u32(2 * k)] += step * codeword[u32(2 * k)]
                spectrum[u32(2 * k + 1)] += step * codeword[u32(2 * k + 1)]
    copy_reader(reader, unit.reader)


@kernel
def tables_are_valid(tables: Record) -> bool:
    if tables.fft_size not in FFT_SIZES or not 1 <= tables.stages <= MAX_STAGES:
        return False
    starts, books = integers(tables.band_starts), _SETS * tables.stages
    return (
        lpc.tables_are_valid(tables)
        and lpc.spans(starts, tables.fft_size // 2, MAX_BANDS)
        and tables.steps.count == books * (len(starts) - 1)
        and tables.codewords.count == books * ENTRIES * tables.fft_size
    )
