"""Spells eSpeak NG's phones in the alphabet that Kokoro was trained on (misaki's)."""

from functools import cache

from edgetts.text.espeak import ipa
from edgetts.text.espeak.repertoire import nearest
from edgetts.text.items import Word

_LETTERS = "abcdefhijklmnopqrstuvwxyzɑɐɒæβɔɕçɖðəɚɛɜɟɡɥɨɪʝɯɰŋɳɲɴøɸθœɹɾɻʁɽʂʃʈʊʋʌɣɤχʎʒʔᵻ"
_MARKS = "ːʰʲ" + ipa.NASALISED
_LIGATURES = dict(
    pair.split(":")
    for pair in "aɪ:I aʊ:W eɪ:A oʊ:O əʊ:Q ɔɪ:Y tʃ:ʧ dʒ:ʤ ts:ʦ dz:ʣ tɕ:ʨ dʑ:ʥ".split()
)
_ENGLISH = {"eə": "ɛː", "iə": "ɪə", "aɪə": "Iə", "aʊə": "Wə", "ɐ": "ə", "ɚ": "əɹ"}
_MANDARIN_TONES = {1: "→", 2: "↗", 3: "↓", 4: "↘"}


def kokoro_spelling(words: list[Word], family: str) -> str:
    return " ".join("".join(_token(symbol, family) for symbol in word.phones) for word in words)


@cache
def _token(symbol: str, family: str) -> str:
    phone, stress, tone = ipa.parts_of(symbol)
    if family == "en" and phone in _ENGLISH:
        return ipa.STRESS_MARKS[stress] + _ENGLISH[phone]
    letters = "".join(nearest(c, _LETTERS)[0] for c in phone if ipa.is_letter(c))
    if letters in _LIGATURES and ipa.NASALISED not in phone:
        spelled = _LIGATURES[letters] + "".join(c for c in phone if c in _MARKS)
    else:
        kept = (c for c in phone if ipa.is_letter(c) or c in _MARKS)
        spelled = "".join(c if c in _MARKS else nearest(c, _LETTERS)[0] for c in kept)
    if family == "cmn":
        return spelled + _MANDARIN_TONES.get(tone, "")
    return ipa.STRESS_MARKS[stress] + spelled
