"""Finds each frame's mel cepstrum and mixed excitation (Acero 1998, section 5)."""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from edgetts.kernels.codecs.cepstral.stream import ALL_NOISE, MIDDLE_TAP, STEPS_PER_NEPER
from edgetts.kernels.codecs.shared.frames import MAX_GAIN
from edgetts.pack.codecs.cepstral import FFT_SIZE, NOISE_BANDS, ORDER, TAPS
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders.shared import cycles

TAP_SCALE = 100
_UNBIASING_ROUNDS = 2
_UNVOICED_SMOOTHING_HZ = 100
_PULSE_DELAYS = np.arange(-48, 48, 0.5)  # in samples
# Moving formants and the window make part of Q, and at low frequencies nearly all of it.
_NEGLECTED_SHARES = np.array([0.7, 0.6, 0.4, 0.3, 0.2, 0.15, 0.1, 0.1])


class Analysis(NamedTuple):
    """Each array has a row for each frame."""

    vectors: np.ndarray  # in the quantiser's steps
    gains: np.ndarray
    normalised: np.ndarray  # Z: the spectrum over the minimum-phase envelope


class Analyser:
    def __init__(self, rate: int, warp: float) -> None:
        self._size = FFT_SIZE if rate <= 16000 else 2 * FFT_SIZE
        self._smoothing_bins = round(_UNVOICED_SMOOTHING_HZ * self._size / rate) | 1
        plain = np.linspace(0, np.pi, self._size // 2 + 1)
        warped = plain + 2 * np.arctan2(warp * np.sin(plain), 1 - warp * np.cos(plain))
        shares = np.gradient(warped)
        shares[[0, -1]] /= 2
        self._shares = (shares / np.pi).astype(np.float32)
        # Summing over warped frequency does the inverse FFT and L(alpha) in one matrix.
        angles = np.outer(np.arange(ORDER + 1), warped).astype(np.float32)
        self._cosines, self._sines = np.cos(angles), np.sin(angles)
        self._to_cepstrum = (self._cosines * self._shares * 2).T
        self._to_cepstrum[:, 0] /= 2
        self._to_taps = np.exp(1j * np.outer(warped, np.arange(TAPS) - MIDDLE_TAP))
        self._advances = np.exp(1j * np.outer(plain, _PULSE_DELAYS)).astype(np.complex64)
        self._band_starts = np.searchsorted(warped, np.arange(NOISE_BANDS) * np.pi / NOISE_BANDS)

    def analyse(self, audio: np.ndarray, frames: Frames) -> Analysis:
        spectra, levels = cycles.frame_spectra(audio, frames, self._size)
        cepstra = self._cepstra(self._log_magnitudes(spectra, levels, frames))
        phases = cepstra @ self._sines
        normalised = spectra * np.exp(-cepstra @ self._cosines) / (levels[:, None] + 1e-9)
        normalised *= np.cos(phases) + 1j * np.sin(phases)

        shares = cycles.noise_shares(normalised, frames, self._band_starts)
        noises = np.sqrt(np.maximum(shares - _NEGLECTED_SHARES, 0) / (1 - _NEGLECTED_SHARES))
        noises[:, 0] = 0
        if frames.voiced.any():  # so that interpolating toward an unvoiced knot adds no noise
            nearest = ndimage.distance_transform_edt(~frames.voiced, None, False, True)[0]
            noises = noises[nearest]
        vectors = np.hstack([STEPS_PER_NEPER * cepstra[:, 1:], ALL_NOISE * noises])
        gains = np.clip(cycles.exact_gains(levels).round(), 0, MAX_GAIN).astype(np.int32)
        return Analysis(vectors.astype(np.float32), gains, normalised)

    def _log_magnitudes(
        self, spectra: np.ndarray, levels: np.ndarray, frames: Frames
    ) -> np.ndarray:
        powers = np.abs(spectra / (levels[:, None] + 1e-9)) ** 2 + 1e-6
        unvoiced = ~frames.voiced
        powers[unvoiced] = ndimage.uniform_filter1d(powers[unvoiced], self._smoothing_bins) + 1e-6
        logs = 0.5 * np.log(powers)
        # Between harmonics the spectrum depends on their phases, so it is bridged there.
        bins, lengths = np.arange(logs.shape[1]), np.diff(frames.bounds)
        for length in np.unique(lengths[frames.voiced]):
            alike = frames.voiced & (lengths == length)
            harmonics = np.arange(1, (length + 1) // 2) * self._size / length
            places = np.clip(bins * length / self._size - 1, 0, len(harmonics) - 1)
            logs[alike] = _between(_between(logs[alike], harmonics), places)
        return logs

    def _cepstra(self, logs: np.ndarray) -> np.ndarray:
        """Smoothing logarithms flattens peaks, so the fit is corrected toward the amplitudes."""
        cepstra = logs @ self._to_cepstrum
        for _ in range(_UNBIASING_ROUNDS):
            errors = np.minimum(logs - cepstra @ self._cosines, 1)
            cepstra += np.expm1(errors) @ self._to_cepstrum
        return cepstra

    def slow_taps(self, normalised: np.ndarray, gains: np.ndarray) -> np.ndarray:
        """Returns S of a unit's voiced frames as warped taps, with its pulse moved to time 0."""
        slow = np.exp2((gains - gains.max()) / 4) @ normalised
        slow *= self._shares / (np.abs(slow) + 0.1 * np.abs(slow).mean() + 1e-12)
        slow = slow.astype(np.complex64)
        best = np.abs(slow @ self._advances).argmax()
        taps = ((slow * self._advances[:, best]) @ self._to_taps).real
        return TAP_SCALE * taps / (np.linalg.norm(taps) + 1e-12)


def _between(rows: np.ndarray, places: np.ndarray) -> np.ndarray:
    lower = np.minimum(places.astype(int), rows.shape[1] - 2)
    return rows[:, lower] + (places - lower) * (rows[:, lower + 1] - rows[:, lower])
