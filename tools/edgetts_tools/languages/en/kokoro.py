"""Spells English words in the phoneme alphabet that Kokoro was trained on (misaki's)."""

from edgetts.text.items import Word, WordClass

_SYMBOLS = dict(
    pair.split(":")
    for pair in (
        "AA:ɑ AE:æ AH:ʌ AO:ɔ AW:W AY:I EH:ɛ ER:ɜɹ EY:A IH:ɪ IY:i OW:O OY:Y UH:ʊ UW:u AH0:ə ER0:əɹ "
        "B:b CH:ʧ D:d DH:ð F:f G:ɡ HH:h JH:ʤ K:k L:l M:m N:n NG:ŋ P:p R:ɹ S:s SH:ʃ T:t TH:θ V:v "
        "W:w Y:j Z:z ZH:ʒ"
    ).split()
)
_STRESS_MARKS = {"1": "ˈ", "2": "ˌ"}
_ARTICLES = {("AH0",): "ɐ", ("AH0", "N"): "ɐn"}
_FLAP = "T"
_SYLLABIC_SCHWA = "ᵊ"


def kokoro_phonemes(words: list[Word]) -> str:
    return " ".join(_spell_word(word, word is words[-1], len(words) == 1) for word in words)


def _spell_word(word: Word, is_last: bool, is_alone: bool) -> str:
    phones = word.phones
    if phones in _ARTICLES:
        return _ARTICLES[phones]
    is_weak = word.word_class not in (WordClass.CONTENT, WordClass.QUESTION)
    if is_alone or (is_last and word.word_class != WordClass.PRONOUN):
        is_weak = False
    syllables = sum(phone[-1].isdigit() for phone in phones)
    spelled = []
    for index, phone in enumerate(phones):
        before = phones[index - 1] if index else " "
        after = phones[index + 1 : index + 3]
        symbol = _SYMBOLS.get(phone) or _SYMBOLS[phone[:-1]]
        if phone == "T" and _is_flapped(before, after):
            symbol = _FLAP
        elif phone == "AH0" and _is_syllabic(before, after):
            symbol = _SYLLABIC_SCHWA
        mark = _STRESS_MARKS.get(phone[-1], "")
        if mark and is_weak:
            mark = "ˌ" if syllables > 1 or phones[0] == "AY1" else ""
        spelled.append(mark + symbol)
    return "".join(spelled)


def _is_flapped(before: str, after: tuple[str, ...]) -> bool:
    between_vowels = (before[-1].isdigit() or before == "R") and after and after[0][-1] == "0"
    return bool(between_vowels) and after != ("AH0", "N")


def _is_syllabic(before: str, after: tuple[str, ...]) -> bool:
    if after in (("L",), ("L", "Z"), ("L", "D")):
        return before in ("P", "B", "T", "D", "K", "G", "F", "V", "S", "Z", "N", "M")
    return after == ("N",) and before in ("T", "D", "S", "Z")
