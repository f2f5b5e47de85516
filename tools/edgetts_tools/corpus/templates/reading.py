"""Reads a file of templates: its comments, named lists and rows."""

import difflib
import re
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from edgetts.cli.say.prompt_list import prompt_rows
from edgetts.errors import EdgeTTSWarning, TextError
from edgetts_tools.corpus.lists import file_lines, tidy
from edgetts_tools.corpus.templates.pieces import TemplateError, text_of
from edgetts_tools.corpus.templates.ready_made import NAMES, ready_made
from edgetts_tools.corpus.templates.slots import Part, Series
from edgetts_tools.corpus.templates.syntax import (
    MOST_DEPTH,
    NAME,
    TOO_DEEP,
    parse_list,
    parse_template,
)
from edgetts_tools.errors import BuildError

MOST_FILE_CHARACTERS, MOST_TEMPLATES, MOST_LINE_CHARACTERS = 1_000_000, 10_000, 2000
MOST_LINE_PROBES, MOST_FILE_PROBES = 50_000, 500_000
_COMMENT = re.compile(r"\s*(#(?![\d{])|//|```)")
_DEFINITION = re.compile(rf"(?P<indent>\s*)(?P<name>{NAME})\s*[=＝](?P<values>.*)")
_USE = re.compile(rf"\{{\s*({NAME})\s*\}}")
_WIDE_SIGNS = str.maketrans("｛｜｝", "{|}")
_HIDDEN_BAR = "\x00"  # `file_lines` leaves none in the text


class Template(NamedTuple):
    line: int
    text: str
    parts: Series

    @property
    def is_fixed(self) -> bool:
        return self.parts.count == 1

    @property
    def fixed_text(self) -> str:
        """What a fixed line says, with its escapes and its lists of one value filled in."""
        return text_of(self.parts.probes(())[0])


def read_templates(path: Path, language: str = "en") -> list[Template]:
    """Raises BuildError, with the line's number, for the first fault."""
    lines = file_lines(path)
    if sum(map(len, lines)) > MOST_FILE_CHARACTERS:
        raise BuildError(f"{path} has over {MOST_FILE_CHARACTERS:,} characters: split it")
    lines = [
        "" if _COMMENT.match(line) else unicodedata.normalize("NFC", line).translate(_WIDE_SIGNS)
        for line in lines
    ]
    lists = _Lists(path, language)
    lines = lists.take_definitions(lines)
    templates, probes = [], 0
    for number, text in _rows(path, lines):
        with _on_line(path, number):
            if len(text) > 50 * MOST_LINE_CHARACTERS:
                raise TemplateError("it is too long: put its values in a list, and split it")
            parts = parse_template(text, lists.find)
            _check_size(parts)
        templates.append(Template(number, text, parts))
        probes += parts.most_probes
        if len(templates) > MOST_TEMPLATES or probes > MOST_FILE_PROBES:
            raise BuildError(
                f"{path} has over {MOST_TEMPLATES:,} templates, or {MOST_FILE_PROBES:,} slot "
                f"values to try, by line {number}: split it"
            )
    if not templates:
        raise BuildError(f"{path} has nothing to say: give one phrase a line")
    lists.warn_of_unused()
    return templates


def rough_count(fillings: int) -> str:
    return f"{fillings:,}" if fillings <= 10**12 else "over a trillion"


@contextmanager
def _on_line(path: Path, number: int) -> Iterator[None]:
    try:
        yield
    except TemplateError as error:
        raise BuildError(f"{path}, line {number}: {error}") from None


def _check_size(part: Part) -> None:
    if part.depth > MOST_DEPTH:
        raise TemplateError(TOO_DEEP)
    if part.most_characters > MOST_LINE_CHARACTERS:
        raise TemplateError(f"it can be over {MOST_LINE_CHARACTERS:,} characters long: split it")
    if part.most_probes > MOST_LINE_PROBES:
        raise TemplateError(
            f"it has over {MOST_LINE_PROBES:,} slot values to try: give fewer, or split the line"
        )


def _rows(path: Path, lines: list[str]) -> Iterator[tuple[int, str]]:
    """Yields the number and text of each row, as `edgetts say --output-dir` would divide it."""
    try:
        rows = list(prompt_rows(list(map(_hide_inner_bars, lines)), path.suffix.lower() == ".csv"))
    except TextError as error:
        raise BuildError(f"{path}: {error}") from None
    for number, cells in rows:
        # "Your tea|coffee is ready" has lost its braces, and has no id.
        has_id = len(cells) < 2 or not re.search(r"[\s{}]", cells[0].strip())
        text = "|".join(cells) if not has_id and "|" in lines[number - 1] else "".join(cells[-1:])
        if text := tidy(text.replace(_HIDDEN_BAR, "|")):
            yield number, text


def _hide_inner_bars(line: str) -> str:
    depth, parts = 0, re.split(r"(\\.|[{|}])", line)
    for index, part in enumerate(parts):
        depth = max(depth + (part == "{") - (part == "}"), 0)
        if part == "|" and depth:
            parts[index] = _HIDDEN_BAR
    return "".join(parts)


def _continues(rows: list[str], line: str, indent: int) -> bool:
    """A list goes on below a bare `name =`, or across a bar at either side of a line's end."""
    text = line.lstrip()
    is_open = not rows[0].strip() or rows[-1].rstrip().endswith("|")
    return not text or text.startswith("|") or (is_open and len(line) - len(text) > indent)


class _Lists:
    """A list may be defined anywhere in the file, and is parsed when it is first used."""

    def __init__(self, path: Path, language: str) -> None:
        self._path, self._language = path, language
        self._ready_made = ready_made(language)
        self._defined: dict[str, tuple[int, str]] = {}
        self._parsed: dict[str, Part] = {}
        self._open: list[str] = []

    def take_definitions(self, lines: list[str]) -> list[str]:
        """Returns the lines with the definitions blanked."""
        used = {name.casefold() for line in lines for name in _USE.findall(line)}
        rest: list[str] = []
        values: dict[str, tuple[int, list[str]]] = {}
        name, indent = "", 0
        for number, line in enumerate(lines, 1):
            match = _DEFINITION.fullmatch(line)
            # "x = 5" is something to say, unless a slot names x.
            if match and (
                match["name"].casefold() in used or re.search(r"\||\.\.|^\s*$", match["values"])
            ):
                name, indent = match["name"].casefold(), len(match["indent"])
                if name in values:
                    with _on_line(self._path, number):
                        raise TemplateError(f"the list {name} is defined twice: rename one")
                values[name] = number, [match["values"]]
            elif name and _continues(values[name][1], line, indent):
                values[name][1].extend([line] * bool(line.strip()))
            else:
                name = ""
                rest.append(line)
                continue
            rest.append("")
        for name, (number, rows) in values.items():
            rows = [tidy(row) for row in rows if row.strip()]
            joined = "|".join(row.strip("| ") for row in rows) if rows[1:] else "".join(rows)
            self._defined[name] = number, joined
        return rest

    def find(self, written: str) -> Part:
        name = written.casefold()
        if name in self._open:
            raise TemplateError(f"the list {name} holds itself: take {{{written}}} out")
        if len(self._open) > MOST_DEPTH:
            raise TemplateError(TOO_DEEP)
        if name not in self._parsed:
            self._open.append(name)
            self._parsed[name] = self._parse(name)
            self._open.pop()
        return self._parsed[name]

    def warn_of_unused(self) -> None:
        for name, (number, _) in self._defined.items():
            if name not in self._parsed:
                self._warn(number, f"no line uses the list {name}: write {{{name}}} where it goes")

    def _parse(self, name: str) -> Part:
        if name in self._defined:
            number, text = self._defined[name]
            with _on_line(self._path, number):
                if not text:
                    raise TemplateError(
                        f"the list {name} is empty: give values with | between, or indented below"
                    )
                values = parse_list(text, self.find)
                _check_size(values)
            if values.count == 1 and text.count(",") > 1:
                self._warn(number, f"the list {name} has one value: put | between values")
            return values
        if ready := self._ready_made.get(name):
            return parse_list(ready, self.find) if isinstance(ready, str) else ready
        remedy = f"add a line such as `{name} = this | that`"
        if name in NAMES:
            raise TemplateError(f"{{{name}}} is not built in for {self._language!r}: {remedy}")
        if near := difflib.get_close_matches(name, [*self._defined, *self._ready_made], 1, 0.75):
            remedy = f"write {{{near[0]}}}, or {remedy}"
        raise TemplateError(f"no list is named {name}: {remedy}")

    def _warn(self, number: int, message: str) -> None:
        warnings.warn(f"{self._path}, line {number}: {message}", EdgeTTSWarning, stacklevel=1)
