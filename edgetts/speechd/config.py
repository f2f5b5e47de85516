"""Reads the module's file of settings, which has lines such as `Voice "tiny"`."""

import os
from collections.abc import Iterator

from edgetts.errors import TextError
from edgetts.files.decoding import read_text
from edgetts.speechd.log import log

NAMES = ("voice", "profile", "personas", "lexicon", "device")
MAX_FILE_BYTES = 65536
_QUOTES = {'"': '"', "'": "'", "“": "”"}


def read_config(path: str) -> dict[str, str]:
    """Mistakes are only logged, since the user may need speech to mend them."""
    config = {}
    # The server names a file even if there is none.
    for number, name, value in setting_lines(path) if os.path.exists(path) else ():
        if name in NAMES and value:
            config[name] = os.path.expanduser(value)
        else:
            names = ", ".join(map(str.capitalize, NAMES))
            log(f'{path}, line {number} is ignored: write one of {names}, then a "value"')
    return config


def setting_lines(path: str) -> Iterator[tuple[int, str, str]]:
    """Yields each line's number, its name in lower case, and its value or ""."""
    try:
        text = read_text(path, limit_bytes=MAX_FILE_BYTES)
    except TextError as error:
        log(error)
        return
    for number, line in enumerate(text.splitlines(), 1):
        name, *rest = line.split(None, 1) or ["#"]
        value = _value("".join(rest))
        if not name.startswith("#"):
            yield number, name.lower(), value if value.isprintable() else ""


def _value(written: str) -> str:
    written = written.lstrip("= \t")
    if written[:1] in _QUOTES:
        return written[1:].partition(_QUOTES[written[0]])[0]
    return written.partition("#")[0].strip()
