"""Highways, runways and numbered streets."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.labels import COMPASS, is_numbered_street, label_before
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_ROADS = frozenset("highway hwy route rte rt interstate freeway".split())
_PREFIXES = frozenset("I US SR CR FM SH RT".split())
_BEFORE_A_ROAD = frozenset("take onto on via follow for toward along to".split())
_BOUND = table("NB northbound, SB southbound, EB eastbound, WB westbound")
_SIDES = table("L left, R right, C center")


def read_route(text: Transcript, at: int) -> int:
    number = text[at].text
    if len(number) > 4 or (text[at + 1].tight in (".", ",", ":") and text[at + 2].tight.isdigit()):
        return 0
    if is_numbered_street(text, at):
        return text.say(number_names.ordinal(number), at, at + 1)
    if len(number) <= 2 and label_before(text, at)[0] in ("runway", "runways", "rwy"):
        side = _SIDES.get(text[at + 1].text, "")
        if side or text.word_before(at) in ("runway", "rwy"):
            return text.say(f"{number_names.digits(number)} {side}", at, at + 1 + bool(side))
    heading = text[at + 1].text
    direction = _BOUND.get(heading) or (COMPASS.get(heading, "") if len(heading) == 1 else "")
    if not _is_highway(text, at, has_direction=bool(direction)):
        return 0
    if text[at + 1].tight.isalpha() and not direction:
        return 0
    return text.say(f"{number_names.in_pairs(number)} {direction}", at, at + 1 + bool(direction))


def _is_highway(text: Transcript, at: int, *, has_direction: bool) -> bool:
    has_hyphen = bool(text[at].tight) and text[at - 1].tight == "-"
    place = at - 1 - has_hyphen
    prefix = text[place].text
    if text.word_before(at) in _ROADS or prefix.lower() in _ROADS:
        return has_direction and not (text[at + 1].tight == "W" and prefix.lower() == "route")
    is_cued = has_direction or text[place - 1].lower in _BEFORE_A_ROAD
    if has_hyphen:  # a state's own roads take its two letters
        return prefix in _PREFIXES or (len(prefix) == 2 and prefix.isupper() and is_cued)
    return prefix in _PREFIXES and (has_direction or (is_cued and prefix != "I"))
