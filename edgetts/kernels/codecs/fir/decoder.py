"""Synthesises the `fir` codec: each frame's FIR excites the LPC filter (Acero 1998, section 4).

Speech is decoded at its own pitch, and its cycles are then respaced to the pitch that is wanted.
Frames overlap, so each one leaves when the next has arrived.
"""

import math

import numpy as np

from edgetts.kernels.base import Record, copy, f32, kernel, real, scratch_floats
from edgetts.kernels.codecs.fir import joins
from edgetts.kernels.codecs.fir import stream as fir_stream
from edgetts.kernels.codecs.fir.stream import SPECTRUM_ROOM, UNIT_NOISE, fill_band
from edgetts.kernels.codecs.shared import lpc
from edgetts.kernels.codecs.shared.frames import amplitude
from edgetts.kernels.dsp.all_pole import run_filter
from edgetts.kernels.dsp.lanes import load, rectified, repeated, store, vector_starts
from edgetts.kernels.dsp.lapped import cosine_transform, fold
from edgetts.kernels.dsp.noise import fresh_noise
from edgetts.kernels.dsp.psola import respace

CODE_COUNT = fir_stream.CODE_COUNT
_JOIN_ROOM = joins.ROOM  # numba takes a global as a literal size, but not a module's attribute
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
    lpc.note_join(state, unit, following, smoothing)


@kernel
def enter_frame(state: Record, unit: Record, frame: int) -> None:
    fir_stream.read_spectrum(state.playhead.fir.spectrum, unit, state.tables, frame)


@kernel
def play_frame(state: Record, unit: Record, frame: int, length: int) -> int:
    """Starts `frame` at `length` samples. Writes the frame before it, and returns its length."""
    decoder, stored = state.playhead.fir, unit.lengths[frame]
    # Pulses that are further apart must be stronger, to be as loud.
    gain = math.sqrt(real(max(length, stored)) / f32(stored))
    _excite(state, unit, frame, f32(gain * lpc.join_gain(state, unit, frame)))
    core = decoder.cores[1 - decoder.waiting_core][:stored]
    cosine_transform(decoder.transform, decoder.excitation, core)
    is_join = joins.starts_at_join(state, frame)
    old_residual, old_speech = scratch_floats(_JOIN_ROOM), scratch_floats(_JOIN_ROOM)
    if is_join:
        joins.filter_old_side(state, stored, old_residual, old_speech)
    if decoder.waiting_length:
        fold(decoder.cores[decoder.waiting_core][: decoder.waiting_length], core, -1)

    filled = _filter_waiting_half(state)
    lpc.set_filter(state, unit, frame, state.tables.fir.order)
    run_filter(
        state.playhead.lpc.filter,
        state.tables.fir.emphasis,
        core[: stored // 2],
        decoder.cycle[filled:],
    )
    if is_join:
        joins.mend_cycle(state, core, old_residual, old_speech)

    written = _write_waiting_period(state, filled + stored // 2, length // 2)
    decoder.waiting_core = 1 - decoder.waiting_core
    decoder.waiting_length, decoder.waiting_period = stored, length
    return written


@kernel
def flush(state: Record) -> int:
    return _write_waiting_period(state, _filter_waiting_half(state), 0)


@kernel
def _filter_waiting_half(state: Record) -> int:
    """Starts `cycle` with the speech after the waiting frame's epoch, and returns its length."""
    decoder = state.playhead.fir
    length = decoder.waiting_length
    residual = decoder.cores[decoder.waiting_core][length // 2 : length]
    run_filter(state.playhead.lpc.filter, state.tables.fir.emphasis, residual, decoder.cycle)
    return len(residual)


@kernel
def _write_waiting_period(state: Record, cycle_length: int, next_half: int) -> int:
    """Joins the end of the last respaced cycle to the start of this one, around their epoch."""
    decoder, samples = state.playhead.fir, state.playhead.samples
    first_half = decoder.waiting_period // 2
    second_half = decoder.waiting_period - first_half
    copy(decoder.respaced[decoder.respaced_length - first_half :], samples, first_half)
    decoder.respaced_length = second_half + next_half
    respace(decoder.cycle[:cycle_length], decoder.respaced[: decoder.respaced_length])
    copy(decoder.respaced, samples[first_half:], second_half)
    return decoder.waiting_period


@kernel
def _excite(state: Record, unit: Record, frame: int, gain: float) -> None:
    """Builds the spectrum to play: the decoded one, and noise for what quantising took away."""
    playhead, spectrum = state.playhead, state.playhead.fir.spectrum
    excitation, stored = playhead.fir.excitation, spectrum.length
    shaping = f32(_PULSE_SHAPING) if unit.voiced[frame] else f32(0)
    levels, scale = scratch_floats(SPECTRUM_ROOM), f32(1) / np.sqrt(f32(1) + shaping * shaping)
    for band in range(state.tables.fir.band_edges.count - 1):
        index = unit.fir.noises[band]
        level = amplitude(unit.gains[frame] + 2 * (index - UNIT_NOISE)) if index else f32(0)
        fill_band(levels, spectrum, band, scale * level)
    store(levels, stored, repeated(0))
    noise = fresh_noise(playhead)
    for k in vector_starts(0, stored):
        is_hole = rectified(1 - load(spectrum.magnitudes, k + 2))
        added = load(levels, k) * (load(noise, k) - shaping * load(noise, k + 2))
        store(excitation, k, gain * (load(spectrum.coefficients, k) + is_hole * added))
    if playhead.repeats and not unit.voiced[frame]:
        _scramble(excitation[:stored], fresh_noise(playhead))


@kernel
def _scramble(excitation: np.ndarray, noise: np.ndarray) -> None:
    """Randomises signs, because repeated noise would buzz."""
    for k in range(len(excitation)):
        excitation[k] = -excitation[k] if noise[k] < 0 else excitation[k]
