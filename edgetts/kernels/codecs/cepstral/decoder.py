"""Synthesises the `cepstral` codec (Acero 1998, section 5).

A frame's spectrum is exp(FFT(c)) (S + Q). The slowly varying part S sounds as one pulse at the
epoch. The rapidly varying part Q is fresh noise each time, so a repeated frame does not buzz.
"""

import math

import numpy as np

from edgetts.kernels.base import Record, clamp, f32, fill, i32, kernel
from edgetts.kernels.codecs.cepstral import stream as cepstral_stream
from edgetts.kernels.codecs.cepstral.stream import ALL_NOISE, MIDDLE_TAP, STEPS_PER_NEPER
from edgetts.kernels.codecs.shared.frames import amplitude
from edgetts.kernels.codecs.shared.overlap import add_pulse, advance, arriving, crossfade, fade_out
from edgetts.kernels.dsp.fft import add_sinusoid, clear, inverse_fft, rotated
from edgetts.kernels.dsp.noise import fresh_noise
from edgetts.kernels.plan.shape import level_rise
from edgetts.pack.codecs.cepstral import BINS, FFT_SIZE, NOISE_BANDS, ORDER, TAPS, WIDTH

CODE_COUNT = cepstral_stream.CODE_COUNT
_SMOOTHING_SECONDS = 0.03
_PULSE_LEAD = FFT_SIZE // 4
_PULSE_AGILITY = 0.25  # how far S moves toward its unit's in one period
_MOST_NEPERS = 12.0


@kernel
def tables_are_valid(tables: Record) -> bool:
    return cepstral_stream.tables_are_valid(tables.cepstral)


@kernel
def open_unit(state: Record, unit: Record) -> None:
    cepstral_stream.read_unit(unit, state.tables)


@kernel
def enter_unit(state: Record, unit: Record, following: Record, smoothing: float) -> None:
    """Notes half of the jump in spectrum and level at the coming join, for each side to make up."""
    decoder = state.playhead.cepstral
    if decoder.axis.cosines[0] == 0:
        _warp_axis(decoder.axis, state.tables.cepstral.warp)
    decoder.rise_before = decoder.rise_after
    decoder.rise_after = f32(0.5) * level_rise(state, state.playhead.step) if smoothing else f32(0)
    for i in range(WIDTH):
        jump = following.cepstral.vectors[0, i] - unit.cepstral.vectors[unit.count - 1, i]
        decoder.jump_before[i] = decoder.jump_after[i]
        decoder.jump_after[i] = f32(0.5) * smoothing * f32(jump)


@kernel
def enter_frame(state: Record, unit: Record, frame: int) -> None:
    """Has nothing to read: opening a unit decodes all of it."""


@kernel
def play_frame(state: Record, unit: Record, frame: int, length: int) -> int:
    playhead, decoder = state.playhead, state.playhead.cepstral
    voiced = unit.voiced[frame] != 0
    level = _set_vector(state, unit, frame)
    _evaluate(decoder.vector[:ORDER], decoder.axis, decoder.envelope)
    _set_magnitudes(decoder.envelope.real, length, voiced, level)
    for i in range(TAPS):
        change = f32(_PULSE_AGILITY) * (unit.cepstral.taps[i] - decoder.taps[i])
        decoder.taps[i] = decoder.taps[i] + change if voiced else f32(0)
    if voiced:
        _evaluate(decoder.taps, decoder.axis, decoder.slow)
    _excite(decoder, fresh_noise(playhead), length, voiced)
    inverse_fft(arriving(decoder.overlap))
    add_pulse(decoder.overlap, length, _PULSE_LEAD)
    # Fading as if they were alike lets noises dip between epochs, as breath noise does.
    crossfade(decoder.overlap, length, False, f32(1 if voiced else 0))
    return advance(decoder.overlap, length, playhead.samples)


@kernel
def flush(state: Record) -> int:
    overlap = state.playhead.cepstral.overlap
    fade_out(overlap, False)
    return advance(overlap, 0, state.playhead.samples)


@kernel
def _warp_axis(axis: Record, warp: float) -> None:
    """Applies the bilinear transform to each bin's frequency."""
    for k in range(BINS):
        plain = f32(math.pi / BINS) * f32(k)
        bend = math.atan2(warp * math.sin(plain), f32(1) - warp * math.cos(plain))
        warped = plain + f32(2) * bend
        axis.turns[k] = warped / f32(2 * math.pi)
        axis.cosines[k], axis.sines[k] = math.cos(warped), math.sin(warped)


@kernel
def _set_vector(state: Record, unit: Record, frame: int) -> float:
    """Finds this moment's vector, between the frames' own, and returns its level.

    Both are smoothed near joins.
    """
    playhead, decoder, vectors = state.playhead, state.playhead.cepstral, unit.cepstral.vectors
    reach = min(f32(_SMOOTHING_SECONDS) * f32(state.tables.sample_rate), f32(unit.samples))
    now = f32(playhead.source_position) + playhead.progress * f32(unit.lengths[frame])
    before = max(f32(1) - now / reach, f32(0))
    after = max(f32(1) - (f32(unit.samples) - now) / reach, f32(0))
    other = clamp(frame + (1 if playhead.progress > 0.5 else -1), 0, unit.count - 1)
    share = abs(playhead.progress - f32(0.5))
    for i in range(WIDTH):
        value = f32(vectors[frame, i]) + share * f32(vectors[other, i] - vectors[frame, i])
        value += after * decoder.jump_after[i] - before * decoder.jump_before[i]
        decoder.vector[i] = value / f32(STEPS_PER_NEPER if i < ORDER else ALL_NOISE)
    gain = amplitude(unit.gains[frame])
    gain += share * (amplitude(unit.gains[other]) - gain)
    return gain * math.exp(after * decoder.rise_after - before * decoder.rise_before)


@kernel
def _evaluate(terms: np.ndarray, axis: Record, series: Record) -> None:
    """Sums terms[n - 1] z^-n at each warped frequency, by Clenshaw's recurrence."""
    newer, older = series.real, series.imaginary
    fill(newer, f32(0))
    fill(older, f32(0))
    for n in range(len(terms) - 4, -1, -4):
        t0, t1, t2, t3 = terms[n], terms[n + 1], terms[n + 2], terms[n + 3]
        for k in range(BINS):
            factor = f32(2) * axis.cosines[k]
            old = factor * newer[k] + (t3 - older[k])
            new = factor * old + (t2 - newer[k])
            old = factor * new + (t1 - old)
            newer[k], older[k] = factor * old + (t0 - new), old
    for k in range(BINS):
        newer[k], older[k] = newer[k] * axis.cosines[k] - older[k], -newer[k] * axis.sines[k]


@kernel
def _set_magnitudes(spectrum: np.ndarray, length: int, voiced: bool, level: float) -> None:
    """Turns log magnitudes into the amplitudes of harmonics whose RMS is `level`."""
    spacing = f32(FFT_SIZE) / f32(length)
    for k in range(BINS):
        spectrum[k] = math.exp(clamp(spectrum[k], f32(-_MOST_NEPERS), f32(_MOST_NEPERS)))
    if voiced:
        # The envelope stays level below the fundamental, where a pulse train would make DC of it.
        for k in range(i32(spacing) + 1):
            height = f32(k) / spacing
            spectrum[k] *= height * height * (f32(3) - f32(2) * height)
    stride = spacing if voiced else f32(1)
    power = f32(1e-20)
    for harmonic in range(1, i32(f32(BINS - 1) / stride) + 1):
        power += spectrum[np.uintp(f32(harmonic) * stride + f32(0.5))] ** 2
    scale = level * math.sqrt(spacing / (f32(2) * stride * power))
    for k in range(BINS):
        spectrum[k] *= scale


@kernel
def _excite(decoder: Record, noise: np.ndarray, length: int, voiced: bool) -> None:
    """Shares each bin's power between the pulse and the noise."""
    waves, envelope, slow = arriving(decoder.overlap), decoder.envelope, decoder.slow
    clear(waves, FFT_SIZE)
    harmonics_per_bin = f32(length) / f32(FFT_SIZE)
    noise_scale = math.sqrt(f32(0.5) * harmonics_per_bin)
    delay = f32(length % 2) * f32(0.5 / FFT_SIZE)  # an odd frame's middle is between samples
    for k in range(1, BINS):
        share = _noise_share(decoder.vector[ORDER:], decoder.axis.turns[k]) if voiced else f32(1)
        rapid = envelope.real[k] * share * noise_scale
        add_sinusoid(waves, k, rapid * noise[k], rapid * noise[BINS + k], False)
        if share < 1:
            norm = slow.real[k] ** 2 + slow.imaginary[k] ** 2 + f32(1e-6)
            size = envelope.real[k] * harmonics_per_bin * math.sqrt((f32(1) - share**2) / norm)
            turns = envelope.imaginary[k] / f32(2 * math.pi) - delay * f32(k)
            turns += f32(MIDDLE_TAP + 1) * decoder.axis.turns[k]
            real, imaginary = rotated(size * slow.real[k], size * slow.imaginary[k], turns)
            add_sinusoid(waves, k, real, imaginary, True)


@kernel
def _noise_share(bands: np.ndarray, turns: float) -> float:
    """Interpolates between the middles of bands that are equally wide once warped."""
    place = clamp(turns * f32(2 * NOISE_BANDS) - f32(0.5), f32(0), f32(NOISE_BANDS - 1.001))
    band = np.uintp(place)
    share = bands[band] + (place - f32(band)) * (bands[band + np.uintp(1)] - bands[band])
    return clamp(share, f32(0), f32(1))
