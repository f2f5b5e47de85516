"""Judges from a word's neighbours whether it is a verb, and whether a verb is past."""

from __future__ import annotations


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


ARTICLES = _words("a an the my your his its our their no every each another any whose")
BE = _words(
    "am is are was were be been being isn't aren't wasn't weren't i'm you're we're they're it's "
    "he's she's that's there's here's what's"
)
HAVE = _words("have has had having haven't hasn't hadn't i've you've we've they've")
LINKING = _words(
    "get gets got getting seem seems seemed look looks looked feel feels felt stay stays stayed "
    "become becomes became remain remains remained sounds go goes went going come comes came"
)
DEGREE = _words("very too so quite more most less fairly pretty how perfectly")
_MODALS = _words(
    "can could will would shall should may might must do does did cannot can't couldn't won't "
    "wouldn't shouldn't mustn't don't doesn't didn't"
)
_BEFORE_VERBS = _MODALS | _words("please let's kindly gonna wanna")
_PLURAL_SUBJECTS = _words("i you we they people children men women who")
_SINGULAR_SUBJECTS = _words("he she it who which that this everyone someone nobody anyone")
_OBJECTS = _words("me him us them it her you myself yourself itself himself herself themselves")
_OBJECT_STARTS = (
    ARTICLES
    | _OBJECTS
    | _words("this these those some all both either something anything everything what whatever")
)
_CAUSATIVES = _words("let lets help helps helped see saw watch watched hear heard")
_PREPOSITIONS = _words(
    "of in on at by for from with without into about over under through during after before per "
    "against between than as"
)
_BEFORE_PREPOSITION_TO = _words("due next close prior according access thanks welcome subject")
_STATES = _words("available complete ready successful pending sent found done")
_NUMBERS = _words("one two three four five six seven eight nine ten twenty fifty hundred thousand")
_MODIFIERS = _words(
    "new old good bad great big small large little long short high low full free last next latest "
    "second third best own same other many few several some much such these those her this main "
    "strong cold fresh daily weekly monthly yearly early lovely friendly only heavy sharp"
)
_ADJECTIVE_ENDINGS = ("al", "ous", "ful", "ive", "ic", "able", "ible", "less", "ed")
_ADVERBS = _words(
    "not never always often also just still ever even now then already sometimes all both soon"
)
_CLAUSE_OPENERS = _words("and or but")
_PAST_TIMES = _words("yesterday ago last already once earlier was were had said just never")
_HABITS = _words("every each usually often always sometimes when while if as until before after")
_MOST_ADVERBS = 2
_LONGEST_SUBJECT = 4


def words_before(texts: list[str], at: int) -> list[str]:
    """Returns the preceding words, nearest first, without adjacent adverbs, padded with ""."""
    before = texts[max(0, at - _LONGEST_SUBJECT - _MOST_ADVERBS) : at][::-1]
    for _ in range(_MOST_ADVERBS):
        if before and (before[0] in _ADVERBS or _is_ly_adverb(before[0])):
            del before[0]
    return [*before, "", ""]


def verb_evidence(texts: list[str], at: int, has_s: bool) -> int:
    """Returns points for a verb, or if negative for a noun or adjective. 6 is near certainty."""
    before = words_before(texts, at)
    following = texts[at + 1] if at + 1 < len(texts) else ""
    points = _evidence_before(before, has_s) + _evidence_after(following)
    return points + (not before[0] and _is_bare_object(texts[at + 1 : at + 5]))


def is_past(texts: list[str], at: int) -> bool:
    """For a verb such as "read", whose past is spelled like its present."""
    before = words_before(texts, at)
    previous = before[0]
    nearby = texts[max(0, at - 6) : at + 10]
    if previous in HAVE or previous in BE or previous in ("as", "get", "got", "well", "marked"):
        return True
    if previous == "to" or previous in ARTICLES or previous in _MODIFIERS or _takes_verb(previous):
        return False
    if texts[at + 1 : at + 2] == ["by"]:
        return True
    opener = next((w for w in before if w in HAVE or w in BE or w in _BEFORE_VERBS), "")
    if not previous or opener in _BEFORE_VERBS or not _CAUSATIVES.isdisjoint(before):
        return False
    if previous in _CLAUSE_OPENERS:
        return "to" not in before and any(w in ("he", "she") or w.endswith("ed") for w in before)
    if opener in HAVE or previous in ("he", "she", "it"):
        return True
    if previous in _PLURAL_SUBJECTS or _is_plural(previous):
        if not _PAST_TIMES.isdisjoint(nearby):
            return True
        return previous in ("i", "we") and _HABITS.isdisjoint(nearby)
    return True


def _evidence_before(before: list[str], has_s: bool) -> int:
    previous, earlier = before[:2]
    if not previous:
        return -2 if has_s else 0
    if previous in ARTICLES:
        return -9
    if previous in BE or previous in HAVE or previous in DEGREE or previous in LINKING:
        return -6
    if previous in _PREPOSITIONS or (previous.endswith(("'s", "s'")) and previous != "let's"):
        return -6
    if previous in _CLAUSE_OPENERS:
        return 0
    if has_s:
        return _evidence_before_s_form(previous, earlier)
    if _takes_verb(previous):
        return 6
    if previous == "to":
        return -3 if earlier in _BEFORE_PREPOSITION_TO else 4
    if previous in _PLURAL_SUBJECTS or previous in _SINGULAR_SUBJECTS or previous in _OBJECTS:
        return _evidence_after_pronoun(previous, earlier)
    if previous in _MODIFIERS or previous in _NUMBERS:
        return -5
    if _is_inverted_question(before):
        return 3
    if _is_plural(previous):
        return 2
    return -4 if previous.endswith(_ADJECTIVE_ENDINGS) else -2


def _evidence_before_s_form(previous: str, earlier: str) -> int:
    if previous in _SINGULAR_SUBJECTS:
        return 6
    if previous in _MODIFIERS or previous in _NUMBERS or previous in _OBJECTS or previous == "to":
        return -6
    if previous.endswith(_ADJECTIVE_ENDINGS) or _is_plural(previous):
        return -3
    return 1 if earlier in ARTICLES or earlier in ("this", "that") else 0


def _evidence_after_pronoun(pronoun: str, earlier: str) -> int:
    if earlier in BE:
        return -6
    if pronoun in ("this", "that", "which", "her"):
        return 2 if earlier in _CAUSATIVES else -2 if pronoun in ("that", "which") else -5
    if pronoun in ("it", "me", "him", "us", "them"):
        return 6 if earlier in _MODALS or earlier in _CAUSATIVES else -3
    return 7


def _evidence_after(following: str) -> int:
    if following in _OBJECT_STARTS:
        return 5
    if following == "of":
        return -5
    if following in BE or following in _MODALS or following in ("has", "have", "had"):
        return -4
    return 2 if following in _NUMBERS or _is_ly_adverb(following) else 0


def _is_bare_object(after: list[str]) -> bool:
    """Tells the order "transfer funds" from the reports "transfer complete" and the like."""
    if not after or after[0] in _PREPOSITIONS or after[0] in _STATES or after[0].endswith("ed"):
        return False
    return not any(word in BE or word in HAVE or word in _MODALS for word in after)


def _is_inverted_question(before: list[str]) -> bool:
    """As in "when does the shop close": a modal, then a subject, then the verb."""
    return any(
        before[at + 1] in _MODALS and (before[at] in ARTICLES or before[at] in ("this", "that"))
        for at in range(1, len(before) - 1)
    )


def _takes_verb(word: str) -> bool:
    return word in _BEFORE_VERBS or word.endswith(("'ll", "'d"))


def _is_plural(word: str) -> bool:
    return word.endswith("s") and not word.endswith(("ss", "us", "is", "'s"))


def _is_ly_adverb(word: str) -> bool:
    return (
        word.endswith("ly")
        and word not in _MODIFIERS
        and word not in DEGREE
        and word not in ("family", "july", "supply", "reply", "italy", "assembly", "fly", "kindly")
    )
