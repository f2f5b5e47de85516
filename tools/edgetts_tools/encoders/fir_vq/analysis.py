"""Finds each cycle's FIR, and its FFT (Acero 1998, section 4.1)."""

import numpy as np

from edgetts.kernels.codecs.shared.frames import MAX_GAIN
from edgetts.pack.codecs.fir_vq import SPECTRUM_ONE
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders.shared import cycles


def fir_spectra(residual: np.ndarray, frames: Frames, size: int) -> tuple[np.ndarray, np.ndarray]:
    """Returns rows of [bin, real or imaginary] for FIRs of unit energy, and the frames' gains.

    A FIR's epoch is its middle tap. An unvoiced frame's gain is that of its residual.
    """
    epochs, lengths = cycles.frame_middles(frames), np.diff(frames.bounds)
    periods = np.concatenate([lengths[:1], np.diff(epochs), lengths[-1:]])
    half_widths = np.minimum(np.minimum(periods[:-1], periods[1:]), size // 2)
    spectra = cycles.cycle_spectra(residual, epochs, half_widths, size)[:, :-1]
    spectra[:, 1::2] *= -1  # delays by half of the taps
    energies = np.mean(np.abs(spectra) ** 2, axis=1) + 1e-20
    spectra = spectra * (SPECTRUM_ONE / np.sqrt(energies[:, None]))

    whole = np.add.reduceat(residual**2, frames.bounds[:-1])
    gains = cycles.exact_gains(np.sqrt(np.where(frames.voiced, energies, whole) / lengths))
    return spectra.view(np.float32), np.clip(gains.round(), 0, MAX_GAIN).astype(np.int32)
