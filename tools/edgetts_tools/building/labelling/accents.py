"""Labels each accent phrase with the accent type that was spoken, whatever the dictionary says.

Mori's corpus came with labels. Here each phrase gets the type whose textbook melody is nearest
to its pitch. Melodies learnt from the dictionary's labels would blur wherever those are wrong.
"""

from collections.abc import Iterator

import numpy as np

from edgetts.engine.mora_context import accent_phrases, accent_type
from edgetts.pack.morae import ACCENTED
from edgetts.pack.phones import OBSTRUENT, PhoneSet
from edgetts.text.items import Ending, Phrase
from edgetts_tools.analysis.pitch import HOP_SECONDS
from edgetts_tools.building.labelling.takes import Take
from edgetts_tools.training.accent_melody import squared_errors

_ERROR = 0.4  # deviations: of a mora about the textbook melody
_DICTIONARY_BONUS = 1.0  # in ln likelihood


def label_accents(takes: list[Take], phones: PhoneSet) -> float:
    """Moves the accents in one speaker's takes. Returns the share that stayed as written."""
    accented = {phone: s for s, (phone, stress) in phones.symbols.items() if stress == ACCENTED}
    plain = {phone: s for s, (phone, stress) in phones.symbols.items() if stress != ACCENTED}
    spoken = [each for take in takes for each in _pitched_phrases(take, phones)]
    deviation = np.nanstd(np.concatenate([pitch for _, _, pitch in spoken])) + 1e-3
    agreements = []
    for phrase, numbers, pitch in spoken:
        for _, morae in accent_phrases(phrase, phones):
            nuclei, written = [mora.nucleus for mora in morae], accent_type(morae)
            # A fall after the last mora cannot be told from none inside the phrase.
            choices = [written if written == len(morae) else 0]
            choices += [n for n, at in enumerate(nuclei[:-1], 1) if numbers[at] in accented]
            heard = _best_type(pitch[nuclei] / deviation, choices, written)
            agreements.append(heard == written)
            for fall, symbols in ((written, plain), (heard, accented)):
                if fall:
                    _respell(phrase, nuclei[fall - 1], symbols[numbers[nuclei[fall - 1]]])
    return float(np.mean(agreements))


def _pitched_phrases(
    take: Take, phones: PhoneSet
) -> Iterator[tuple[Phrase, list[int], np.ndarray]]:
    """Yields each phrase, its phones, and the ln F0 at their centres, or NaN if it says nothing."""
    assert take.spans is not None
    f0 = take.measured()["f0"]
    centres = f0[np.minimum(take.spans.mean(axis=1) / HOP_SECONDS, len(f0) - 1).astype(int)]
    for phrase in take.phrases:
        numbers = [phones.symbols[symbol][0] for word in phrase.words for symbol in word.phones]
        own, centres = centres[: len(numbers)], centres[len(numbers) :]
        is_telling = (own > 0) & (np.array(phones.kinds)[numbers] != OBSTRUENT)
        is_telling[-1] &= phrase.ending != Ending.YES_NO_QUESTION
        yield phrase, numbers, np.log(np.where(is_telling, own, np.nan))


def _best_type(pitch: np.ndarray, choices: list[int], written: int) -> int:
    costs = np.array([squared_errors(pitch, fall).sum() for fall in choices]) / (2 * _ERROR**2)
    return choices[np.argmin(costs - _DICTIONARY_BONUS * (np.array(choices) == written))]


def _respell(phrase: Phrase, at: int, symbol: str) -> None:
    for word in phrase.words:
        if 0 <= at < len(word.phones):
            word.phones = (*word.phones[:at], symbol, *word.phones[at + 1 :])
        at -= len(word.phones)
