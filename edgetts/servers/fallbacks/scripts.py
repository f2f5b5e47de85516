"""Which writing systems a text uses, and which a voice can read."""

import re
import unicodedata
from collections import Counter

from edgetts.text.languages import primary_language
from edgetts.voice import Voice

LATIN, HAN = "LATIN", "CJK"
# The first word of a letter's Unicode name: the languages that use it. All others use Latin.
_LANGUAGES = {
    "ARABIC": "ar fa ps sd ug ur", "ARMENIAN": "hy hyw", "BENGALI": "as bn bpy",
    HAN: "cmn hak ja yue zh", "CYRILLIC": "ba be bg cv kk ky mk mn nog ru sr tt uk",
    "CHEROKEE": "chr",
    "DEVANAGARI": "hi kok mr ne", "ETHIOPIC": "am ti", "GEORGIAN": "ka", "GREEK": "el grc",
    "GUJARATI": "gu", "GURMUKHI": "pa", "HANGUL": "ko", "HEBREW": "he", "KANA": "ja",
    "KANNADA": "kn", "MALAYALAM": "ml", "MYANMAR": "my shn", "ORIYA": "or", "SINHALA": "si",
    "TAMIL": "ta", "TELUGU": "te", "THAI": "th",
}  # fmt: skip
_SYNONYMS = {"HIRAGANA": "KANA", "KATAKANA": "KANA", "IDEOGRAPHIC": HAN}
# One of these says as much as several letters.
_WEIGHTS = {"KANA": 3, HAN: 3, "HANGUL": 3}
_GREEK_SYMBOL = re.compile("(?<![\u0370-\u03ff])[\u0370-\u03ff](?![\u0370-\u03ff])")


def scripts_in(text: str) -> Counter[str]:
    """Weighs the letters of each script. A Greek letter alone, as in 5 Ω, counts as a symbol."""
    weights: Counter[str] = Counter()
    for letter, count in Counter(
        _GREEK_SYMBOL.sub("", unicodedata.normalize("NFKC", text))
    ).items():
        script = unicodedata.name(letter, "").replace("-", " ").partition(" ")[0]
        if letter.isalpha() and script != "MODIFIER":
            script = _SYNONYMS.get(script, script)
            weights[script] += count * _WEIGHTS.get(script, 1)
    return weights


def scripts_of(voice: Voice) -> set[str]:
    code = primary_language(voice.language)
    scripts = {script for script, codes in _LANGUAGES.items() if code in codes.split()}
    return (
        scripts | {LATIN} if not scripts or code == "sr" or "-latn" in voice.language else scripts
    )


def kanji_shortfall(voice: Voice) -> str | None:
    """Names the cause and the remedy if this is a Japanese voice that reads only kana."""
    if voice.language != "ja":
        return None
    from edgetts.text.ja.pronounce.dictionary import INSTALL, is_installed

    if is_installed():
        return None
    return f"{voice.name} cannot read kanji without the extra `ja`: {INSTALL}"
