"""Quantises models, and lists them as `edgetts.kernels.codecs.sinusoidal.stream` reads them."""

from typing import NamedTuple

import numpy as np

from edgetts.kernels.codecs.shared.frames import FULL_SCALE_GAIN
from edgetts.kernels.codecs.sinusoidal import stream
from edgetts.pack.tables import BAND_EDGE_ONE, MAX_BANDS
from edgetts_tools.encoders.sinusoidal.analysis import Groups, Models

ABSENT = -99  # in place of a code, for a token that is not stored
_DB_PER_LEVEL = 10 * np.log10(2)
_SPEECH_PEAK_DB = -19.0  # the strongest band of a typical levelled vowel
# A band's signal-to-noise ratio is the quality, less these.
_VALLEY_SLOPE = 0.45  # dB for each dB under the unit's strongest band
_QUIET_SLOPE = 0.35  # dB for each dB that the unit is under ordinary speech
_DB_PER_KILOHERTZ = 1.2
_DB_PER_OCTAVE = 3.0  # above 500 Hz
_UNVOICED_DB = 4.0
_ROUNDING = 0.45
_first_slot = stream.first_slot.py_func  # type: ignore[attr-defined]
_plain_bits = stream.plain_bits.py_func  # type: ignore[attr-defined]


class Bands(NamedTuple):
    of_slots: np.ndarray  # [group, slot]: the band, or -1
    levels: np.ndarray  # [group, band]
    steps: np.ndarray  # [group, band]
    unit_steps: np.ndarray  # [unit, band]


def allocate(
    groups: Groups,
    amplitudes: np.ndarray,
    gains: np.ndarray,
    edges: np.ndarray,
    rate: int,
    qualities: np.ndarray,
) -> Bands:
    """Measures each band's level, and gives it a step by how audible its errors are."""
    bounds = _first_slot(edges.astype(int), groups.samples[:, None], groups.periods[:, None])
    of_slots = (np.arange(amplitudes.shape[1])[:, None] >= bounds[:, None]).sum(axis=2) - 1
    of_slots[of_slots == len(edges) - 1] = -1
    totals = np.pad(np.cumsum(amplitudes.astype(float) ** 2, axis=1), ((0, 0), (1, 0)))
    widths = np.diff(bounds)
    powers = np.diff(np.take_along_axis(totals, bounds, 1)) / np.maximum(widths, 1) + 1e-14
    for band in range(1, widths.shape[1]):  # an empty band costs least at its neighbour's level
        powers[:, band] = np.where(widths[:, band], powers[:, band], powers[:, band - 1])
    levels = np.clip((stream.UNIT_LEVEL + np.log2(powers)).round(), 0, stream.MAX_LEVEL).astype(int)

    firsts = np.flatnonzero(np.diff(groups.unit, prepend=-1))
    peaks = [gains[first:stop].max() for first, stop in zip(groups.first, groups.stop, strict=True)]
    loudest = np.maximum.reduceat(peaks, firsts)[groups.unit]
    coarsening = ((loudest - gains[groups.first]) // 4)[:, None]
    loudness = (np.exp2((gains[groups.first] - FULL_SCALE_GAIN) / 2) * groups.samples)[:, None]
    signal = np.add.reduceat(powers * loudness, firsts)
    unit_noise = np.add.reduceat(np.exp2(coarsening) * loudness, firsts) / 6  # for a step of 1
    samples = np.add.reduceat(groups.samples, firsts)[:, None]
    voicing = np.add.reduceat(groups.samples * groups.voiced, firsts)[:, None] / samples
    kilohertz = (edges[:-1] + edges[1:]) * (rate / 4000 / BAND_EDGE_ONE)
    wanted_db = qualities[:, None] - _deductions(
        10 * np.log10(signal / samples), kilohertz, voicing
    )
    unit_steps = stream.UNIT_LEVEL + np.log2(signal / unit_noise) - wanted_db / _DB_PER_LEVEL
    unit_steps = np.clip(unit_steps.round(), 0, stream.MAX_LEVEL).astype(int)
    return Bands(of_slots, levels, unit_steps[groups.unit] + coarsening, unit_steps)


def _deductions(level_db: np.ndarray, kilohertz: np.ndarray, voicing: np.ndarray) -> np.ndarray:
    peak_db = level_db.max(axis=1, keepdims=True)
    return (
        _VALLEY_SLOPE * (peak_db - level_db)
        + _QUIET_SLOPE * (_SPEECH_PEAK_DB - peak_db)
        + _DB_PER_KILOHERTZ * kilohertz
        + _DB_PER_OCTAVE * np.log2(np.maximum(2 * kilohertz, 1))
        + _UNVOICED_DB * (1 - voicing)
    )


def _tokens(
    is_stored: np.ndarray | bool, codes: np.ndarray | int, values: np.ndarray
) -> np.ndarray:
    pairs = np.empty((*values.shape, 2), np.int32)
    pairs[..., 0], pairs[..., 1] = np.where(is_stored, codes, ABSENT), values
    return pairs


def _zigzag(values: np.ndarray) -> np.ndarray:
    return 2 * np.abs(values) - (values < 0)


def step_tokens(unit_steps: np.ndarray) -> np.ndarray:
    """Returns [unit, band, 2]."""
    codes = stream.STEP_CODES + (np.arange(unit_steps.shape[1]) == 0)
    return _tokens(True, codes, _zigzag(np.diff(unit_steps, prepend=0)))


def group_tokens(groups: Groups, models: Models, bands: Bands) -> list[np.ndarray]:
    """Returns each group's rows of (code, value)."""
    count, band_count = bands.levels.shape
    is_first = np.diff(groups.unit, prepend=-1) > 0
    header = [
        _tokens(True, stream.GROUP_CODES + groups.voiced, groups.stop - groups.first - 1),
        _tokens(groups.voiced, stream.ONSET_CODE, _zigzag(models.onsets)),
        _tokens(groups.voiced, stream.CUTOFF_CODE, band_count - models.voiced_bands),
    ]
    parts = [
        np.stack(header, axis=1),
        _level_tokens(bands.levels, is_first),
        _component_tokens(groups, models, bands, is_first).reshape(count, -1, 2),
    ]
    tokens = np.concatenate(parts, axis=1)
    is_stored = tokens[..., 0] != ABSENT
    return np.split(tokens[is_stored], np.cumsum(is_stored.sum(axis=1))[:-1])


def _level_tokens(levels: np.ndarray, is_first: np.ndarray) -> np.ndarray:
    changes = levels - np.roll(levels, 1, axis=0)
    below = np.pad(changes[:, :-1], ((0, 0), (1, 0)))
    surprises = changes - (below + (below < 0) >> 1)
    surprises[is_first] = np.diff(levels[is_first], prepend=stream.UNIT_LEVEL)
    codes = stream.LEVEL_CODES + is_first[:, None] * MAX_BANDS + np.arange(levels.shape[1])
    return _tokens(True, codes, _zigzag(surprises))


def _component_tokens(
    groups: Groups, models: Models, bands: Bands, is_first: np.ndarray
) -> np.ndarray:
    """Returns [group, slot, token, 2]."""
    steps = np.take_along_axis(bands.steps, bands.of_slots, 1)
    ratios = np.take_along_axis(bands.levels, bands.of_slots, 1) - steps
    is_coded = (bands.of_slots >= 0) & (ratios >= stream.LEAST_RATIO)
    counts = models.amplitudes * np.exp2((stream.UNIT_LEVEL - steps) / 2) + _ROUNDING
    counts = np.minimum(counts, 1 << 14).astype(int) * is_coded
    plain = _plain_bits(np.minimum(ratios, stream.MOST_RATIO))
    kinds = np.minimum(ratios - stream.LEAST_RATIO, stream.RATIO_CLASSES - 1)
    amplitude_codes = stream.AMPLITUDE_CODES + groups.voiced[:, None] * stream.RATIO_CLASSES + kinds

    fine = stream.FINE_BITS[np.minimum(counts, len(stream.FINE_BITS) - 1)]
    contexts = (bands.of_slots < models.voiced_bands[:, None]) * stream.PHASE_CLASSES + fine
    phases = (models.phases * (8 << fine)).astype(int) % (8 << fine)
    octants = np.where(counts > 0, phases >> fine, -1)
    follows = ~is_first & groups.voiced & np.roll(groups.voiced, 1)
    before = np.where(follows[:, None], np.roll(octants, 1, axis=0), -1)
    octant_codes = np.where(before < 0, -stream.OCTANT_BITS, stream.OCTANT_CODES + contexts)
    offsets = models.offsets * (groups.samples[:, None] << fine) / stream.OFFSET_STEP
    tokens = [
        _tokens(is_coded, amplitude_codes, counts >> plain),
        _tokens(is_coded & (plain > 0), -plain, counts & (1 << plain) - 1),
        _tokens(counts > 0, octant_codes, octants - np.maximum(before, 0) & 7),
        _tokens(fine > 0, -fine, phases & (1 << fine) - 1),
        _tokens(counts > 0, stream.OFFSET_CODES + contexts, _zigzag(offsets.round().astype(int))),
    ]
    return np.stack(tokens, axis=2)
