import random
from pathlib import Path

import pytest

from edgetts.errors import PackError
from edgetts.text.en.pronounce.letter_to_sound import PHONES
from edgetts.text.en.pronounce.lexicon import HEADER_BYTES, VERSION, Lexicon
from edgetts.text.en.pronounce.network import NETWORK_BYTES, SOUND_BYTES, SOUND_COUNT
from edgetts.text.en.pronounce.pronouncer import Pronouncer
from edgetts.text.items import Word
from edgetts_tools.languages.en.pronunciations import english_lexicon
from edgetts_tools.languages.en.pronunciations.dictionary import (
    NETWORK,
    read_entries,
    widened_dictionary,
)
from edgetts_tools.languages.en.pronunciations.encode import encode_lexicon

# Never rebuild these files: they stand for the packs that users already have.
FORMAT_1 = Path(__file__).with_name("data") / "lexicon_format_1.bin"
FORMAT_1_WORDS = read_entries(FORMAT_1.with_suffix(".txt").read_text())


def test_every_dictionary_word_has_its_pronunciation():
    lexicon = Lexicon(english_lexicon())
    wrong = [
        word for word, phones in widened_dictionary().items() if lexicon.lookup(word) != phones
    ]
    assert wrong == []


def test_size():
    assert len(english_lexicon()) < 800_000


def test_few_unknown_words_pass_for_known():
    generator, lexicon = random.Random(1), Lexicon(english_lexicon())
    words = ["".join(generator.choices("abcdefghijklmnop", k=9)) for _ in range(50_000)]
    assert sum(word in lexicon for word in words) < 20


def test_format_1_still_reads():
    lexicon = Lexicon(FORMAT_1.read_bytes())
    assert {word: lexicon.lookup(word) for word in FORMAT_1_WORDS} == FORMAT_1_WORDS


def test_format_1_guesses_as_it_did():
    guesses = {
        "zorbelix": "Z AO0 R B EH1 L IH0 K S",
        "kombucha": "AH1 M B Y AH0 CH AH0",
        "thwaiting": "TH W EY1 IH0 T IH0 NG",
    }
    lexicon = Lexicon(FORMAT_1.read_bytes())
    assert {word: " ".join(lexicon.guess(word)) for word in guesses} == guesses


@pytest.mark.parametrize("byte", [0, 255])
def test_the_most_extreme_weights_give_valid_phones(byte):
    sounds = SOUND_COUNT * SOUND_BYTES
    data = english_lexicon()[: sounds - NETWORK_BYTES] + bytes([byte]) * (NETWORK_BYTES - sounds)
    assert set(Lexicon(data).guess("zorbelix")) <= set(PHONES.values())


def test_building_is_repeatable_whatever_the_order():
    data = encode_lexicon(FORMAT_1_WORDS)
    assert data == encode_lexicon(dict(reversed(FORMAT_1_WORDS.items())))
    assert all(Lexicon(data).lookup(word) == phones for word, phones in FORMAT_1_WORDS.items())


def test_it_reads_from_any_offset_of_a_larger_buffer():
    view = memoryview(b"x" + english_lexicon() + b"padding")[1:]
    assert Lexicon(view).lookup("cat") == ("K", "AE1", "T")


@pytest.mark.parametrize("length", [0, 3, HEADER_BYTES - 1, HEADER_BYTES, 5000, -1])
def test_a_cut_lexicon_is_refused(length):
    with pytest.raises(PackError, match="damaged"):
        Lexicon(FORMAT_1.read_bytes()[:length])


def test_a_later_format_asks_for_an_upgrade():
    data = bytearray(FORMAT_1.read_bytes())
    data[4] = VERSION + 1
    with pytest.raises(PackError, match="upgrade"):
        Lexicon(data)


@pytest.mark.parametrize("version", [1, 2])
def test_damage_gives_a_pack_error_or_valid_phones(version):
    generator, original = random.Random(2), FORMAT_1.read_bytes()
    if version == 2:
        original = encode_lexicon(FORMAT_1_WORDS, network=NETWORK.read_bytes())
    refused = 0
    for _ in range(300):
        data = bytearray(original)
        reach = generator.choice([HEADER_BYTES, 4000, 16_000, len(data)])
        for _ in range(generator.choice([1, 5, 300])):
            data[generator.randrange(reach)] = generator.choice([0, 255, generator.randrange(256)])
        words = [Word(text) for text in [*generator.sample(list(FORMAT_1_WORDS), 8), "unzorps"]]
        try:
            Pronouncer(data).pronounce(words)
        except PackError:
            refused += 1
        else:
            assert all(word.phones and set(word.phones) <= set(PHONES.values()) for word in words)
    assert 0 < refused < 300
