"""What kind of sentence this is, and where a long one can take a breath."""

from __future__ import annotations

from edgetts.text.es.function_words import UNSTRESSED, WORD_CLASSES
from edgetts.text.items import Ending, Word, WordClass
from edgetts.text.phrasing import Pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.phrasing import Part

_LEAD_INS = (WordClass.PREPOSITION, WordClass.CONJUNCTION)
_FILLERS = frozenset("entonces ahora tú usted exactamente bueno oye hola".split())
# Hurried writers drop the accent. "Que", "como" and "cuando" may then open a yes/no question too,
# but seldom do.
_UNACCENTED = frozenset(
    "que quien quienes cual cuales como cuando donde adonde cuanto cuanta cuantos cuantas".split()
)
_CLAUSE_OPENERS = frozenset("pero porque aunque mientras cuando donde sino si pues".split())
_BREAK_BEFORE = {WordClass.CONJUNCTION: 0.25, WordClass.PREPOSITION: 0.4, WordClass.PRONOUN: 0.5}


def question_ending(parts: list[Part], is_marked: bool) -> int:
    """`parts` are the question's own. `is_marked` says that a ¿ opened it."""
    may_ask = True
    for part in parts:
        if isinstance(part, Pause):
            may_ask = True
        elif isinstance(part, Word) and may_ask:
            word_class = WORD_CLASSES.get(part.text)
            if word_class == WordClass.QUESTION or (not is_marked and part.text in _UNACCENTED):
                return Ending.WH_QUESTION
            may_ask = word_class in _LEAD_INS or part.text in _FILLERS
    return Ending.YES_NO_QUESTION


def break_cost(before: str, after: str) -> float:
    if before.endswith((",", ";", ":")):
        return 0.0
    if before in WORD_CLASSES or before in ("no", "muy", "tan", "más"):
        return 1.0 + (before in UNSTRESSED)
    if after in _CLAUSE_OPENERS:
        return 0.1
    if after in ("de", "del"):
        return 0.8
    if after == "que":
        return 0.45
    return _BREAK_BEFORE.get(WORD_CLASSES.get(after, WordClass.CONTENT), 0.7)
