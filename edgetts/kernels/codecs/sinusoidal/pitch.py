"""Moves a model's components to another pitch (Macon and Clements 1999, section 2.2)."""

import math

from edgetts.kernels.base import Record, f32, i32, kernel
from edgetts.kernels.dsp.fft import cosine, rotated

_LEAST_MODULATION = 0.3  # c[n] has zeros once the pitch is halved
_FRICATIVE_SHARE = 0.05  # of a frame's power that is aperiodic


@kernel
def _interpolator(distance: float) -> float:
    """W, a raised cosine, at a distance in harmonics."""
    return f32(0.5) + f32(0.5) * cosine(f32(0.5) * distance) if distance < 1 else f32(0)


@kernel
def resample(decoder: Record, factor: float, stretch: float, onset: float, levelled: int) -> None:
    """Samples the stored phasors, convolved with W, at multiples of the new fundamental.

    That windows the waveform around its onset, given in stored periods. Unlike phasors cancel, so
    the harmonics under `levelled` have their amplitudes interpolated apart.
    """
    model, stored, wanted = decoder.model, decoder.stored, decoder.wanted
    scale = math.sqrt(factor)  # keeps the power
    for k in range(1, wanted.count):
        place = f32(k) * factor
        low = min(i32(place), model.slots - 1)
        weight = _interpolator(place - f32(low))
        lower, upper = weight * model.amplitudes[low], (f32(1) - weight) * model.amplitudes[low + 1]
        real = weight * stored.real[low] + (f32(1) - weight) * stored.real[low + 1]
        imaginary = weight * stored.imaginary[low] + (f32(1) - weight) * stored.imaginary[low + 1]
        size = scale
        if k < levelled:
            size *= (lower + upper) / math.sqrt(real * real + imaginary * imaginary + f32(1e-16))
        wanted.real[k], wanted.imaginary[k] = rotated(size * real, size * imaginary, -place * onset)
        decoder.offsets[k] = model.offsets[low if lower >= upper else low + 1] / stretch


@kernel
def frication(phasors: Record, periodic: int) -> float:
    """Returns 1 for a fricative, and nearly 0 for a vowel, whose breath should come in pulses."""
    whole, aperiodic = f32(1e-20), f32(0)
    for k in range(1, phasors.count):
        power = phasors.real[k] ** 2 + phasors.imaginary[k] ** 2
        whole += power
        aperiodic += power if k >= periodic else f32(0)
    return min(aperiodic / (f32(_FRICATIVE_SHARE) * whole), f32(1))


@kernel
def compensate(waves: Record, factor: float, period: float, onset: float, depth: float) -> None:
    """Divides the aperiodic signal by the modulation c[n] of equation 3. Times are in samples."""
    first, second = _interpolator(factor), _interpolator(f32(2) * factor)
    size, scale = waves.last + 1, math.sqrt(factor)
    for n in range(-size // 2, size // 2):
        turns = (f32(n) - onset) / period
        ripple = first * cosine(turns) + second * cosine(f32(2) * turns)
        modulation = factor * (f32(1) + f32(2) * ripple)
        correction = scale / max(modulation, f32(_LEAST_MODULATION))
        waves.aperiodic[n & waves.last] *= f32(1) + depth * (correction - f32(1))
