"""Parses one template, or the values of one list."""

import re
from collections.abc import Callable
from itertools import pairwise

from edgetts_tools.corpus.templates.pieces import TemplateError
from edgetts_tools.corpus.templates.ranges import parse_range
from edgetts_tools.corpus.templates.slots import Choice, Part, Series, Text

MOST_DEPTH = 8
NAME = r"[^\W\d][\w-]*"
TOO_DEEP = f"slots and lists are nested over {MOST_DEPTH} deep: write some as lines of their own"
_TOKEN = re.compile(r"\\[{}#=\\]|[{|}]|[^{|}\\]+|\\")
_TWO_DOTS = re.compile(r"(?<!\.)\.\.(?!\.)|(?<=\.[mM]\.)\.\.")
# A word processor turns two dots and a slip of the finger into an ellipsis.
_ANY_DOTS = re.compile(r"\.{2,3}|…")

Lookup = Callable[[str], Part]
_Option = list[str | Part]


def parse_template(text: str, lookup: Lookup) -> Series:
    first, *others = _options(text, lookup)
    if others:
        raise TemplateError("a | stands outside braces: write alternatives as {this|that}")
    return _series(first)


def parse_list(text: str, lookup: Lookup) -> Part:
    options = _options(text, lookup)
    return Choice([_value(_stripped(option), len(options) == 1) for option in options])


def _options(text: str, lookup: Lookup) -> list[_Option]:
    """Returns what the bars outside any braces divide."""
    open_slots: list[list[_Option]] = [[[]]]
    starts = []
    for token in _TOKEN.finditer(text):
        options = open_slots[-1]
        match token[0]:
            case "{":
                if len(open_slots) > MOST_DEPTH:
                    raise TemplateError(TOO_DEEP)
                open_slots.append([[]])
                starts.append(token.start())
            case "}":
                if not starts:
                    near = text[: token.end()][-25:]
                    raise TemplateError(
                        f'the }} of "{near}" closes nothing: add a {{, or write \\}}'
                    )
                starts.pop()
                slot = _slot(open_slots.pop(), lookup)
                open_slots[-1][-1].append(slot)
            case "|":
                options.append([])
            case written:
                plain = written[1:] if written[0] == "\\" and written[1:] else written
                option = options[-1]
                if option and isinstance(option[-1], str):
                    option[-1] += plain
                else:
                    option.append(plain)
    if starts:
        near = text[starts[-1] :][:25]
        raise TemplateError(f'the {{ of "{near}" is never closed: add a }}, or write \\{{')
    return open_slots[0]


def _slot(options: list[_Option], lookup: Lookup) -> Part:
    if len(options) > 1:
        # In "{cat | dog}s" the spaces only set the bar off. In "{very |}big" one is text.
        is_spaced = any(
            _edge(left, -1) == _edge(right, 0) == " " for left, right in pairwise(options)
        )
        return Choice([_value(_stripped(o) if is_spaced else o, False) for o in options])
    option = _stripped(options[0])
    if not option:
        raise TemplateError("the slot {} is empty: put values in it, or write \\{\\}")
    if len(option) > 1 or not isinstance(text := option[0], str):
        return Choice([_series(option)])
    if re.fullmatch(NAME, text):
        return lookup(text)
    if counted := _range(text, is_alone=True):
        return counted
    raise TemplateError(
        f"the slot {{{text[:40]}}} has one value: write {{a|b|c}}, {{1..60}} or a list's name"
    )


def _value(option: _Option, is_alone: bool) -> Part:
    if len(option) == 1 and isinstance(text := option[0], str):
        return _range(text.strip(), is_alone) or Text(text)
    return _series(option)


def _range(text: str, is_alone: bool) -> Part | None:
    """Returns None for text that only has dots in it, such as "Well... no"."""
    ends = [end.strip() for end in _TWO_DOTS.split(text)]
    is_meant = len(ends) > 1 and (is_alone or bool(re.search(r"\d|^\w\.\.\w$", text)))
    if not is_meant and is_alone:
        ends = [end.strip() for end in _ANY_DOTS.split(text)]
    try:
        if len(ends) > 3:
            raise TemplateError("has too many parts: write {first..last} or {first..last..step}")
        return parse_range(*ends) if len(ends) > 1 else None
    except TemplateError as error:
        if is_meant:
            raise TemplateError(f"{{{text[:60]}}} {error}") from None
        return None


def _series(option: _Option) -> Series:
    return Series([Text(part) if isinstance(part, str) else part for part in option])


def _edge(option: _Option, end: int) -> str:
    part = option[end] if option else ""
    return part[end] if part and isinstance(part, str) else ""


def _stripped(option: _Option) -> _Option:
    parts = list(option)
    if parts and isinstance(parts[0], str):
        parts[0] = parts[0].lstrip()
    if parts and isinstance(parts[-1], str):
        parts[-1] = parts[-1].rstrip()
    return [part for part in parts if part != ""]
