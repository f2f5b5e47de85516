"""Reads a text from a place in its middle."""

from __future__ import annotations

from edgetts.text.items import Phrase
from edgetts.text.sentences import MAX_SENTENCE_CHARACTERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from edgetts.text.items import Item


def skippable_characters(plain_text: str, start: int) -> int:
    """Returns how much need not be read at all. The rest lets sentences fall as they would have."""
    latest = max(start - MAX_SENTENCE_CHARACTERS, 0)
    earliest = max(latest - MAX_SENTENCE_CHARACTERS, 0)
    return max(plain_text.rfind("\n", earliest, latest), earliest)


def items_from(items: Iterable[Item], start: int, skipped: int) -> Iterator[Item]:
    """Drops all before the sentence that holds or follows the character `start`.

    `items` were read without the text's first `skipped` characters, which their spans get back.
    """
    has_begun = False
    for item in items:
        if isinstance(item, Phrase):
            for word in item.words:
                word.start, word.end = word.start + skipped, word.end + skipped
            if item.sentence:
                item.sentence = (item.sentence[0] + skipped, item.sentence[1] + skipped)
                has_begun = has_begun or item.sentence[1] > start
        if has_begun:
            yield item
