"""Points of the compass, in addresses, directions and forecasts."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import DIGITS
from edgetts.text.en.normalise.labels import COMPASS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_WIND = frozenset("wind winds breeze gusts heading swell".split())
_MOVING = frozenset("moving head drive continue travel traveling tracking drifting facing".split())
_STREETS = frozenset("st ave av street avenue blvd boulevard rd road".split())
_DISTANCES = frozenset("mi mile miles km nm nmi kilometers blocks just".split())


def read_compass_point(text: Transcript, at: int) -> int:
    point = COMPASS.get(text[at].text)
    if point is None or text[at + 1].tight not in ("", ".", ",", "!", ";", ")"):
        return 0
    end, before = text.after_point(at + 1), text.word_before(at)
    in_address = text[at - 1].kind == DIGITS and text[end].text[:1].isupper()
    opens_name = text[end].kind == DIGITS or (
        text[end].text.istitle() and not text[at - 1].text.istitle()
    )
    before_street = opens_name and any(text[end + step].lower in _STREETS for step in (1, 2))
    is_bearing = before in _MOVING or (before in _DISTANCES and text[end].lower == "of")
    if in_address or before_street or before in _STREETS or is_bearing or text.mentions(_WIND):
        return text.say(point, at, end)
    return 0
