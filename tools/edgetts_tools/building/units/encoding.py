"""Trains a codec on the recordings, finds the quality for a bit rate, and encodes the units."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from edgetts_tools.analysis.framing import Frames
from edgetts_tools.analysis.measure import frames_of
from edgetts_tools.analysis.speaker import Speaker
from edgetts_tools.building.labelling.takes import Take, levelled_speech
from edgetts_tools.building.units.inventory import Inventory
from edgetts_tools.encoders.base import Encoder
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.encoders.round_trip import even_cuts, spectral_errors
from edgetts_tools.encoders.shared.range_encoder import count_symbols, range_encode, train_codes
from edgetts_tools.parallel import note, parallel_map, progress

_QUANTISER_TAKES = 160
_CODE_TAKES = 240
_SEARCH_TAKES = 24
_DISTORTION_TAKES = 8
_TAKES_PER_JOB = 16
_ENOUGH_JOBS = 64  # to keep every core busy; fewer takes than this are not worth starting workers

# A take, its speaker, the frames at which to cut it, and each part's quality or NaN.
Job = tuple[Take, Speaker, np.ndarray, np.ndarray]


@dataclass
class UnitEncoder:
    """Encodes the inventory's units. A quality array holds NaN for those that are not wanted."""

    encoder: Encoder
    takes: list[Take]
    speakers: dict[str, Speaker]
    inventory: Inventory

    @classmethod
    def train(
        cls,
        codec: str,
        settings: Any,
        takes: list[Take],
        speakers: list[Speaker],
        units: Inventory,
        usable: np.ndarray,
    ) -> "UnitEncoder":
        by_name = {speaker.name: speaker for speaker in speakers}
        sample = [
            takes[number] for number in _spread(np.unique(units.take[usable]), _QUANTISER_TAKES)
        ]
        clips = (
            _speech(take, by_name[take.speaker]) for take in progress(sample, "Training the codec")
        )
        return cls(
            encoder_class(codec).train(clips, takes[0].rate, settings), takes, by_name, units
        )

    def find_quality(
        self, offsets: np.ndarray, kilobits: float, codes: np.ndarray | None = None
    ) -> float:
        """Returns the quality that, added to each unit's offset, gives this many kbit/s.

        Without `codes`, it assumes that they will be trained for that quality.
        """
        numbers = _spread(np.unique(self.inventory.take[np.isfinite(offsets)]), _SEARCH_TAKES)
        seconds = self.inventory.seconds[
            np.isin(self.inventory.take, numbers) & np.isfinite(offsets)
        ]

        def rate_at(quality: float) -> float:
            tokens = _tokens(self.encoder, self._jobs(numbers, quality + offsets))
            counts = count_symbols(np.concatenate(tokens), self.encoder.code_count)
            used = train_codes(counts) if codes is None else codes
            size = sum(len(range_encode(unit, used)) for unit in tokens)
            return float(size / seconds.sum() / 125)

        note(f"Setting the quality for {kilobits:.1f} kbit/s")
        return self.encoder.quality_for(kilobits, rate_at)

    def train_codes(self, qualities: np.ndarray) -> np.ndarray:
        numbers = _spread(np.unique(self.inventory.take[np.isfinite(qualities)]), _CODE_TAKES)
        batches = [(self.encoder, jobs) for jobs in self._batches(numbers, qualities)]
        return train_codes(sum(parallel_map(_count, batches, "Training the codes"), np.zeros(1)))

    def encode(self, qualities: np.ndarray, codes: np.ndarray) -> dict[int, bytes]:
        wanted = np.flatnonzero(np.isfinite(qualities))
        numbers = np.unique(self.inventory.take[wanted])
        batches = [(self.encoder, jobs, codes) for jobs in self._batches(numbers, qualities)]
        encoded = [unit for batch in parallel_map(_encode, batches, "Encoding") for unit in batch]
        return dict(zip(wanted.tolist(), encoded, strict=True))

    def distortion(self, codec: str, tables: dict[str, Any], qualities: np.ndarray) -> np.ndarray:
        """Returns the RMS error, in dB, of each mel band of a few decoded takes."""
        numbers = _spread(np.unique(self.inventory.take[np.isfinite(qualities)]), _DISTORTION_TAKES)
        errors = []
        for take, speaker, _, _ in self._jobs(numbers, qualities):
            audio, frames = _speech(take, speaker)
            cuts = even_cuts(frames, self.inventory.seconds.mean() * take.rate)
            job = (take, speaker, cuts, np.full(len(cuts) - 1, np.nanmean(qualities)))
            decoded = decode(codec, tables, _encode(self.encoder, [job], tables["units.codes"]))
            errors.append(spectral_errors(audio, decoded / 32767, take.rate))
        return np.sqrt(np.mean(np.concatenate(errors) ** 2, axis=0))

    def _batches(self, numbers: np.ndarray, qualities: np.ndarray) -> list[list[Job]]:
        jobs = self._jobs(numbers, qualities)
        size = min(len(jobs) // _ENOUGH_JOBS, _TAKES_PER_JOB) or _TAKES_PER_JOB
        return [jobs[at : at + size] for at in range(0, len(jobs), size)]

    def _jobs(self, numbers: np.ndarray, qualities: np.ndarray) -> list[Job]:
        units, jobs = self.inventory, []
        for number in numbers:
            own = np.arange(*np.searchsorted(units.take, (number, number + 1)))
            own = own[np.isfinite(qualities[own])]
            cuts = np.union1d(units.first_frame[own], units.stop_frame[own])
            parts = np.full(len(cuts) - 1, np.nan)
            parts[np.searchsorted(cuts, units.first_frame[own])] = qualities[own]
            take = self.takes[number]
            jobs.append((take, self.speakers[take.speaker], cuts, parts))
        return jobs


def _spread(items: np.ndarray, most: int) -> np.ndarray:
    return items[:: (len(items) - 1) // most + 1]


def _speech(take: Take, speaker: Speaker) -> tuple[np.ndarray, Frames]:
    audio = speaker.equalised(levelled_speech(take.clip.path, take.rate), take.rate)
    return audio, frames_of(take.measured())


def _tokens(encoder: Encoder, jobs: list[Job]) -> list[np.ndarray]:
    tokens = []
    for take, speaker, cuts, qualities in jobs:
        audio, frames = _speech(take, speaker)
        # A unit's ends overlap its neighbours, so the whole take is analysed, wanted or not.
        whole = np.concatenate([[0], cuts, [len(frames.voiced)]])
        padded = np.pad(qualities, 1, constant_values=np.nan)[np.diff(whole) > 0]
        tokens += encoder.tokens(audio, frames, np.unique(whole), padded)
    return tokens


def _count(encoder: Encoder, jobs: list[Job]) -> np.ndarray:
    return count_symbols(np.concatenate(_tokens(encoder, jobs)), encoder.code_count)


def _encode(encoder: Encoder, jobs: list[Job], codes: np.ndarray) -> list[bytes]:
    return [range_encode(unit, codes).tobytes() for unit in _tokens(encoder, jobs)]
