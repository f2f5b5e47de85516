"""Finds the noun that says what a number is, as "gate" does in "your gate is 32W"."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.short_forms import LETTER_LABELS, table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

COMPASS = table(
    "N north, S south, E east, W west, NE northeast, NW northwest, SE southeast, SW southwest, "
    "NNE north northeast, ENE east northeast, ESE east southeast, SSE south southeast, "
    "SSW south southwest, WSW west southwest, WNW west northwest, NNW north northwest"
)
_VEHICLES = frozenset("bus tram train trolley streetcar express shuttle ferry metro".split())
# A number of one of these is its name even after "is", where that of a room may be its heat.
_NAMED_BY_NUMBER = _VEHICLES | frozenset(
    "gate seat route runway platform apartment apt flat suite exit flight stand bay row stop "
    "terminal locker size cabin berth junction".split()
)
_MEASURED_TOO = frozenset("desk garage studio lab counter drive field stage phase".split())
_LABELS = (LETTER_LABELS - _MEASURED_TOO) | _NAMED_BY_NUMBER | {"item", "form", "rule", "unit"}
_NAMED_IN_LOWER_CASE = frozenset(
    "gate seat flat apartment apt suite bus route platform room".split()
)
_TRAVEL = _VEHICLES | frozenset(
    "gate gates seat seats buses boarding platform route aisle stop stops exit".split()
)
_MEASURES = frozenset(
    "tank water fuel oil volume capacity fill oxygen usage power solar draws drawing charging "
    "heater output".split()
)
_PLACING = ("in", "on", "at", "to", "from")
_ADVERBS = frozenset(
    "around only just nearly roughly almost approx least most max average before after near via "
    "now today tonight tomorrow please instead here there soon again next each every left".split()
)
_LINKS = frozenset("is was now to be will number no changed moved # : .".split())
_LIST_LINKS = (",", "and", "or", "/", "&", "-", "–", "through")
_REACH = 12


def label_before(text: Transcript, at: int) -> tuple[str, bool]:
    """Returns the noun, in the singular, and whether no verb parts it from the number."""
    index, is_direct = at - 1, True
    while index > at - _REACH:
        atom = text[index]
        is_item = atom.kind == DIGITS or (atom.tight.isupper() and text[index - 1].kind == DIGITS)
        if atom.lower in _LINKS:
            is_direct = is_direct and atom.lower in ("number", "no", "#", ":", ".")
        elif not (atom.lower in _LIST_LINKS or (is_item and index < at - 1)):
            break
        index -= 1
    word = text[index].lower if text[index].kind == LETTERS else ""
    if text[index + 1].lower in _LIST_LINKS:
        return "", False
    return _singular(word), is_direct


def _singular(word: str) -> str:
    forms = (word, word.removesuffix("s"), word.removesuffix("es"))
    return next((noun for noun in forms if noun in _LABELS), word)


def is_noun(text: Transcript, at: int) -> bool:
    """Whether an atom could be a noun."""
    word = text[at].lower
    return text[at].kind == LETTERS and word not in WORD_CLASSES and word not in _ADVERBS


def is_name(text: Transcript, first: int, letter: int) -> bool:
    """Whether a number and the letter after it name something, so that the letter is no unit."""
    is_capital = text[letter].text.isupper()
    if text[first].tight and text[first - 1].tight == "-" and text[first - 2].text.isupper():
        return text[first - 3].kind != DIGITS  # as in RX-7 L, but not 5V-12V
    if is_capital and text[letter].text != "V" and _singular(text[letter + 1].lower) in _VEHICLES:
        return True
    if text[letter].tight in tuple("LMWX") and letter == first + 1 and _is_place(text, first):
        return True
    noun, is_direct = label_before(text, first)
    if not is_capital:
        is_labelled = noun in _NAMED_IN_LOWER_CASE and text.word_before(first) == noun
        return is_labelled and bool(text[letter].tight)
    is_close = is_direct and bool(text[letter].tight)
    return noun in (_LABELS if is_close else _NAMED_BY_NUMBER)


def _is_place(text: Transcript, at: int) -> bool:
    """Whether `14L` is used as a seat, a gate or a bus would be, and not as an amount."""
    before, following = text[at - 1], text[at + 2]
    if following.lower == "of" or text.mentions(_MEASURES):
        return False
    if before.lower in ("the", "a") and following.text.istitle():
        return text.mentions(_TRAVEL)
    if is_noun(text, at + 2):
        return before.lower == "the" and following.text.endswith("s")  # "the 9L leaves"
    if before.lower in _PLACING:
        return text[at + 1].text == "L" or text.mentions(_TRAVEL)
    is_labelled = is_noun(text, at - 1) and text[at - 2].lower in _PLACING  # "on carousel 4W"
    return is_labelled or before.lower in ("the", "a") or text.mentions(_TRAVEL)


def is_numbered_street(text: Transcript, at: int) -> bool:
    """Whether a number is that of `W 4 St`, rather than a house's in `4 St James Place`."""
    street, following = text[at + 1], text[text.after_point(at + 2)]
    if street.text.title() not in ("St", "Av", "Ave", "Street", "Avenue") or street.tight:
        return False
    has_point = text[at - 1 - (text[at - 1].text == ".")].text in COMPASS
    is_named = following.text[:1].isupper() and following.text not in COMPASS
    return len(text[at].text) < 4 and (has_point or (street.text[0].isupper() and not is_named))
