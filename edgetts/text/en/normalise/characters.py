"""Folds accents and typography to the characters that the rules know."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.warn_once import Warner

PICTURE = "☺"  # stands for any emoji or other picture
_KEPT = "£€¥₹₩₽₿¢°±×÷²³√∞≈≠≤≥→§¶©®–—•µΩπ‰⌘⌥⇧⌃←"
_GROUPS = {
    "'": "‘’‚‛ʼʻ′´", '"': "“”„‟«»″‹›", "-": "‐‑−﹣", "–": "‒", "—": "―⸺", "...": "…⋯",
    "": "™℠\ufe0f\ufe0e\u200b", " ": "¡¿†‡\ufffd", "•": "‣◦▪●○■·", ".": "。", ",": "、", "/": "⁄∕",
    "°": "º˚", "µ": "μ", "[": "【", "]": "】", "Ω": "\u2126", "×": "✕⋅", "→": "⇒➔➜⟶", "No.": "№",
    "?!": "‽", "ss": "ß", "ae": "æ", "Ae": "Æ", "oe": "œ", "Oe": "Œ", "o": "ø", "O": "Ø",
    "d": "đð", "D": "ĐÐ", "th": "þ", "Th": "Þ", "l": "ł", "L": "Ł", "i": "ı", "h": "ħ",
    "e": "éèêëə",
}  # fmt: skip
_FOLDED = {character: plain for plain, group in _GROUPS.items() for character in group}
_FOLDED.update((symbol, symbol) for symbol in _KEPT)
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))
_BREAK_MARKS = "\xad\ufffe\uffff¬"  # where a typesetter broke a word, or might have
_GLOTTAL_STOPS = "ʻʽʾʿ‘"
_GREEK = dict(
    zip(
        "αβγδεθλρστφω",
        "alpha beta gamma delta epsilon theta lambda rho sigma tau phi omega".split(),
        strict=True,
    )
)


def fold(text: str, warner: Warner) -> tuple[str, list[int]]:
    """Returns the folded text, and the index in `text` of each of its characters and of its end."""
    is_greek = sum("\u0370" <= character <= "\u03ff" for character in text) > 1
    folded, places = [], []
    for index, character in enumerate(text):
        if character.isascii():
            plain = character
        elif character in _BREAK_MARKS:
            plain = "-" * (index == len(text) - 1)
        elif character in _GLOTTAL_STOPS and _is_glottal_stop(text, index):
            plain = ""
        elif character in _RAISED:
            plain = _raised(text, index)
        elif is_greek and character.isalpha():
            plain = _skip(character, warner)
        elif character in _FOLDED:
            plain = _FOLDED[character]
        else:
            plain = _decompose(character, warner)
        folded.append(plain)
        places += [index] * len(plain)
    return "".join(folded), [*places, len(text)]


def _is_glottal_stop(text: str, index: int) -> bool:
    """Tells the ʻokina of Hawaiʻi from a quotation mark or an apostrophe."""
    before_vowel = text[index + 1 : index + 2].lower() in tuple("aeiouāēīōū")
    return before_vowel and (text[index] != "‘" or text[index - 1 : index].isalpha())


def _raised(text: str, index: int) -> str:
    if text[index - 1 : index] in _RAISED:
        return _RAISED[text[index]]
    if text[index] in _KEPT and text[index + 1 : index + 2] not in _RAISED:
        return text[index]
    return "^" + _RAISED[text[index]]


def _decompose(character: str, warner: Warner) -> str:
    import unicodedata

    category = unicodedata.category(character)
    if character.lower() in _GREEK:
        return f" {_GREEK[character.lower()]} "
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category[0] == "M" or category in ("Cf", "Sk"):
        return ""
    parts = unicodedata.normalize("NFKD", character)
    plain = "".join(_FOLDED.get(part, part) for part in parts if not unicodedata.combining(part))
    if all(part.isascii() or part in _KEPT for part in plain):
        return " " + plain if "⁄" in parts else plain  # 1½ is not 11/2
    if category[0] == "L":
        return _skip(character, warner)
    return PICTURE if category in ("So", "Cn") else " "


def _skip(character: str, warner: Warner) -> str:
    warner.warn(
        "script",
        f"skipped text that an English voice cannot speak, starting at U+{ord(character):04X}: "
        "write it in Latin letters or choose another voice from `edgetts voices`",
    )
    return " "
