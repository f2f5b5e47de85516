"""The user's own pronunciations. docs/lexicons.md describes the file."""

from __future__ import annotations

import os
import unicodedata

from edgetts.errors import TextError
from edgetts.files.decoding import read_text
from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.pronounce.alphabets import MAX_PRONUNCIATION_CHARACTERS, parse_phones
from edgetts.text.en.pronounce.letter_to_sound import CONSONANTS, VOWELS
from edgetts.text.warn_once import Warner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Mapping

    from edgetts.text.lexicons.entry import Entry

    _Meaning = tuple[tuple[str, ...] | str | None, str | None]  # for `lookup`, and for `ipa`

_NOTATIONS = "ARPAbet, /IPA/, a respelling or kana"
MAX_FILE_BYTES = 4_000_000
MAX_WORD_CHARACTERS = 100

_ARPABET = frozenset([*VOWELS, *CONSONANTS, "AX"])


class UserLexicon:
    """Maps written words to ARPAbet, IPA or a respelling, which for Japanese is kana.

    A word matches in any case, and an entry in exactly its case wins. An entry that is a function
    word in capitals, such as "US" or "IT", matches only capitals.
    """

    def __init__(self, entries: Mapping[str, str] | None = None) -> None:
        self._exact: dict[str, _Meaning] = {}
        self._any_case: dict[str, _Meaning] = {}
        self._lengths: dict[str, list[int]] = {}
        for written, text in (entries or {}).items():
            try:
                self._add(written, text)
            except TextError as error:
                raise TextError(f"lexicon entry {str(written)[:40]!r}: {error}") from None

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> UserLexicon:
        """Reads a plain or a PLS lexicon. A TextError or a warning names the line at fault."""
        lexicon, name, warner = cls(), os.fspath(path), Warner()

        def warn(line: int, message: str) -> None:
            warner.warn(str(line), f"{name}, line {line}: {message}")

        for entry in _entries(read_text(path, limit_bytes=MAX_FILE_BYTES), name, warn):
            try:
                lexicon._add(entry.written, entry.pronunciation, entry.alphabet)
            except TextError as error:
                raise TextError(f"{name}, line {entry.line}: {error}") from None
        return lexicon

    def __len__(self) -> int:
        return len(self._exact)

    def lookup(self, written: str) -> tuple[str, ...] | str | None:
        """Returns ARPAbet phones, or a respelling to read as ordinary words, or None."""
        return self._meaning(written)[0]

    def ipa(self, written: str) -> str | None:
        """Returns the word's entry as it was written, if that was in IPA."""
        return self._meaning(written)[1]

    def lengths(self, initial: str) -> list[int]:
        """Returns the lengths of the words that start with a character, longest first."""
        return self._lengths.get(initial.casefold(), [])

    def _meaning(self, written: str) -> _Meaning:
        if len(written) > MAX_WORD_CHARACTERS:
            return None, None
        key = _key(written)
        return self._exact.get(key) or self._any_case.get(key.casefold(), (None, None))

    def _add(self, written: str, text: str, alphabet: str = "") -> None:
        if not isinstance(written, str) or not isinstance(text, str):
            raise TextError("the word and its pronunciation must be strings; write 'HH AY1'")
        key = _key(written.strip())
        if not 0 < len(key) <= MAX_WORD_CHARACTERS:
            raise TextError(
                f"the word is missing or too long; give 1 to {MAX_WORD_CHARACTERS} characters"
            )
        if len(key.split()) > 1:
            raise TextError(f"{key!r} is several words; give each word its own entry")
        if not text.strip():
            raise TextError(f"{key!r} has no pronunciation; add {_NOTATIONS}")
        self._exact[key] = entry = _parse_entry(text.strip(), alphabet)
        lengths = self._lengths.setdefault(key[0].casefold(), [])
        lengths[:] = sorted({*lengths, len(key)}, reverse=True)
        folded = key.casefold()
        # Only PLS names an alphabet, and there case counts.
        is_acronym = key.isupper() and (bool(alphabet) or folded in WORD_CLASSES)
        if key == folded or not (is_acronym or folded in self._exact):
            self._any_case[folded] = entry


def _entries(text: str, name: str, warn: Callable[[int, str], None]) -> Iterable[Entry]:
    tag = "".join(text.lstrip("\ufeff \t\r\n")[:100].replace(">", " ").split()[:1])
    if tag.startswith(("<?xml", "<!")) or (tag[:1] == "<" and tag.endswith("lexicon")):
        from edgetts.text.lexicons.pls import read_pls

        return read_pls(text, name, warn)
    from edgetts.text.lexicons.plain import read_plain

    return read_plain(text, warn)


def _key(written: str) -> str:
    return (
        written if written.isascii() else unicodedata.normalize("NFKC", written).replace("’", "'")
    )


def _parse_entry(text: str, alphabet: str) -> _Meaning:
    if len(text) > MAX_PRONUNCIATION_CHARACTERS:
        raise TextError(f"the entry is over {MAX_PRONUNCIATION_CHARACTERS} characters; shorten it")
    if not alphabet:
        if phones := _as_respelling(text.strip("/[](){}")):
            return phones, None
        text, alphabet = _with_alphabet(text)
    if alphabet.lower() == "ipa":
        return _english_phones(text), text
    if alphabet != "text":
        return parse_phones(text, alphabet), None
    if not any(character.isalnum() for character in text):
        raise TextError(f"{text[:40]!r} cannot be spoken; give {_NOTATIONS}")
    return text, None


def _english_phones(ipa: str) -> tuple[str, ...]:
    """One lexicon serves voices of every language, so sounds that English lacks are no error."""
    try:
        return parse_phones(ipa, "ipa")
    except TextError:
        from edgetts.text.espeak.arpabet import nearest_arpabet
        from edgetts.text.espeak.notation import read_ipa

        phones = [(nearest_arpabet(symbol), symbol[0] == "ˈ") for symbol in read_ipa(ipa)]
        written = (name + "1" * (is_stressed and name in VOWELS) for name, is_stressed in phones)
        return parse_phones(" ".join(written), "arpabet")


def _as_respelling(text: str) -> tuple[str, ...] | None:
    if text.islower() or text.isupper() or text.replace(" ", "").isalnum():
        return None
    from edgetts.text.en.pronounce.respelling import respelling_phones

    return respelling_phones(text)


def _with_alphabet(text: str) -> tuple[str, str]:
    is_bracketed = text[0] + text[-1] in ("//", "[]", "{}") and len(text) > 1
    inner = text[1:-1] if is_bracketed else text
    if any("ぁ" <= c <= "ヺ" or "ｦ" <= c <= "ﾝ" for c in inner):
        text, is_bracketed = inner.lstrip("/"), False
    if _looks_like_arpabet(inner):
        return inner, "arpabet"
    has_ipa = any("\u0250" <= c <= "\u02d1" or c in "æðŋθ" for c in text)
    return (inner, "ipa") if is_bracketed or text[0] == "/" or has_ipa else (text, "text")


def _looks_like_arpabet(text: str) -> bool:
    """True also of ARPAbet with a mistake in it, which deserves an error, not a reading."""
    symbols = text.upper().split()
    bare = [symbol.rstrip("0123456789") for symbol in symbols]
    if any(name in VOWELS and name != symbol for name, symbol in zip(bare, symbols, strict=True)):
        return True
    known = sum(name in _ARPABET for name in bare)
    # "B M W" is spelled letters, and "uh oh" is a respelling.
    if len(symbols) < 2 or all(len(symbol) == 1 for symbol in symbols):
        return False
    if known == len(symbols):
        return any(name in VOWELS or name == "AX" for name in bare)
    return text.isupper() and 2 * known > len(symbols) and all(len(name) <= 3 for name in bare)
