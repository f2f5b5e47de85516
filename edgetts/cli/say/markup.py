"""Blanks out the markup in a sentence, and leaves every other character in its place."""

import re
from html import unescape

GONE = "\0"

_ATTRIBUTES = r"""(?:"[^"]*"|'[^']*'|[^<>"'])*+"""
_ENTITY = r"(?P<entity>&#?\w{1,32};)"
_SSML = re.compile(
    r"<!\[CDATA\[(?P<kept>.*?)(?:\]\]>|$)|\]\]>|<!--.*?-->|<\?.*?\?>"
    r"|<(?P<silent>desc|metadata)\b[^<>]*(?<!/)>.*?</(?P=silent)\s*>"
    rf"|(?P<gap></?(?:break|p|s|audio)\b{_ATTRIBUTES}>)|</?[A-Za-z_]{_ATTRIBUTES}>|{_ENTITY}",
    re.DOTALL,
)
_HTML_BLOCKS = "br|p|div|li|ul|ol|h[1-6]|hr|tr|td|th|table|blockquote|pre"
_HTML_SPANS = "a|b|i|u|s|em|strong|span|code|font|small|sub|sup|mark|kbd|img"
# Markdown, HTML and a terminal's codes, none of which is spoken.
_PLAIN = re.compile(
    r"\x1b\[[0-?]*[ -/]*[@-~]|[\x01-\x08\x0e-\x1f\x7f]"
    r"|^[ \t]*(?:(?:\#{1,6}|[-*+•>])[ \t]+)+"
    r"|!?\[(?P<kept>[^\[\]]*)\]\([^()\s]*\)"
    r"|(?<![\w*])(?:\*{1,3}|_{1,3}|~~)(?=[^\s*_\d]|\d\S*[*_~])|(?<=[^\s*_])(?:\*{1,3}|_{1,3}|~~)(?![\w*])"
    r"|(?<=\S)\*\*|\*\*(?=\S)|`+"
    rf"|(?P<gap></?(?:{_HTML_BLOCKS})\b{_ATTRIBUTES}>)"
    rf"|</?(?:{_HTML_SPANS})(?:\s+[\w-]+={_ATTRIBUTES})?/?>|{_ENTITY}",
    re.MULTILINE | re.IGNORECASE,
)


def blanked(text: str, is_ssml: bool) -> str:
    """Returns a text of the same length, with GONE wherever nothing is to be shown."""
    return (_SSML if is_ssml else _PLAIN).sub(_blank, text)


def _blank(match: re.Match[str]) -> str:
    shown = ""
    if match["kept"]:
        shown = GONE * (match.start("kept") - match.start()) + match["kept"]
    elif match["entity"]:
        shown = unescape(match["entity"])
    elif match["gap"]:
        shown = " "
    return shown.ljust(len(match[0]), GONE)
