"""What follows the slash in `mg/kg/day` and `$2/dozen`."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.numbers.unit_names import parse_name
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_PERIODS = frozenset(
    "second minute hour day night week month year person adult child head item unit each gallon "
    "liter litre pound kilo mile share user seat ticket serving visit game "
    "dozen customer household guest dose meal piece pack box bag bottle pair load trip page ton "
    "acre meter foot ounce gram kilogram kilometer quarter session lesson room device student "
    "employee order shift cycle lap annum capita".split()
)
_SHORT_PERIODS = table("d day, y year, mth month, pc piece, pp person, ea each, each each")


def parse_rate(text: Transcript, at: int, *, is_price: bool = False) -> tuple[str, int]:
    """Returns " per kilogram per day" and its end for `/kg/day`, or nothing and `at`."""
    spoken = ""
    while text[at].text in ("/", "per") and (found := _parse_divisor(text, at + 1, is_price)):
        spoken += " each" if found[0] == "each" else f" per {found[0]}"
        at = found[1]
    return spoken, at


def _parse_divisor(text: Transcript, at: int, is_price: bool) -> tuple[str, int] | None:
    atom, is_slashed = text[at], text[at - 1].text == "/"
    if atom.kind == DIGITS:
        # "250 mg/5 mL" is a rate, and "5 kg/11 lb" is not.
        found = parse_name(text, at + 1) if text[at + 1].kind == LETTERS else None
        is_dose = text[at - 2].lower in ("mg", "mcg") and text[at + 1].lower in ("ml", "h", "hr")
        if not found or not is_slashed or not (is_dose or is_price or atom.text == "100"):
            return None
        name = found[0].replace("+", "s" * (atom.text != "1"))
        return f"{number_names.cardinal(atom.text)} {name}", found[1]
    if atom.kind != LETTERS:
        return None
    if is_slashed and (atom.lower in _PERIODS or atom.lower in _SHORT_PERIODS):
        return _SHORT_PERIODS.get(atom.lower, atom.lower), at + 1
    found = parse_name(text, at)
    if is_price and atom.text == "m" and found and found[1] == at + 1:
        return "M", at + 1  # a month or a meter
    if found and atom.text not in ("A", "C", "F", "M", "p"):
        name = found[0].replace("+", "")
        return "second squared" if name == "square second" else name, found[1]
    is_noun = atom.tight.islower() and len(atom.text) > 2 and atom.lower not in WORD_CLASSES
    return (
        (atom.lower, at + 1)
        if is_price and is_slashed and is_noun and len(atom.text) < 20
        else None
    )
