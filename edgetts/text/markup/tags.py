"""HTML's tags. Anything else between angle brackets, SSML included, is left as text."""

from __future__ import annotations

import re

from edgetts.text.markup.found import BREAK, NOT_MARKUP, UNFINISHED, Found

_INLINE = (
    "a abbr b big cite code del em font i img input ins kbd label mark nobr q s samp small span "
    "strike strong sub sup time tt u var wbr link meta source picture video iframe svg path td th"
)
_BLOCKS = (
    "article aside blockquote body br button caption center dd details div dl dt figcaption figure "
    "footer form h1 h2 h3 h4 h5 h6 head header hr html li main nav ol option p pre script section "
    "select style summary table tbody tfoot thead title tr ul"
)
_STAND_INS = dict.fromkeys(_INLINE.split(), "") | dict.fromkeys(_BLOCKS.split(), BREAK)
_FLAGS = "(?:async|checked|controls|defer|disabled|hidden|open|required|selected|allowfullscreen)"
_ATTRIBUTE = rf"""\s+(?:[\w:-]+ ?= ?(?:"[^"]*"|'[^']*'|[^\s"'<>]+)|{_FLAGS})"""
_TAG = re.compile(rf"<(/?)(\w+)((?:{_ATTRIBUTE})*\s*/?)>")
_TAG_START = re.compile(
    rf"""</?(?:\w{{0,10}}|(\w+)(?:{_ATTRIBUTE})*(?:\s*/?|\s+[\w:-]+ ?(?:= ?(?:"[^"]*|'[^']*)?)?))"""
)
_DOCTYPE = "<!doctype html"
_WHEN_NAMED = (" tag", " element")  # as in "use the <div> tag"
_HIDING = {"<!--": "-->", "<script": "</script>", "<style": "</style>"}


def parse_tag(text: str) -> Found:
    if text.startswith("<!"):
        return _declaration(text)
    tag = _TAG.match(text)
    if tag is None:
        start = _TAG_START.fullmatch(text)
        return UNFINISHED if start and (start[1] or "a").lower() in _STAND_INS else NOT_MARKUP
    is_closing, name, after = bool(tag[1]), tag[2].lower(), text[tag.end() : tag.end() + 8]
    if name not in _STAND_INS:
        return NOT_MARKUP
    if is_closing:
        return tag.end(), "," if name in ("td", "th") else _STAND_INS[name]
    if not tag[3] and name not in ("br", "hr"):
        if after.startswith(_WHEN_NAMED):
            return NOT_MARKUP
        if any(word.startswith(after) for word in _WHEN_NAMED):
            return UNFINISHED
    is_power = name == "sup" and (after[:1].isdigit() or after[:1] in ("-", "−"))
    return tag.end(), "^" if is_power and not tag[3] else _STAND_INS[name]


def closer_of(tag: str) -> str:
    """Returns what ends the text that a tag hides, if it hides any."""
    return next((end for start, end in _HIDING.items() if tag.lower().startswith(start)), "")


def _declaration(text: str) -> Found:
    start = text[: len(_DOCTYPE)].lower()
    if start.startswith("<!--"):
        return 4, ""
    if start == _DOCTYPE:
        return (text.index(">") + 1, "") if ">" in text else UNFINISHED
    return UNFINISHED if _DOCTYPE.startswith(start) or start == "<!-" else NOT_MARKUP
