"""Synthesises the `sinusoidal` codec, ABS/OLA (Macon and Clements 1999).

A group of frames shares one model: equation 2's sum, with a component near each harmonic. Every
played frame is a subframe, made by an inverse FFT and scaled by its own gain, so overlap-adding
them gives equation 1. Stretching slows the components' drift from their harmonics, which keeps the
waveform's shape however long the model lasts.
"""

import math

from edgetts.kernels.base import Record, clamp, f32, i32, integers, kernel
from edgetts.kernels.codecs.shared.frames import amplitude
from edgetts.kernels.codecs.shared.overlap import advance, arriving, crossfade, fade_out
from edgetts.kernels.codecs.sinusoidal import stream as sinusoidal_stream
from edgetts.kernels.codecs.sinusoidal.joins import best_delay
from edgetts.kernels.codecs.sinusoidal.pitch import compensate, frication, resample
from edgetts.kernels.codecs.sinusoidal.stream import ONSET_STEPS, first_slot
from edgetts.kernels.dsp.fft import add_sinusoid, clear, inverse_fft, rotated
from edgetts.kernels.dsp.noise import random_turns
from edgetts.pack.codecs.shared.overlap import MAX_FFT
from edgetts.pack.codecs.sinusoidal import HARMONICS

CODE_COUNT = sinusoidal_stream.CODE_COUNT
_FFT_FRAMES = 4  # the least length of an FFT, in frames
_RANDOMISED_PLAYS = 1.5  # a frame that is played less often keeps its phases the first time
_RANDOMISING_SLOTS = 3  # above the voicing cut-off, over which the random shift grows
_DELAY_REPAID = 0.006  # periods in each period
_INERTIA_DECAY = 0.7


@kernel
def tables_are_valid(tables: Record) -> bool:
    return sinusoidal_stream.tables_are_valid(tables.sinusoidal)


@kernel
def open_unit(state: Record, unit: Record) -> None:
    sinusoidal_stream.read_steps(unit, state.tables)


@kernel
def enter_unit(state: Record, unit: Record, following: Record, smoothing: float) -> None:
    decoder = state.playhead.sinusoidal
    decoder.smoothing_before = max(decoder.smoothing_before, decoder.smoothing_after)
    decoder.smoothing_after = smoothing


@kernel
def enter_frame(state: Record, unit: Record, frame: int) -> None:
    if frame == 0 or frame == state.playhead.sinusoidal.model.stop:
        sinusoidal_stream.read_model(state, unit, frame)


@kernel
def play_frame(state: Record, unit: Record, frame: int, length: int) -> int:
    playhead, decoder, switches = state.playhead, state.playhead.sinusoidal, state.tables.sinusoidal
    model, waves = decoder.model, arriving(decoder.overlap)
    factor = f32(unit.lengths[frame]) / f32(length)
    stored_period = f32(model.samples) / f32(model.periods)
    period = stored_period / factor
    onset = f32(model.onset if switches.onset_correction else 0) / f32(ONSET_STEPS)
    cutoff = integers(switches.band_edges)[model.voiced_bands]
    periodic = i32(f32(first_slot(cutoff, model.samples, model.periods) - 1) / factor) + 1
    decoder.wanted.count = min(i32(f32(0.5) * period + f32(0.99)), HARMONICS)
    periodic = min(periodic, decoder.wanted.count)
    is_stretched = playhead.repeats > 0 or playhead.plays >= _RANDOMISED_PLAYS
    randomised = is_stretched and switches.phase_randomisation != 0

    _set_phasors(playhead, unit.lengths[frame], onset)
    stretch = max(playhead.allotted / f32(unit.lengths[frame]), f32(1))
    resample(decoder, factor, stretch, onset, HARMONICS if randomised else periodic)
    _continue_from_last(state, periodic, amplitude(unit.gains[frame]))
    if randomised:
        _randomise(playhead, periodic, period)
    _sum_components(decoder, length, period, periodic)
    # Random phases have already undone the modulation, so dividing by it would make it anew.
    if factor < 1 and not randomised and switches.modulation_compensation:
        pulse = onset * stored_period + decoder.delay * period
        compensate(waves, factor, period, pulse, frication(decoder.wanted, periodic))

    # Noise carries on from one subframe to the next only while both play as they were recorded.
    correlation = f32(0 if randomised or decoder.was_randomised else 1)
    correlation *= max(f32(1) - f32(3) * abs(factor - f32(1)), f32(0))
    decoder.was_randomised = randomised
    crossfade(decoder.overlap, length, True, f32(1))
    crossfade(decoder.overlap, length, False, correlation)
    return advance(decoder.overlap, length, playhead.samples)


@kernel
def flush(state: Record) -> int:
    overlap = state.playhead.sinusoidal.overlap
    fade_out(overlap, True)
    fade_out(overlap, False)
    return advance(overlap, 0, state.playhead.samples)


@kernel
def _set_phasors(playhead: Record, stored_length: int, onset: float) -> None:
    """Finds each component's phasor at the frame's onset.

    A stored phase counts its harmonic from the middle of the group's first period, and its offset
    from the middle of the group.
    """
    model, stored = playhead.sinusoidal.model, playhead.sinusoidal.stored
    middle = f32(playhead.source_position - model.start_position + stored_length // 2)
    cycles = middle * f32(model.periods) / f32(model.samples) - f32(0.5) + onset
    drift = middle - f32(0.5) * f32(model.samples)
    drift += (playhead.progress - f32(0.5)) * f32(stored_length)
    for slot in range(1, model.slots + 1):
        turns = model.phases[slot] + f32(slot) * cycles + model.offsets[slot] * drift
        stored.real[slot], stored.imaginary[slot] = rotated(model.amplitudes[slot], f32(0), turns)


@kernel
def _continue_from_last(state: Record, periodic: int, gain: float) -> None:
    """Applies the gain, and carries the period before into this one at joins and in stretches."""
    decoder = state.playhead.sinusoidal
    wanted, played = decoder.wanted, decoder.played
    decoder.delay -= clamp(decoder.delay, f32(-_DELAY_REPAID), f32(_DELAY_REPAID))
    decoder.inertia *= f32(_INERTIA_DECAY)
    if periodic <= 1:
        decoder.delay = 0
    elif decoder.smoothing_before > 0:
        decoder.inertia = decoder.smoothing_before
        if state.tables.sinusoidal.join_alignment:
            decoder.delay = best_delay(played, wanted)
    decoder.smoothing_before = 0
    # A stretched model's window lengthens with it, though the subframes' windows do not.
    inertia = max(decoder.inertia, f32(1) - f32(1) / state.playhead.plays)
    for k in range(1, wanted.count):
        turns = -f32(k) * decoder.delay
        real, imaginary = rotated(gain * wanted.real[k], gain * wanted.imaginary[k], turns)
        if k < min(periodic, played.count):
            real, imaginary = _blend(real, imaginary, played.real[k], played.imaginary[k], inertia)
        wanted.real[k] = played.real[k] = real
        wanted.imaginary[k] = played.imaginary[k] = imaginary
    played.count = periodic


@kernel
def _blend(x: float, y: float, old_x: float, old_y: float, share: float) -> tuple[float, float]:
    """Moves a phasor toward an old one, keeping the amplitude that unlike phases would cancel."""
    size = math.sqrt(x * x + y * y)
    size += share * (math.sqrt(old_x * old_x + old_y * old_y) - size)
    x, y = x + share * (old_x - x), y + share * (old_y - y)
    scale = size / math.sqrt(x * x + y * y + f32(1e-20))
    return scale * x, scale * y


@kernel
def _randomise(playhead: Record, periodic: int, period: float) -> None:
    """Turns the components above the voicing cut-off into narrow bands of noise (section 2.1)."""
    wanted, offsets = playhead.sinusoidal.wanted, playhead.sinusoidal.offsets
    for k in range(periodic, wanted.count):
        depth = min(f32(k + 1 - periodic) / f32(_RANDOMISING_SLOTS), f32(1))
        # A subframe spans two periods, so on the harmonics it would repeat within itself.
        offsets[k] = depth * random_turns(playhead) / period
        turns = depth * random_turns(playhead)
        wanted.real[k], wanted.imaginary[k] = rotated(wanted.real[k], wanted.imaginary[k], turns)


@kernel
def _sum_components(decoder: Record, length: int, period: float, periodic: int) -> None:
    """Makes the subframe, with each component shared between the two bins around it."""
    waves, wanted = arriving(decoder.overlap), decoder.wanted
    size = 4
    while size < min(_FFT_FRAMES * length, MAX_FFT):
        size *= 2
    clear(waves, size)
    for k in range(1, wanted.count):
        frequency = clamp(f32(k) / period + decoder.offsets[k], f32(0), f32(0.5))
        low = i32(frequency * f32(size))
        upper = f32(0.5) * (frequency * f32(size) - f32(low))
        for side in range(2):
            share = upper if side else f32(0.5) - upper
            real, imaginary = share * wanted.real[k], share * wanted.imaginary[k]
            add_sinusoid(waves, low + side, real, imaginary, k < periodic)
    inverse_fft(waves)
    # Sharing tapers the signals by sinc squared. This is the start of its reciprocal's series.
    for n in range(size):
        square = (f32(math.pi) * f32(i32(min(n, size - n))) / f32(size)) ** 2
        restored = f32(1) + square * (f32(1 / 3) + square * f32(1 / 15))
        waves.periodic[n] *= restored
        waves.aperiodic[n] *= restored
