"""Reads the module's file of settings, which has lines such as `Voice "tiny"`."""

import os

from edgetts.errors import TextError
from edgetts.files.decoding import read_text
from edgetts.speechd.log import log

NAMES = ("voice", "profile", "personas", "lexicon", "device")
MAX_FILE_BYTES = 65536
_QUOTES = {'"': '"', "'": "'", "“": "”"}


def read_config(path: str) -> dict[str, str]:
    """Mistakes are only logged, since the user may need speech to mend them."""
    if not os.path.exists(path):  # the server names a file even if there is none
        return {}
    try:
        lines = read_text(path, limit_bytes=MAX_FILE_BYTES).splitlines()
    except TextError as error:
        log(error)
        return {}
    config = {}
    for number, line in enumerate(lines, 1):
        name, *rest = line.split(None, 1) or ["#"]
        value = _value("".join(rest))
        if name.lower() in NAMES and value and value.isprintable():
            config[name.lower()] = os.path.expanduser(value)
        elif not name.startswith("#"):
            names = ", ".join(map(str.capitalize, NAMES))
            log(f'{path}, line {number} is ignored: write one of {names}, then a "value"')
    return config


def _value(written: str) -> str:
    written = written.lstrip("= \t")
    if written[:1] in _QUOTES:
        return written[1:].partition(_QUOTES[written[0]])[0]
    return written.partition("#")[0].strip()
