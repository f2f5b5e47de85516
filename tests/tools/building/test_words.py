"""Finding recorded words again, and distrusting the bad ones."""

import numpy as np
import pytest

import edgetts
from edgetts.engine.engine import Engine
from edgetts.pack.container import Container
from edgetts.pack.features import FEATURE_COUNT
from edgetts.pack.pack import Pack
from edgetts.pack.tables import EDGE_LEVEL, EDGE_SIZE, LEVEL_STEPS_PER_DB
from edgetts.pack.words import NEXT_WORD_BITS, word_keys
from edgetts.settings.catalogue import find_voice
from edgetts_tools.building.units.audibility import faint_words
from edgetts_tools.building.units.words import RecordedWords
from edgetts_tools.languages.en import PHONES
from edgetts_tools.languages.en.sentences import words_to_check
from edgetts_tools.pack_writer import pack_bytes, pack_tables
from edgetts_tools.training.segments import POINTS, Segments


def test_a_key_names_the_word_and_then_the_next():
    a, b = ("AY1",), ("S", "IY1")
    _, before_b, see, inside, last, _ = word_keys([a, b, a])
    assert before_b >> NEXT_WORD_BITS == last >> NEXT_WORD_BITS != see >> NEXT_WORD_BITS
    assert (before_b & 255, inside, last & 255) == (see >> NEXT_WORD_BITS & 255, 0, 0)


def test_silent_misaligned_and_misheard_words_are_found():
    words = [("S", "IY1")] * 60
    features = np.zeros((122, FEATURE_COUNT), np.uint8)
    features[1:-1, 0] = [PHONES.symbols[symbol][0] for word in words for symbol in word]
    points, misfit, doubt = np.zeros((122, POINTS, EDGE_SIZE)), np.ones((122, 2)), np.zeros(122)
    points[1 + 2 * 3 + 1, :, EDGE_LEVEL] = -30 * LEVEL_STEPS_PER_DB
    misfit[1 + 2 * 5] = 9
    doubt[1 + 2 * 7] = 20
    segments = Segments(None, features, points, *[None] * 4, np.array(word_keys(words)), doubt)
    faults = RecordedWords(segments).faults(segments, misfit.ravel(), PHONES)
    found = {fault: np.flatnonzero(marks).tolist() for fault, marks in faults.items()}
    assert found == {"silent": [3], "misaligned": [5], "misheard": [7]}


@pytest.mark.parametrize("name", ["heart", "tiny"])
def test_the_bundled_voices_say_letters_digits_and_common_words_audibly(name):
    assert dict(faint_words(Pack.open(find_voice(name)), words_to_check())) == {}
    speech = edgetts.load(name).synthesize("I, however, disagree.")
    word = next(event for event in speech.events if event.kind == "word")
    assert max(speech[word.sample : word.end_sample]) > 3000


def test_a_faint_word_is_named():
    pack = Pack.open(find_voice("tiny"))
    tables = pack_tables(pack) | {"units.frames": np.zeros(pack.tables.units.frames.count)}
    data = pack_bytes(pack.meta, {"lexicon": bytes(pack.table("lexicon"))}, tables)
    faint = dict(faint_words(Pack(Container(bytearray(data), "mute")), ["I"]))
    assert list(faint) == ['"I" alone', '"I" before a comma', '"I" in a question']


@pytest.mark.parametrize("profile", ["desktop", "pi-zero"])
def test_selection_finds_the_recordings_of_a_word(profile):
    voice = edgetts.load("heart", profile=profile)
    pack = Pack.open(voice.path)
    tags = pack_tables(pack)["units.word_tags"]

    def share_from_the_word():
        engine, found = Engine(pack, voice.profile), []
        for word in ("government", "temperature", "tomorrow", "important", "information"):
            phrase = next(voice.read(f"It was {word} too."))
            engine.plan(phrase)
            tag = word_keys(word.phones for word in phrase.words)[6] >> NEXT_WORD_BITS & 255
            steps = engine.steps[11:][: 2 * len(phrase.words[2].phones)]
            found += [tags[step.unit] == tag for step in steps]
        return np.mean(found)

    with_index = share_from_the_word()
    pack.tables.units.word_keys.count = 0
    assert with_index > max(0.8, share_from_the_word() + 0.1)
