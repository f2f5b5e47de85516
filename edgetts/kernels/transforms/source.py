"""Tension and breathiness for codecs that have no explicit glottal pulse.

Sorin et al. mix each frame's own pulse with a lax or a tense one (equation 6), and multiply its own
aspiration. Neither is known here, so this assumes a modal pulse, and a usual share of noise at each
frequency. It changes the harmonics' levels as the mixed pulse would, and leaves their phases alone.
"""

import numpy as np

from edgetts.engine.transformer import PULSE_HARMONICS
from edgetts.kernels.base import Record, f32, i32, indices, kernel, real
from edgetts.kernels.dsp.dot import dot
from edgetts.kernels.dsp.lf_pulse import pulse_shape, rd_shape, write_harmonics
from edgetts.kernels.transforms.envelope import NUMBERS, keep_energy
from edgetts.settings.controls import LIMITS

_MODAL_RD = 1.0
_WHISPER = LIMITS["breathiness"][1]
# The share of a voice's power that is noise: this much low down, and half at this frequency.
_USUAL_ASPIRATION, _NOISY_HERTZ = 0.15**2, 7000.0
_MOST_OWN_NOISE = 2.0  # more would only hiss
# Added noise starts at this frequency over the breathiness, as a leak widens from the top down.
_LEAK_HERTZ, _LOWEST_LEAK_HERTZ = 3200.0, 750.0


@kernel
def voice_left(breathiness: float) -> float:
    """Returns the amplitude of the voice, which fades as the breathiness rises to a whisper."""
    progress = max(breathiness - f32(1), f32(0)) / f32(_WHISPER - 1)
    return max(f32(1) - progress * progress, f32(0))


@kernel
def write_breath(breath: np.ndarray, noise: np.ndarray, breathiness: float) -> None:
    """Fills a period with noise, which pulses with the voice while there is one."""
    depth, step = voice_left(breathiness), f32(1) / real(len(breath))
    for n in indices(len(breath)):
        phase = step * f32(n)
        swell = f32(4) * phase * (f32(1) - phase) - f32(2 / 3)
        breath[np.uintp(n)] = noise[np.uintp(n)] * (f32(1) + depth * swell)


@kernel
def set_noise_gains(envelope: Record, breathiness: float, noise_energy: float) -> None:
    """Shapes the added noise, which starts with `noise_energy` around each harmonic."""
    corner = max(f32(_LEAK_HERTZ) / breathiness, f32(_LOWEST_LEAK_HERTZ)) / envelope.spacing
    level = f32(_USUAL_ASPIRATION) * (breathiness * breathiness - f32(1)) / noise_energy
    for index in indices(envelope.count):
        at = np.uintp(index)
        wanted = envelope.energies[at] * envelope.gains[at]
        envelope.noise_gains[at] = level * wanted * _high_pass(NUMBERS[at] / corner)


@kernel
def change_source(envelope: Record, tension: float, breathiness: float) -> None:
    """Multiplies the gains by the change of the pulse, and by that of the noise beside it."""
    count, gains, pulse = i32(envelope.count), envelope.gains, envelope.scratch
    if tension != envelope.tension or not envelope.pulse_gains[0]:
        _mix_pulses(envelope, tension)
    before = dot(envelope.energies[:], gains[:], count)
    after = f32(1e-20)
    for index in range(count):
        at = np.uintp(index)
        pulse[at] = envelope.pulse_gains[np.uintp(min(index, PULSE_HARMONICS - 1))]
        after += envelope.energies[at] * gains[at] * pulse[at]
    own = min(max(breathiness, f32(1)), f32(_MOST_OWN_NOISE))
    pulse_level, per_harmonic = before / after, envelope.spacing / f32(_NOISY_HERTZ)
    for index in range(count):
        at = np.uintp(index)
        low = f32(_USUAL_ASPIRATION) + f32(1 - _USUAL_ASPIRATION) * pulse_level * pulse[at]
        gains[at] *= low + _high_pass(NUMBERS[at] * per_harmonic) * (own * own - low)
    keep_energy(envelope)


@kernel
def _high_pass(frequency: float) -> float:
    """Returns the power gain of a second-order filter whose corner is at 1."""
    squared = frequency * frequency
    return squared * squared / (f32(1) + squared * squared)


@kernel
def _mix_pulses(envelope: Record, tension: float) -> None:
    mixed, modal = envelope.pulse_gains[:], envelope.scratch[:PULSE_HARMONICS]
    return_time = rd_shape(_MODAL_RD)[2]
    write_harmonics(modal, pulse_shape(_MODAL_RD, return_time, 0.0))
    write_harmonics(mixed, pulse_shape(_MODAL_RD, return_time, float(tension)))
    for index in range(PULSE_HARMONICS):
        mixed[index] /= modal[index]
    envelope.tension = tension
