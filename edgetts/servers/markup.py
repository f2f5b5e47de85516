"""The words of SSML, without its tags."""

import html
import re

_TAG = re.compile("<[^<>]*>")
_PAUSE = re.compile(r"<(?:break|audio)\b[^<>]*>")


def without_markup(markup: str) -> str:
    """It takes any part of a document, so it checks nothing."""
    return " ".join(html.unescape(_TAG.sub("", _PAUSE.sub(" ", markup))).split())
