"""Checks that a speaker says the accents that the dictionary, or the script's marks, ask for.

Those are the labels that the melody is learnt from. The check changes none of them.
"""

from collections.abc import Iterator

import numpy as np

from edgetts.engine.mora_context import accent_phrases, accent_type
from edgetts.pack.phones import OBSTRUENT, PhoneSet
from edgetts.text.items import Ending, Phrase
from edgetts_tools.analysis.pitch import HOP_SECONDS
from edgetts_tools.building.labelling.takes import Take
from edgetts_tools.parallel import note
from edgetts_tools.training.accent_melody import AccentListener

_LEAST_AGREEMENT = 0.5


def check_accents(takes: list[Take], phones: PhoneSet) -> float | None:
    """Returns the share of one speaker's accent phrases whose pitch fits their own type best."""
    spoken = [
        each
        for take in takes
        for each in pitched_accent_phrases(take.phrases, _centre_hertz(take), phones)
    ]
    share = AccentListener(spoken).agreement(spoken)
    if share is not None and share < _LEAST_AGREEMENT:
        note(
            f"Only {share:.0%} of {takes[0].speaker}'s accent phrases have the written accent, so "
            "the voice's will be weak: mark the spoken accents in the text, or run `distill` again"
        )
    return share


def pitched_accent_phrases(
    phrases: list[Phrase], hertz: np.ndarray, phones: PhoneSet
) -> Iterator[tuple[np.ndarray, int]]:
    """Yields each accent phrase's ln F0 by mora, or NaN where that says nothing, and its type.

    `hertz` is the F0 at each phone's centre.
    """
    for phrase in phrases:
        numbers = [phones.symbols[symbol][0] for word in phrase.words for symbol in word.phones]
        own, hertz = hertz[: len(numbers)], hertz[len(numbers) :]
        is_telling = (own > 0) & (np.array(phones.kinds)[numbers] != OBSTRUENT)
        is_telling[-1] &= phrase.ending != Ending.YES_NO_QUESTION
        pitch = np.log(np.where(is_telling, own, np.nan))
        for _, morae in accent_phrases(phrase, phones):
            yield pitch[[mora.nucleus for mora in morae]], accent_type(morae)


def _centre_hertz(take: Take) -> np.ndarray:
    assert take.spans is not None
    f0 = take.measured()["f0"]
    return f0[np.minimum(take.spans.mean(axis=1) / HOP_SECONDS, len(f0) - 1).astype(int)]
