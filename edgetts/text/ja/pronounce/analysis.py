"""Chooses between the dictionary and the rules, then lays the user's readings over the result."""

from __future__ import annotations

import re

from edgetts.errors import TextError
from edgetts.text.ja.kana import (
    ACCENT,
    HIRAGANA,
    KANA,
    KANJI,
    KATAKANA,
    has_fall,
    is_kana,
    mark_fall,
    without_fall,
)
from edgetts.text.ja.morphs import Kind, Morph, accent_phrases, shifted
from edgetts.text.ja.normalise.passage import GIVEN, Given
from edgetts.text.ja.notation import read_given
from edgetts.text.ja.patterns import Pattern
from edgetts.text.ja.pronounce import dictionary, rules
from edgetts.text.ja.pronounce.devoicing import devoice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.text.ja.normalise.passage import Passage
    from edgetts.text.warn_once import Warner

_BOUNDARY = Pattern(f"[{KANA}]/|/[{KANA}]", "/")
_MARKED_RUN = Pattern(f"[{KATAKANA}][{KATAKANA}']*|[{HIRAGANA}][{HIRAGANA}ー']*")
_TWO_FALLS = Pattern(f"'[{KATAKANA}]+'|[{HIRAGANA}]ー?'[ぁ-ゑんー]+'", "'")
_JAPANESE_WORD = Pattern(f"[{KANA}{KANJI}]+")
_NOT_KATAKANA = Pattern(f"[{HIRAGANA}{KANJI}A-Za-z0-9{GIVEN}]")
_STAND_IN = "ヌヌヌ"  # analysed as an unknown noun


def analyse(passage: Passage, warner: Warner) -> list[Morph]:
    """Returns the morphs in order. Each given reading in `passage` becomes ordinary text."""
    text = passage.text
    has_two = any(all(map(is_kana, part)) for part in text.split(ACCENT)[1:-1])
    if has_two and (twice := _TWO_FALLS.search(text)):
        message = f"an accent phrase has one accent, so the second in {twice[0][:40]} is ignored"
        warner.warn("accents", f"{message}: put a / between the phrases")
    is_marked = ACCENT in text or bool(_BOUNDARY.search(text))
    by_rule = _is_for_rules(text, is_marked)
    if not by_rule:
        passage.rewrite(_MARKED_RUN, _as_given)
        passage.rewrite(Pattern("/"), lambda match: " ")
    givens = _spell_out(passage, keeps_words=not by_rule)

    def read(text: str) -> list[Morph]:
        return rules.analyse(text, is_marked=is_marked) if by_rule else dictionary.analyse(text)

    morphs = read(passage.text)
    for first, last, given in givens:
        morphs = _overlaid(morphs, first, last, given, passage.text, read, by_rule)
    if not by_rule:
        _warn_of_unread(passage.text, morphs, warner)
    for phrase in accent_phrases(morphs):
        _keep_first_fall(phrase)
    for morph, following in zip(morphs, [*morphs[1:], None], strict=False):
        if by_rule or morph.kind == Kind.GIVEN:
            devoice(morph, following if following and following.first <= morph.last else None)
    return morphs


def _is_for_rules(text: str, is_marked: bool) -> bool:
    """Kana notation is read by rule even with a dictionary, so that it sounds the same anywhere."""
    kanji = rules.first_kanji(text)
    if (is_marked and not kanji) or not any(map(str.isalnum, text)):
        return True
    if dictionary.is_installed():
        return not _NOT_KATAKANA.search(text) and not dictionary.knows_loanwords(text)
    if kanji:
        raise TextError(
            f"reading kanji such as {kanji[:10]} needs the extra `ja`: "
            f"{dictionary.INSTALL}, or write kana"
        )
    return True


def _as_given(run: re.Match[str]) -> Given | None:
    return Given(run[0].replace(ACCENT, ""), run[0]) if ACCENT in run[0] else None


def _spell_out(passage: Passage, *, keeps_words: bool) -> list[tuple[int, int, Given]]:
    """Gives the analyser something to read in each given's place, and returns those places."""
    changes, places, growth = [], [], 0
    for at, origin in enumerate(passage.origins):
        if given := origin.given:
            is_word = keeps_words and _JAPANESE_WORD.fullmatch(given.written)
            text = given.written if is_word else _STAND_IN
            changes.append((at, at + 1, text))
            places.append((at + growth, at + growth + len(text), given))
            growth += len(text) - 1
    passage.replace(changes)
    return places


def _overlaid(
    morphs: list[Morph],
    first: int,
    last: int,
    given: Given,
    text: str,
    read: Callable[[str], list[Morph]],
    by_rule: bool,
) -> list[Morph]:
    before = [morph for morph in morphs if morph.last <= first]
    after = [morph for morph in morphs if morph.first >= last]
    covered = [morph for morph in morphs if morph.last > first and morph.first < last]
    is_one_word = [(morph.first, morph.last) for morph in covered] == [(first, last)]
    if given.is_hint and is_one_word and not by_rule:
        return morphs
    new = read_given(given.reading, given.written, first, last)
    if not new or not covered:
        return before + new + after
    if (start := covered[0].first) < first:
        before += shifted(read(text[start:first]), start)
    if (end := covered[-1].last) > last:
        rest = shifted(read(text[last:end]), last)
        if rest and re.match(f"[{HIRAGANA}]", text[last]):  # the ending of a verb or adjective
            rest = shifted(rules.analyse(text[last:end], is_marked=True), last)
            for morph in rest:
                morph.is_chained = True
        after = rest + after
    # A prefix with no accent of its own, such as お, stays in the phrase.
    new[0].is_chained = covered[0].is_chained and bool(before) and before[-1].text in ("お", "ご")
    if new[0].is_chained:
        before[-1].morae = without_fall(before[-1].morae)
    if after and after[0].first == last and after[0].kind in (Kind.PARTICLE, Kind.AUXILIARY):
        after[0].is_chained = True
        if after[0].text in ("です", "でし", "まで") and not has_fall(after[0].morae):
            mark_fall(after[0].morae, 1)  # heard only after an unaccented word
    return before + new + after


def _keep_first_fall(phrase: list[Morph]) -> None:
    has_fallen = False
    for morph in phrase:
        if has_fallen:
            morph.morae = without_fall(morph.morae)
        has_fallen |= has_fall(morph.morae)


def _warn_of_unread(text: str, morphs: list[Morph], warner: Warner) -> None:
    read = {at for morph in morphs for at in range(morph.first, morph.last)}
    for kanji in re.finditer(f"[{KANJI}]", text):
        if kanji.start() not in read:
            message = f"skipped {kanji[0]}, which the dictionary lacks: write kana or use a lexicon"
            warner.warn(f"kanji {kanji[0]}", message)
