"""Tells Shift_JIS, EUC-JP and ISO-2022-JP from one another, and from Windows-1252."""

from __future__ import annotations

import codecs
import re

# Python's supersets, which have the circled digits and other signs that Windows added.
SHIFT_JIS, EUC_JP, ISO_2022_JP = "cp932", "euc_jis_2004", "iso2022_jp_ext"

_SAMPLE_BYTES = 2048
_DECLARED = re.compile(
    rb"<\?xml[^>]*encoding *= *.(?:x-)?(?:(euc.?jp)|s(?:hift)?.?jis|(?:cp|ms)932|windows-31j)",
    re.IGNORECASE,
)
_UTF_8_KANA = re.compile(rb"(?:\xe3[\x80-\x83][\x80-\xbf]){2}")
_KANA = re.compile("[ぁ-んァ-ヶ、。]")
_KANJI = re.compile("(?<![A-Za-z])[一-鿿ー！-～]{2,}(?![a-z])|(?<=[0-9])[円時分年月日人個本枚]")
_HALF_WIDTH = re.compile("[ｦ-ﾟ]{2,}")
# Western text has few high bytes in a row, and uses little of 0x80 to 0x9F but quotes and dashes.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\x81-\x84\x86-\x90\x98\x9a-\x9f]|[0-9][\xa1-\xfe]{2}")


def declared_encoding(head: bytes) -> str | None:
    match = _DECLARED.search(head[:_SAMPLE_BYTES])
    return (EUC_JP if match[1] else SHIFT_JIS) if match else None


def has_kana(data: bytes) -> bool:
    """Whether the bytes hold a good share of kana, which text in no other encoding seems to."""
    sample = _sample(data)
    for encoding in (SHIFT_JIS, EUC_JP):
        text = _decoded(sample, encoding)
        count = len(_KANA.findall(text))
        if count > 1 + 3 * text.count("\ufffd") and 10 * count > len(re.findall("[一-鿿]", text)):
            return True
    return False


def guess_for_few_kanji(data: bytes, *, is_odd: bool) -> str | None:
    """Takes kanji that stand alone for Japanese. `is_odd` says that they make poor Western text."""
    for encoding, first_rare in ((SHIFT_JIS, b"\x98\x73"), (EUC_JP, b"\xd0")):
        text = data[:_SAMPLE_BYTES].decode(encoding, "replace").strip()
        signs = [sign for sign in text if not sign.isascii()]
        is_common = all(
            "\u3000" <= sign <= "\u9fff" and sign.encode(encoding) < first_rare for sign in signs
        )
        latin = "[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]" if is_odd else "[A-Za-z ]"
        is_rule = len(signs) > 1 and len(set(signs)) == 1  # a row of dashes
        if signs and is_common and not is_rule and not re.search(latin, text):
            return encoding
    return None


def guess_encoding(data: bytes) -> str | None:
    """Takes bytes that are not UTF-8, and returns None unless they are plainly Japanese."""
    sample = _sample(data)
    if _UTF_8_KANA.search(sample):
        return None  # damaged UTF-8
    score, encoding = max((_score(sample, name), name) for name in (SHIFT_JIS, EUC_JP))
    return encoding if score > 0 else None


def _sample(data: bytes) -> bytes:
    high = re.search(rb"[\x80-\xff]", data)
    first = max(high.start() - 1, 0) if high else 0
    return data[first : first + _SAMPLE_BYTES]


def _decoded(sample: bytes, encoding: str) -> str:
    return codecs.getincrementaldecoder(encoding)("replace").decode(sample)


def _score(sample: bytes, encoding: str) -> float:
    text = _decoded(sample, encoding)
    score = 2.0 * len(_KANA.findall(text)) - 6 * text.count("\ufffd")
    if _NOT_WESTERN.search(sample):
        # A run of one repeated character is a row of dashes or the like.
        score += sum(len(run) for run in _KANJI.findall(text) if len(set(run)) > 1 or not run[1:])
        for run in _HALF_WIDTH.findall(text):
            # EUC-JP announces each with a byte. In Shift_JIS, almost any high byte is one.
            score += len(run) * (1.1 if encoding == EUC_JP else 0.4 * (len(set(run)) > 3))
    return score
