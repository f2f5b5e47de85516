"""Groups accent phrases into intonation phrases, and tells how a sentence ends."""

from __future__ import annotations

from itertools import pairwise

from edgetts.text.items import Ending, Juncture
from edgetts.text.ja.kana import ACCENT
from edgetts.text.ja.morphs import Kind, Morph, Role, accent_phrases
from edgetts.text.ja.patterns import Pattern

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

MAX_PHRASE_MORAE = 16  # 32 phones, which any `Phrase` can hold
MAX_ACCENT_PHRASES = 4

# か asks after a predicate. After anything else it is part of a word, such as 静か or いつか.
_QUESTION = Pattern(
    "(?:[すたんうるいのくむ]か|[のるたいな]かい|かしら|(?:[デマ]ス|マセン|[デマ]シタ|ショ[ーウ])カ)$",
    "かカ",
)
_NO_QUESTION = Pattern(
    "(?:そう(?:です|でした|なんです|なの|だったの|だったんです)?|ソ[ーウ]デス|なん|どう|ほの|はる|ゆた|もの|もん)[かカ]$"
    "|(?:^|[、 ])(?:すい|いる|い)か$|たかい$"
)


def ending(text: str) -> int:
    """Every question rises, even one asked with a word such as 何."""
    end = len(text)
    while end and not text[end - 1].isalnum():
        end -= 1
    words, signs = text[max(end - 20, 0) : end].replace(ACCENT, ""), text[end:]
    if "?" in signs:
        return Ending.YES_NO_QUESTION
    if "!" in signs:
        return Ending.EXCLAMATION
    is_question = _QUESTION.search(words) and not _NO_QUESTION.search(words)
    return Ending.YES_NO_QUESTION if is_question else Ending.STATEMENT


def junctures(
    morphs: list[Morph], has_pause: Callable[[Morph, Morph], bool]
) -> tuple[list[Morph], list[int]]:
    """Returns the morphs, with overlong ones divided, and what each opens."""
    for before, morph in pairwise(morphs):
        morph.is_chained = morph.is_chained and not has_pause(before, morph)
    phrases = [short for phrase in accent_phrases(morphs) for short in _shortened(phrase)]
    runs: list[list[list[Morph]]] = []
    for at, phrase in enumerate(phrases):
        if not at or has_pause(phrases[at - 1][-1], phrase[0]) or _closes(phrases[at - 1], phrase):
            runs.append([])
        runs[-1].append(phrase)
    openings = []
    for run in runs:
        resets = _resets(run)
        for at, phrase in enumerate(run):
            openings.append(Juncture.INTONATION_PHRASE if at in resets else Juncture.ACCENT_PHRASE)
            openings += [Juncture.WORD] * (len(phrase) - 1)
    return [morph for phrase in phrases for morph in phrase], openings


def _closes(phrase: list[Morph], following: list[Morph]) -> bool:
    """Whether a topic or a clause ends here."""
    last = phrase[-1]
    if following[0].role == "非自立" or following[0].text in (
        "あり",
        "ある",
        "ない",
        "なく",
        "ござい",
    ):
        return False  # one predicate, as in 押してください or ではありません
    is_topic = last.role == Role.TOPIC and last.text in ("は", "も")
    return is_topic or last.role == Role.CONJUNCTIVE or last.kind == Kind.CONJUNCTION


def _resets(run: list[list[Morph]]) -> list[int]:
    """Divides a long run evenly, and after a case particle if one is near."""
    resets = [0]
    while (left := len(run) - resets[-1]) > MAX_ACCENT_PHRASES:
        start = resets[-1]
        ideal = start + left / -(-left // MAX_ACCENT_PHRASES)
        places = range(start + 2, min(start + MAX_ACCENT_PHRASES + 1, len(run) - 1))
        resets.append(min((abs(at - ideal) + _bond(run[at - 1][-1]), at) for at in places)[1])
    return resets


def _bond(last: Morph) -> int:
    if last.kind != Kind.PARTICLE:
        return 3
    return 2 if last.text == "の" else 0


def _shortened(phrase: list[Morph]) -> list[list[Morph]]:
    phrases: list[list[Morph]] = [[]]
    length = 0
    for morph in (piece for whole in phrase for piece in _divided(whole)):
        if length + len(morph.morae) > MAX_PHRASE_MORAE:
            phrases.append([])
            length = 0
        phrases[-1].append(morph)
        length += len(morph.morae)
    return phrases


def _divided(morph: Morph) -> list[Morph]:
    total = len(morph.morae)
    if total <= MAX_PHRASE_MORAE:
        return [morph]
    count = -(-total // (MAX_PHRASE_MORAE - 2))
    cuts = [0]
    for index in range(1, count):
        even = total * index // count
        # A piece should start with a consonant, not in the middle of a syllable.
        cuts.append(next((at for at in range(even, even + 3) if len(morph.morae[at]) == 2), even))
    letters = len(morph.text)
    return [
        Morph(
            morph.text[letters * first // total : letters * last // total] or morph.text[-1],
            morph.first,
            morph.last,
            morph.morae[first:last],
            morph.kind,
        )
        for first, last in zip(cuts, [*cuts[1:], total], strict=True)
    ]
