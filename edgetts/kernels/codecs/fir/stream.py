"""Decodes the `fir` codec's parameters (Acero 1998, section 4.1).

A frame's FIR is the LPC residual under a window that spans the epochs on either side. Its spectrum
is quantised by mel bands, as the difference from a leaky copy of the frame before; a unit's first
frame is quantised directly. The encoder shares the rules here.
"""

from typing import Any

import numpy as np

from edgetts.kernels.base import (
    Record,
    clamp,
    f32,
    fill,
    i32,
    indices,
    integers,
    kernel,
    local_copy,
    scratch_floats,
    u32,
)
from edgetts.kernels.codecs.shared import lpc
from edgetts.kernels.codecs.shared.frames import amplitude, is_predicted
from edgetts.kernels.codecs.shared.range_code import (
    copy_reader,
    read_bit,
    read_count,
    read_positive,
    takes_zero,
)
from edgetts.kernels.dsp.lanes import LANES, load, repeated, store, vector_starts
from edgetts.pack.tables import BAND_EDGE_ONE, MAX_BANDS, MAX_FRAME_SAMPLES

PRECISIONS = 16  # 3 dB apart; 0 means that the band holds noise alone
NOISES = 16  # 3 dB apart; 0 means none
UNIT_NOISE = 11  # the noise index that is as strong as the frame's gain
LEAKS = np.array([0, 0.45, 0.7, 0.86, 0.97], np.float32)
LEAK_COUNT = len(LEAKS)
SPECTRUM_ROOM = MAX_FRAME_SAMPLES + 2 * LANES  # what `fill_band` may write

# A delta's code depends on how large its neighbours in time and frequency were.
_ACTIVITY_CLASSES = np.searchsorted([1, 2, 3, 4, 6, 8, 11, 15, 21, 30, 44], np.arange(64), "right")
_ACTIVITY_CLASSES = _ACTIVITY_CLASSES.astype(np.uint8)
_ACTIVITIES = int(_ACTIVITY_CLASSES.max()) + 1
_PREDICTION_KINDS = 4

PRECISION_CODES = lpc.KNOT_CODE + 1  # by band group and the band below
LEAK_CODES = PRECISION_CODES + 4 * PRECISIONS  # by the band below
NOISE_CODES = LEAK_CODES + LEAK_COUNT  # by precision and the band below
DELTA_CODES = NOISE_CODES + 6 * NOISES
CODE_COUNT = DELTA_CODES + _PREDICTION_KINDS * PRECISIONS * _ACTIVITIES


@kernel
def precision_code(unit: Record, band: int, bands: int) -> int:
    if band == 0:
        return PRECISION_CODES + unit.voiced[unit.count // 2]
    return (
        PRECISION_CODES
        + (1 + u32(3 * band) // u32(bands)) * PRECISIONS
        + unit.fir.precisions[band - 1]
    )


@kernel
def leak_code(unit: Record, band: int) -> int:
    return LEAK_CODES + (unit.fir.leaks[band - 1] if band else LEAK_COUNT - 1)


@kernel
def noise_code(unit: Record, band: int) -> int:
    below = unit.fir.noises[band - 1] if band else 0
    return NOISE_CODES + min(unit.fir.precisions[band], 5) * NOISES + below


@kernel
def has_predicted_frames(unit: Record) -> bool:
    predicted = False
    for frame in range(unit.count):
        predicted |= is_predicted(unit, frame)
    return predicted


@kernel
def band_start(edges: np.ndarray, band: int, length: int) -> int:
    return i32(u32(edges[band] * length + BAND_EDGE_ONE // 2) // u32(BAND_EDGE_ONE))


@kernel
def step_gain(unit: Record, frame: int, precision: int) -> int:
    """Returns a quantiser's step as a gain index. Loud frames mask the errors of quiet ones."""
    return i32((i32(unit.gains[frame] + unit.loudest) >> 1) + 10 - 2 * precision)


@kernel
def delta_codes(unit: Record, frame: int, band: int) -> int:
    """Returns the first of the codes for a band's deltas; `activity` picks among them."""
    gain = unit.gains[frame]
    steps = i32(gain - step_gain(unit, frame, unit.fir.precisions[band]))
    fineness = clamp(i32((steps >> 1) + 6), i32(0), i32(15))
    if is_predicted(unit, frame) and unit.fir.leaks[band]:
        kind = 3 if frame > 1 else 2
    else:
        kind = 1 if frame else 0
    return DELTA_CODES + (kind * PRECISIONS + fineness) * _ACTIVITIES


@kernel
def activity(magnitudes: np.ndarray, k: int) -> int:
    """Classes the deltas around k. Below k, `magnitudes` is of this frame; from k, of the last."""
    at = np.uintp(k)
    near = magnitudes[at + np.uintp(1)] + magnitudes[at + np.uintp(2)]
    far = magnitudes[at] + magnitudes[at + np.uintp(3)]
    return _ACTIVITY_CLASSES[min(u32(2 * near + far), u32(len(_ACTIVITY_CLASSES) - 1))]


@kernel
def fill_band(values: np.ndarray, spectrum: Record, band: int, value: float) -> None:
    """Also fills the rest of the band's last vector, so bands must be filled from the lowest."""
    k, stop = u32(spectrum.starts[u32(band)]), u32(spectrum.starts[u32(band + 1)])
    while True:
        store(values, k, repeated(value))
        k = u32(k + LANES)
        if k >= stop:
            return


@kernel
def carry_over(spectrum: Record, edges: np.ndarray, unit: Record, frame: int) -> None:
    """Turns the spectrum of the frame before into the prediction of this one."""
    length = unit.lengths[frame]
    kept = spectrum.length if frame else 0
    fill(spectrum.coefficients[kept:length], f32(0))
    fill(spectrum.magnitudes[kept + 2 : length + 3], i32(0))
    spectrum.length = length
    for band in range(len(edges)):
        spectrum.starts[band] = band_start(edges, band, length)
    if not is_predicted(unit, frame):
        fill(spectrum.coefficients[:length], f32(0))
        return
    leaks = scratch_floats(SPECTRUM_ROOM)
    for band in range(len(edges) - 1):
        fill_band(leaks, spectrum, band, LEAKS[u32(unit.fir.leaks[band])])
    store(leaks, length, repeated(0))
    for k in vector_starts(0, length):
        store(spectrum.coefficients, k, load(spectrum.coefficients, k) * load(leaks, k))


@kernel
def read_header(unit: Record, tables: Record) -> None:
    """Reads the LSP knots, then each band's precision, leak and noise level."""
    reader, units, fir = unit.reader, tables.units, tables.fir
    lpc.read_pairs(unit, units, fir)
    bands = fir.band_edges.count - 1
    predicted = has_predicted_frames(unit)
    for band in range(bands):
        precision = read_count(reader, units, precision_code(unit, band, bands))
        unit.fir.precisions[band] = min(precision, PRECISIONS - 1)
        leak = read_count(reader, units, leak_code(unit, band)) if precision and predicted else 0
        unit.fir.leaks[band] = min(leak, LEAK_COUNT - 1)
        unit.fir.noises[band] = min(read_count(reader, units, noise_code(unit, band)), NOISES - 1)


@kernel
def read_spectrum(spectrum: Record, unit: Record, tables: Record, frame: int) -> None:
    """Advances `spectrum` to `frame`, which must follow the frame that it holds."""
    reader, units = local_copy(unit.reader), local_copy(tables.units)
    edges = integers(tables.fir.band_edges)
    carry_over(spectrum, edges, unit, frame)
    coefficients, magnitudes = spectrum.coefficients, spectrum.magnitudes
    for band in range(len(edges) - 1):
        k, stop = u32(spectrum.starts[band]), u32(spectrum.starts[band + 1])
        if not unit.fir.precisions[band]:
            for at in indices(stop - k):
                magnitudes[np.uintp(k + at + 2)] = 0
            continue
        codes = np.uintp(u32(delta_codes(unit, frame, band)))
        step = amplitude(step_gain(unit, frame, unit.fir.precisions[band]))
        while k < stop:
            code: Any = codes + np.uintp(activity(magnitudes, k))
            magnitude = i32(0)
            if not takes_zero(reader, units, code):
                magnitude = read_positive(reader, units, code)
                delta = step * f32(magnitude)
                coefficients[k] += -delta if read_bit(reader, units) else delta
            magnitudes[np.uintp(k + 2)] = magnitude
            k = u32(k + 1)
    copy_reader(reader, unit.reader)


@kernel
def tables_are_valid(fir: Record) -> bool:
    return lpc.tables_are_valid(fir) and lpc.spans(
        integers(fir.band_edges), BAND_EDGE_ONE, MAX_BANDS
    )
