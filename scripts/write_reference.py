"""Writes docs/reference from the public docstrings and the two commands' parsers.

    python scripts/write_reference.py

The layout is our own, because argparse's changes with the terminal and with Python's version.
"""

import argparse
import ast
import inspect
import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, is_typeddict
from unittest import mock

import edgetts
import edgetts.cli.parser
import edgetts_tools.cli
from edgetts import events, options, personas, profile, timbre
from edgetts.files.atomic import write_bytes
from edgetts.text import items, user_lexicon

FOLDER = Path(__file__).parents[1] / "docs" / "reference"
COMMAND = "python scripts/write_reference.py"
_FIRST_NAMES = [
    "say",
    "load",
    "Voice",
    "installed_voices",
    "Chunk",
    "Event",
    "Player",
    "Speech",
    "Sound",
    "EdgeTTSError",
]
PUBLIC = {
    edgetts: [*_FIRST_NAMES, *(name for name in edgetts.__all__ if name not in _FIRST_NAMES)],
    options: ["ControlOptions", "ReadOptions", "StreamOptions"],
    events: ["with_sentence_ends"],
    personas: ["Persona", "known_personas"],
    profile: ["Profile", "find_profile", "profile_names"],
    timbre: ["NAMED_TIMBRES", "Timbre", "as_timbre"],
    items: ["Phrase", "Word", "Silence", "Mark", "Recording"],
    user_lexicon: ["UserLexicon"],
}
_WIDTH = 100

Parse = Callable[[list[str]], argparse.Namespace]


def pages() -> dict[str, str]:
    """Returns each page's text, by its file's name."""
    return {
        "python.md": _page("Python reference", "[Python](../python.md)", _python_api()),
        "edgetts.md": _page(
            "The edgetts command",
            "[The command line](../command-line.md)",
            commands(edgetts.cli.parser.parse),
        ),
        "edgetts-tools.md": _page(
            "The edgetts-tools command",
            "[Building a voice](../building.md)",
            commands(edgetts_tools.cli.parse),
        ),
    }


def _page(title: str, guide: str, blocks: Iterable[str]) -> str:
    opening = f"{guide} has examples.\n`{COMMAND}` makes this page from the source."
    return "\n\n".join(filter(None, (f"# {title}", opening, *blocks))) + "\n"


# The Python API


def _python_api() -> Iterator[str]:
    yield _table(
        ("Import from", "Names"),
        [
            (f"`{module.__name__}`", ", ".join(f"[`{name}`](#{name.lower()})" for name in names))
            for module, names in PUBLIC.items()
        ],
    )
    for module, names in PUBLIC.items():
        yield f"## {module.__name__}"
        for name in names:
            yield f"### `{name}`"
            yield from described(name, getattr(module, name))


def described(name: str, value: Any) -> Iterator[str]:
    """Reads the source, since many annotations name what only a type checker imports."""
    if isinstance(value, dict):
        yield f"A dictionary with the keys {_listed(value)}."
    elif value.__name__ != name:
        yield f"Another name for [`{value.__name__}`](#{value.__name__.lower()})."
    elif is_typeddict(value):
        yield from _keyword_options(_definition(value))
    elif inspect.isclass(value):
        yield from _class(value)
    else:
        yield _signature(name, _definition(value))
        yield _docstring(_definition(value))


def _definition(value: Any) -> Any:
    return ast.parse(textwrap.dedent(inspect.getsource(value))).body[0]


def _keyword_options(definition: ast.ClassDef) -> Iterator[str]:
    yield _docstring(definition)
    bases = [base for base in map(ast.unparse, definition.bases) if base != "TypedDict"]
    if bases:
        yield f"It has those of {_listed(bases)}, and:"
    rows = []
    for field, following in pairwise([*definition.body, None]):
        if isinstance(field, ast.AnnAssign):
            about = ast.literal_eval(following.value) if isinstance(following, ast.Expr) else ""
            name, kind = ast.unparse(field.target), ast.unparse(field.annotation)
            rows.append((f"`{name}`", f"`{kind}`", _prose(about)))
    yield _table(("Option", "Type", "Meaning"), rows)


def _class(kind: type) -> Iterator[str]:
    name, definition = kind.__name__, _definition(kind)
    if issubclass(kind, BaseException):
        bases = _listed(base.__name__ for base in kind.__bases__)
        yield f"{_docstring(definition)} It derives from {bases}."
        return
    inherited = [base for base in kind.__mro__[1:] if base.__module__.startswith("edgetts.")]
    methods: dict[str, ast.FunctionDef] = {}
    for node in (node for each in [definition, *map(_definition, inherited)] for node in each.body):
        if isinstance(node, ast.FunctionDef):
            methods.setdefault(node.name, node)  # a subclass's, and a getter, come first
    maker = methods.get("__init__") or methods.get("__new__")
    if maker and maker in definition.body:
        yield _signature(name, maker)
    yield _docstring(definition)
    if attributes := [each for each in _attributes(definition, maker) if each not in methods]:
        yield f"Attributes: {_listed(attributes)}."
    if "__enter__" in methods:
        yield "It can be used in a `with` statement."
    for method in methods.values():
        if not method.name.startswith("_"):
            yield f"#### `{name}.{method.name}`"
            yield _signature(method.name, method)
            yield _docstring(method)


def _attributes(definition: ast.ClassDef, maker: ast.FunctionDef | None) -> list[str]:
    """Returns the public names that the class declares, or that its maker sets on `self`."""
    names = _assigned(definition.body)
    own = _assigned(maker.body) if maker else []
    names += [name.removeprefix("self.") for name in own if name.startswith("self.")]
    return [name for name in dict.fromkeys(names) if not name.startswith("_")]


def _assigned(statements: list[ast.stmt]) -> list[str]:
    targets: list[ast.expr] = []
    for statement in statements:
        if isinstance(statement, ast.Assign):
            targets += statement.targets
        elif isinstance(statement, ast.AnnAssign):
            targets.append(statement.target)
    return [ast.unparse(one) for target in targets for one in getattr(target, "elts", [target])]


def _signature(name: str, function: ast.FunctionDef) -> str:
    returns = ast.unparse(function.returns) if function.returns else ""
    if "property" in map(ast.unparse, function.decorator_list):
        return _code("python", f"{name}: {returns}")
    parameters = _parameters(function.args)
    result = f" -> {returns}" if returns and not function.name.startswith("__") else ""
    line = f"{name}({', '.join(parameters)}){result}"
    if len(line) > _WIDTH:
        line = "\n".join([f"{name}(", *(f"    {each}," for each in parameters), f"){result}"])
    is_of_class = "classmethod" in map(ast.unparse, function.decorator_list)
    return _code("python", "@classmethod\n" * is_of_class + line)


def _parameters(given: ast.arguments) -> list[str]:
    def written(argument: ast.arg, default: ast.expr | None) -> str:
        return ast.unparse(argument) + (f" = {ast.unparse(default)}" if default else "")

    positional = [*given.posonlyargs, *given.args]
    defaults = [None] * (len(positional) - len(given.defaults)) + given.defaults
    parameters = list(map(written, positional, defaults))
    if given.posonlyargs:
        parameters.insert(len(given.posonlyargs), "/")
    if given.vararg or given.kwonlyargs:
        parameters.append(f"*{ast.unparse(given.vararg) if given.vararg else ''}")
    parameters += map(written, given.kwonlyargs, given.kw_defaults)
    if given.kwarg:
        parameters.append(f"**{ast.unparse(given.kwarg)}")
    while parameters and parameters[0] in ("self", "cls", "/"):
        del parameters[0]
    return parameters


def _docstring(definition: ast.FunctionDef | ast.ClassDef) -> str:
    return _prose(ast.get_docstring(definition) or "")


# The commands


def commands(parse: Parse) -> Iterator[str]:
    """Describes a program whose first argument names a command."""
    program = _parser(parse, [])
    names = list(_commands_of(program))
    # The tools give a command its flags only when it is the one called.
    parsers = [_commands_of(_parser(parse, [name, "--"]))[name] for name in names]
    abouts = [_sentence(parser.description or "") for parser in parsers]
    links = [f"[`{name}`](#{program.prog}-{name})" for name in names]
    yield _table(("Command", "Purpose"), zip(links, abouts, strict=True))
    own = [f"{program.prog} {_call(a)}" for a in _arguments(program) if a.option_strings]
    yield "Every command takes `--help`." + (f" There is also {_listed(own)}." if own else "")
    for parser, about in zip(parsers, abouts, strict=True):
        yield f"## {parser.prog}"
        yield about
        yield _code("sh", _usage(parser))
        rows = [(_spellings(action), _meaning(action)) for action in _arguments(parser)]
        yield _table(("Argument", "Meaning"), rows) if rows else ""
        yield _prose(parser.epilog or "")


def _parser(parse: Parse, arguments: list[str]) -> Any:
    """Returns the parser that `parse` builds, in place of what it would have read."""
    with mock.patch.object(argparse.ArgumentParser, "parse_args", lambda parser, _: parser):
        return parse(arguments)


def _commands_of(program: argparse.ArgumentParser) -> dict[str, argparse.ArgumentParser]:
    (action,) = (each for each in program._actions if isinstance(each, argparse._SubParsersAction))
    return action.choices


def _arguments(parser: argparse.ArgumentParser) -> list[argparse.Action]:
    shown = (a for a in parser._actions if a.dest != "help" and a.help != argparse.SUPPRESS)
    return sorted(shown, key=lambda action: bool(action.option_strings))


def _usage(parser: argparse.ArgumentParser) -> str:
    """Spells out only what a call must have."""
    arguments = _arguments(parser)
    flags = [action for action in arguments if action.option_strings]
    choices = [
        group._group_actions for group in parser._mutually_exclusive_groups if group.required
    ]
    words = [parser.prog, *(_values(action) for action in arguments if action not in flags)]
    words += [_call(flag) for flag in flags if flag.required]
    words += [f"({' | '.join(map(_call, choice))})" for choice in choices]
    if any(not flag.required for flag in flags):
        words.append("[OPTIONS]")
    return " ".join(words)


def _values(action: argparse.Action) -> str:
    name = action.metavar or action.dest.upper()
    if isinstance(name, tuple):
        return " ".join(name)
    if isinstance(action.nargs, int):
        return " ".join([name] * action.nargs)
    return {"?": f"[{name}]", "*": f"[{name}...]", "+": f"{name}..."}.get(action.nargs or "", name)


def _call(flag: argparse.Action) -> str:
    return f"{flag.option_strings[0]} {_values(flag)}".strip()


def _spellings(action: argparse.Action) -> str:
    *short, long = action.option_strings or [""]
    return _listed([*short, f"{long} {_values(action)}".strip()])


def _meaning(action: argparse.Action) -> str:
    about = _sentence((action.help or "") % vars(action))
    parts = ["Required." if action.option_strings and action.required else ""]
    if action.choices:
        parts.append(f"One of {_listed(action.choices)}.")
    parts.append(about)
    has_default = type(action.default) in (int, float, str) and action.default != argparse.SUPPRESS
    if has_default and "default" not in about.lower():
        parts.append(f"Default: `{action.default}`.")
    return " ".join(filter(None, parts))


# Markdown


def _prose(text: str) -> str:
    """Keeps text from being read as markup, except for code. A page's path becomes a link."""
    parts = re.split(r"(`[^`]*`)", text)
    for at in range(0, len(parts), 2):
        escaped = re.sub(r"[<*\[\\]", r"\\\g<0>", parts[at])
        parts[at] = re.sub(r"\bdocs/([\w/-]+\.md)", r"[\g<0>](../\1)", escaped)
    return "".join(parts)


def _sentence(text: str) -> str:
    """Leaves the case alone in a list of names, such as "wav, raw, flac"."""
    if not re.match(r"[\w-]+, [\w-]+, ", text):
        text = text[:1].upper() + text[1:]
    return _prose(text.removesuffix(".")) + "." if text else ""


def _listed(names: Iterable[object]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _code(language: str, text: str) -> str:
    return f"```{language}\n{text}\n```"


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(" ".join(c.split()).replace("|", r"\|") for c in cells) + " |"

    return "\n".join([line(heads), "|---" * len(heads) + "|", *map(line, rows)])


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for file, text in pages().items():
        write_bytes(FOLDER / file, text.encode())
