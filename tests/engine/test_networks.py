"""The kernels for the text front end's networks agree with the Python that trains them."""

import pytest

from edgetts.text import compiled
from edgetts.text.en.pronounce.lexicon import Lexicon
from edgetts.text.items import Phrase

TEXT = (
    "When the internationalisation committee met in the old hall behind the station it was "
    "already dark, and nobody had a lamp. Is it? No. A naïve café owner paid $12.50 for them!"
)


def test_breaks_and_accents(voice, monkeypatch):
    model = voice._loaded.reader._phrasing
    phrases = [item for item in voice.read(TEXT) if isinstance(item, Phrase)]

    def outputs():
        networks = model._breaks, model._accents
        return [x for p in phrases for network in networks for x in model._outputs(network, p)]

    assert compiled.word_network
    found = outputs()
    monkeypatch.setattr(compiled, "word_network", None)
    assert found == pytest.approx(outputs(), abs=1e-4) and len(set(found)) > 50


def test_unknown_words(voice, monkeypatch):
    lexicon = Lexicon(voice._loaded.pack.container.section("lexicon"))
    words = "zorblaxian quinthrop o'flarnigan xyzzy gnocchetti wrzesniewski".split()
    assert compiled.letter_network
    found = [lexicon.guess(word) for word in words]
    monkeypatch.setattr(compiled, "letter_network", None)
    assert found == [lexicon.guess(word) for word in words]
