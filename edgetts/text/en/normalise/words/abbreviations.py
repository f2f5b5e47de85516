"""Expands abbreviations, choosing by context where one has several readings."""

from __future__ import annotations

from edgetts.text.en import short_forms
from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.transcript import spelled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_SLASHED = short_forms.table(
    "w/o without, n/a not applicable, a/c A C, i/o I O, c/o care of, b/c because, and/or and or, "
    "km/h kilometers per hour, he/she he or she, his/her his or her, him/her him or her"
)
_COMPASS = short_forms.table(
    "N north, S south, E east, W west, NE northeast, NW northwest, SE southeast, SW southwest, "
    "NNE north northeast, ENE east northeast, ESE east southeast, SSE south southeast, "
    "SSW south southwest, WSW west southwest, WNW west northwest, NNW north northwest"
)
_WIND = frozenset(("wind", "winds", "breeze", "gusts", "heading"))
_VERBS_BEFORE_NAMES = frozenset(
    "ask call see visit meet dear hello hi thanks thank tell contact paging welcome today "
    "yesterday tomorrow then now please".split()
)
_RANGE_LINKS = ("-", "–", "/", "&", ",", "to", "through", "thru", "and", "or")
_MONTH_CUES = frozenset("in since until till next last every this due early late".split())
_DAY_CUES = _MONTH_CUES | {"on", "by", "from", "open", "closed", "except"}
_ALSO_WORDS = frozenset("jan mar may sat sun wed mon".split())


def read_abbreviation(text: Transcript, at: int) -> int:
    if text.touches_text(at):
        return 0
    return (
        _read_dotted(text, at)
        or _read_slashed(text, at)
        or _read_calendar_word(text, at)
        or _read_number_label(text, at)
        or _read_title_or_street(text, at)
        or _read_compass_point(text, at)
        or _read_state(text, at)
        or _read_fixed(text, at)
    )


def _read_dotted(text: Transcript, at: int) -> int:
    end = at + 1
    while (
        text[end].tight == "." and text.is_tight(end + 1, LETTERS) and len(text[end + 1].text) == 1
    ):
        end += 2
    if end == at + 1:
        return 0
    written = text.written(at, end).lower()
    if written in short_forms.DOTTED:
        return text.say(short_forms.DOTTED[written], at, text.after_point(end))
    if len(text[at].text) > 2:
        return 0
    return text.say(spelled(written.replace(".", "")), at, text.after_point(end))


def _read_slashed(text: Transcript, at: int) -> int:
    if text[at + 1].tight != "/":
        return 0
    written = f"{text[at].lower}/{text[at + 2].tight.lower()}"
    if written in _SLASHED:
        return text.say(_SLASHED[written], at, at + 3)
    return text.say("with", at, at + 2) if text[at].lower == "w" else 0


def _read_calendar_word(text: Transcript, at: int) -> int:
    atom, end = text[at], text.after_point(at + 1)
    is_month = atom.lower in short_forms.MONTHS or atom.lower in short_forms.MONTH_NAMES
    if is_month and text[end + (text[end].tight == "-")].kind == DIGITS:
        from edgetts.text.en.normalise.numbers.dates import read_month_first

        if date_end := read_month_first(text, at):
            return date_end
    name = short_forms.MONTHS.get(atom.lower) or short_forms.WEEKDAYS.get(atom.lower)
    if name is None or atom.text.islower():
        return 0
    if atom.lower in _ALSO_WORDS or atom.text.isupper():
        following = text[end + (text[end].text in _RANGE_LINKS or text[end].text == ":")]
        previous = text[at - 1 - (text[at - 1].text in _RANGE_LINKS)]
        if previous.text == ".":
            previous = text[at - 3]
        is_listed = any(
            other.text[:1].isupper() and short_forms.is_calendar_word(other.text)
            for other in (following, previous)
        )
        cues = _MONTH_CUES if is_month else _DAY_CUES
        is_cued = text[at - 1].lower in cues and not text[end].text[:1].isupper()
        if not (is_listed or is_cued or following.kind == DIGITS):
            return 0
    if text[end].text in ("-", "–") and short_forms.is_calendar_word(text[end + 1].text):
        return text.say("to", text.say(name, at, end), end + 1)
    return text.say(name, at, end)


def _read_number_label(text: Transcript, at: int) -> int:
    atom, end = text[at], text.after_point(at + 1)
    label = None if atom.text.isupper() else short_forms.NUMBER_LABELS.get(atom.lower)
    if label is None and (end > at + 1 or atom.text == "Apt"):
        label = short_forms.NUMBER_LABELS_AND_WORDS.get(atom.text)
    following = text[end + (text[end].text in ("#", ":"))]
    is_code = following.text.isupper() and (len(following.text) == 1 or following.text[0] in "IVX")
    if label is None or not (following.kind == DIGITS or (is_code and atom.lower != "no")):
        return 0
    return text.say(label, at, end)


def _read_title_or_street(text: Transcript, at: int) -> int:
    atom, end = text[at], text.after_point(at + 1)
    title, street = short_forms.TITLES.get(atom.lower), short_forms.STREETS.get(atom.lower)
    if not (title or street):
        return 0
    has_point = text[at + 1].tight == "."
    is_common = atom.lower in ("dr", "st", "ave")
    if not (atom.text.istitle() or is_common or (has_point and atom.text.isupper())):
        return 0
    following = text[end]
    before_name = following.text[:1].isupper() and following.text not in _COMPASS
    if street and _follows_name(text, at, needs_number=bool(title and before_name)):
        return text.say(street, at, end)
    if title and (before_name or atom.text == "Prof" or (has_point and is_common)):
        is_word = not has_point and atom.lower in ("gen", "rep", "hon", "sen", "col")
        return 0 if is_word else text.say(title, at, end)
    return 0


def _follows_name(text: Transcript, at: int, *, needs_number: bool) -> bool:
    """Whether a street's name stands before; `needs_number` when a person's name also follows."""
    before = text[at - 1]
    if before.tight.lower() in ("st", "nd", "rd", "th") and text[at - 2].kind == DIGITS:
        return True
    if before.kind != LETTERS or before.lower in WORD_CLASSES:
        return False
    has_number = any(text[at - back].kind == DIGITS for back in (2, 3))
    if before.lower in _VERBS_BEFORE_NAMES or short_forms.is_calendar_word(before.text):
        return False
    if not before.text[0].isupper():
        return (
            text[at].text.islower() and not needs_number and (has_number or before.text == "main")
        )
    return not needs_number or has_number or text[at - 2].lower in ("on", "at", "along", "down")


def _read_compass_point(text: Transcript, at: int) -> int:
    point = _COMPASS.get(text[at].text)
    if point is None or text[at + 1].tight not in ("", ".", ","):
        return 0
    end = text.after_point(at + 1)
    in_address = text[at - 1].kind == DIGITS and text[end].text[:1].isupper()
    after_street = text.word_before(at) in ("st", "ave", "street", "avenue", "blvd", "rd")
    return text.say(point, at, end) if in_address or after_street or text.mentions(_WIND) else 0


def _read_state(text: Transcript, at: int) -> int:
    if len(text[at].text) != 2 or not text[at].text.isupper():
        return 0
    from edgetts.text.en.normalise.identifiers.addresses import read_state

    return read_state(text, at)


def _read_fixed(text: Transcript, at: int) -> int:
    atom, end = text[at], text.after_point(at + 1)
    if atom.lower == "al" and text[at - 1].lower == "et":
        return text.say("al", at, end)
    if atom.lower == "wi" and text[at + 1 + (text[at + 1].tight == "-")].lower == "fi":
        text.add_word("wi", at, at + 1, ("W", "AY1"))
        return at + 1
    if atom.text == "v" and text[at - 1].text.istitle() and text[end].text.istitle():
        return text.say("versus", at, end)
    spoken = short_forms.ANYWHERE.get(atom.lower)
    if spoken is None and text[at + 1].tight == "." and not atom.text.isupper():
        spoken = short_forms.WITH_POINT.get(atom.lower) or short_forms.WITH_POINT.get(atom.text)
        if atom.text == "temp" and end == at + 1:
            return 0
        if atom.lower == "est" and len(text[end].text) != 4:
            spoken = "estimated"
    if spoken is None or (atom.text == "Oz" and text[at - 1].kind != DIGITS):
        return 0
    return text.say(spoken, at, end)
