"""Turns text into symbols with eSpeak NG, tidying what it writes into true IPA."""

from __future__ import annotations

from edgetts.errors import PackError
from edgetts.pack.phones import VOWEL
from edgetts.text.espeak import ipa
from edgetts.text.espeak.library import SEPARATOR, library
from edgetts.text.espeak.notation import decomposed, joins

_TONAL = ("chr", "cmn", "hak", "my", "shn", "th", "vi", "yue")
# Where a phoneme has no IPA of its own, some of its ASCII name comes through.
_REPAIRS = (
    ("??", "ʊɐ"), ("ʰχ", "h"), ("ts.", "ʈʂ"), ("s.", "ʂ"), ("z.", "ʐ"), ("r.", "ɽ"), ("i.", "ɨ"),
    ('u"', "ʉ"), ("nɡ", "ŋ"), (".", "ˤ"),
)  # fmt: skip
_ASCII = str.maketrans("?ANSXZ[^`#", "ʔɑŋʃχʒ\u032aʲʼ\u0325")
_SHORT, _TENSE = "\u0306", "\u0348"
# Mandarin's are named by their pitches, of which the IPA keeps only the first.
_MANDARIN_TONES = {"55": 1, "35": 2, "214": 3, "21": 3, "51": 4, "53": 4}
_NEUTRAL_TONE = 5
_DIGITS = "0123456789"

_Phonemes = list[list[tuple[str, bool]]]  # by word, each with whether it is the language's own


class Transcriber:
    def __init__(self, code: str) -> None:
        self._library = library()
        voice = self._library.voice_for(code)
        if voice is None:
            raise PackError(
                f"the language {code[:40]!r} is unknown to edgetts and to eSpeak NG "
                f"{self._library.version}: `espeak-ng --voices` lists the codes"
            )
        self._voice, self.version = voice, self._library.version
        self.family = voice.decode().rpartition("/")[2].partition("-")[0]
        """The language without its country, as eSpeak NG names it."""

    def words(self, text: str) -> list[list[str]]:
        """Returns the symbols of each spoken word."""
        written = self._phonemes(text)
        return self._symbols(written, self._contours(text, written) if self.family == "cmn" else [])

    def spelt(self, character: str) -> list[list[str]]:
        """Also names punctuation, in English if the language has no name for it."""
        if len(character) == 1 and "!" <= character <= "~" and not character.isalnum():
            return self._symbols(self._split(self._library.sign_name(self._voice, character)), [])
        return self.words(character)

    def borrows(self, text: str) -> bool:
        """Whether some of it is read by another language's rules."""
        return not all(is_native for word in self._phonemes(text) for _, is_native in word)

    def _symbols(self, written: _Phonemes, contours: list[int]) -> list[list[str]]:
        words = []
        for phonemes in written:
            symbols: list[str] = []
            for phoneme, is_native in phonemes:
                bare, tone = self._without_tone(phoneme) if is_native else (phoneme, 0)
                _append(
                    symbols, self._repaired(bare), contours.pop() if tone and contours else tone
                )
            if symbols:
                words.append(symbols)
        return words

    def _phonemes(self, text: str, *, in_ipa: bool = True) -> _Phonemes:
        if self.family == "ky":  # it crashes on "l'l'l", and on other scripts among its own
            text = "".join(c if c < "\u0500" and c != "'" else " " for c in text)
        return self._split(self._library.phonemes(self._voice, text, ipa=in_ipa))

    def _split(self, output: str) -> _Phonemes:
        """Switches such as "(en)" and "(fr)" enclose the phonemes of another language."""
        words, is_native = [], True
        for word in output.split():
            phonemes = []
            for phoneme in word.replace(")", ")" + SEPARATOR).split(SEPARATOR):
                if phoneme.startswith("("):
                    is_native = not is_native or phoneme[1:-1].partition("-")[0] == self.family
                elif phoneme:
                    phonemes.append((phoneme, is_native))
            words.append(phonemes)
        return words

    def _without_tone(self, phoneme: str) -> tuple[str, int]:
        last = phoneme[-1].replace("ɜ", "3")  # the digit is taken for a vowel's ASCII name
        if self.family in _TONAL and last in _DIGITS and len(phoneme) > 1:
            return phoneme[:-1], int(last)
        return phoneme, int(last == "+")  # Punjabi has one marked tone

    def _contours(self, text: str, written: _Phonemes) -> list[int]:
        """Returns Mandarin's tones as they are spoken, last first."""
        tones = [
            _MANDARIN_TONES.get(name[len(bare) :], _NEUTRAL_TONE)
            for word in self._phonemes(text, in_ipa=False)
            for name, is_native in word
            if is_native and (bare := name.rstrip(_DIGITS)) != name
        ]
        marked = sum(own and self._without_tone(p)[1] > 0 for word in written for p, own in word)
        # A third tone rises before another. eSpeak NG does that only when it makes sound.
        pairs = zip(tones, [*tones[1:], 0], strict=False)
        spoken = [2 if tone == following == 3 else tone for tone, following in pairs]
        return spoken[::-1] if len(spoken) == marked else []

    def _repaired(self, phoneme: str) -> str:
        for wrong, right in _REPAIRS:
            phoneme = phoneme.replace(wrong, right)
        if self.family == "cmn":
            phoneme = phoneme.replace("o-", "ɤ")
        if "-" in phoneme and self.family != "fr":  # there it only marks a weak word
            is_vowel = any(character in ipa.VOWELS for character in phoneme)
            phoneme = phoneme.replace("-", _SHORT if is_vowel else _TENSE)
        return decomposed(phoneme.translate(_ASCII))


def _append(symbols: list[str], phoneme: str, tone: int) -> None:
    """One of eSpeak NG's phonemes may be several phones, as "əl" is, or only a mark."""
    stress = ipa.parts_of(phoneme)[1]
    if symbols and ipa.is_mark(phoneme[:1] or " "):
        phone, *rest = ipa.parts_of(symbols[-1])
        symbols[-1] = ipa.symbol_of("".join(ipa.segments(phone + phoneme[0])), *rest)
    phones: list[str] = []
    parts = ipa.segments(phoneme)
    half = len(parts) // 2
    if half and parts[:half] == parts[half:]:  # length is often written by doubling
        parts = ipa.segments("".join(parts[:half]) + ipa.LONG)
    for part in parts:
        if phones and part == "h" and phones[-1][0] in ipa.CONSONANTS:
            phones[-1] += "ʰ"
        elif phones and joins(phones[-1], part):
            phones[-1] += part
        else:
            phones.append(part)
    core = next((at for at, phone in enumerate(phones) if ipa.kind_of(phone) == VOWEL), None)
    if core is None and phones and (stress or tone):
        core, phones[0] = 0, phones[0] + ipa.SYLLABIC
    symbols += [ipa.symbol_of(p, stress, tone) if at == core else p for at, p in enumerate(phones)]
