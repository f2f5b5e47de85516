"""Web and mail addresses, and the names of files."""

from __future__ import annotations

from edgetts.text.es.normalise.numbers import names
from edgetts.text.es.normalise.patterns import END, LETTER, pattern, spelled
from edgetts.text.es.normalise.symbols import NAMES
from edgetts.text.es.normalise.words import spoken_word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_ENDINGS = (
    "com|org|net|edu|gov|gob|info|io|es|mx|ar|co|cl|pe|uy|ec|ve|eu|cat|tv|app|dev|ai|ly|local|"
    "pdf|txt|docx?|xlsx?|csv|jpe?g|png|gif|mp[34]|wav|zip|html?|py|exe|json|xml|md"
)
_NAME = rf"(?:{LETTER}|[0-9_-]){{1,63}}"
_REST = r"[!#-&*-;=?-Z_a-z~ÁÉÍÓÚÜÑáéíóúüñ]"
_ADDRESS = pattern(
    rf"(?:(?i:https?://)(?P<linked>{_REST}+)|(?i:www)\.{_REST}+"
    rf"|{_NAME}(?:[.+]{_NAME}){{0,5}}@{_NAME}(?:\.{_NAME})+"
    rf"|(?:{_NAME}\.){{1,5}}(?:{_ENDINGS}){END}(?:/{_REST}*)?)"
)
_PIECE = pattern(rf"{LETTER}+|\d+|.")
_SPELLED = frozenset("ar uy ec eu io ai ly".split())


def read_address(passage: Passage, at: int) -> int:
    if not (match := _ADDRESS.match(passage.text, at)):
        return 0
    written = (match["linked"] or match[0]).rstrip(".,;:!?/*")
    end = (match.start("linked") if match["linked"] else at) + len(written)
    words = []
    for piece in _PIECE.findall(written):
        if piece.isdigit():
            words.append(names.whole(piece) if len(piece) <= 4 else names.digits(piece))
        elif piece in _SPELLED or (len(piece) == 1 and piece.isalpha()):
            words.append(spelled(piece))
        else:
            words.append(spoken_word(piece.lower()) if piece.isalpha() else NAMES.get(piece, ""))
    return passage.say(" ".join(words), at, end)
