"""The text that a build speaks to find which units it needs."""

import itertools
import warnings
from collections.abc import Sequence

from edgetts.settings.controls import Controls
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.building.material import Material
from edgetts_tools.building.recipe import Recipe
from edgetts_tools.corpus import read_lines
from edgetts_tools.errors import BuildError

_CHOICES_PER_UNIT, _CHOICES_PER_SENTENCE, _MOST_SENTENCES = 6, 60, 10_000
_DOMAIN_SHARE = 0.5
_RARE, _WORDS_A_LINE = 4.0, 5  # fewer occurrences than this are mostly chance


def trial_phrases(recipe: Recipe, material: Material) -> list[tuple[Phrase, float]]:
    """Returns phrases, each with its weight."""
    sentences = material.sentences
    choices = _CHOICES_PER_UNIT * int(material.usable.sum())
    count = min(choices // _CHOICES_PER_SENTENCE, _MOST_SENTENCES)
    lines = []
    if recipe.running_text:
        count //= 2
        lines = read_lines(recipe.running_text)[:count]
    lines += itertools.islice(sentences.typical_text(), count)
    lines += [word + end for word in sentences.words_to_check() for end in ".,?"]
    weighted = [(phrase, 1.0) for phrase in _phrases(lines, material)]
    weighted += _vocabulary(
        material, sentences.word_shares(), sum(len(p.words) for p, _ in weighted)
    )
    if recipe.domain:
        own = _phrases(read_lines(recipe.domain)[:_MOST_SENTENCES], material)
        if not own:
            raise BuildError(f"{recipe.domain} has nothing to say: list phrases in it")
        weight = _DOMAIN_SHARE / (1 - _DOMAIN_SHARE) * sum(w for _, w in weighted) / len(own)
        weighted += [(phrase, weight) for phrase in own]
    return weighted


def _vocabulary(
    material: Material, shares: dict[str, float], trial_words: int
) -> list[tuple[Phrase, float]]:
    """Says each recorded word that the text is too short to judge, as often as it should occur."""
    recorded = {w.text for take in material.takes for phrase in take.phrases for w in phrase.words}
    rare = [word for word in shares if word in recorded and shares[word] * trial_words < _RARE]
    weighted = []
    for first in range(0, len(rare), _WORDS_A_LINE):
        words = rare[first : first + _WORDS_A_LINE]
        # The commonest words stand between them, as they would in real text.
        line = " ".join(f"{link} {word}" for link, word in zip(shares, words, strict=False))
        weighted += [(p, shares[words[0]] * trial_words) for p in _phrases([line], material)]
    return weighted


def _phrases(lines: list[str], material: Material) -> list[Phrase]:
    names = [speaker.name for speaker in material.speakers if speaker.gives_units]
    return read_in_turns(lines, material.reader, names, material.styles)


def read_in_turns(
    lines: list[str], reader: Reader, speakers: Sequence[str], styles: Sequence[str]
) -> list[Phrase]:
    """Reads most lines as the target speaker's neutral speech, and some as each other kind."""
    kinds = itertools.product(speakers, styles)
    others = [Controls(speaker=speaker, style=style) for speaker, style in kinds][1:]
    turns = itertools.cycle([Controls()] * (7 * len(others) or 1) + others)
    with warnings.catch_warnings(action="ignore"):  # real text has signs that cannot be spoken
        items = (i for line in lines for i in reader.read(line, controls=next(turns)))
        return [item for item in items if isinstance(item, Phrase)]
