"""The symbols of units, and their names."""

from __future__ import annotations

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


def parse_name(text: Transcript, at: int) -> tuple[str, int] | None:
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
