"""Knows the published corpora that give the speaker only in a clip's path.

Any other folder may as well be a chapter, a mood or a day's work, so it names no speaker.
"""

import re
from pathlib import Path

_VCTK = re.compile(r"(?:.*/)?(?P<speaker>p\d{3}|s5)_\d{3}(_mic\d)?")
_LIBRIVOX = re.compile(r"(?P<speaker>\d+)/(\d+)/(?P=speaker)[-_]\2[-_][\d_]+")


def speaker_by_name(path: Path) -> str:
    ending = "/".join((*path.parts[-3:-1], path.stem))
    found = _VCTK.fullmatch(ending) or _LIBRIVOX.fullmatch(ending)
    return found["speaker"] if found else ""
