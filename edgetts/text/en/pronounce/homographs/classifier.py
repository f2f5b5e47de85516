"""Chooses a homograph's reading by adding up a trained weight for each feature of its sentence.

A change to the features needs weights.bin trained again: see docs/pronunciation.md.
"""

from __future__ import annotations

import os
from _bisect import bisect_left

from edgetts.text.en.pronounce.homographs import BY_SENSE, HOMOGRAPHS, find_homograph, reading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from edgetts.text.en.pronounce.suffixes import Phones

WEIGHTS = os.path.join(os.path.dirname(__file__), "weights.bin")
# The kinds of word that this code knows. The table holds the others.
EDGE, ADVERB, NAME, NUMBER, UNKNOWN, FIRST_OPEN_KIND = 0, 1, 2, 3, 4, 32
_MODULUS = 16_777_213  # the largest prime of 24 bits
_REACH, _TOPIC_REACH, _STEM_LETTERS = 3, 12, 5
# For these, as for those in BY_SENSE, the sentence's topic is evidence too.
_ALSO_BY_TOPIC = ("bow", "dove", "live", "recount", "resume", "sow", "tear", "wound")
_S_FORMS = ("analyses", "confines", "diagnoses")


def key_of(name: str) -> int:
    return int.from_bytes(name.encode(errors="replace"), "little") % _MODULUS


class Table:
    """Sorted 32-bit entries, each a name's key above its value plus 128. Others are worth 0."""

    def __init__(self, data: bytes) -> None:
        self._entries = memoryview(data).cast("I")

    def value(self, name: str) -> int:
        lowest = key_of(name) << 8
        # The last entry is above every key.
        stored = self._entries[bisect_left(self._entries, lowest)] - lowest
        return stored - 128 if stored < 256 else 0

    def kind(self, word: str) -> int:
        """Returns a number for the parts of speech that a word in lower case may be."""
        value = self.value
        return value("=" + word) or value("-" + word[-3:]) or value("-" + word[-1:]) or UNKNOWN


_table: Table | None = None


def choose_reading(written: Sequence[str], at: int) -> Phones:
    """`written` holds a sentence's words, numbers and punctuation, with a homograph at `at`."""
    global _table
    word = written[at].lower()
    if len(written) <= 2 * _REACH and sum(text[:1].isalnum() for text in written) == 1:
        # Alone, a word has its usual reading, and an -s form is a plural.
        return reading(word, 2 if word in HOMOGRAPHS and HOMOGRAPHS[word][0] > 0 else 1)
    if _table is None:
        with open(WEIGHTS, "rb") as file:
            _table = Table(file.read())
    score = sum(map(_table.value, features(written, at, _table.kind)))
    return reading(word, 2 if score > 0 else 1)


def features(written: Sequence[str], at: int, kind_of: Callable[[str], int]) -> list[str]:
    word = written[at].lower()
    entry = find_homograph(word) or word
    words, kinds = neighbours(written, at, kind_of)
    case = _case(written, at, kinds)
    stem = "read" if entry == "reread" else word
    found = [
        stem,
        f"{stem} {case[0]}",
        f"{stem} {case} ",
        f"{stem}<{words[2]}",
        f"{stem}>{words[3]}",
        f"{stem}<<{words[1]}",
        f"{stem}>>{words[4]}",
        f"{stem}({kinds[2]}",
        f"{stem}){kinds[3]}",
        f"{stem}({kinds[2]}){kinds[3]}",
        f"{stem}({kinds[1]}({kinds[2]}",
        f"{stem}<{words[1]}<{words[2]}",
        f"{stem}>{words[3]}>{words[4]}",
        f"{stem}(({kinds[1]}",
        f"{stem}((({kinds[0]}",
    ]
    if entry in BY_SENSE or entry in _ALSO_BY_TOPIC:
        near = written[max(at - _TOPIC_REACH, 0) : at + _TOPIC_REACH]
        found += {f"{stem}~{text[:_STEM_LETTERS].lower()}" for text in near}
    if entry in BY_SENSE:
        return found
    lean = f"lean {HOMOGRAPHS[entry][0]}"
    return [*found, lean, *verb_features(words, kinds, case, word != entry or word in _S_FORMS)]


def verb_features(words: list[str], kinds: list[int], case: str, has_s: bool) -> list[str]:
    """Returns the evidence for a verb that all homographs share."""
    far, earlier, before, after, later = kinds
    form = "s" if has_s else ""
    return [
        f"{form}:{case}",
        f"<{words[2]}",
        f">{words[3]}",
        f"<<{words[1]}",
        f"<{words[1]}<{words[2]}",
        f">{words[3]}>{words[4]}",
        f"({before}",
        f"){after}",
        f"({before}){after}",
        f"){after}){later}",
        f"({earlier}<{words[2]}",
        f"({before}>{words[3]}",
        f"<{words[2]}){after}",
        f"{form}:<{words[2]}",
        f"{form}:({before}",
        f"{form}:({before}){after}",
        f"{form}:({earlier}({before}",
        f"{form}:({far}({earlier}({before}",
        f"{form}:({before}){after}){later}",
    ]


def neighbours(
    written: Sequence[str], at: int, kind_of: Callable[[str], int]
) -> tuple[list[str], list[int]]:
    """Returns the three words before and the two after, and their kinds.

    An adverb just before is skipped, since "they often use" says what "they use" does.
    """
    skipped = at > 0 and kind_of(written[at - 1].lower()) == ADVERB
    words, kinds = [], []
    for index in (*range(at - skipped - _REACH, at - skipped), at + 1, at + 2):
        text = written[index] if 0 <= index < len(written) else ""
        if text in ("", ".", "!", "?"):
            text, kind = "", EDGE
        elif text.isdigit():
            text, kind = "0", NUMBER
        else:
            kind = kind_of(text.lower())
            if index and text.istitle() and (kind >= FIRST_OPEN_KIND or kind == UNKNOWN):
                kind = NAME
        words.append(text.lower())
        kinds.append(kind)
    return words, kinds


def _case(written: Sequence[str], at: int, kinds: list[int]) -> str:
    """A capital may mark a name, a title or just the start of a sentence."""
    if not written[at].istitle() or at == 0 or not written[at - 1].strip('"(*-•:.'):
        return "a"
    return f"A{kinds[2] == NAME:d}{kinds[3] == NAME:d}"
