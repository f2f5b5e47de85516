"""URLs, e-mail addresses, file names and paths."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import DIGITS, LETTERS, SYMBOL
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_SEPARATORS = table(
    ". dot, @ at, / slash, \\ backslash, - dash, _ underscore, : colon, ? question mark, = equals, "
    "& and, # hash, % percent, + plus, ~ tilde"
)
_ENDINGS = frozenset(
    "com org net edu gov mil int info biz io ai co dev app tv fm me us uk ca de fr jp au nz eu ch "
    "nl ly gg xyz local lan txt pdf doc docx xls xlsx csv json yaml yml toml xml html htm css js "
    "ts py sh md log ini cfg conf zip gz tar exe png jpg jpeg gif svg wav mp".split()
)
_MAX_ATOMS = 400


def read_address(text: Transcript, at: int) -> int:
    if text[at].tight and text[at - 1].text not in tuple("([<\"'*`:,=—"):
        return 0
    end = at
    while end == at or (text[end].tight and end - at < _MAX_ATOMS):
        if text[end].kind not in (LETTERS, DIGITS) and text[end].text not in _SEPARATORS:
            break
        end += 1
    while end > at and text[end - 1].kind == SYMBOL:
        end -= 1
    if not _is_address(text, at, end):
        return 0
    first = at
    if text.written(at, at + 4).lower() in ("http://", "https://"):
        first += 4
    text.say(" ".join(_spoken_atom(text, index) for index in range(first, end)), at, end)
    return end + (text[end].tight == "/")


def _is_address(text: Transcript, at: int, end: int) -> bool:
    written = text.written(at, end)
    if "://" in written or written.lower().startswith("www.") or written[1:3] == ":\\":
        return True
    if written.startswith(("/", "~/")):
        return text[at + 1].kind != DIGITS and not text[at].tight
    if "@" in written[1:] and any(map(str.isalpha, written.partition("@")[2])):
        return True
    return any(
        text[index].text == "."
        and text[index + 1].lower in _ENDINGS
        and (text[index + 1].text.islower() or (written.isupper() and text[at].kind == LETTERS))
        for index in range(at + 1, end - 1)
    )


def _spoken_atom(text: Transcript, at: int) -> str:
    atom = text[at]
    if atom.kind == SYMBOL:
        return _SEPARATORS[atom.text]
    if atom.kind == DIGITS:
        from edgetts.text.en.normalise import number_names

        is_small = len(atom.text) <= 2 and atom.text[0] != "0"
        is_year = len(atom.text) == 4 and atom.text[:2] in ("19", "20")
        return (
            number_names.year(atom.text) if is_small or is_year else number_names.digits(atom.text)
        )
    from edgetts.text.en.normalise.identifiers.acronyms import spoken_name

    return spoken_name(atom.text.replace("'", ""), text.pronouncer)
