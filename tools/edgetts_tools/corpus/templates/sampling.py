"""Draws fillings at random, to try a voice on what it was not given."""

import re
from collections.abc import Iterable, Sequence
from random import Random

from edgetts_tools.corpus.templates.pieces import text_of
from edgetts_tools.corpus.templates.reading import Template

_TRIES = 50
_SENTENCE_END = re.compile(r"(?<=[.?!]) |(?<=[。？！])")


def draw_fillings(
    templates: Sequence[Template], count: int, *, seed: int = 0, unlike: Iterable[str] = ()
) -> list[str]:
    """Returns up to `count` different fillings, from each template with slots in turn.

    Each has a sentence that is in no line of `unlike`.
    """
    random, known = Random(seed), {part for line in unlike for part in _sentences(line)}
    fillings: list[str] = []
    waiting = [template for template in templates if not template.is_fixed]
    random.shuffle(waiting)
    while waiting and len(fillings) < count:
        template = waiting.pop(0)
        for _ in range(_TRIES):
            text = text_of(template.parts.draw(random, ()))
            if not known.issuperset(_sentences(text)) and text not in fillings:
                fillings.append(text)
                waiting.append(template)
                break
    return fillings


def _sentences(text: str) -> list[str]:
    return [part for part in _SENTENCE_END.split(text) if part]
