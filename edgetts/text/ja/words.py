"""Joins morphs into words, and puts pauses and markup back between them."""

from __future__ import annotations

from edgetts.text.items import Juncture, Mark, Word, WordClass
from edgetts.text.ja.intonation import ending, junctures
from edgetts.text.ja.morphs import Kind, Morph
from edgetts.text.ja.normalise.characters import CLOSERS, OPENERS
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE, SENTENCE_PAUSE, Pause

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.ja.normalise.passage import Passage
    from edgetts.text.phrasing import Part
    from edgetts.text.tokeniser import Token

_CLASSES = {Kind.PARTICLE: WordClass.PREPOSITION, Kind.AUXILIARY: WordClass.AUXILIARY}
_VERB_ENDINGS = ("て", "た", "う", "ん", "ー")
_PAUSES = (
    (("…", "..", "・・"), SENTENCE_PAUSE),
    (":;—", CLAUSE_PAUSE),
    ('-、,.・"<>|~→' + OPENERS + CLOSERS, COMMA_PAUSE),
)


def sentence_parts(morphs: list[Morph], passage: Passage, tokens: list[Token]) -> list[Part]:
    morphs, openings = junctures(morphs, lambda *pair: _pause(passage.text, *pair) is not None)
    parts: list[Part] = []
    next_token, in_verb = 0, False
    for at, (morph, juncture) in enumerate(zip(morphs, openings, strict=True)):
        first, last = passage.origins[morph.first], passage.origins[morph.last - 1]
        if at and (pause := _pause(passage.text, morphs[at - 1], morph)):
            parts.append(pause)
        marks = _add_markup(parts, tokens[next_token : first.token + 1])
        next_token = max(next_token, first.token + 1)
        word = Word(
            morph.text,
            first.start,
            last.end,
            phones=tuple(phone for mora in morph.morae for phone in mora),
            word_class=_CLASSES.get(morph.kind, WordClass.CONTENT),
            controls=tokens[first.token].controls,
            marks=marks,
            juncture=juncture,
        )
        is_ending = morph.text in _VERB_ENDINGS or (in_verb and morph.kind == Kind.AUXILIARY)
        in_verb = is_ending or morph.kind == Kind.VERB
        previous = parts[-1] if parts else None
        if isinstance(previous, Word) and _continues(previous, word, morph, is_ending):
            previous.text += word.text
            previous.phones += word.phones
            previous.end = max(previous.end, word.end)
        else:
            parts.append(word)
    if morphs and (pause := _pause(passage.text, morphs[-1], None)):
        parts.append(pause)
    marks = _add_markup(parts, tokens[next_token:])
    return [*parts, *map(Mark, marks)]


def _continues(previous: Word, word: Word, morph: Morph, is_ending: bool) -> bool:
    """A verb takes its endings, and a compound is one word. Particles stand alone."""
    if word.juncture != Juncture.WORD or word.marks or word.controls is not previous.controls:
        return False
    is_compound = previous.word_class == word.word_class != WordClass.PREPOSITION
    return is_ending or (is_compound and morph.kind != Kind.VERB)


def _pause(text: str, before: Morph, after: Morph | None) -> Pause | None:
    between = text[before.last : after.first if after else None]
    if not between:
        return None
    if after and any(stop in between for stop in "。!?"):  # as in quoted speech
        return Pause(SENTENCE_PAUSE / 2, ending(text[: after.first]))
    return next(
        (Pause(seconds) for signs, seconds in _PAUSES if any(s in between for s in signs)), None
    )


def _add_markup(parts: list[Part], tokens: list[Token]) -> tuple[str, ...]:
    """Adds the tokens' breaks and recordings, and returns the marks that follow the last."""
    marks: tuple[str, ...] = ()
    for token in tokens:
        marks += token.marks
        if token.item:
            parts += [*map(Mark, marks), token.item]
            marks = ()
    return marks
