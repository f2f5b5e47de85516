"""Lists the tokens of a clip's units, in the order that `kernels.codecs.fir.stream` reads them."""

from typing import NamedTuple

import numpy as np

from edgetts.kernels.base import Record
from edgetts.kernels.codecs.fir import stream
from edgetts.kernels.codecs.shared.frames import (
    FULL_SCALE_GAIN,
    GAIN_STEPS_PER_OCTAVE,
    MAX_GAIN,
    amplitude,
)
from edgetts.kernels.dsp.lapped import cosine_transform, fold
from edgetts.pack.codecs.shared.memory import MAX_PERIOD
from edgetts.pack.tables import MAX_FRAME_SAMPLES
from edgetts_tools.encoders.fir.allocation import (
    Allocation,
    error_weights,
    wanted_precisions,
)
from edgetts_tools.encoders.fir.search import choose_bands, choose_deltas
from edgetts_tools.encoders.shared.lsps import put_pairs
from edgetts_tools.encoders.shared.range_encoder import put, put_bits, put_frames
from edgetts_tools.jit import cached_njit

_NOISE_SHARE = 0.65
_FAINTEST_NOISE = 0.01  # of its band's energy
_NOISE_SLACK = 0.75  # in steps: repeating the level of the band below costs the fewest bits


class Residual(NamedTuple):
    """A clip after LPC analysis. Each array has a row for each frame."""

    entries: np.ndarray  # the LSP codebook entries at knots, and -1 elsewhere
    spectra: np.ndarray
    responses: np.ndarray


@cached_njit(nogil=True)
def residual_spectra(work: Record, residual: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """Returns each frame's FIR spectrum. Folds `residual` in place."""
    count = len(bounds) - 1
    for frame in range(1, count):
        middle = bounds[frame]
        fold(residual[bounds[frame - 1] : middle], residual[middle : bounds[frame + 1]], 1)

    padded = np.zeros(MAX_PERIOD, np.float32)
    spectra = np.zeros((count, MAX_FRAME_SAMPLES), np.float32)
    for frame in range(count):
        length = bounds[frame + 1] - bounds[frame]
        for n in range(length):
            padded[n] = residual[bounds[frame] + n]
        cosine_transform(work, padded, spectra[frame, :length])
    return spectra


@cached_njit(nogil=True)
def unit_tokens(
    unit: Record,
    decoded: Record,
    lengths: np.ndarray,
    voiced: np.ndarray,
    residual: Residual,
    edges: np.ndarray,
    entry_bits: int,
    rate: int,
    rules: Allocation,
) -> np.ndarray:
    """Returns rows of (code, value) for one unit. `unit` and `decoded` are scratch."""
    spectra = residual.spectra
    unit.count, unit.loudest = len(lengths), 0
    for frame, length in enumerate(lengths):
        octaves = 0.5 * np.log2(np.sum(spectra[frame, :length] ** 2) / length + 1e-20)
        gain = round(FULL_SCALE_GAIN + GAIN_STEPS_PER_OCTAVE * octaves)
        unit.lengths[frame], unit.voiced[frame] = length, voiced[frame]
        unit.gains[frame] = min(max(gain, 0), MAX_GAIN)
        unit.loudest = max(unit.loudest, unit.gains[frame])
    wanted = wanted_precisions(unit, spectra, residual.responses, edges, rate, rules)
    choose_bands(unit, spectra, edges, wanted)
    chosen = choose_deltas(unit, spectra, error_weights(residual.responses), edges, wanted)

    room = 2 * np.sum(lengths) + 32 * len(lengths) + 128
    header, deltas = np.zeros((room, 2), np.int32), np.zeros((room, 2), np.int32)
    _put_deltas(deltas, unit, decoded, spectra, chosen, edges, rules)
    put_frames(header, unit)
    _put_header(header, unit, residual.entries, entry_bits, len(edges) - 1)
    return np.concatenate((header[1 : header[0, 0] + 1], deltas[1 : deltas[0, 0] + 1]))


@cached_njit()
def _put_deltas(
    tokens: np.ndarray,
    unit: Record,
    decoded: Record,
    spectra: np.ndarray,
    chosen: np.ndarray,
    edges: np.ndarray,
    rules: Allocation,
) -> None:
    """Lists the `chosen` deltas, follows the decoder, and sets noise levels for what is lost."""
    bands = len(edges) - 1
    whole, kept, missed = np.zeros(bands), np.zeros(bands), np.zeros(bands)
    holes = np.full(bands, 1e-20)
    for frame in range(unit.count):
        stream.carry_over(decoded, edges, unit, frame)
        # Weighting by amplitude, not power, lets quiet frames have a say in the noise level.
        gain = amplitude(unit.gains[frame])
        for band in range(bands):
            precision = unit.fir.precisions[band]
            codes = stream.delta_codes(unit, frame, band)
            step = amplitude(stream.step_gain(unit, frame, precision))
            start = stream.band_start(edges, band, decoded.length)
            for k in range(start, stream.band_start(edges, band + 1, decoded.length)):
                delta, magnitude = chosen[frame, k], abs(chosen[frame, k])
                if precision:
                    put(tokens, codes + stream.activity(decoded.magnitudes, k), magnitude)
                decoded.magnitudes[k + 2] = magnitude
                if magnitude:
                    put_bits(tokens, 1, delta < 0)
                    decoded.coefficients[k] += step * np.float32(delta)
                else:
                    missed[band] += (spectra[frame, k] - decoded.coefficients[k]) ** 2 / gain
                    holes[band] += gain
                whole[band] += spectra[frame, k] ** 2 / gain
                kept[band] += decoded.coefficients[k] ** 2 / gain
    is_voiced = 2 * np.sum(unit.voiced[: unit.count]) > unit.count
    for band in range(bands):
        # Noise between coded harmonics sounds hoarser than the slight dullness that it cures.
        share = rules.refill if unit.fir.precisions[band] and is_voiced else _NOISE_SHARE
        power = share * max(min(whole[band] - kept[band], missed[band]), 0) / holes[band]
        is_masked = share * missed[band] < _FAINTEST_NOISE * whole[band]
        unit.fir.noises[band] = 0 if is_masked else _noise_index(unit, band, power)


@cached_njit()
def _noise_index(unit: Record, band: int, power: float) -> int:
    level = stream.UNIT_NOISE + np.log2(power + 1e-20)
    if band and abs(level - unit.fir.noises[band - 1]) < _NOISE_SLACK:
        return int(unit.fir.noises[band - 1])
    return int(min(max(round(level), 0), stream.NOISES - 1))


@cached_njit()
def _put_header(
    tokens: np.ndarray, unit: Record, entries: np.ndarray, entry_bits: int, bands: int
) -> None:
    put_pairs(tokens, entries, entry_bits)
    predicted = stream.has_predicted_frames(unit)
    for band in range(bands):
        put(tokens, stream.precision_code(unit, band, bands), unit.fir.precisions[band])
        if unit.fir.precisions[band] and predicted:
            put(tokens, stream.leak_code(unit, band), unit.fir.leaks[band])
        put(tokens, stream.noise_code(unit, band), unit.fir.noises[band])
