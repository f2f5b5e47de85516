"""Encodes the `cepstral` codec (Acero 1998, section 5). See docs/codecs/cepstral.md."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from edgetts.kernels.codecs.cepstral import stream
from edgetts.pack.codecs.cepstral import ORDER, TAPS, WIDTH
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.encoders import base
from edgetts_tools.encoders.cepstral.analysis import TAP_SCALE, Analyser, Analysis
from edgetts_tools.encoders.cepstral.quantise import (
    Books,
    choose_knots,
    nearest,
    quantise,
    train_book,
    train_books,
)
from edgetts_tools.encoders.shared.cycles import frame_tokens
from edgetts_tools.errors import BuildError

_TAP_SPLITS = np.arange(0, TAPS + 1, stream.TAPS_PER_SPLIT)
_TRAINING_KNOTS = 24_000
_TRAINING_UNIT_FRAMES = 8
_TRAINING_QUALITY = 30.0
_KNOT_PRICE_DB = 54.0  # at quality 0: the squared error, in steps, that a knot has to save
_UNVOICED_PRICE = 4.0
_SPEECH_GAIN = 83  # the gain index of levelled speech
_QUIET_DOUBLING_GAINS = 8  # a knot's price doubles for each so many gain steps under that


@dataclass(frozen=True)
class CepstralSettings:
    codebooks: int = 10  # for the cepstrum, of 256 entries each
    warp: float = 0.0  # 0 picks one for the sample rate
    mixed_excitation: bool = True  # if not, voiced frames have no noise
    pulse_shape: bool = True  # if not, S is an impulse and pulses have minimum phase

    def __post_init__(self) -> None:
        if not 2 <= self.codebooks <= 20:
            raise BuildError(f"codebooks is {self.codebooks}: give 2 to 20")
        if not 0 <= self.warp <= 0.7:
            raise BuildError(f"warp is {self.warp}: give 0 to 0.7")


class Encoder(base.Encoder):
    """Quality sets how many frames are stored, and how many interpolated."""

    Settings = CepstralSettings
    code_count = stream.CODE_COUNT
    quality_range = (0.0, 36.0)
    qualities_per_doubling = 16.0
    default_bytes = 4 * 10**6
    bit_rates = ((0.5, 8.5), (3, 11))
    highest_bit_rate = 14.0

    def __init__(self, tables: Mapping[str, Any], rate: int) -> None:
        super().__init__(tables, rate)
        self._analyser = Analyser(rate, float(tables["cepstral.warp"]))
        starts, differences, self._pulses = (
            np.array(tables[f"cepstral.{name}"], int).reshape(stream.ENTRIES, -1)
            for name in ("starts", "differences", "pulses")
        )
        self._books = Books(starts, differences, np.array(tables["cepstral.splits"]))
        self._unvoiced_splits = int(tables["cepstral.unvoiced_splits"])

    @classmethod
    def train(
        cls, clips: Iterable[tuple[np.ndarray, Frames]], rate: int, settings: CepstralSettings
    ) -> "Encoder":
        warp = settings.warp or round(float(np.interp(rate, (16000, 24000), (0.6, 0.68))), 3)
        analyser, units = Analyser(rate, warp), []
        taps = [TAP_SCALE * np.eye(TAPS)[stream.MIDDLE_TAP]]
        for audio, frames in clips:
            found = analyser.analyse(audio, frames)
            found.vectors[:, ORDER:] *= settings.mixed_excitation
            for first in range(0, len(frames.voiced), _TRAINING_UNIT_FRAMES):
                part = slice(first, first + _TRAINING_UNIT_FRAMES)
                units.append(found.vectors[part][_knots(found, frames, part, _TRAINING_QUALITY)])
                if settings.pulse_shape and frames.voiced[part].any():
                    taps.append(_slow_taps(analyser, found, frames, part))
        units = units[:: sum(map(len, units)) // _TRAINING_KNOTS + 1]
        splits = _splits(settings.codebooks)
        books = train_books(np.concatenate(units), np.array([len(unit) for unit in units]), splits)
        tables = {
            "cepstral.warp": warp,
            "cepstral.unvoiced_splits": (2 * settings.codebooks + 2) // 3,
            "cepstral.splits": splits,
            "cepstral.starts": books.starts,
            "cepstral.differences": books.differences,
            "cepstral.pulses": train_book(np.array(taps), _TAP_SPLITS),
        }
        return cls(tables, rate)

    def tokens(
        self, audio: np.ndarray, frames: Frames, cuts: np.ndarray, qualities: np.ndarray
    ) -> list[np.ndarray]:
        wanted = np.isfinite(qualities)
        parts = [slice(*ends) for ends, keep in zip(pairwise(cuts), wanted, strict=True) if keep]
        if not parts:
            return []
        found = self._analyser.analyse(audio, frames)
        marks = [_knots(found, frames, *job) for job in zip(parts, qualities[wanted], strict=True)]
        knots = [found.vectors[part][mark] for part, mark in zip(parts, marks, strict=True)]
        is_voiced = np.array([frames.voiced[part].any() for part in parts])
        stored = np.where(is_voiced, len(self._books.splits) - 1, self._unvoiced_splits)
        counts = np.array([len(unit) for unit in knots])
        coded = quantise(np.concatenate(knots), counts, self._books.splits[stored], self._books)

        units = []
        for unit, part in enumerate(parts):
            rows = slice(counts[:unit].sum(), counts[: unit + 1].sum())
            tokens = _knot_tokens(
                marks[unit], coded.starts[rows], coded.entries[rows, : stored[unit]]
            )
            if is_voiced[unit]:
                taps = _slow_taps(self._analyser, found, frames, part)
                tokens += _entry_tokens(nearest(taps[None], self._pulses, _TAP_SPLITS)[0])
            shared = frame_tokens(frames, found.gains, part.start, part.stop)
            units.append(np.concatenate([shared, np.array(tokens, np.int32)]))
        return units


def _splits(codebooks: int) -> np.ndarray:
    """Low coefficients vary most, so their splits are narrower. The noise has one of its own."""
    widths = np.linspace(1, 2, codebooks)
    return np.array([0, *(np.cumsum(widths) / widths.sum() * ORDER).round(), WIDTH], np.int32)


def _knots(found: Analysis, frames: Frames, part: slice, quality: float) -> np.ndarray:
    prices = 10 ** ((_KNOT_PRICE_DB - quality) / 10) * np.where(
        frames.voiced[part], 1, _UNVOICED_PRICE
    )
    quietness = np.maximum(_SPEECH_GAIN - found.gains[part], 0) / _QUIET_DOUBLING_GAINS
    return choose_knots(found.vectors[part], prices * np.exp2(quietness))


def _slow_taps(analyser: Analyser, found: Analysis, frames: Frames, part: slice) -> np.ndarray:
    voiced = frames.voiced[part]
    return analyser.slow_taps(found.normalised[part][voiced], found.gains[part][voiced])


def _entry_tokens(entries: Iterable[int]) -> list[tuple[int, int]]:
    return [(-stream.ENTRY_BITS, entry) for entry in entries]


def _knot_tokens(
    marks: np.ndarray, starts: np.ndarray, entries: np.ndarray
) -> list[tuple[int, int]]:
    """Lists the vectors as `cepstral_stream.read_unit` reads them."""
    tokens, knots = [], zip(starts.tolist(), entries.tolist(), strict=True)
    for frame, is_knot in enumerate(marks):
        kind, values = stream.INTERPOLATED, []
        if is_knot:
            start, row = next(knots)
            kind, values = (stream.FOLLOWS, row) if start < 0 else (stream.RESTARTS, [start, *row])
        if frame:
            tokens.append((stream.KIND_CODES + (frame == len(marks) - 1), kind))
        tokens += _entry_tokens(values)
    return tokens
