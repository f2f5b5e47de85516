"""Numbers that name rather than count: telephones, rooms, PINs and serial numbers."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_DIGIT_BY_DIGIT = frozenset(
    "code pin passcode password otp zip zipcode postcode extension ext id serial tracking "
    "confirmation reference ref account card ending cvv isbn sku upc ean plu barcode imei "
    "vin".split()
)
_LONG_DIGIT_BY_DIGIT = frozenset("order ticket invoice booking case number no box".split())
# After these, a long number that is not round is a name.
_NUMBERED_THINGS = frozenset(
    "item policy parcel package shipment claim receipt transaction reservation member membership "
    "customer employee patient student badge part model product article lot batch permit license "
    "licence prescription rx voucher coupon job request incident issue bug docket file record "
    "contract loan check cheque store terminal register asset tag device meter quote po rma "
    "delivery consignment auth authorization approval application certificate document "
    "locker pass stop waybill catalog stock txn trans acct conf".split()
)
_HAVE_NUMBERS = _LONG_DIGIT_BY_DIGIT | _NUMBERED_THINGS | {"your", "my"}
_TELEPHONE_CUES = frozenset("call dial text phone tel telephone fax mobile ring calling".split())
_IN_PAIRS = frozenset(
    "room rm flight flt suite ste apartment apt unit route rte highway hwy interstate bus train "
    "gate error status http boeing port tram form".split()
)
_FILLERS = ("is", "was", "in", "with", "number", "no", "us", "at", "on")
_SERVICE_NUMBERS = frozenset("911 999 112 111 311 411 211 511 811 988".split())
_TELEPHONE_SHAPES = ((3, 4), (3, 3, 4), (1, 3, 3, 4))
_LONGEST_NAMED_CODE = 3  # atoms; longer mixtures are spelled throughout


def read_telephone(text: Transcript, at: int) -> int:
    """Reads digits in groups, pausing between them. `at` may be a leading `+` or `(`."""
    groups, separators, end = _parse_groups(text, at)
    shape = tuple(map(len, groups))
    if len(groups) < 2 or (text[end].tight in (".", ",", ":") and text.is_tight(end + 1, DIGITS)):
        return 0
    is_international = text[at].text == "+" and sum(shape) >= 8
    is_cued = sum(shape) >= 7 and _cue(text, at) in _TELEPHONE_CUES | _DIGIT_BY_DIGIT
    if shape == (3, 4):
        is_range = groups[0].endswith("0") and groups[1].endswith("00")
        is_telephone = separators == {"-"} and not is_range
    elif shape == (5, 4):
        is_telephone = separators == {"-"}
    else:
        is_serial = separators == {"-"} and len(groups) > 2 and not _is_tally(groups)
        is_spaced = sum(shape) >= 10 and (groups[0][0] == "0" or shape == (4, 4, 4, 4))
        is_telephone = (
            shape in _TELEPHONE_SHAPES or is_serial or (is_spaced and "." not in separators)
        )
    if not (is_telephone or is_international or (is_cued and "." not in separators)):
        return 0
    spoken = [number_names.digits(group) for group in groups]
    if shape[-3:] == (3, 3, 4) and groups[-3] in ("800", "900"):
        spoken[-3] = number_names.cardinal(groups[-3])
    return text.say("plus " * (text[at].text == "+") + " , ".join(spoken), at, end)


def _is_tally(groups: list[str]) -> bool:
    """Whether these are counts, as in a team's record of `11-5-1`, rather than one long code."""
    are_counts = all(len(group) == 1 or (len(group) == 2 and group[0] != "0") for group in groups)
    return are_counts and (len(groups) <= 4 or max(map(len, groups)) == 1)


def _parse_groups(text: Transcript, at: int) -> tuple[list[str], set[str], int]:
    groups: list[str] = []
    separators: set[str] = set()
    end = place = at + (text[at].text == "+")
    while len(groups) < 8:
        is_bracketed = text[place].text == "(" and text[place + 2].tight == ")"
        if text[place + is_bracketed].kind != DIGITS:
            break
        if groups:
            separator = text[end].text if place > end else " "
            if separator == " " and separators and " " not in separators and text[at].text != "+":
                break
            separators.add(separator)
        groups.append(text[place + is_bracketed].text)
        end = place + 1 + 2 * is_bracketed
        place = end + (text[end].tight in ("-", ".", "–") and bool(text[end + 1].tight))
    return groups, separators, end


def read_identifier(text: Transcript, at: int) -> int:
    """Reads a whole number that the words around it show to be a name."""
    number, cue = text[at].text, _cue(text, at)
    if len(number) < 3:
        return 0
    if text[at - 1].text.isupper() and text.word_before(at - 1) == "flight":
        return text.say(number_names.in_pairs(number), at, at + 1)
    following = text[at + 1].text
    is_counting = following.islower() and following.endswith("s") and following not in WORD_CLASSES
    is_numbered = cue in _NUMBERED_THINGS and text[at - 1].lower not in ("is", "was", "at", "in")
    is_named = is_numbered or text.word_before(at) in _DIGIT_BY_DIGIT | _LONG_DIGIT_BY_DIGIT
    if is_named and len(number) > 4 and not number.endswith("00"):
        return text.say(number_names.digits(number), at, at + 1)
    if is_counting and text.word_before(at) not in _IN_PAIRS:
        return 0
    is_numbered = is_numbered and not ("1900" < number < "2100" or number.endswith("00"))
    is_long = len(number) > 3 and (
        cue in _LONG_DIGIT_BY_DIGIT or is_numbered or text[at - 1].text == "#"
    )
    is_dialled = cue in _TELEPHONE_CUES and (len(number) > 4 or number in _SERVICE_NUMBERS)
    if cue in _DIGIT_BY_DIGIT or is_long or is_dialled:
        return text.say(number_names.digits(number), at, at + 1)
    if cue in _IN_PAIRS and text[at - 1].lower not in ("in", "at", "on", "with"):
        return text.say_amount(number_names.in_pairs(number), at, at + 1)
    if text[at + 1].text[:1].isupper() or text[at - 1].text.isupper():
        from edgetts.text.en.normalise.identifiers.addresses import STATES, is_house_number

        if is_house_number(text, at) or (len(number) == 5 and text[at - 1].text in STATES):
            return text.say(number_names.in_pairs(number), at, at + 1)
    return 0


def read_code(text: Transcript, at: int) -> int:
    """Reads letters and digits run together: `B12`, `mp3`, `v2.1`, `X7K9Q`."""
    from edgetts.text.en.normalise.identifiers.acronyms import spoken_form, spoken_name

    is_dotted = text[at + 2].tight == "." and text.is_tight(at + 3, DIGITS)
    is_version = text[at].text == "v" or (text[at].text == "V" and is_dotted)
    if is_version and text.is_tight(at + 1, DIGITS):
        return text.say("" if text.word_before(at) == "version" else "version", at, at + 1)
    hours, unit = text.digit_groups(at + 1, "-")
    if text[at].text == "q" and hours and text[unit].tight in ("h", "hr"):  # a dose
        spoken = " to ".join(map(number_names.cardinal, hours))
        return text.say(f"every {spoken} hours", at, unit + 1)
    end = at + 1
    while text.is_tight(end, LETTERS) or text.is_tight(end, DIGITS):
        end += 1
    is_serial = end - at > _LONGEST_NAMED_CODE or _cue(text, at) in _DIGIT_BY_DIGIT
    if text[end - 1].kind == DIGITS and text[end].tight in (".", ":") and end - 1 > at:
        end -= text.is_tight(end + 1, DIGITS)  # PM2.5 ends in a decimal
    words = []
    for atom in text.atoms[at:end]:
        if atom.kind == DIGITS:
            words.append(
                number_names.digits(atom.text) if is_serial else number_names.in_pairs(atom.text)
            )
        elif len(atom.text) < 3 + is_serial and "'" not in atom.text:
            words.extend(atom.text.upper())
        else:
            speak = spoken_name if atom.text.islower() and "'" not in atom.text else spoken_form
            words.append(speak(atom.text, text.pronouncer))
    return text.say(" ".join(words), at, end)


def _cue(text: Transcript, at: int) -> str:
    """Returns the noun that says what a number is, looking past "is" and the like."""
    cue = text.word_before(at)
    for back in range(1, 4):
        if cue not in _FILLERS:
            return cue
        earlier = text.word_before(at - back)
        if cue in ("number", "no") and earlier not in _DIGIT_BY_DIGIT | _TELEPHONE_CUES | _IN_PAIRS:
            return cue if back == 1 or earlier in _HAVE_NUMBERS else ""
        cue = earlier
    return cue
