"""One sentence being normalised: its atoms, and what has been said for them so far.

A rule is a function `(text: Transcript, at: int) -> int`. If it recognises the atoms at `at`, it
says them and returns the index after them. Otherwise it returns 0, so rules chain with `or`.
"""

from __future__ import annotations

from edgetts.settings.controls import NEUTRAL
from edgetts.text.en import intonation
from edgetts.text.en.normalise.atoms import (
    DIGITS,
    GIVEN,
    ITEM,
    LETTERS,
    NOTHING,
    SYMBOL,
    Atom,
    split_atoms,
)
from edgetts.text.en.short_forms import HYPHENS
from edgetts.text.items import Ending, Mark, Word
from edgetts.text.phrasing import COMMA_PAUSE, SENTENCE_PAUSE, Pause
from edgetts.text.tokeniser import Gap, Token

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container

    from edgetts.text.en.pronounce.pronouncer import Pronouncer
    from edgetts.text.phrasing import Part
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

_NO_ATOM = Atom(NOTHING, "", Token("", 0, 0, NEUTRAL), (0, 0), False)
_MAX_DIGIT_GROUPS = 12
_SIBILANTS = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH")


class Transcript:
    """Indexing gives an atom, or an empty one beyond either end, so rules need no bounds checks."""

    def __init__(
        self,
        tokens: list[Token],
        pronouncer: Pronouncer,
        lexicon: UserLexicon | None,
        warner: Warner,
    ) -> None:
        self.atoms = split_atoms(tokens, lexicon, warner)
        if _has_line_end(tokens):
            from edgetts.text.en.normalise.lines import join_broken_words, part_list_items

            self.atoms = part_list_items(join_broken_words(self.atoms, pronouncer))
        self.pronouncer = pronouncer
        self.lexicon = lexicon
        self.warner = warner
        self.parts: list[Part] = []
        self.amount_end = -1  # the index after the latest number, price, time or date
        self._has_marks = bool([atom for atom in self.atoms if atom.token.marks])
        self._marks_taken = 0
        self._written: set[str] | None = None

    def __getitem__(self, index: int) -> Atom:
        return self.atoms[index] if 0 <= index < len(self.atoms) else _NO_ATOM

    def say(self, spoken: str, first: int, end: int) -> int:
        """Says atoms `first` to `end`. In `spoken`, a capital is spelled and a comma pauses."""
        for word in spoken.split():
            if word == ",":
                self.pause(COMMA_PAUSE)
            elif word[0].isupper():
                from edgetts.text.en.pronounce.alphabets import LETTER_PHONES

                self.add_word(word[0].lower(), first, end, LETTER_PHONES[word[0].lower()])
                if word.endswith("'s"):
                    self.add_possessive(end)
            else:
                self.add_word(word, first, end)
        return end

    def say_amount(self, spoken: str, first: int, end: int) -> int:
        self.amount_end = end
        return self.say(spoken, first, end)

    def say_given(self, at: int) -> int:
        """Passes on an atom that markup or a lexicon supplied."""
        atom = self.atoms[at]
        if atom.kind == GIVEN:
            self.add_word(atom.lower, at, at + 1, atom.token.phones)
        elif atom.token.item or not atom.token.text:
            self.release_marks(at + 1)
            if atom.token.item:
                self.parts.append(atom.token.item)
        return at + 1

    def add_word(self, text: str, first: int, end: int, phones: tuple[str, ...] = ()) -> None:
        atom = self.atoms[first]
        word = Word(text, atom.start, self[end - 1].end, phones=phones)
        word.controls = atom.token.controls
        if self._has_marks:
            word.marks = self._take_marks(end)
        self.parts.append(word)

    def add_possessive(self, end: int) -> int:
        word = self.parts[-1] if self.parts else None
        if not isinstance(word, Word):
            return 0
        word.text += "'s"
        word.end = self[end - 1].end
        if word.phones:
            last = word.phones[-1]
            is_voiceless = last in _VOICELESS
            word.phones += ("IH0", "Z") if last in _SIBILANTS else ("S" if is_voiceless else "Z",)
        return end

    def pause(self, seconds: float, ending: int = Ending.CONTINUATION) -> None:
        self.parts.append(Pause(seconds, ending))

    def release_marks(self, end: int) -> None:
        self.parts.extend(Mark(name) for name in self._take_marks(end))

    def _take_marks(self, end: int) -> tuple[str, ...]:
        marks: tuple[str, ...] = ()
        if not self._has_marks:
            return marks
        for atom in self.atoms[self._marks_taken : end]:
            if atom.token.marks:
                marks += atom.token.marks
                atom.token.marks = ()
        self._marks_taken = max(end, self._marks_taken)
        return marks

    def final_punctuation(self) -> str:
        punctuation = ""
        for atom in reversed(self.atoms):
            if atom.kind not in (SYMBOL, ITEM):
                break
            punctuation += atom.text
        return punctuation

    def mentions(self, words: frozenset[str]) -> bool:
        """Whether any atom of the sentence, in lower case, is one of `words`."""
        if self._written is None:
            self._written = {atom.lower for atom in self.atoms}
        return not words.isdisjoint(self._written)

    def word_before(self, at: int) -> str:
        """Returns the word before an atom in lower case, looking past `.`, `:`, `#` and markup."""
        for index in range(at - 1, at - 5, -1):
            if self[index].text not in (".", ":", "#", "*", "`", '"'):
                return self[index].lower if self[index].kind == LETTERS else ""
        return ""

    def follows(self, at: int, words: Container[str], reach: int) -> bool:
        return any(self[index].lower in words for index in range(at - reach, at))

    def is_tight(self, at: int, kind: int) -> bool:
        return self[at].kind == kind and bool(self[at].tight)

    def token_end(self, at: int) -> int:
        """Returns the index after the last atom that was written together with this one."""
        end = at + 1
        while self[end].token is self[at].token:
            end += 1
        return end

    def touches_text(self, at: int) -> bool:
        """Whether letters or digits stand directly before this atom."""
        return bool(self[at].tight) and self[at - 1].kind in (LETTERS, DIGITS)

    def after_point(self, at: int) -> int:
        """Steps over an abbreviation's point, unless it is the sentence's too."""
        is_point = self[at].tight == "." and self[at + 1].text not in ("", ".")
        return at + is_point

    def digit_groups(self, at: int, separator: str) -> tuple[list[str], int]:
        """Returns the groups of `12-34-56` and the index after them; no groups if no digits."""
        if self[at].kind != DIGITS:
            return [], at
        groups, end = [self[at].text], at + 1
        while (
            self[end].tight == separator
            and self.is_tight(end + 1, DIGITS)
            and len(groups) < _MAX_DIGIT_GROUPS
        ):
            groups.append(self[end + 1].text)
            end += 2
        return groups, end

    def written(self, first: int, end: int) -> str:
        return "".join(atom.text for atom in self.atoms[first:end])


def _has_line_end(tokens: list[Token]) -> bool:
    """Whether a line ends within the sentence, or a hyphen shows that one did."""
    for token in tokens:
        if token.text[-1:] in HYPHENS or (token.gap == Gap.LINE and token is not tokens[0]):
            return True
    return False


def spelled(letters: str) -> str:
    return " ".join(letters.upper().replace("'", ""))


def read_stop(text: Transcript, at: int) -> None:
    """Pauses at a `?` or `!` inside a sentence, as in quoted speech."""
    if any(atom.kind != SYMBOL for atom in text.atoms[at + 1 : at + 4]):
        recent = text.parts[-40:]
        text.pause(SENTENCE_PAUSE / 2, intonation.ending(text[at].text, recent))
