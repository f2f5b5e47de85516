"""Reads UTF-8 and Windows-1252 that are mixed, as when text is pasted from one into the other."""

from __future__ import annotations

import codecs
import re

# Bytes that are not UTF-8, as the "surrogateescape" handler leaves them.
_STRAY = "[\udc80-\udcff]"
# In Windows-1252, a word's last letter and the signs after it may happen to be valid UTF-8.
_WORD_END = re.compile("[Æ-ß][’”…»–—®™\xa0]|[ç-î][’”…»–—®™\xa0]{2}")
_SUSPECT = re.compile(f"{_STRAY}+|(?<=[A-Za-z])[\u0180-\u07ff\u7000-\uefff]")
_SURELY_UTF_8 = re.compile(
    "[\u2000-\u27bf\U0001f000-\U0001faff]|[\u3000-\u30ff]{2}|[а-яα-ω]{3}"
    "|(?<![^\0-\x7f])[\xa0-\u017f]{1,2}(?![^\0-\x7f])"
)


def is_mostly_utf_8(data: bytes) -> bool:
    text = codecs.utf_8_decode(data, "surrogateescape", False)[0]
    sure = sum(len(found.encode()) for found in _SURELY_UTF_8.findall(text))
    return sure >= len(re.findall(_STRAY, text))


def decode_mixed(data: bytes, final: bool) -> tuple[str, int]:
    """Returns the text, and how many of the bytes it took."""
    text, used = codecs.utf_8_decode(data, "surrogateescape", final)
    return _SUSPECT.sub(_as_windows_1252, text), used


def _as_windows_1252(match: re.Match[str]) -> str:
    western = match[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")
    if not re.match(_STRAY, match[0]):
        return western if _WORD_END.fullmatch(western) else match[0]
    follows_japanese = "\u3000" <= match.string[match.start() - 1 : match.start()] <= "\u9fff"
    return "\ufffd" if follows_japanese and len(western) > 1 else western  # a character cut short
