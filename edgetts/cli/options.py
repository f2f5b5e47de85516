"""Describes a command's options once, for argparse and for a much quicker reader of plain calls."""

from __future__ import annotations

from types import SimpleNamespace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any


class Option:
    """`flags` end with the long one. An option without a `value` name is a switch."""

    def __init__(
        self, flags: str, about: str, value: str = "", convert: Callable[[str], Any] = str
    ) -> None:
        self.flags = flags.split()
        self.name = self.flags[-1].lstrip("-").replace("-", "_")
        self.about = about
        self.value = value
        self.convert = convert


def quick_parse(arguments: list[str], options: Sequence[Option]) -> Any:
    """Returns the options and the `text` among them, or None for anything that needs argparse."""
    by_flag = {flag: option for option in options for flag in option.flags}
    values: dict[str, Any] = {option.name: None if option.value else False for option in options}
    text = []
    remaining = iter(arguments)
    for argument in remaining:
        if not argument.startswith("-"):
            text.append(argument)
        elif (option := by_flag.get(argument)) is None:
            return None
        elif not option.value:
            values[option.name] = True
        else:
            value = next(remaining, "--")
            if value.startswith("-") and value != "-" and option.convert is str:
                return None
            try:
                values[option.name] = option.convert(value)
            except ValueError:
                return None
    return SimpleNamespace(text=text, **values)
