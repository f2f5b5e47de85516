"""Walks a sentence, reads its plain words and punctuation, and hands on all else.

Importing costs more than reading a sentence, so other rules load only when they are needed.
"""

from __future__ import annotations

from edgetts.text.es import short_forms
from edgetts.text.es.intonation import question_ending
from edgetts.text.es.normalise.passage import ALPHABET, GIVEN
from edgetts.text.items import Ending, Word
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE, SENTENCE_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_VOWELS = frozenset("aeiouáéíóúüy")
_QUOTES = "\"'«»"
_AFTER_A_WORD = ",.;:!?)" + _QUOTES
_LONGEST_PLAIN_WORD = 24


def normalise(passage: Passage) -> int:
    """Fills in the passage's parts, and returns the sentence's `Ending`."""
    text, parts = passage.text, passage.parts
    at, ending, ended = 0, Ending.STATEMENT, 0
    opened: int | None = None  # the part at which a ¿ stands
    while at < len(text):
        character, said = text[at], len(parts)
        if at in passage.asked and (end := _read_as_asked(passage, at)):
            at = end
        elif character in "?!":
            end = at
            while text[end : end + 1] in ("?", "!"):
                end += 1
            ending = Ending.EXCLAMATION
            if "?" in text[at:end]:
                asking = parts[ended if opened is None else opened :]
                ending, opened = question_ending(asking, opened is not None), None
            passage.pause(SENTENCE_PAUSE / 2, ending)
            at, ended = end, len(parts)
        elif character in "¿¡":
            passage.pause(COMMA_PAUSE)
            opened = said if character == "¿" else opened
            at += 1
        elif character in ",;:" and not any(map(str.isalnum, text[at:])):
            ending, at = ending or Ending.CONTINUATION, at + 1
        else:
            at = _read(passage, at)
        if any(isinstance(part, Word) for part in parts[said:]):
            ending = Ending.STATEMENT
    passage.release_marks(len(text) + 1)
    return ending if opened is None else question_ending(parts[opened:], True)


def _read_as_asked(passage: Passage, at: int) -> int:
    from edgetts.text.es.normalise.say_as import read_as_asked

    return read_as_asked(passage, at)


def _read(passage: Passage, at: int) -> int:
    text = passage.text
    character = text[at]
    if character in ALPHABET:
        end = passage.word_end(at)
        if _is_plain_word(text, at, end):
            passage.add_word(text[at:end].lower(), at, end)
            return end
    elif character == GIVEN:
        return passage.say_given(at)
    elif character.isspace() or character in _QUOTES or text[at:].rstrip(_QUOTES) == ".":
        return at + 1
    elif character in ",;:" and text[at + 1 : at + 2].isspace():
        passage.pause(COMMA_PAUSE if character == "," else CLAUSE_PAUSE)
        return at + 1
    from edgetts.text.es.normalise.dispatch import read_form

    return read_form(passage, at)


def _is_plain_word(text: str, at: int, end: int) -> bool:
    written = text[at:end]
    word = written.lower()
    after = text[end : end + 3].split(" ")[0]
    if after.strip(_AFTER_A_WORD + "\n") and not after.startswith("\n"):
        return False
    if len(word) == 1:
        return word in "aeouy" and not after and (written == word or not text[:at].strip("¿¡«"))
    if written[1:] != word[1:] or _VOWELS.isdisjoint(word) or len(word) > _LONGEST_PLAIN_WORD:
        return False
    is_label = word in short_forms.WEEKDAYS or word in short_forms.MONTHS or word == "tel"
    if is_label and text[end:].lstrip(".: ")[:1].isdigit():
        return False
    if word in short_forms.ANYWHERE or (after[:1] == "." and short_forms.takes_point(word)):
        return False
    return not any(letter * 3 in word for letter in word)
