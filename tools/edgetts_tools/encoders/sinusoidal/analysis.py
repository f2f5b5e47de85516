"""Fits the ABS/OLA model to groups of frames (Macon and Clements 1999, section 1)."""

from typing import NamedTuple

import numpy as np
from scipy import ndimage

from edgetts.kernels.codecs.shared.frames import MAX_GAIN
from edgetts.kernels.codecs.sinusoidal.stream import ONSET_STEPS
from edgetts.pack.codecs.sinusoidal import SLOTS
from edgetts.pack.tables import BAND_EDGE_ONE, MAX_FRAME_SAMPLES
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders.shared import cycles
from edgetts_tools.encoders.sinusoidal.pursuit import pursue

_FFT_SIZE = 2048
_CYCLE_FFT_SIZE = 512
_LONGEST_GROUP_SECONDS = 0.0135
_GROUP_LENGTH_SPREAD = 0.06  # periods that differ by more have no fundamental in common
_GROUP_GAIN_SPREAD = 6  # a burst or an onset starts a group
_WINDOW_OVERHANG = 0.85  # in frames, beyond each end of the group
_STRAYING = 0.4
_SEED_WEIGHT = 0.2  # of the epoch, against a waveform that is all one pulse
_ONSET_MEDIAN_GROUPS = 5
_NOISY_SHARE = 0.45  # a band with more of its power in noise counts as aperiodic


class Groups(NamedTuple):
    """Runs of frames that share a model. Each array has a row for each."""

    unit: np.ndarray
    first: np.ndarray
    stop: np.ndarray
    voiced: np.ndarray
    samples: np.ndarray
    periods: np.ndarray


class Models(NamedTuple):
    """Components, as [group, slot], in the decoder's terms."""

    amplitudes: np.ndarray
    phases: np.ndarray
    offsets: np.ndarray
    onsets: np.ndarray
    voiced_bands: np.ndarray


def analyse(
    audio: np.ndarray,
    frames: Frames,
    units: list[tuple[int, int]],
    edges: np.ndarray,
    rate: int,
    gain_envelope: bool,
) -> tuple[Groups, np.ndarray, Models]:
    """Returns the groups of these ranges of frames, every frame's gain, and the groups' models."""
    spectra, levels = cycles.frame_spectra(audio, frames, _CYCLE_FFT_SIZE)
    exact = np.clip(cycles.exact_gains(levels), 0, MAX_GAIN)
    groups = _group(frames, exact, units, _LONGEST_GROUP_SECONDS * rate)
    gains = exact.round().astype(np.int32)
    # The amplitudes make up for rounding a group's gain, but not for rounding its slope.
    for first, stop in zip(groups.first, groups.stop, strict=True):
        own = exact[first:stop]
        gains[first:stop] = round(own.max()) + gain_envelope * (own - own.max()).round()
    gains = np.maximum(gains, 0)
    phasors, offsets = _components(audio, frames, gains, groups)
    voiced_bands = _voiced_bands(spectra, frames, edges, groups)
    phases = np.angle(phasors) / (2 * np.pi) % 1
    return (
        groups,
        gains,
        Models(np.abs(phasors), phases, offsets, _onsets(phasors, groups), voiced_bands),
    )


def _group(
    frames: Frames, gains: np.ndarray, units: list[tuple[int, int]], longest: float
) -> Groups:
    lengths, rows = np.diff(frames.bounds), []
    for unit, (first, end) in enumerate(units):
        for stop in range(first + 1, end + 1):
            if (
                stop == end
                or frames.voiced[stop] != frames.voiced[first]
                or frames.bounds[stop + 1] - frames.bounds[first] > longest
                or abs(lengths[stop] - lengths[first]) > _GROUP_LENGTH_SPREAD * lengths[first]
                or abs(gains[stop] - gains[first]) > _GROUP_GAIN_SPREAD
            ):
                rows.append((unit, first, stop))
                first = stop
    numbers, firsts, stops = np.array(rows).T
    voiced, samples = frames.voiced[firsts], frames.bounds[stops] - frames.bounds[firsts]
    periods = np.where(voiced, stops - firsts, (samples - 1) // MAX_FRAME_SAMPLES + 1)
    return Groups(numbers, firsts, stops, voiced, samples, periods)


def _components(
    audio: np.ndarray, frames: Frames, gains: np.ndarray, groups: Groups
) -> tuple[np.ndarray, np.ndarray]:
    """Returns [group, slot] phasors, and frequency offsets in turns a sample."""
    half_widths = groups.samples * (0.5 + _WINDOW_OVERHANG / (groups.stop - groups.first))
    reach = int(half_widths.max()) + 1
    times = np.arange(-reach, reach)
    windows = cycles.hann(times, half_widths[:, None])
    middles = frames.bounds[groups.first] + groups.samples // 2
    # Past a group's ends its neighbours' models sound, so its envelope is held level there.
    knots = cycles.frame_middles(frames)
    held = np.clip(
        middles[:, None] + times, knots[groups.first, None], knots[groups.stop - 1, None]
    )
    levels = cycles.gain_levels(gains)
    envelopes = np.interp(np.arange(len(audio)), knots, levels).astype(np.float32)[held]
    weights = windows * envelopes
    errors = cycles.centred_spectra(weights * cycles.excerpts(audio, middles, reach), _FFT_SIZE)
    shapes = cycles.centred_spectra(weights * envelopes, _FFT_SIZE)

    periods = groups.samples / groups.periods
    counts = np.ceil(periods / 2).astype(int)
    phasors = np.zeros((len(periods), min(counts.max(), SLOTS)), np.complex64)
    bins = np.zeros(phasors.shape)
    for row, count in enumerate(counts):
        spacing, straying = _FFT_SIZE / periods[row], _STRAYING * groups.voiced[row]
        fitted = pursue(errors[row], shapes[row], spacing, count, straying)
        phasors[row, :count], bins[row, :count] = fitted
    harmonics = np.arange(phasors.shape[1]) / periods[:, None]
    offsets = bins / _FFT_SIZE - harmonics
    turns = harmonics * (periods / 2 - groups.samples // 2)[:, None]
    turns += offsets * (groups.samples % 2 / 2)[:, None]
    return phasors * np.exp(2j * np.pi * turns), offsets


def _onsets(phasors: np.ndarray, groups: Groups) -> np.ndarray:
    """Returns how far each pitch pulse is from its epoch, which seeds the estimate.

    The step in phase from one harmonic to the next points at the period's centre of energy. A
    median over neighbouring groups then corrects gross errors.
    """
    flattened = phasors / np.sqrt(np.abs(phasors) + 1e-12)
    steps = (flattened[:, :-1] * flattened[:, 1:].conj()).sum(axis=1)
    pulses = steps / (np.abs(phasors).sum(axis=1) + 1e-12) + _SEED_WEIGHT
    onsets = np.angle(pulses) / (2 * np.pi) * groups.voiced
    is_apart = (groups.first[1:] != groups.stop[:-1]) | (groups.voiced[1:] != groups.voiced[:-1])
    runs = np.split(onsets, 1 + np.flatnonzero(is_apart))
    onsets = np.concatenate([ndimage.median_filter(run, _ONSET_MEDIAN_GROUPS) for run in runs])
    return (onsets * ONSET_STEPS).round().astype(int)


def _voiced_bands(
    spectra: np.ndarray, frames: Frames, edges: np.ndarray, groups: Groups
) -> np.ndarray:
    """Returns the cut-off that best parts periodic bands, below, from noisy ones."""
    starts = edges[:-1] * (spectra.shape[1] - 1) // BAND_EDGE_ONE
    sizes = np.sqrt(ndimage.uniform_filter1d(np.abs(spectra) ** 2, 9).clip(1e-20))
    shares = cycles.noise_shares(spectra / sizes, frames, starts)
    shares = (shares[groups.first] + shares[groups.stop - 1]) / 2
    return (1 + np.cumsum(_NOISY_SHARE - shares, axis=1).argmax(axis=1)) * groups.voiced
