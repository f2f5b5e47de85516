"""Keeps every take, and keeps the corpus in step with the best take of each line.

A take is tied to its words, not to a line's number, so the script may be edited between sittings.
Takes are in a hidden folder, where the builder does not look.
"""

import dataclasses
import json
import re
from dataclasses import dataclass
from pathlib import Path

import soundfile

from edgetts.files.atomic import write_bytes
from edgetts_tools.audio import write_audio
from edgetts_tools.parallel import note
from edgetts_tools.recording.booth.checks import Fault, Verdict
from edgetts_tools.recording.folder import CLIPS, clip_path, write_metadata

TAKES = ".takes"

_NAME = re.compile(r"take(\d{5,})")
_SKIPPED = "skipped.txt"


@dataclass
class Take:
    number: int
    text: str
    verdict: Verdict | None = None  # until it has been checked
    is_kept: bool = False  # by the reader, in spite of its faults

    @property
    def name(self) -> str:
        return f"take{self.number:05}"

    @property
    def merit(self) -> int:
        """Of a line's takes, the last with most merit is used. One with none never is."""
        if self.verdict is None:
            return 0
        if self.is_kept or not self.verdict.faults:
            return 2
        return 0 if any(fault.is_serious for fault in self.verdict.faults) else 1


class Takes:
    def __init__(self, folder: Path) -> None:
        self._folder, self._store = folder, folder / TAKES
        self._store.mkdir(exist_ok=True)
        (folder / CLIPS).mkdir(exist_ok=True)
        stems = (_NAME.fullmatch(path.stem) for path in self._store.iterdir())
        numbers = sorted({int(stem[1]) for stem in stems if stem})
        self._last_number = max(numbers, default=0)
        self.by_text: dict[str, list[Take]] = {}
        for take in filter(None, map(self._load, numbers)):
            self.by_text.setdefault(take.text, []).append(take)
        skipped = self._store / _SKIPPED
        listed = skipped.read_text("utf-8", "replace") if skipped.exists() else ""
        self.skipped = set(listed.splitlines())

    def path(self, take: Take) -> Path:
        return self._store / f"{take.name}.wav"

    def best(self, text: str) -> Take | None:
        usable = [take for take in self.by_text.get(text, []) if take.merit]
        return max(usable, key=lambda take: (take.merit, take.number), default=None)

    def latest(self, text: str) -> Take | None:
        return self.by_text[text][-1] if text in self.by_text else None

    def add(self, text: str, wav: bytes) -> Take:
        """It is on the disk when this returns. The same upload again is the same take."""
        if (latest := self.latest(text)) and self.path(latest).read_bytes() == wav:
            return latest
        self._last_number += 1
        take = Take(self._last_number, text)
        self.save(take)
        write_bytes(self.path(take), wav)
        self.by_text.setdefault(text, []).append(take)
        return take

    def save(self, take: Take) -> None:
        stored = json.dumps(dataclasses.asdict(take), ensure_ascii=False, indent=1)
        write_bytes(self.path(take).with_suffix(".json"), stored.encode())

    def skip(self, text: str) -> None:
        self.skipped.add(text)
        write_bytes(self._store / _SKIPPED, "\n".join(sorted(self.skipped)).encode())

    def publish(self) -> None:
        """In this order, the metadata never names a clip that is not there."""
        chosen = list(filter(None, map(self.best, self.by_text)))
        present = {path.stem for path in (self._folder / CLIPS).glob("*.wav")}
        for take in chosen:
            if take.name not in present and take.verdict:
                audio, rate = soundfile.read(self.path(take), dtype="int16")
                start, end = (round(rate * time) for time in (take.verdict.start, take.verdict.end))
                write_audio(clip_path(self._folder, take.name), audio[start:end], rate)
        write_metadata(self._folder, ((take.name, take.text) for take in chosen))
        known = {take.name for takes in self.by_text.values() for take in takes}
        for name in (present & known) - {take.name for take in chosen}:
            clip_path(self._folder, name).unlink()

    def _load(self, number: int) -> Take | None:
        audio = self.path(Take(number, ""))
        if not audio.exists():
            return None
        try:
            stored = json.loads(audio.with_suffix(".json").read_bytes())
            take = Take(number, str(stored["text"]), None, bool(stored["is_kept"]))
            if verdict := stored["verdict"]:
                faults = [Fault(**fault) for fault in verdict["faults"]]
                take.verdict = Verdict(faults, float(verdict["start"]), float(verdict["end"]))
            soundfile.info(audio)
        except (OSError, ValueError, KeyError, TypeError, soundfile.SoundFileError):
            note(f"{audio} is not used, since it or its .json file is damaged: read its line again")
            return None
        return take
