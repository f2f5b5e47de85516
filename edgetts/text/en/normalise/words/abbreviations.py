"""Expands abbreviations, choosing by context where one has several readings."""

from __future__ import annotations

from edgetts.text.en import short_forms
from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.normalise.labels import COMPASS, is_numbered_street
from edgetts.text.en.normalise.transcript import spelled
from edgetts.text.en.normalise.words.calendar import read_calendar_word
from edgetts.text.en.normalise.words.compass import read_compass_point

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_SLASHED = short_forms.table(
    "w/o without, n/a not applicable, a/c A C, i/o I O, c/o care of, b/c because, and/or and or, "
    "km/h kilometers per hour, he/she he or she, his/her his or her, him/her him or her, "
    "y/y year over year, q/q quarter over quarter, m/m month over month, w/w week over week, "
    "y/n yes or no, w/out without, w/in within, s/n serial number, p/n part number"
)
_MIXED_CASE = short_forms.table("MoM month over month, WoW week over week")
# These are keys only beside another key, or after a word such as "press".
_KEYS = short_forms.table("del delete, ins insert, opt option, fn function")
_PRESSING = ("press", "hit", "hold", "tap", "+")
_VERBS_BEFORE_NAMES = frozenset(
    "ask call see visit meet dear hello hi thanks thank tell contact paging welcome today "
    "yesterday tomorrow then now please".split()
)


def read_abbreviation(text: Transcript, at: int) -> int:
    if text.touches_text(at):
        return 0
    return (
        _read_dotted(text, at)
        or _read_slashed(text, at)
        or read_calendar_word(text, at)
        or _read_number_label(text, at)
        or _read_title_or_street(text, at)
        or read_compass_point(text, at)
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
    if written in _SLASHED and text[at + 3].tight != "/":
        return text.say(_SLASHED[written], at, at + 3)
    return text.say("with", at, at + 2) if text[at].lower == "w" else 0


def _read_number_label(text: Transcript, at: int) -> int:
    atom, end = text[at], text.after_point(at + 1)
    label = None if atom.text.isupper() else short_forms.NUMBER_LABELS.get(atom.lower)
    if label is None and (end > at + 1 or atom.text == "Apt" or _is_number_field(text, at)):
        label = short_forms.NUMBER_LABELS_AND_WORDS.get(atom.text)
    following = text[end + (text[end].text in ("#", ":"))]
    is_code = following.text.isupper() and (len(following.text) == 1 or following.text[0] in "IVX")
    is_masked = following.lower.startswith("xx") or text.written(end, end + 3) in ("***", "•••")
    if label is None or not (
        following.kind == DIGITS or is_masked or (is_code and atom.lower != "no")
    ):
        return 0
    return text.say(label, at, end)


def _is_number_field(text: Transcript, at: int) -> bool:
    """Tells `Receipt No: 7730` from the count of a vote."""
    return text[at].lower == "no" and text[at - 1].kind == LETTERS and text[at + 1].tight == ":"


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
    before_name = following.text[:1].isupper() and following.text not in COMPASS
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
    if before.kind == DIGITS:
        return is_numbered_street(text, at - 1)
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
    is_key = text[at - 1].lower in _PRESSING or "+" in (text[at + 1].text, text[at - 1].text)
    if atom.lower in _KEYS and (
        is_key or text[at + 1].lower == "key" or text[at - 2].lower == "alt"
    ):
        return text.say(_KEYS[atom.lower], at, at + 1)
    if atom.text in _MIXED_CASE and text.mentions(frozenset("%")):
        return text.say(_MIXED_CASE[atom.text], at, at + 1)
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
