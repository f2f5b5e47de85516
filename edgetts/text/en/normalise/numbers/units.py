"""Units of measure after a number, singular or plural."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.labels import is_name, is_noun
from edgetts.text.en.normalise.numbers.rates import parse_rate
from edgetts.text.en.normalise.numbers.unit_names import parse_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_DIMENSIONS = frozenset("x × by tall wide long high deep thick of".split())
_MEASURED_THINGS = frozenset(
    "tablet capsule dose bag bottle jar pack bulb battery cable screen charger adapter fuse "
    "warranty timer".split()
)
_ELECTRICAL = frozenset(
    "v volts current fuse breaker amp amps charger draws draw supply circuit power".split()
)
_WEATHER = frozenset(
    "oven bake preheat heat temperature temp high low degrees outside inside thermostat fever "
    "weather cold hot warm cool set currently".split()
)
_COUNTED_IN_MILLIONS = frozenset("people men women children new active total more".split())
_DEFINITE = ("the", "this", "my", "your", "our")
_ORDINAL_ENDS = ("st", "nd", "rd", "th")
_MAX_QUOTE_REACH = 60


def parse_unit(text: Transcript, first: int, at: int, *, is_one: bool) -> tuple[str, int] | None:
    """Returns the words and end of a unit at `at`, after a number that starts at `first`."""
    if age := _parse_age(text, first, at):
        return age
    is_hyphenated = text[at].tight == "-" and text.is_tight(at + 1, LETTERS)
    if is_hyphenated and (len(text[at + 1].text) == 1 or text[at + 1].text == "in"):
        return None
    found = parse_name(text, at + is_hyphenated)
    if found is None or not _fits_context(text, first, at + is_hyphenated, found[1]):
        return None
    name, end = found
    before_seconds = text[end].kind == DIGITS and text[end + 1].tight == "s"
    if name == "meter+" and (before_seconds or text[first - 1].text == "h"):
        name = "minute+"
    rate, end = parse_rate(text, end)
    determiner = text[first - 1].lower
    is_determined = determiner in ("a", "an") or (determiner in _DEFINITE and bool(text[at].tight))
    modifies_noun = text[end].lower.removesuffix("s") in _MEASURED_THINGS or (
        is_determined and is_noun(text, end)
    )
    if is_one or is_hyphenated or modifies_noun:
        return name.replace("+", "") + rate, end
    return name.replace("+", "s").replace("foot", "feet").replace("inch", "inches") + rate, end


def _parse_age(text: Transcript, first: int, at: int) -> tuple[str, int] | None:
    if text.written(at, at + 3).lower() in ("y/o", "y.o"):
        end = text.after_point(at + 3) if text[at + 1].text == "." else at + 3
    elif text[at].text == "yo":
        end = at + 1
    else:
        return None
    is_predicate = text[first - 1].lower in ("is", "am", "are", "was", "i'm", "he's", "she's", "im")
    return ("years old" if is_predicate and text[first].text != "1" else "year old"), end


def _fits_context(text: Transcript, first: int, at: int, end: int) -> bool:
    """Rules out the symbols that are also words, labels or quotation marks."""
    atom, following = text[at], text[end]
    symbol = atom.text
    if symbol in ("'", '"'):
        earlier = range(max(0, first - _MAX_QUOTE_REACH), first)
        is_quoted = any(text[index].text == symbol and not text[index].tight for index in earlier)
        return bool(atom.tight) and not is_quoted and not text.is_tight(end, LETTERS)
    if atom.kind != LETTERS or end > at + 1:
        return True
    if text.is_tight(end, DIGITS):
        return symbol in ("h", "m", "ft", "lb") and text[end + 1].tight in (
            "m",
            "min",
            "s",
            "in",
            "oz",
        )
    if symbol == "in":
        is_abbreviated = following.tight in (".", ",", ")") or not following.text
        after_feet = text.word_before(first) == "ft"
        return bool(atom.tight) or is_abbreviated or after_feet or following.lower in _DIMENSIONS
    if len(symbol) > 1:
        return True
    if is_name(text, first, at):
        return False
    if following.tight in ("-", "&"):
        return following.tight == "-" and text[end + 1].kind == DIGITS and symbol not in "ACFMp"
    if symbol == "M" and following.kind == LETTERS and at == first + 1:
        word = following.lower
        return word.endswith("s") or word in WORD_CLASSES or word in _COUNTED_IN_MILLIONS
    if symbol in "WL" and text.mentions(frozenset(("jeans", "waist", "inseam", "record"))):
        return False
    if symbol == "A":
        return text.mentions(_ELECTRICAL)
    if symbol in "CF":
        return text.mentions(_WEATHER) or text[first - 1].text == "-" or at > first + 1
    if symbol == "p":
        return bool(atom.tight) and len(text[first].text) < 3 and following.tight != "m"
    if symbol == "W" and not atom.tight:  # west, in "12 W Main St" and "12 W 4th St"
        street = text[text.after_point(end)]
        return not (street.text.istitle() or text[text.after_point(end) + 1].lower in _ORDINAL_ENDS)
    return True


def say_with_unit(text: Transcript, spoken: str, at: int, end: int, unit: tuple[str, int]) -> int:
    name, unit_end = unit
    if text[end].tight:
        return text.say_amount(f"{spoken} {name}", at, unit_end)
    return text.say_amount(name, text.say(spoken, at, end), unit_end)
