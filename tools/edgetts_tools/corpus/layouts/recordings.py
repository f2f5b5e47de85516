"""Finds the recording that a name in a list of transcripts means."""

import os
import re
from collections import defaultdict
from pathlib import Path

from edgetts_tools.corpus.files import AUDIO_SUFFIXES, name_parts, without_take

_USUAL_FOLDERS = ("wavs", "wav")
_MICROPHONE = re.compile(r"(.+[-_ ]mic)\d", re.I)


class Recordings:
    """The audio files of one corpus, by name.

    With a `prefix`, a file also answers to the number that follows it: `anna-01` to `1`.
    """

    def __init__(self, root: Path, files: list[Path], prefix: str | None = None) -> None:
        self.root, self.prefix = root, prefix
        audio = [path for path in files if path.suffix.lower() in AUDIO_SUFFIXES]
        best: dict[Path, Path] = {}
        for path in sorted(audio, key=lambda path: AUDIO_SUFFIXES.index(path.suffix.lower())):
            best.setdefault(path.with_suffix(""), path)
        self.paths = sorted(best.values())
        self._by_stem: dict[str, list[Path]] = defaultdict(list)
        self._alike: dict[str, list[Path]] = defaultdict(list)
        self._takes: dict[str, list[Path]] = defaultdict(list)
        for path in self.paths:
            stem = _folded(path.name)[-1]
            self._by_stem[stem].append(path)
            sentence = without_take(stem)
            if prefix is not None and (found := re.match(rf"{re.escape(prefix)}(\d+)", stem)):
                stem, sentence = stem.removeprefix(prefix), found[1]
            self._alike[unpadded(stem)].append(path)
            if sentence != stem:
                self._takes[unpadded(sentence)].append(path)

    def named(self, written: str) -> list[Path]:
        """Returns the files that fit the name best: one, unless it is missing or ambiguous."""
        return _best_fits(written, self._by_stem.get(_folded(written)[-1], []))

    def resembling(self, written: str) -> list[Path]:
        """As `named`, but a number may be written with more or fewer zeros."""
        return _best_fits(written, self._alike.get(_key(written), []))

    def takes_of(self, written: str) -> list[Path]:
        """Returns the files that add a take's number to the name, in the folders that fit best."""
        takes = self._takes.get(_key(written), [])
        folders = _folded(written)[:-1]
        fits = [_shared_ending(folders, path.parent) for path in takes]
        best = max(fits, default=0)
        return [path for path, fit in zip(takes, fits, strict=True) if fit == best]

    def knows(self, written: str) -> bool:
        key = _key(written)
        return key in self._alike or key in self._takes or _folded(written)[-1] in self._by_stem

    def sharing_stem(self, path: Path) -> list[Path]:
        return self._by_stem[_folded(path.name)[-1]]

    def is_second_microphone(self, path: Path) -> bool:
        """VCTK holds each reading twice, as `_mic1` and `_mic2`."""
        found = _MICROPHONE.fullmatch(path.stem)
        return bool(found and not path.stem.endswith("1") and self.named(f"{found[1]}1"))

    def relative_name(self, path: Path) -> str:
        return "/".join(p for p in name_parts(os.path.relpath(path, self.root)) if p != "..")

    def by_number(self) -> "Recordings | None":
        """Returns the same files known by their numbers, if most are numbered in one series."""
        series: dict[str, list[str]] = defaultdict(list)
        for stem in self._by_stem:
            for number in re.finditer(r"\d+", stem):
                series[stem[: number.start()]].append(number[0])
        common = [p for p, numbers in series.items() if 2 * len(numbers) > len(self._by_stem)]
        if not common:
            return None
        return Recordings(self.root, self.paths, max(common, key=lambda p: len(set(series[p]))))

    def numbers(self) -> set[int]:
        return {int(key) for key in (*self._alike, *self._takes) if key.isdecimal()}


def unpadded(stem: str) -> str:
    return re.sub(r"(?<!\d)0+(?=\d)", "", stem)


def _key(written: str) -> str:
    return unpadded(_folded(written)[-1])


def _folded(written: str) -> list[str]:
    return name_parts(written.casefold())


def _best_fits(written: str, found: list[Path]) -> list[Path]:
    if len(found) < 2:
        return found
    folders, stem = _folded(written)[:-1], name_parts(written)[-1]
    fits = [
        (
            _shared_ending(folders, path.parent),
            path.stem == stem,
            path.parent.name in _USUAL_FOLDERS,
            -len(path.parts),
        )
        for path in found
    ]
    best = max(fits)
    return [path for path, fit in zip(found, fits, strict=True) if fit == best]


def _shared_ending(folders: list[str], folder: Path) -> int:
    own = _folded(folder.as_posix())
    longest = min(len(folders), len(own))
    return sum(folders[-length:] == own[-length:] for length in range(1, longest + 1))
