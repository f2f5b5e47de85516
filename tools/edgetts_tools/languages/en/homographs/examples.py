"""Reads sentences whose homographs are labelled."""

import csv
import re
import unicodedata
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from edgetts.text.en.pronounce.homographs import BY_SENSE, find_homograph
from edgetts_tools.languages.en.homographs.word_kinds import WORDNET

# Of the Wikipedia data's names for readings, these are our second. So is any other word's verb.
_SECOND_READINGS = frozenset(
    "affect aged_adj august_adj axes_nou-vrb bass_corp blessed_adj bologna_geo bow_nou-ship "
    "celtic_adj-nou-sports compress content_adj-nou-vrb expose_nou invalid_nou isolate jesus_es "
    "job_bible lead_nou learned_adj mate_nou minute_adj mobile_geo nestle_nam pasty_nou polish_geo "
    "ravel_nam read_past reading_geo rodeo_geo row_2 sake_jp sow transform wound_vrb".split()
)
_THIRD_READINGS = ("august_nam", "mobile_nou-art")
_HAS_NAMED_SECOND = {name.split("_")[0] for name in _SECOND_READINGS}
# A noun of these may sound like the verb.
_NOT_BY_PART = BY_SENSE | {"bow", "close", "tear", "upset", "wound"}
_PIECE = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)*|\d+|\S")


class Example(NamedTuple):
    sentence: str
    start: int  # of the homograph, in characters
    reading: int  # 1 or 2, or 3 for one that we lack

    def pieces(self) -> tuple[list[str], int]:
        """Returns the sentence in pieces, and the homograph's place among them."""
        before = split(self.sentence[: self.start])
        return before + split(self.sentence[self.start :]), len(before)

    def fold(self, count: int) -> int:
        return zlib.crc32(self.sentence.encode()) % count


def split(text: str) -> list[str]:
    """Cuts text much as the runtime does, into words without accents, numbers and symbols."""
    plain = unicodedata.normalize("NFKD", text.translate(str.maketrans("’‘“”", "''\"\"")))
    return _PIECE.findall("".join(c for c in plain if not unicodedata.combining(c)))


def wikipedia_examples(path: Path) -> Iterator[Example]:
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            name, sentence = row["wordid"], row["sentence"]
            is_verb = name.endswith("vrb") and row["homograph"] not in _HAS_NAMED_SECOND
            reading = 3 if name in _THIRD_READINGS else 1 + (name in _SECOND_READINGS or is_verb)
            start = len(sentence.encode()[: int(row["start"])].decode())
            yield Example(sentence, start, reading)


def marked_examples(path: Path) -> Iterator[Example]:
    """Reads lines such as "Close2 the door", where the digit is the reading."""
    for line in path.read_text("utf-8").splitlines():
        for match in () if line.startswith("#") else re.finditer(r"[A-Za-z]+([12])", line):
            start = len(_unmarked(line[: match.start()]))
            yield Example(_unmarked(line), start, int(match[1]))


def _unmarked(text: str) -> str:
    return re.sub(r"(?<=[A-Za-z])[12]", "", text)


def wordnet_examples() -> Iterator[Example]:
    """Yields each use of a sense's own word in its examples: reading 2 for a verb, else 1."""
    for part in ("noun", "adj", "verb"):
        for line in (WORDNET / f"data.{part}").read_text("latin-1").splitlines():
            head, _, gloss = line.partition("|")
            lemmas = re.findall(r" ([a-z]{3,})(?:\(\w+\))? ", head) if '"' in gloss else []
            for sentence in re.findall(r'"([^"]+)"', gloss):
                for match in re.finditer(r"(?<![\w'])[A-Za-z]+(?![\w'])", sentence):
                    word = match[0].lower()
                    is_own = word in lemmas or word.removesuffix("s") in lemmas
                    if is_own and find_homograph(word) not in _NOT_BY_PART:
                        yield Example(sentence, match.start(), 1 + (part == "verb"))
