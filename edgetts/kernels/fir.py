"""Synthesises the `fir` codec: each frame's FIR excites the LPC filter (Acero 1998, section 4).

Playing a frame's spectrum at another length changes the pitch, while the filter keeps the formants.
Frames overlap, so each one leaves when the next has arrived.
"""

import numpy as np

from edgetts.kernels import fir_stream
from edgetts.kernels.all_pole import run_filter, separate, set_taps
from edgetts.kernels.base import Record, copy, f32, integers, kernel
from edgetts.kernels.fir_stream import UNIT_NOISE, band_start
from edgetts.kernels.frames import amplitude
from edgetts.kernels.lapped import cosine_transform, fold
from edgetts.kernels.noise import fresh_noise
from edgetts.pack.tables import MAX_ORDER

CODE_COUNT = fir_stream.CODE_COUNT
_SMOOTHING_SECONDS = 0.025
# Mixing in noise from two coefficients up gathers it around the epoch, as breath noise is.
_PULSE_SHAPING = 0.5


@kernel
def tables_are_valid(tables: Record) -> bool:
    return fir_stream.tables_are_valid(tables.fir)


@kernel
def open_unit(state: Record, unit: Record) -> None:
    fir_stream.read_header(unit, state.tables)


@kernel
def enter_unit(state: Record, unit: Record, following: Record, smoothing: float) -> None:
    """Notes half of the LSPs' jump at the coming join, for each side to make up."""
    decoder = state.playhead.fir
    for i in range(MAX_ORDER):
        jump = following.fir.pairs[0, i] - unit.fir.pairs[unit.count - 1, i]
        decoder.jump_before[i] = decoder.jump_after[i]
        decoder.jump_after[i] = f32(0.5) * smoothing * jump


@kernel
def enter_frame(state: Record, unit: Record, frame: int) -> None:
    fir_stream.read_spectrum(state.playhead.fir.spectrum, unit, state.tables, frame)


@kernel
def play_frame(state: Record, unit: Record, frame: int, length: int) -> int:
    """Starts `frame` at `length` samples. Writes the frame before it, and returns its length."""
    decoder = state.playhead.fir
    _excite(state, unit, frame, length)
    core = decoder.cores[1 - decoder.waiting_core][:length]
    cosine_transform(decoder.transform, decoder.excitation, core)
    if decoder.waiting_length:
        fold(decoder.cores[decoder.waiting_core][: decoder.waiting_length], core, -1)
    written = flush(state)
    decoder.waiting_core, decoder.waiting_length = 1 - decoder.waiting_core, length
    _smooth_pairs(state, unit, frame)
    return written


@kernel
def flush(state: Record) -> int:
    """Writes the waiting frame, and returns its length."""
    playhead, decoder, fir = state.playhead, state.playhead.fir, state.tables.fir
    length = decoder.waiting_length
    if length:
        pairs = decoder.waiting_pairs[: fir.order]
        separate(pairs)
        set_taps(decoder.filter.taps, pairs, decoder.excitation)
        residual = decoder.cores[decoder.waiting_core][:length]
        run_filter(decoder.filter, fir.emphasis, residual, playhead.samples)
    return length


@kernel
def _smooth_pairs(state: Record, unit: Record, frame: int) -> None:
    decoder = state.playhead.fir
    reach = min(f32(_SMOOTHING_SECONDS) * f32(state.tables.sample_rate), f32(unit.samples))
    middle = state.playhead.source_position + unit.lengths[frame] // 2
    before = max(f32(1) - f32(middle) / reach, f32(0))
    after = max(f32(1) - f32(unit.samples - middle) / reach, f32(0))
    for i in range(MAX_ORDER):
        offset = after * decoder.jump_after[i] - before * decoder.jump_before[i]
        decoder.waiting_pairs[i] = unit.fir.pairs[frame, i] + offset


@kernel
def _excite(state: Record, unit: Record, frame: int, length: int) -> None:
    """Builds the spectrum to play: the decoded one, and noise for what quantising took away."""
    playhead, spectrum = state.playhead, state.playhead.fir.spectrum
    excitation, edges = playhead.fir.excitation, integers(state.tables.fir.band_edges)
    stored = spectrum.length
    copy(spectrum.coefficients, excitation, stored)
    noise = fresh_noise(playhead)
    shaping = f32(_PULSE_SHAPING if unit.voiced[frame] else 0)
    for band in range(len(edges) - 1):
        if unit.fir.noises[band]:
            start, stop = band_start(edges, band, stored), band_start(edges, band + 1, stored)
            level = amplitude(unit.gains[frame] + 2 * (unit.fir.noises[band] - UNIT_NOISE))
            deltas = spectrum.magnitudes[start + 2 :]
            _add_noise(excitation[start:stop], deltas, noise[start:], level, shaping)
    if length > stored:
        _extend(excitation, stored, length)
    if playhead.repeats and not unit.voiced[frame]:
        _scramble(excitation[:length], fresh_noise(playhead))


@kernel
def _add_noise(
    part: np.ndarray, deltas: np.ndarray, noise: np.ndarray, level: float, shaping: float
) -> None:
    level /= np.sqrt(f32(1) + shaping * shaping)
    further = noise[2:]
    for k in range(len(part)):
        added = level * (noise[k] - shaping * further[k])
        part[k] += f32(0) if deltas[k] else added


@kernel
def _extend(excitation: np.ndarray, stored: int, length: int) -> None:
    """Fills the top of a lowered frame's spectrum from below."""
    # Moving by four coefficients, two harmonics, at a time leaves the pulse where it was.
    distance = max(stored // 8, 1) * 4
    for k in range(stored, length):
        excitation[k] = excitation[k - distance]


@kernel
def _scramble(excitation: np.ndarray, noise: np.ndarray) -> None:
    """Randomises signs, because repeated noise would buzz."""
    for k in range(len(excitation)):
        excitation[k] = -excitation[k] if noise[k] < 0 else excitation[k]
