"""Synthesises the `fir-vq` codec (Acero 1998, section 4.1 and figure 1).

The excitation is each voiced frame's FIR, overlapped at the pitch that is wanted, and white noise
in unvoiced frames. The LPC filter follows. A FIR reaches into the frame before its own, so each
frame leaves when the next has arrived.
"""

import math

import numpy as np

from edgetts.kernels.base import Record, i32, kernel, real, u32
from edgetts.kernels.codecs.fir_vq import stream as vq_stream
from edgetts.kernels.codecs.shared import lpc
from edgetts.kernels.codecs.shared.frames import amplitude
from edgetts.kernels.dsp.all_pole import run_filter
from edgetts.kernels.dsp.fft import inverse_real_fft
from edgetts.kernels.dsp.lanes import LANES, load, repeated, store, vector_starts
from edgetts.kernels.dsp.noise import fresh_noise
from edgetts.pack.codecs.fir_vq import SPECTRUM_ONE

CODE_COUNT = vq_stream.CODE_COUNT


@kernel
def tables_are_valid(tables: Record) -> bool:
    return vq_stream.tables_are_valid(tables["fir-vq"])


@kernel
def open_unit(state: Record, unit: Record) -> None:
    vq_stream.read_header(unit, state.tables.units, state.tables["fir-vq"])


@kernel
def enter_unit(state: Record, unit: Record, following: Record, smoothing: float) -> None:
    lpc.note_join(state, unit, following, smoothing)


@kernel
def enter_frame(state: Record, unit: Record, frame: int) -> None:
    if unit.voiced[frame]:
        spectrum = state.playhead["fir-vq"].spectrum
        vq_stream.read_spectrum(spectrum, unit, state.tables.units, state.tables["fir-vq"], frame)


@kernel
def play_frame(state: Record, unit: Record, frame: int, length: int) -> int:
    """Starts `frame` at `length` samples. Writes the frame before it, and returns its length."""
    decoder, tables = state.playhead["fir-vq"], state.tables["fir-vq"]
    gain = amplitude(unit.gains[frame]) * lpc.join_gain(state, unit, frame)
    written, size = decoder.waiting, tables.fft_size
    if unit.voiced[frame]:
        if not state.playhead.repeats:
            inverse_real_fft(decoder.spectrum, size, decoder.even_taps, decoder.odd_taps)
        # A FIR has unit energy, so this keeps the power at any pitch.
        gain *= math.sqrt(real(length)) / real(size * SPECTRUM_ONE)
        _add_fir(decoder, size, i32(written + (length >> 1) - (size >> 1)), gain)
    else:
        noise = fresh_noise(state.playhead)
        for n in range(i32(length)):
            decoder.excitation[u32(written + n)] += gain * noise[u32(n)]
    flush(state)
    lpc.set_filter(state, unit, frame, tables.order)
    _move_down(decoder.excitation, written, max(length, (length + size) >> 1))
    decoder.waiting = length
    return written


@kernel
def flush(state: Record) -> int:
    playhead, decoder = state.playhead, state.playhead["fir-vq"]
    waiting = decoder.excitation[: decoder.waiting]
    run_filter(playhead.lpc.filter, state.tables["fir-vq"].emphasis, waiting, playhead.samples)
    return len(waiting)


@kernel
def _add_fir(decoder: Record, size: int, start: int, gain: float) -> None:
    """Adds the taps from `start` on, but for any that fall in frames that have already left."""
    for pair in range(i32(max(1 - start, 0) >> 1), i32(size >> 1)):
        decoder.excitation[u32(start + 2 * pair)] += gain * decoder.even_taps[u32(pair)]
        decoder.excitation[u32(start + 2 * pair + 1)] += gain * decoder.odd_taps[u32(pair)]


@kernel
def _move_down(excitation: np.ndarray, dropped: int, kept: int) -> None:
    """Drops the first samples, and leaves zeros after those that are kept."""
    kept = (kept + LANES - 1) & -LANES
    for n in vector_starts(0, kept):
        store(excitation, n, load(excitation, dropped + n))
    for n in vector_starts(kept, kept + dropped):
        store(excitation, n, repeated(0))
