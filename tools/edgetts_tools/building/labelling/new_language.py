"""Learns an eSpeak NG language from its corpus: the phones, and which clips say their text."""

import dataclasses

import numpy as np

from edgetts.text.espeak.repertoire import Repertoire
from edgetts_tools.building.labelling.realign import realign
from edgetts_tools.building.labelling.takes import MISMATCH, Take, phrase_copies
from edgetts_tools.corpus.clips import Rejection
from edgetts_tools.languages.espeak import EspeakLanguage

# Pitch tells words apart, so units are held closer to their targets than in English.
TONE_WEIGHTS = {"target_pitch": 0.6, "pitch_pull": 0.5}
# A clip that says its text has a misfit near 1.5, and one that says another's has 10 or more.
_MISFIT_FACTOR, _MISFIT_MARGIN = 3.0, 2.5


def without_mismatches(
    takes: list[Take], language: EspeakLanguage
) -> tuple[list[Take], list[Rejection]]:
    """Asks models of each speaker's own voice, which hear what those of English cannot."""
    trials = [dataclasses.replace(take, phrases=phrase_copies(take.phrases)) for take in takes]
    phones = adopt_phones(trials, language).PHONES
    limits = {}
    for speaker in dict.fromkeys(take.speaker for take in takes):
        own = [trial for trial in trials if trial.speaker == speaker]
        realign(own, phones)
        usual = max(np.median([trial.misfit for trial in own]), 0)
        limits[speaker] = _MISFIT_FACTOR * usual + _MISFIT_MARGIN
    matching, rejected = [], []
    for take, trial in zip(takes, trials, strict=True):
        if trial.misfit > limits[take.speaker]:
            rejected.append(Rejection(take.clip.id, MISMATCH))
        else:
            matching.append(take)
    return matching, rejected


def adopt_phones(takes: list[Take], language: EspeakLanguage) -> EspeakLanguage:
    """Returns the language as these takes speak it, and respells them in its phones."""
    sources = [take for take in takes if take.gives_units and not take.held_out]
    words = [word for take in sources for phrase in take.phrases for word in phrase.words]
    language = language.heard_in([take.clip.text for take in sources], words)
    repertoire = Repertoire(language.lexicon())
    for take in takes:
        _respell(take, repertoire)
    return language


def _respell(take: Take, repertoire: Repertoire) -> None:
    """A rare diphthong may become two phones, which then share its time."""
    assert take.spans is not None
    words = [word for phrase in take.phrases for word in phrase.words]
    counts = [len(repertoire.spoken([symbol])) for word in words for symbol in word.phones]
    edges = [np.linspace(a, b, count + 1) for (a, b), count in zip(take.spans, counts, strict=True)]
    take.spans = np.vstack([np.column_stack([each[:-1], each[1:]]) for each in edges])
    for word in words:
        word.phones = repertoire.spoken(word.phones)
    take.written_phones = [word.phones for word in words]
