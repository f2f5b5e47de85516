"""Chat spelling, missing apostrophes, and words that are drawn out, run together or spelt."""

from __future__ import annotations

import itertools

from edgetts.text.en.normalise.atoms import DIGITS, LETTERS, MAX_WORD_LETTERS, SYMBOL
from edgetts.text.en.normalise.transcript import spelled
from edgetts.text.en.short_forms import CHAT, LETTER_LABELS, WITH_DIGITS, state_words, table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

# In capitals these name something else.
_INITIALS_TOO = frozenset(
    "im ur bc rn np ty jk kk imo tmr tmw abt ppl sth wat wut ok hes prob idc cya tks ofc gtg ngl "
    "wyd hbu wbu ikr sry".split()
)
_BEFORE_A_VERB = table("ill i'll, id i'd, lets let's")
_VERBS = frozenset(
    "be go get do see call text send let take try have make come bring pick check meet ask tell "
    "give talk pay wait grab like love rather say eat start just never probably".split()
)
_OPENS_CLAUSE = frozenset("and but so ok okay then yeah yes no think maybe lol".split())
_WITH_ARE = frozenset("u you we they how where what who there".split())
_BEFORE_BE = frozenset("dont don't will ill i'll wont cant gonna might should must".split())
_SUMS = frozenset("=+^×")
# Where both spellings are words, these are meant with two vowels and all others with one.
_DOUBLED = frozenset(
    "good too soon cool see been feel feed need week sweet sleep deep cheese free food look book "
    "moon boo boom woo whoo ooh oops zoo moo poor fool noon room beep wee whee meet teeth three "
    "speed steep sheesh geez jeez smooth woohoo yahoo yippee hooray coffee".split()
)
_MOST_RUNS = 4


def read_informal(text: Transcript, at: int) -> int:
    if text.touches_text(at):
        return 0
    if end := _read_with_digits(text, at) or _read_spelt_word(text, at):
        return end
    if text.is_tight(at + 1, DIGITS) or len(text[at].text) > MAX_WORD_LETTERS:
        return 0
    spoken = _chat_word(text, at) or state_words(text[at].lower) or _shortened(text, at)
    return text.say(spoken, at, at + 1) if spoken else 0


def _read_with_digits(text: Transcript, at: int) -> int:
    """Reads `gr8` and `l8r`."""
    end = at + 1
    while end < at + 4 and text[end].tight.isalnum():
        end += 1
    spoken = WITH_DIGITS.get(text.written(at, end))
    is_label = text.word_before(at) in LETTER_LABELS or text[end].text in _SUMS
    return text.say(spoken, at, end) if spoken and not is_label else 0


def _read_spelt_word(text: Transcript, at: int) -> int:
    end = at
    while _is_letter(text, end) and text[end + 1].tight == "-" and text[end + 2].tight:
        end += 2
    if end < at + 4 or not _is_letter(text, end):
        return 0
    for index in range(at, end + 1, 2):
        text.say(spelled(text[index].text), index, index + 1)
    return end + 1


def _is_letter(text: Transcript, at: int) -> bool:
    return text[at].kind == LETTERS and len(text[at].text) == 1


def _chat_word(text: Transcript, at: int) -> str:
    atom, before, after = text[at], text[at - 1], text[at + 1]
    word = atom.lower
    if word in _BEFORE_A_VERB:
        opens_clause = before.kind != LETTERS or before.lower in _OPENS_CLAUSE
        is_meant = (
            opens_clause
            and (after.lower in _VERBS or after.lower.rstrip("o") == "g")
            and not atom.text.isupper()
        )
        return _BEFORE_A_VERB[word] if is_meant else ""
    if len(word) == 1:
        return _chat_letter(text, at) if atom.text == word else ""
    if word in _INITIALS_TOO and atom.text != word:
        is_first = at == 0 and atom.text.istitle() and word not in ("ty", "ok", "wat")
        return CHAT[word] if is_first else ""
    is_name = atom.text.istitle() and at > 0 and before.kind == LETTERS
    is_noun = word in ("wont", "cant") and before.lower in ("his", "her", "their", "is", "was")
    return (
        "" if is_name or is_noun or (word == "bc" and before.kind == DIGITS) else CHAT.get(word, "")
    )


def _chat_letter(text: Transcript, at: int) -> str:
    letter, before, after = text[at].text, text[at - 1], text[at + 1]
    is_joined = text[at].tight not in ("", letter * (before.text in '"(')) or (
        after.kind == SYMBOL and after.tight not in ("", ",", "!", "?", ".", '"', ")")
    )
    is_spelling = any(
        _is_letter(text, near)
        and text[near].lower not in "iurcyab"
        and not text[near + 1].tight.isdigit()
        for near in (at - 2, at - 1, at + 1, at + 2)
    )
    if is_joined or is_spelling or before.lower in LETTER_LABELS or text.mentions(_SUMS):
        return ""
    if letter == "u":
        return "" if before.lower in ("a", "the") or before.kind == DIGITS else "you"
    if letter == "r" and (before.lower in _WITH_ARE or after.lower in ("u", "you", "we", "they")):
        return "are"
    if letter == "b" and before.lower in _BEFORE_BE and after.kind == LETTERS:
        return "be"
    if letter == "c" and after.lower in ("u", "you", "ya"):
        return "see"
    return "why" if letter == "y" and after.lower in ("r", "not", "u", "did", "do") else ""


def _shortened(text: Transcript, at: int) -> str:
    """Returns the word that `sooo` or `heyy` draws out."""
    word, knows = text[at].lower, text.pronouncer.knows
    runs = ["".join(run) for _, run in itertools.groupby(word)]
    is_tripled = max(map(len, runs)) > 2
    is_numeral = not word.strip("ivxlcdm") and word[-1] != "m"
    if len(runs) < 2 or is_numeral or not (is_tripled or len(runs[-1]) == 2):
        return ""
    is_shouted = text[at].text.isupper()
    is_name = text[at].text != word and (is_shouted or at > 0 or len(word) > 6)
    is_mixed = not (is_shouted or text[at].text[1:].islower())
    if word == "ieee" or is_mixed or (not is_tripled and (is_name or knows(word))):
        return ""
    choices = [_lengths(run, is_last=run is runs[-1]) for run in runs]
    if sum(len(choice) > 1 for choice in choices) > _MOST_RUNS:
        return ""
    words = ["".join(parts) for parts in itertools.product(*choices)]
    if found := [w for w in words if w in _DOUBLED] or [w for w in words if knows(w)]:
        is_sound = not set(found[0]) & set("aeiouy")
        return found[0] if is_tripled or not is_sound else ""
    if chat := next((CHAT[w] for w in words if w in CHAT), ""):
        return chat
    return words[-1] if is_tripled and not is_shouted and set(word) & set("aeiou") else ""


def _lengths(run: str, *, is_last: bool) -> tuple[str, ...]:
    """Returns what a run of one letter may stand for, the likelier first."""
    if len(run) < 3 - is_last:
        return (run,)
    return (run[:2], run[0]) if run[0] in "lfs" else (run[0], run[:2])
