"""A made-up speaker breathes before "then" and raises "red". The models must find both habits."""

import numpy as np
import pytest

from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import find_voice
from edgetts.text.items import Phrase, Word
from edgetts.text.phrasing_model import PhrasingModel
from edgetts.text.reader import Reader
from edgetts_tools.corpus.word_prosody import WordProsody, read_word_prosody, stored_form
from edgetts_tools.training.phrasing import train_phrasing

WORDS = ["red", "cats", "dogs", "run", "hop", "big", "fish"]
FAMILIES = {word: number % 3 for number, word in enumerate([*WORDS, "then"])}


def spoken_line(random, breathes=True):
    texts = list(random.choice(WORDS, 12))
    texts[at := random.integers(3, 9)] = "then"
    pauses = 0.3 * breathes * (np.arange(12) == at - 1)
    pitches = np.log([260 if text == "red" else 200 for text in texts])
    return WordProsody([Phrase([Word(str(t), phones=("AA1",)) for t in texts])], pauses, pitches)


@pytest.fixture(scope="module")
def learnt():
    random = np.random.default_rng(0)
    return train_phrasing([[spoken_line(random) for _ in range(1200)]], FAMILIES)


def read(model, text, **options):
    lexicon = Pack.open(find_voice("tiny")).table("lexicon")
    return list(Reader("en", lexicon, phrasing=model, **options).read(text))


def test_the_reader_breathes_where_the_speaker_did(learnt):
    assert min(learnt.scores.values()) > 0.95
    first, second = read(learnt.model, "Big cats run hop fish then dogs red fish run big cats.")
    assert [word.text for word in second.words[:2]] == ["then", "dogs"]
    assert (first.is_breath, first.place, second.place) == (True, (0, 7), (5, 0))
    heights = {word.text: word.accent for word in second.words}
    assert heights.pop("red") > max(heights.values()) + 4


def test_a_phrase_that_is_too_long_is_divided_all_the_same(learnt):
    phrases = read(learnt.model, "cats dogs " * 30, max_phones=32)
    assert sum(len(phrase.words) for phrase in phrases) == 60
    assert max(sum(len(word.phones) for word in phrase.words) for phrase in phrases) <= 32


def test_rules_break_for_a_speaker_who_gave_no_breaths():
    random = np.random.default_rng(0)
    model = train_phrasing([[spoken_line(random, False) for _ in range(30)]], FAMILIES).model
    text = "big cats run " * 6 + "because " + "red dogs hop " * 4
    lengths = ([len(phrase.words) for phrase in read(each, text)] for each in (model, None))
    assert next(lengths) == next(lengths) == [18, 13]


def test_a_damaged_model_is_refused_or_harmless(learnt):
    random = np.random.default_rng(0)
    for trial in range(200):
        data = bytearray(
            learnt.section[: None if trial % 4 else random.integers(len(learnt.section))]
        )
        for at in random.integers(min(len(data), 300 if trial % 2 else 10**6), size=8):
            data[at] = random.choice([0, 0x7F, 0xFF, random.integers(256)])
        try:
            model = PhrasingModel(data)
        except ValueError:
            continue
        phrases = read(model, "Big cats run hop fish then dogs red fish.")
        accents = [word.accent for phrase in phrases for word in phrase.words]
        assert len(accents) == 9 and all(1 <= accent <= 15 for accent in accents)


def test_word_prosody_survives_its_file(tmp_path):
    line = spoken_line(np.random.default_rng(0))
    line.pitches[2] = np.nan
    (tmp_path / "prosody.jsonl").write_bytes(stored_form([line]))
    (again,) = read_word_prosody(tmp_path)
    assert again.pauses.tolist() == line.pauses.tolist()
    assert again.pitches == pytest.approx(line.pitches, nan_ok=True)
