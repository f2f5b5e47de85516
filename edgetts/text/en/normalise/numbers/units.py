"""Units of measure after a number, singular or plural."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.labels import is_name
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

# "+" marks where the plural's s goes.
_ANY_CASE = table(
    "km kilometer+, cm centimeter+, mm millimeter+, nm nanometer+, mi mile+, yd yard+, yds yard+, "
    "ft foot, kg kilogram+, kgs kilogram+, mg milligram+, mcg microgram+, lb pound+, lbs pound+, "
    "oz ounce+, ml milliliter+, cl centiliter+, dl deciliter+, gal gallon+, qt quart+, "
    "tsp teaspoon+, tbsp tablespoon+, tbs tablespoon+, sec second+, secs second+, min minute+, "
    "mins minute+, hr hour+, hrs hour+, wk week+, wks week+, yr year+, yrs year+, "
    "mph mile+ per hour, kph kilometer+ per hour, kmh kilometer+ per hour, mpg mile+ per gallon, "
    "rpm revolution+ per minute, bpm beat+ per minute, fps frame+ per second, "
    "wpm word+ per minute, dpi dot+ per inch, psi pound+ per square inch, ppm part+ per million, "
    "ppb part+ per billion, hz hertz, khz kilohertz, mhz megahertz, ghz gigahertz, kw kilowatt+, "
    "gw gigawatt+, wh watt hour+, kwh kilowatt hour+, mwh megawatt hour+, gwh gigawatt hour+, "
    "mah milliamp hour+, kv kilovolt+, mv millivolt+, db decibel+, dbm decibel milliwatt+, "
    "kb kilobyte+, mb megabyte+, gb gigabyte+, tb terabyte+, kib kibibyte+, mib mebibyte+, "
    "gib gibibyte+, bps bit+ per second, kbps kilobit+ per second, mbps megabit+ per second, "
    "gbps gigabit+ per second, kbit kilobit+, mbit megabit+, gbit gigabit+, hpa hectopascal+, "
    "kpa kilopascal+, mbar millibar+, mmhg millimeter+ of mercury, inhg inch of mercury, "
    "kcal kilocalorie+, kj kilojoule+, hp horsepower, px pixel+, pts point+, pcs piece+, "
    "sqft square foot, mmol millimole+, doz dozen, deg degree+, lm lumen+, lx lux, kts knot+, "
    "kt knot+, nmi nautical mile+, meq milliequivalent+, ug microgram+, ng nanogram+, "
    "kva kilovolt amp+, btu B T U, gpm gallon+ per minute, cfm cubic foot per minute"
)
_EXACT_CASE = table(
    "m meter+, g gram+, l liter+, L liter+, s second+, ms millisecond+, ns nanosecond+, h hour+, "
    "mo month+, mos month+, W watt+, mW milliwatt+, MW megawatt+, V volt+, A amp+, mA milliamp+, "
    "Ah amp hour+, Pa pascal+, Nm newton meter+, cal calorie+, Cal calorie+, ha hectare+, "
    "pt pint+, cc C C, kn knot+, Mb megabit+, Gb gigabit+, MP megapixel+, in inch, Ω ohm+, "
    "kΩ kilo ohm+, MΩ mega ohm+, µm micrometer+, µg microgram+, µs microsecond+, µF microfarad+, "
    "uF microfarad+, µA microamp+, % percent, ‰ per mille, ° degree+, °C degree+ celsius, "
    "°F degree+ fahrenheit, °c degree+ celsius, °f degree+ fahrenheit, °K kelvin, "
    "C degree+ celsius, F degree+ fahrenheit, °N degree+ north, °S degree+ south, "
    "°E degree+ east, °W degree+ west, bn billion, M million, \" inch, ' foot, p pence"
)
_PREFIXES = table("sq square, cu cubic, fl fluid")
_POWERS = {"²": "square", "³": "cubic"}
_PERIODS = frozenset(
    "second minute hour day night week month year person adult child head item unit each gallon "
    "liter litre pound kilo mile share user seat ticket serving visit game "
    "dozen customer household guest dose meal piece pack box bag bottle pair load trip page ton "
    "acre meter foot ounce gram kilogram kilometer quarter session lesson room device student "
    "employee order shift cycle lap annum capita".split()
)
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
_SHORT_PERIODS = table("d day, y year, mth month, pc piece, pp person, ea each, each each")
# A symbol with two meanings takes the second in a sentence with one of these words.
_SECOND_MEANINGS = {
    "nm": (
        "nautical mile+",
        frozenset(
            "north south east west northeast northwest southeast southwest offshore coast away "
            "visibility vessel ship boat airport runway storm harbor waters shore knots kt".split()
        ),
    ),
    "mb": ("millibar+", frozenset("pressure barometer hurricane".split())),
    "bps": (
        "basis point+",
        frozenset("rates fed yield yields margin margins spread bank %".split()),
    ),
}
_COUNTED_IN_MILLIONS = frozenset("people men women children new active total more".split())
_ORDINAL_ENDS = ("st", "nd", "rd", "th")
_MAX_QUOTE_REACH = 60


def parse_unit(text: Transcript, first: int, at: int, *, is_one: bool) -> tuple[str, int] | None:
    """Returns the words and end of a unit at `at`, after a number that starts at `first`."""
    if age := _parse_age(text, first, at):
        return age
    is_hyphenated = text[at].tight == "-" and text.is_tight(at + 1, LETTERS)
    if is_hyphenated and (len(text[at + 1].text) == 1 or text[at + 1].text == "in"):
        return None
    found = _parse_name(text, at + is_hyphenated)
    if found is None or not _fits_context(text, first, at + is_hyphenated, found[1]):
        return None
    name, end = found
    before_seconds = text[end].kind == DIGITS and text[end + 1].tight == "s"
    if name == "meter+" and (before_seconds or text[first - 1].text == "h"):
        name = "minute+"
    rate, end = parse_rate(text, end)
    modifies_noun = text[end].lower.removesuffix("s") in _MEASURED_THINGS or (
        text[first - 1].lower in ("a", "an")
        and text[end].kind == LETTERS
        and text[end].lower not in WORD_CLASSES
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
        found = _parse_name(text, at + 1) if text[at + 1].kind == LETTERS else None
        is_dose = text[at - 2].lower in ("mg", "mcg") and text[at + 1].lower in ("ml", "h", "hr")
        if not found or not is_slashed or not (is_dose or is_price or atom.text == "100"):
            return None
        name = found[0].replace("+", "s" * (atom.text != "1"))
        return f"{number_names.cardinal(atom.text)} {name}", found[1]
    if atom.kind != LETTERS:
        return None
    if is_slashed and (atom.lower in _PERIODS or atom.lower in _SHORT_PERIODS):
        return _SHORT_PERIODS.get(atom.lower, atom.lower), at + 1
    found = _parse_name(text, at)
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


def _parse_name(text: Transcript, at: int) -> tuple[str, int] | None:
    prefix = _PREFIXES.get(text[at].lower, "")
    if prefix:
        at = text.after_point(at + 1)
    atom, following = text[at], text[at + 1]
    is_degree_scale = atom.text == "°" and following.text in ("C", "F")
    pair = atom.text + (following.text if is_degree_scale else following.tight)
    if pair != atom.text and pair in _EXACT_CASE:
        name, end = _EXACT_CASE[pair], at + 2
    elif atom.lower in ("degrees", "degree", "deg") and following.text in ("C", "F"):
        name, end = _EXACT_CASE[following.text], at + 2
    else:
        name, end = _EXACT_CASE.get(atom.text) or _ANY_CASE.get(atom.lower, ""), at + 1
    if not name:
        return None
    other, cues = _SECOND_MEANINGS.get(atom.lower, ("", frozenset()))
    if text.mentions(cues) and atom.text != "Nm":
        name = other
    elif atom.text == "NM":
        if text.mentions(frozenset(("laser", "wavelength", "torque", "led"))):
            return None
        name = other
    is_length = name.endswith(("meter+", "foot", "inch"))
    power = text[end].tight
    if power == "^" and is_length and text[end + 1].tight in ("2", "3"):
        end, power = end + 1, text[end + 1].text
    if power in _POWERS or (
        is_length and power in ("2", "3") and not text[end + 1].tight.isalpha()
    ):
        prefix, end = _POWERS.get(power) or ("square" if power == "2" else "cubic"), end + 1
    return f"{prefix} {name}".strip(), end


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
