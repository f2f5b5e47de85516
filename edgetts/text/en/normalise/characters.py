"""Folds accents and typography to the characters that the rules know."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.warn_once import Warner

PICTURE = "☺"  # stands for any emoji or other picture
_KEPT = "£€¥₹₩₽₿¢°±×÷²³√∞≈≠≤≥→§¶©®–—•µΩπ‰"
_GROUPS = {
    "'": "‘’‚‛ʼ′´", '"': "“”„‟«»″‹›", "-": "‐‑−﹣", "–": "‒", "—": "―⸺", "...": "…⋯", "": "™℠️︎\xad",
    " ": "¡¿†‡\ufffd\u200b", "•": "‣◦▪●○■·", ".": "。", ",": "、", "/": "⁄∕", "°": "º˚", "µ": "μ",
    "Ω": "\u2126", "×": "✕⋅", "→": "⇒➔➜⟶", "No.": "№", "?!": "‽", "ss": "ß", "ae": "æ", "Ae": "Æ",
    "oe": "œ", "Oe": "Œ", "o": "ø", "O": "Ø", "d": "đð", "D": "ĐÐ", "th": "þ", "Th": "Þ", "l": "ł",
    "L": "Ł", "i": "ı", "h": "ħ", "e": "éèêëə",
}  # fmt: skip
_FOLDED = {character: plain for plain, group in _GROUPS.items() for character in group}
_FOLDED.update((symbol, symbol) for symbol in _KEPT)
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
        elif is_greek and character.isalpha():
            plain = _skip(character, warner)
        elif character in _FOLDED:
            plain = _FOLDED[character]
        else:
            plain = _decompose(character, warner)
        folded.append(plain)
        places += [index] * len(plain)
    return "".join(folded), [*places, len(text)]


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
        if unicodedata.decomposition(character).startswith("<super>") and plain.isdigit():
            return "^" + plain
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
