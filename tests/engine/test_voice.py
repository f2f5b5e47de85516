import itertools
import pickle
import subprocess
import sys
import wave
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import edgetts
from edgetts.engine.context import context_rows
from edgetts.pack.features import FEATURES
from edgetts.pack.pack import Pack
from edgetts.settings.profile import find_profile
from edgetts.text.items import Phrase

TEXT = "Pay $12.50, please. Is that all?"


def test_chunks_are_consecutive_buffers_that_know_their_format(voice):
    chunks = list(voice.stream(TEXT))
    assert [c.position for c in chunks] == list(
        itertools.accumulate(map(len, chunks[:-1]), initial=0)
    )
    assert {(c.sample_rate, c.channels, c.sample_width) for c in chunks} == {(24000, 1, 2)}
    assert max(chunk.seconds for chunk in chunks) == voice.profile.chunk_ms / 1000
    view = np.asarray(chunks[1])
    assert view.dtype == np.int16 and not view.flags.owndata
    assert b"".join(chunks) == voice.synthesize(TEXT).tobytes()


def test_a_chunk_survives_pickling(voice):
    speech = voice.synthesize("Hi")
    copy = pickle.loads(pickle.dumps(speech))
    assert (copy, copy.sample_rate, len(copy.events)) == (speech, 24000, len(speech.events))


def test_audio_does_not_depend_on_the_chunk_size(voice):
    small = edgetts.load("heart", profile=find_profile("desktop").changed(chunk_ms=7))
    assert small.synthesize(TEXT) == voice.synthesize(TEXT)


def test_audio_leaves_before_the_text_has_been_read(voice):
    taken = []

    def endless():
        for number in itertools.count():
            taken.append(number)
            yield "Another sentence is here. "

    assert any(next(voice.stream(endless())))
    assert len(taken) <= 2


def test_overlapping_speeches_do_not_disturb_each_other(voice):
    texts = [f"Number {n} is ready." for n in range(8)]
    alone = [voice.synthesize(text) for text in texts]
    interleaved = itertools.zip_longest(*map(voice.stream, texts), fillvalue=b"")
    assert [b"".join(chunks) for chunks in zip(*interleaved, strict=True)] == [
        bytes(s) for s in alone
    ]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(voice.synthesize, texts)) == alone


def test_every_pair_of_phones_speaks(voice):
    symbols = [s for s in Pack.open(voice.path).phones.symbols if s[-1] not in "2"]
    for first in symbols:
        word = " ".join(f"{first} {second}" for second in symbols)
        speech = voice.synthesize(
            f'<phoneme alphabet="arpabet" ph="{word}">x</phoneme>', ssml=True, rate=3
        )
        assert sum(e.kind == "phone" and e.value != "pau" for e in speech.events) == 2 * len(
            symbols
        )
        assert np.abs(np.asarray(speech)).max() > 1000


@pytest.mark.parametrize("text", ["", "  ", "...", "?!"])
def test_nothing_to_say_gives_a_short_valid_file(voice, tmp_path, text):
    voice.synthesize(text).save(tmp_path / "out.wav")
    with wave.open(str(tmp_path / "out.wav")) as file:
        assert 0 < file.getnframes() < file.getframerate() // 2


def test_a_closed_voice_says_so():
    with edgetts.load() as voice:
        pass
    with pytest.raises(edgetts.PackError, match="closed"):
        voice.synthesize("Hello")


def test_the_runtime_imports_only_the_standard_library():
    program = (
        "import sys; before = set(sys.modules); import edgetts;"
        "edgetts.load().synthesize('<s>It is 4 km.</s>', ssml=True, persona='young');"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    imported = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    assert set(imported.stdout.split()) - sys.stdlib_module_names == {"edgetts"}


def test_context_rows_describe_syllables_words_and_phrase(voice):
    (phrase,) = (item for item in voice.read("A secret?") if isinstance(item, Phrase))
    phones = Pack.open(voice.path).phones
    columns = dict(zip(FEATURES, zip(*context_rows(phrase, phones), strict=True), strict=False))
    assert [phones.names[n] for n in columns["phone"]] == "pau AX S IY K R AX T pau".split()
    assert columns["stress"] == (0, 0, 1, 1, 0, 0, 0, 0, 0)
    assert columns["place_in_syllable"] == (0, 1, 0, 1, 0, 0, 1, 2, 2)
    assert columns["place_in_word"] == (0, 3, 1, 0, 0, 0, 0, 2, 0)
    assert columns["syllables_after"] == (2, 2, 1, 1, 0, 0, 0, 0, 0)
    assert columns["accents_after"] == (1, 1, 0, 0, 0, 0, 0, 0, 0)
