"""What kind of sentence this is, and where a long one can take a breath."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.items import Ending, Word, WordClass
from edgetts.text.phrasing import Pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.phrasing import Part

_LEAD_INS = frozenset(
    "and but or so then now well oh okay just exactly to for from in on at by with of about since "
    "until".split()
)
_SUBJECTS = frozenset("i you he she it we they the a an my your his her our their this".split())
_CLAUSE_OPENERS = frozenset(
    "because although though unless until whereas while but which who whose when where if whether "
    "since before after".split()
)
_BREAK_BEFORE = {
    WordClass.CONJUNCTION: 0.25,
    WordClass.QUESTION: 0.3,
    WordClass.PREPOSITION: 0.4,
    WordClass.AUXILIARY: 0.5,
    WordClass.DETERMINER: 0.55,
    WordClass.PRONOUN: 0.6,
}


def ending(punctuation: str, parts: list[Part]) -> int:
    """Returns the `Ending` of the words at the end of `parts`, which `punctuation` follows."""
    if "?" in punctuation:
        return _question_ending(_clauses(parts))
    if "!" in punctuation:
        return Ending.EXCLAMATION
    if "." not in punctuation and any(mark in punctuation for mark in ",;:"):
        return Ending.CONTINUATION
    return Ending.STATEMENT


def break_cost(before: str, after: str) -> float:
    if before.endswith((",", ";", ":")):
        return 0.0
    if after in _CLAUSE_OPENERS and before not in WORD_CLASSES:
        return 0.1
    if WORD_CLASSES.get(before, WordClass.PRONOUN) != WordClass.PRONOUN:
        return 1.0
    if after in ("of", "so"):
        return 0.8
    return _BREAK_BEFORE.get(WORD_CLASSES.get(after, WordClass.CONTENT), 0.7)


def _clauses(parts: list[Part]) -> list[list[str]]:
    """Returns the words between pauses, without those that only lead in."""
    clauses: list[list[str]] = [[]]
    for part in parts:
        if isinstance(part, Pause):
            clauses.append([])
        elif isinstance(part, Word) and (clauses[-1] or part.text not in _LEAD_INS):
            clauses[-1].append(part.text)
    return [clause for clause in clauses if clause]


def _question_ending(clauses: list[list[str]]) -> int:
    for clause in clauses:
        first = clause[0]
        if first.endswith("n't") or WORD_CLASSES.get(first) == WordClass.AUXILIARY:
            return Ending.YES_NO_QUESTION
        if WORD_CLASSES.get(first.partition("'")[0]) == WordClass.QUESTION:
            # "When you arrive, will you call?" asks nothing in its first clause.
            is_subordinate = "'" not in first and len(clause) > 1 and clause[1] in _SUBJECTS
            if clause is clauses[-1] or not is_subordinate:
                return Ending.WH_QUESTION
    return Ending.YES_NO_QUESTION
