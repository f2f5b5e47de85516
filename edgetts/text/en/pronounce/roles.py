"""A homograph's reading in a role that markup names, as in SSML's `<w role="...">`."""

from __future__ import annotations

from edgetts.text.en.pronounce.homographs import HOMOGRAPHS, find_homograph
from edgetts.text.en.pronounce.suffixes import Phones, add_s

_ROLES = ("verb", "past", "noun", "adjective")
# The reading for each of _ROLES in turn. At a "-" the role does not settle it.
_USUAL = "2211"
_UNUSUAL = {
    "bass": "---1",
    "bow": "22--",
    "close": "2221",
    "content": "2212",
    "invalid": "2221",
    "lead": "12--",
    "minute": "1112",
    "polish": "1112",
    "read": "1212",
    "reread": "1212",
    "tear": "22--",
    "upset": "2212",
    "used": "---1",
    "wound": "1212",
}


def phones_for_role(word: str, role: str) -> Phones | None:
    entry = find_homograph(word)
    if entry is None:
        return None
    lean, *readings = HOMOGRAPHS[entry]
    if role == "other sense":
        number = "1" if lean > 0 else "2"
    else:
        number = dict(zip(_ROLES, _UNUSUAL.get(entry, _USUAL), strict=True)).get(role, "-")
    if number == "-":
        return None
    phones = tuple(readings[int(number) - 1].split())
    return phones if word == entry else add_s(phones)
