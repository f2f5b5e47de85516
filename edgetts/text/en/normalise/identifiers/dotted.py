"""Numbers with several points: IP addresses and versions."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_VERSION_CUES = frozenset("version ver v python release firmware ubuntu macos ios".split())
_SOFTWARE = _VERSION_CUES | frozenset(
    "assistant core supervisor esphome update upgrade upgraded install installed running beta "
    "build".split()
)


def read_dotted(text: Transcript, at: int) -> int:
    """Reads an IP address or a version."""
    groups, end = text.digit_groups(at, ".")
    if len(groups) == 4 and all(len(group) <= 3 and int(group) < 256 for group in groups):
        spoken = " dot ".join(map(number_names.digits, groups))
        if text[end].tight in (":", "/") and text.is_tight(end + 1, DIGITS):
            port = text[end + 1].text
            is_port = text[end].text == ":"
            spoken += f" port {number_names.digits(port)}" if is_port else f" slash {_part(port)}"
            end += 2
        return text.say(spoken, at, end)
    is_cued = text.word_before(at) in _VERSION_CUES
    if len(groups) > 2 and not is_cued and len(groups[0]) < 4 and set(map(len, groups[1:])) == {3}:
        return 0  # thousands
    if len(groups) > 2 or (len(groups) == 2 and (is_cued or is_calendar_version(text, at))):
        return text.say(" point ".join(map(_part, groups)), at, end)
    return 0


def is_calendar_version(text: Transcript, at: int) -> bool:
    """Tells `2024.10.1` from a date, and `2024.10` from an amount."""
    (year, month, *rest), end = text.digit_groups(at, ".")
    if len(year) != 4 or not "2010" < year < "2060" or len(month) > 2:
        return False
    is_cued = text.mentions(_SOFTWARE)
    if not rest:
        product = text[at - 1].text
        is_cued = is_cued or (product.isalpha() and not product[at == 1 :].islower())
        has_unit = len(text[end].text) <= 3 and text[end].lower not in (*WORD_CLASSES, "", ".", ",")
        return is_cued and month[0] != "0" and int(month) <= 12 and not has_unit
    is_padded = month[0] == "0" or (len(rest[0]) == 2 and rest[0][0] == "0")
    return len(month) == 1 or len(rest[0]) == 1 or (is_cued and not is_padded)


def _part(number: str) -> str:
    if len(number) == 2 and number[0] == "0":
        return number_names.pair(number)
    if len(number) == 4 and number.startswith("20"):
        return number_names.year(number)
    return (
        number_names.cardinal(number)
        if len(number) < 4 or number[0] != "0"
        else number_names.digits(number)
    )
