"""The English rules, gathered behind the interface that the reader uses."""

from __future__ import annotations

from edgetts.text.en import intonation, sentence_ends
from edgetts.text.en.normalise.atoms import GIVEN, LETTERS
from edgetts.text.en.normalise.transcript import Transcript
from edgetts.text.en.normalise.walk import normalise
from edgetts.text.en.pronounce.homographs import FORMS
from edgetts.text.en.pronounce.pronouncer import Pronouncer
from edgetts.text.items import Word
from edgetts.text.tokeniser import Tokeniser

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.settings.controls import Controls
    from edgetts.text.phrasing import Part
    from edgetts.text.tokeniser import Token
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.text.warn_once import Warner

_NOISE_LETTERS = "bfghmprstz"
_ARPABET_NAMES = ("arpabet", "x-arpabet", "cmu", "cmu-arpabet", "x-cmu")


class English:
    code = "en"
    alphabets = "ipa or arpabet"
    sample = (
        "Welcome to the station. The next train to the airport leaves from platform 4 at 9:15. "
        "Would you like a ticket? Please keep your bags with you, and mind the gap as you board."
    )
    surely_ends = staticmethod(sentence_ends.surely_ends)
    may_end = staticmethod(sentence_ends.may_end)
    ends_before = staticmethod(sentence_ends.ends_before)
    break_cost = staticmethod(intonation.break_cost)

    def __init__(self, lexicon_data: bytes | memoryview) -> None:
        self._pronouncer = Pronouncer(lexicon_data)

    def tokeniser(self, controls: Controls) -> Tokeniser:
        return Tokeniser(controls, "。！？")

    def normalise(
        self, tokens: list[Token], lexicon: UserLexicon | None, warner: Warner
    ) -> tuple[list[Part], int]:
        transcript = Transcript(tokens, self._pronouncer, lexicon, warner)
        _mark_noises(transcript)
        normalise(transcript)
        words = [part for part in transcript.parts if isinstance(part, Word)]
        for token in tokens:
            if not token.text.isascii() and any(map(_may_be_accent, token.text)):
                self._pronouncer.heed_accents(token, words, lexicon)
        self._read_homographs(transcript, words)
        return transcript.parts, intonation.ending(transcript.final_punctuation(), transcript.parts)

    def _read_homographs(self, transcript: Transcript, words: list[Word]) -> None:
        homographs = [word for word in words if word.text in FORMS and not word.phones]
        if homographs:
            written = [atom.text for atom in transcript.atoms]
            places = {(atom.start, atom.lower): at for at, atom in enumerate(transcript.atoms)}
            for word in homographs:
                # One that was not written, as the "minute" of "1 min", is read with its phrase.
                if (at := places.get((word.start, word.text))) is not None:
                    self._pronouncer.read_homograph(word, written, at, transcript.lexicon)

    def pronounce(self, words: list[Word], lexicon: UserLexicon | None) -> None:
        self._pronouncer.pronounce(words, lexicon)

    def parse_phones(self, text: str, alphabet: str) -> tuple[str, ...] | None:
        from edgetts.text.en.pronounce.alphabets import parse_phones

        if alphabet in _ARPABET_NAMES or (not alphabet and text.isascii() and text.isupper()):
            return parse_phones(text, "arpabet")
        return parse_phones(text, "ipa") if alphabet in ("ipa", "") else None

    def phones_for_role(self, word: str, role: str) -> tuple[str, ...] | None:
        """Returns a homograph's phones as a "verb", "past", "noun", "adjective" or "other sense".

        None means that the word has one reading, or that the role does not choose between them.
        """
        from edgetts.text.en.pronounce.homographs.roles import phones_for_role

        return phones_for_role(word.lower(), role)


def _mark_noises(transcript: Transcript) -> None:
    for atom in transcript.atoms:
        if atom.kind == LETTERS and not atom.lower.strip(_NOISE_LETTERS):
            from edgetts.text.en.pronounce.noises import noise_phones

            token, lexicon = atom.token, transcript.lexicon
            if token.phones or token.say_as or (lexicon and lexicon.lookup(atom.text)):
                continue
            # Inside an address or a code, the letters are no noise.
            is_alone = not any(map(str.isalnum, token.text.replace(atom.text, "", 1)))
            if is_alone and (phones := noise_phones(atom.text)):
                atom.kind, token.phones = GIVEN, phones


def _may_be_accent(character: str) -> bool:
    """Whether it is in Unicode's blocks of accented Latin letters and combining marks."""
    return "\xc0" <= character < "\u0250" or "\u0300" <= character < "\u0370"
