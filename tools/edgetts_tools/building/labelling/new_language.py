"""Learns an eSpeak NG language from its corpus: the phones, and which clips say their text."""

import numpy as np

from edgetts.text.espeak.repertoire import Repertoire
from edgetts_tools.building.labelling.takes import Take
from edgetts_tools.languages.espeak import EspeakLanguage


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
    edges = [np.linspace(*span, count + 1) for span, count in zip(take.spans, counts, strict=True)]
    take.spans = np.vstack([np.column_stack([each[:-1], each[1:]]) for each in edges])
    for word in words:
        word.phones = repertoire.spoken(word.phones)
    take.written_phones = [word.phones for word in words]
