"""Pitch-synchronous spectra, and how much of them varies rapidly (Acero 1998, section 5)."""

import numpy as np
from scipy import fft

from edgetts.engine.playhead import OpenUnit
from edgetts.kernels.base import record_type
from edgetts.kernels.codecs.shared.frames import FULL_SCALE_GAIN, GAIN_STEPS_PER_OCTAVE
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders.shared.range_encoder import put_frames

_ALIGNMENT_LAGS = np.linspace(-2, 2, 33)  # in samples
_RAPID_SHARE_OF_NOISE = 3 / 8  # what a 1-2-1 filter leaves out
_UNIT = record_type(OpenUnit)


def frame_middles(frames: Frames) -> np.ndarray:
    return frames.bounds[:-1] + np.diff(frames.bounds) // 2


def excerpts(audio: np.ndarray, middles: np.ndarray, reach: int) -> np.ndarray:
    """Returns, for each middle, the samples from `reach` before it up to `reach` after."""
    padded = np.pad(audio.astype(np.float32), (reach, 2 * reach))  # a middle may pass the end
    return np.lib.stride_tricks.sliding_window_view(padded, 2 * reach)[middles]


def hann(times: np.ndarray, half_widths: np.ndarray) -> np.ndarray:
    places = np.minimum(np.abs(times, dtype=np.float32) / half_widths.astype(np.float32), 1)
    return 0.5 + 0.5 * np.cos(np.pi * places)


def centred_spectra(rows: np.ndarray, size: int) -> np.ndarray:
    """Returns the spectra of `excerpts`, with time 0 at their middles."""
    reach = rows.shape[1] // 2
    padded = np.zeros((len(rows), size), np.float32)
    padded[:, :reach], padded[:, -reach:] = rows[:, reach:], rows[:, :reach]
    return fft.rfft(padded)


def windowed(audio: np.ndarray, middles: np.ndarray, half_widths: np.ndarray) -> np.ndarray:
    """Returns `excerpts` under Hann windows."""
    reach = int(np.ceil(half_widths.max()))
    return excerpts(audio, middles, reach) * hann(np.arange(-reach, reach), half_widths[:, None])


def cycle_spectra(
    audio: np.ndarray, middles: np.ndarray, half_widths: np.ndarray, size: int
) -> np.ndarray:
    """Returns the spectrum under each Hann window, which is no wider than `size`."""
    return centred_spectra(windowed(audio, middles, half_widths), size)


def cycle_levels(audio: np.ndarray, middles: np.ndarray, periods: np.ndarray) -> np.ndarray:
    """Returns each RMS under a Hann window of two periods, which weights all of a cycle alike."""
    return np.sqrt(windowed(audio**2, middles, periods).sum(axis=1) / periods)


def frame_spectra(audio: np.ndarray, frames: Frames, size: int) -> tuple[np.ndarray, np.ndarray]:
    """Returns each frame's spectrum under a window of twice its length, and its RMS."""
    middles, lengths = frame_middles(frames), np.minimum(np.diff(frames.bounds), size // 2)
    return cycle_spectra(audio, middles, lengths, size), cycle_levels(audio, middles, lengths)


def neighbours(frames: Frames) -> tuple[np.ndarray, np.ndarray]:
    """Returns the frame before and after each, or the frame itself where voicing changes."""
    index = np.arange(len(frames.voiced))
    alike = frames.voiced[1:] == frames.voiced[:-1]
    return index - np.append(False, alike), index + np.append(alike, False)


def smoothed_in_runs(values: np.ndarray, voiced: np.ndarray, passes: int) -> np.ndarray:
    """Averages rows with weights 1, 2, 1 in each pass, never across a change of voicing."""
    linked = (voiced[1:] == voiced[:-1]).reshape(-1, *[1] * (values.ndim - 1))
    for _ in range(passes):
        flux = np.diff(values, axis=0) * linked / 4
        values = values.copy()
        values[:-1] += flux
        values[1:] -= flux
    return values


def noise_shares(normalised: np.ndarray, frames: Frames, band_starts: np.ndarray) -> np.ndarray:
    """Returns [frame, band]: the share of the power of Z that is in its rapid part, Q.

    A misplaced epoch would pass for noise, so each cycle's neighbours are lined up with it first.
    """
    voiced = np.flatnonzero(frames.voiced)
    before, after = (side[voiced] for side in neighbours(frames))
    # A run's outer frames have one neighbour, which stands for both.
    before, after = (
        np.where(before == voiced, after, before),
        np.where(after == voiced, before, after),
    )
    angles = np.linspace(0, np.pi, normalised.shape[1])
    ramps = np.exp(1j * np.outer(_ALIGNMENT_LAGS, angles)).astype(np.complex64)
    own = normalised[voiced]
    rapid = 0.5 * own
    for other in (normalised[before], normalised[after]):
        fits = (other * own.conj())[:, : len(angles) // 2] @ ramps[:, : len(angles) // 2].T
        rapid -= 0.25 * other * ramps[fits.real.argmax(axis=1)]
    powers = np.ones((2, len(frames.voiced), len(band_starts)), np.float32)
    for power, part in zip(powers, (rapid, own), strict=True):
        power[voiced] = np.add.reduceat(np.abs(part) ** 2, band_starts, axis=1)
    rapid_powers, whole = (smoothed_in_runs(power, frames.voiced, 1) for power in powers)
    return np.minimum(rapid_powers / (whole + 1e-12) / _RAPID_SHARE_OF_NOISE, 1)


def exact_gains(levels: np.ndarray) -> np.ndarray:
    """Returns the gain indices of these RMS levels, before rounding."""
    return FULL_SCALE_GAIN + GAIN_STEPS_PER_OCTAVE * np.log2(levels + 1e-12)


def gain_levels(gains: np.ndarray) -> np.ndarray:
    """Returns the RMS levels that these gain indices stand for."""
    return np.exp2((gains - FULL_SCALE_GAIN) / GAIN_STEPS_PER_OCTAVE)


def frame_tokens(frames: Frames, gains: np.ndarray, first: int, stop: int) -> np.ndarray:
    """Returns the tokens of a unit's shared frame list."""
    unit, count = np.zeros(1, _UNIT)[0], stop - first
    unit["count"] = count
    unit["lengths"][:count] = np.diff(frames.bounds[first : stop + 1])
    unit["voiced"][:count], unit["gains"][:count] = frames.voiced[first:stop], gains[first:stop]
    tokens = np.zeros((3 * count + 2, 2), np.int32)
    put_frames(tokens, unit)
    return tokens[1:]
