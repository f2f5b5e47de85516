"""Reads a lexicon in the W3C's Pronunciation Lexicon Specification, as Polly and Azure do."""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.text.lexicons.entry import Entry
from edgetts.text.ssml.alphabets import translated
from edgetts.text.ssml.xml_events import XmlParser
from edgetts.text.tokeniser import slices

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

MAX_CONTENT_CHARACTERS = 2000
MAX_GRAPHEMES = 100
_ALPHABETS = {
    "ipa": "ipa",
    **dict.fromkeys(("arpabet", "x-arpabet", "cmu", "cmu-arpabet", "x-cmu"), "arpabet"),
    # The Japanese rules know kana when they see it.
    **dict.fromkeys(
        ("sapi", "kana", "yomigana", "x-amazon-yomigana", "x-amazon-pron-kana"), "text"
    ),
}


def read_pls(text: str, name: str, warn: Callable[[int, str], None]) -> list[Entry]:
    """`name` is the file's, for errors. `warn` is given a line's number and what was left out."""
    document = _Document(name, warn)
    for piece in slices(text):
        document.parser.feed(piece)
    document.parser.finish()
    return [entry for entry, _ in document.entries.values()]


class _Document:
    def __init__(self, name: str, warn: Callable[[int, str], None]) -> None:
        self.parser = XmlParser(self, f"{name},")
        self.entries: dict[str, tuple[Entry, bool]] = {}  # each with whether it is preferred
        self._warn = warn
        self._open: list[tuple[str, dict[str, str], int]] = []  # name, attributes and line
        self._content = ""
        self._graphemes: list[str] = []
        self._chosen: tuple[Entry, bool] | None = None

    def open(self, name: str, attributes: dict[str, str], offset: int) -> None:
        name = name.rpartition(":")[2]
        if not self._open and name != "lexicon":
            raise TextError(f"<{name[:40]}> does not start a PLS lexicon: start with <lexicon>")
        self._open.append((name, attributes, self.parser.line))
        self._content = ""

    def text(self, text: str, offset: int, written_length: int) -> None:
        if self._is_in_lexeme() and self._open[-1][0] in ("grapheme", "phoneme", "alias"):
            self._content += text
            if len(self._content) > MAX_CONTENT_CHARACTERS:
                raise TextError(
                    f"the text is over {MAX_CONTENT_CHARACTERS:,} characters: shorten it"
                )

    def close(self, offset: int) -> None:
        is_in_lexeme, content = self._is_in_lexeme(), " ".join(self._content.split())
        name, attributes, line = self._open.pop()
        if name == "lexeme" and len(self._open) == 1:
            self._add_lexeme()
        elif is_in_lexeme and name == "grapheme":
            if len(self._graphemes) == MAX_GRAPHEMES:
                raise TextError(f"a <lexeme> has over {MAX_GRAPHEMES} graphemes: split it")
            if " " in content:
                self._warn(line, f"{content[:40]!r} is left out; give each word its own <lexeme>")
            self._graphemes.append(content)
        elif is_in_lexeme and name in ("phoneme", "alias"):
            is_preferred = attributes.get("prefer") == "true"
            if self._chosen is None or is_preferred > self._chosen[1]:
                sound = (
                    self._phones(content, attributes) if name == "phoneme" else (content, "text")
                )
                self._chosen = (Entry(line, "", *sound), is_preferred)

    def _is_in_lexeme(self) -> bool:
        return len(self._open) == 3 and self._open[1][0] == "lexeme"

    def _phones(self, content: str, attributes: dict[str, str]) -> tuple[str, str]:
        root = self._open[0][1]
        written = attributes.get("alphabet") or root.get("alphabet", "ipa")
        language = root.get("xml:lang", "en").lower().partition("-")[0]
        content, alphabet = translated(content, written, language)
        if alphabet not in _ALPHABETS:
            remedy = "use ipa, x-sampa, x-microsoft-sapi, arpabet or kana"
            raise TextError(f"the alphabet {written[:40]!r} is unknown: {remedy}")
        return content, _ALPHABETS[alphabet]

    def _add_lexeme(self) -> None:
        """Of several pronunciations, the specification takes the first preferred, or the first."""
        if not self._graphemes or not self._chosen:
            raise TextError(
                "the <lexeme> is incomplete: give a <grapheme>, and a <phoneme> or <alias>"
            )
        sound, is_preferred = self._chosen
        for word in self._graphemes:
            is_better = word not in self.entries or is_preferred > self.entries[word][1]
            if is_better and " " not in word:
                entry = Entry(sound.line, word, sound.pronunciation, sound.alphabet)
                self.entries[word] = (entry, is_preferred)
        self._graphemes, self._chosen = [], None
