"""A homograph's reading in a role that markup names, as in SSML's `<w role="...">`."""

from __future__ import annotations

from edgetts.text.en.pronounce.homographs import BY_SENSE, HOMOGRAPHS, find_homograph, reading
from edgetts.text.en.pronounce.suffixes import Phones

_ROLES = ("verb", "past", "noun", "adjective")
# The reading for each of _ROLES in turn. At a "-" the role does not settle it.
_USUAL = "2211"
_UNUSUAL = {
    "aged": "11-2",
    "august": "--12",
    "bass": "---1",
    "blessed": "11-2",
    "bow": "22--",
    "close": "2221",
    "content": "2212",
    "expose": "112-",
    "invalid": "2221",
    "lead": "12--",
    "learned": "11-2",
    "minute": "1112",
    "pasty": "--21",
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
    if role == "other sense":
        return reading(word, 1 if HOMOGRAPHS[entry][0] > 0 else 2)
    numbers = _UNUSUAL.get(entry, "----" if entry in BY_SENSE else _USUAL)
    number = dict(zip(_ROLES, numbers, strict=True)).get(role, "-")
    return None if number == "-" else reading(word, int(number))
