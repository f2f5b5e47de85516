"""Chooses among the older encodings, for bytes that are not UTF-8."""

from __future__ import annotations

from edgetts.files import code_pages, damaged_utf8, japanese_encodings

_ENOUGH_BYTES = 256


def is_too_early(data: bytes) -> bool:
    """Whether `data` stops within its first sentence, so that more evidence is on its way."""
    is_closed = data.rstrip(b" \"'").endswith((b".", b"!", b"?", b"\n", b"\r"))
    return not is_closed and len(data) < _ENOUGH_BYTES and not japanese_encodings.has_kana(data)


def guess(data: bytes) -> tuple[str | None, bool]:
    """Returns an encoding and whether it is sure. None is Windows-1252, alone or amid UTF-8."""
    if damaged_utf8.is_mostly_utf_8(data):
        return None, True
    japanese = japanese_encodings.guess_encoding(data)
    if japanese and japanese_encodings.has_kana(data):
        return japanese, True
    code_page, oddities = code_pages.best_code_page(data)
    is_western = code_page == code_pages.WESTERN
    is_odd = bool(oddities) or not is_western
    if few_kanji := japanese_encodings.guess_for_few_kanji(data, is_odd=is_odd):
        return japanese or few_kanji, False
    if japanese and (oddities or code_page not in code_pages.NOT_LATIN):
        return japanese, False
    return (None, not oddities) if is_western else (code_page, False)
