"""Chooses the rule for what starts with a digit."""

from __future__ import annotations

from edgetts.text.es.normalise.numbers import names
from edgetts.text.es.normalise.numbers.agreement import form_before, gender
from edgetts.text.es.normalise.numbers.amounts import read_amount, spoken_amount, unit_at, with_noun
from edgetts.text.es.normalise.numbers.calendar import read_date, read_time
from edgetts.text.es.normalise.numbers.figure import Figure, figure_at
from edgetts.text.es.normalise.numbers.ordinals import read_ordinal
from edgetts.text.es.normalise.numbers.telephones import read_telephone
from edgetts.text.es.normalise.patterns import END, pattern

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_DIGITS = pattern(r"\d+")
_DOTTED = pattern(r"\d+(?:\.\d+){2,}")
_DOTTED_TELEPHONE = pattern(r"[6-9]\d(?:\.\d{3}|\d\.\d\d)\.\d\d\.\d\d")
_ADDRESS = pattern(r"(?:10|127|172|192|255)(?:\.\d{1,3}){3}")
_FRACTION = pattern(r"(?:(\d{1,3})\s)?([1-9]\d{0,2})/([1-9]\d{0,3})(?![/.,]?\d)")
_IDENTITY = pattern(rf"\d\d?\.?\d{{3}}\.?\d{{3}}(?=-?[A-Z]{END})")
_RANGE = pattern(r"\s?[-–]\s?(?=\d)|\s(?:a|y|o)\s(?=\d)")
_CODE_NAMES = frozenset(
    "código clave pin contraseña postal pedido referencia localizador cuenta tarjeta folio "
    "seguimiento verificación expediente terminada".split()
)
_LONGEST_COUNT = 9  # digits without separators


def read_number(passage: Passage, at: int) -> int:
    return (
        read_date(passage, at)
        or read_time(passage, at)
        or _read_dotted(passage, at)
        or read_telephone(passage, at)
        or read_ordinal(passage, at)
        or _read_fraction(passage, at)
        or _read_code(passage, at)
        or _read_start_of_range(passage, at)
        or read_amount(passage, at)
    )


def _read_dotted(passage: Passage, at: int) -> int:
    """Reads a version, a section's number or a network address."""
    match, figure = _DOTTED.match(passage.text, at), figure_at(passage.text, at)
    if match and _DOTTED_TELEPHONE.fullmatch(match[0]):
        return 0
    if not match or (figure and figure.end >= match.end() and not _ADDRESS.fullmatch(match[0])):
        return 0
    return passage.say(" punto ".join(map(names.whole, match[0].split("."))), at, match.end())


def _read_fraction(passage: Passage, at: int) -> int:
    if not (match := _FRACTION.match(passage.text, at)):
        return 0
    above, below, end = int(match[2]), int(match[3]), match.end()
    if above >= below or below > 16 or passage.words_before(1)[0] in ("página", "paso"):
        if match[1]:
            return 0
        link = "" if match[0] == "24/7" else "barra" if below > 100 or above > below else "de"
        return passage.say(f"{names.cardinal(above)} {link} {names.cardinal(below)}", at, end)
    unit, end = unit_at(passage.text, end)
    noun = unit.split()[0] if unit else passage.word_after(end)
    form, spoken = form_before(noun, True), names.fraction(above, below)
    if below == 2 and (match[1] or form != names.ALONE):
        spoken = "media" if form == names.FEMININE else "medio"
    elif form != names.ALONE and not match[1]:
        spoken += " de"
    if match[1] and unit:
        return passage.say(f"{with_noun(Figure(match[1]), '', unit)} y {spoken}", at, end)
    if match[1]:
        spoken = (
            f"{names.whole(match[1], form if form == names.FEMININE else names.ALONE)} y {spoken}"
        )
    return passage.say(f"{spoken} {unit}", at, end)


def _read_code(passage: Passage, at: int) -> int:
    """Reads digits that count nothing."""
    text = passage.text
    if match := _IDENTITY.match(text, at):
        return passage.say(names.digits(match[0]), at, match.end())
    run, figure = _DIGITS.match(text, at), figure_at(text, at)
    assert run is not None
    assert figure is not None
    written, end = run[0], run.end()
    if text[at - 1 : at].isalpha() and text[at - 1] not in "xX" and not figure.decimals:
        return passage.say((names.whole if len(written) <= 3 else names.digits)(written), at, end)
    if figure.end != end or spoken_amount(passage, figure)[1] != end:
        return 0
    is_named = len(written) > 3 and not _CODE_NAMES.isdisjoint(passage.words_before(4))
    is_counting = form_before(passage.word_after(end), False) != names.ALONE
    is_long = len(written) > _LONGEST_COUNT or (len(written) > 6 and not written.endswith("000"))
    if (is_named or is_long) and not is_counting:
        return passage.say(names.digits(written), at, end)
    return 0


def _read_start_of_range(passage: Passage, at: int) -> int:
    """The first number of "200-300 personas" agrees with the noun too."""
    text = passage.text
    first = figure_at(text, at)
    link = first and _RANGE.match(text, first.end)
    if not (first and link) or not (second := figure_at(text, link.end())):
        return 0
    unit, _ = unit_at(text, second.end)
    form = gender(unit.split()[0]) if unit else form_before(passage.word_after(second.end), False)
    if form != names.FEMININE:
        form = form_before("", False, passage.words_before(1)[0])
    return passage.say(first.spoken(form), at, first.end)
