"""Folds typography and other languages' accents to the characters that the rules know."""

from __future__ import annotations

import unicodedata

from edgetts.text.es.pronounce.spelling import LETTERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from edgetts.text.warn_once import Warner

PICTURE = "☺"  # stands for any emoji or other picture
_KEPT = "¿¡«»ºª°€£¥₡₲₹₽₿¢±×÷²³√∞≈≠≤≥→§©–—•µΩπ‰"
_GROUPS = {
    "'": "‘’‚ʼ′´", '"': "“”„″‹›", "-": "‐‑−", "–": "‒", "—": "―", "...": "…⋯", "°": "˚",
    "": "™®\xad", "•": "‣◦▪●○■·", ".": "。", ",": "、", "/": "⁄∕", "µ": "μ", "Ω": "\u2126",
    "→": "⇒➔➜⟶", "nº": "№", "?!": "‽", "s": "çß", "S": "Ç", "e": "æœ", "o": "ø", "O": "Ø",
    "l": "ł", "L": "Ł", "d": "đð", "i": "ı", "á": "à", "é": "è", "í": "ì", "ó": "ò", "ú": "ù",
}  # fmt: skip
_FOLDED = {character: plain for plain, group in _GROUPS.items() for character in group}
_FOLDED.update((symbol, symbol) for symbol in _KEPT)


def fold(text: str, warner: Warner) -> Iterator[tuple[str, int, int]]:
    """Yields what each character and its combining marks become, with their span."""
    start = 0
    while start < len(text):
        end = start + 1
        while end < len(text) and unicodedata.combining(text[end]):
            end += 1
        yield _folded(unicodedata.normalize("NFC", text[start:end])[0], warner), start, end
        start = end


def _folded(character: str, warner: Warner) -> str:
    if character in _FOLDED:
        return _FOLDED[character]
    if " " <= character <= "~" or character in LETTERS or character in "ÁÉÍÓÚÜÑ":
        return character
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category[0] == "M" or category in ("Cf", "Sk"):
        return ""
    parts = unicodedata.normalize("NFKD", character)
    plain = "".join(_FOLDED.get(part, part) for part in parts if not unicodedata.combining(part))
    if all(" " <= part <= "~" or part in _KEPT for part in plain):
        return " " + plain if "⁄" in parts else plain  # 1½ is not 11/2
    if category[0] == "L":
        warner.warn(
            "script",
            f"skipped text that a Spanish voice cannot speak, starting at U+{ord(character):04X}: "
            "write it in Latin letters or choose another voice from `edgetts voices`",
        )
    return PICTURE if category in ("So", "Cn") and character not in "\ufffc\ufffd" else " "
