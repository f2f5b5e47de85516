"""Refuses a command that would write over what it reads, or write two things to one place."""

from __future__ import annotations

import os
import stat

from edgetts.errors import OptionError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    # What a message calls it, and its path or descriptor.
    Place = tuple[str, str | os.PathLike[str] | int]


def refuse_clashes(inputs: Iterable[Place], outputs: Iterable[Place]) -> None:
    """Sees through links, other spellings of a path, and a shell's redirections."""
    taken = {
        (status.st_dev, status.st_ino): name
        for name, place in inputs
        if (status := _status(place)) and stat.S_ISREG(status.st_mode)
    }
    written: dict[object, str] = {}
    for name, place in outputs:
        identity: object
        if status := _status(place):
            if stat.S_ISCHR(status.st_mode):  # a terminal or /dev/null takes any number
                continue
            identity = (status.st_dev, status.st_ino)
            if identity in taken:
                raise OptionError(f"{name} would overwrite {taken[identity]}: name another output")
        else:
            identity = place if isinstance(place, int) else os.path.realpath(place)
        if identity in written:
            raise OptionError(
                f"{written[identity]} and {name} name the same place: give them different ones"
            )
        written[identity] = name


def _status(place: str | os.PathLike[str] | int) -> os.stat_result | None:
    try:
        return os.stat(place)
    except OSError:
        return None
