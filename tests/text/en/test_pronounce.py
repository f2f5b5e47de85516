import random
import subprocess
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import pytest

from edgetts.text.en.pronounce.letter_to_sound import LETTERS, PHONES
from edgetts.text.en.pronounce.pronouncer import Pronouncer
from edgetts.text.items import Word, WordClass
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.languages.en.pronunciations import english_lexicon
from edgetts_tools.languages.en.pronunciations.dictionary import english_dictionary


@pytest.fixture(scope="module")
def pronouncer():
    return Pronouncer(memoryview(english_lexicon()))


def say(pronouncer, text, lexicon=None):
    words = [Word(part) for part in text.split()]
    pronouncer.pronounce(words, lexicon)
    return " | ".join(" ".join(word.phones) for word in words)


@pytest.mark.parametrize(
    ("text", "phones"),
    [
        ("the cat", "DH AH0 | K AE1 T"),
        ("the hour", "DH IY0 | AW1 ER0"),
        ("the unit", "DH AH0 | Y UW1 N AH0 T"),
        ("the", "DH IY1"),
        ("a cat", "AH0 | K AE1 T"),
        ("plan a", "P L AE1 N | EY1"),
        ("a or b", "EY1 | AO1 R | B IY1"),
        ("to eat", "T UW0 | IY1 T"),
        ("come in", "K AH1 M | IH1 N"),
        ("putting", "P UH1 T IH0 NG"),
        ("hmm", "HH M"),
    ],
)
def test_running_speech(pronouncer, text, phones):
    assert say(pronouncer, text) == phones


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("kiosk's", "K IY1 AO2 S K S"),
        ("fridge's", "F R IH1 JH IH0 Z"),
        ("toaster'll", "T OW1 S T ER0 AH0 L"),
        ("toasters'", "T OW1 S T ER0 Z"),
        ("'hello'", "HH AH0 L OW1"),
        ("record's", "R EH1 K ER0 D Z"),
        ("quinoas", "K IY1 N W AA0 Z"),
        ("karaoked", "K EH2 R IY0 OW1 K IY0 D"),
        ("snoozed", "S N UW1 Z D"),
        ("unmuting", "AH0 N M Y UW1 T IH0 NG"),
        ("crunchiest", "K R AH1 N CH IY0 AH0 S T"),
        ("catflap", "K AE1 T F L AE2 P"),
        ("smartlocks", "S M AA1 R T L AA2 K S"),
        ("cheeseboard", "CH IY1 Z B AO2 R D"),
        ("homeassistant", "HH OW1 M AH0 S IH2 S T AH0 N T"),
        ("flavourful", "F L EY1 V ER0 F AH0 L"),
        ("apologised", "AH0 P AA1 L AH0 JH AY2 Z D"),
        ("blick", "B L IH1 K"),
        ("xkcd", "EH1 K S K EY1 S IY1 D IY1"),
    ],
)
def test_words_follow_their_parts(pronouncer, word, phones):
    assert say(pronouncer, word) == phones


@pytest.mark.parametrize(
    ("text", "phones"),
    [
        ("zero", "OW1"),
        ("siobhan's", "SH IH0 V AO1 N Z"),
        ("zorps", "Z IY1 P S"),
        ("use", "Y UW1 T"),
        ("pi", "P AY1"),
        ("us", "AH1 S"),
    ],
)
def test_user_entries_win(pronouncer, text, phones):
    entries = {"zero": "oh", "Siobhan": "/ʃɪˈvɔːn/", "zorp": "Z IY1 P", "use": "Y UW1 T"}
    lexicon = UserLexicon(entries | {"pi": "raspberry pi", "US": "you ess"})
    assert say(pronouncer, text, lexicon) == phones


def test_given_phones_stay_and_shape_their_neighbours(pronouncer):
    words = [Word("the"), Word("cat", phones=("IY1",)), Word("a", phones=("EY1",))]
    pronouncer.pronounce(words)
    assert [word.phones for word in words] == [("DH", "IY0"), ("IY1",), ("EY1",)]
    assert [word.word_class for word in words] == [WordClass.DETERMINER, *[WordClass.CONTENT] * 2]


@pytest.mark.parametrize(
    ("word", "is_known"),
    [("stop", True), ("STOP", True), ("don't", True), ("gpio", False), ("", False), ("é", False)],
)
def test_knows(pronouncer, word, is_known):
    assert pronouncer.knows(word) is is_known


def test_any_text_gets_valid_phones(pronouncer):
    generator = random.Random(1)
    texts = ["".join(generator.choices(LETTERS, k=generator.randint(1, 14))) for _ in range(600)]
    texts += ["", "'", "''s", "s'", "é", "r2d2", "un" * 500, "s" * 2000, "a's" * 500]
    words = [Word(text) for text in texts]
    pronouncer.pronounce(words)
    assert all(word.phones and set(word.phones) <= set(PHONES.values()) for word in words)


def test_invented_words_have_one_main_stress(pronouncer):
    generator = random.Random(2)
    syllables = [c + v for c in "bdfgklmnprstvz" for v in "aeiou"]
    for _ in range(300):
        word = "".join(generator.choices(syllables, k=generator.randint(2, 6)))
        assert say(pronouncer, word).count("1") == 1, word


def test_memory_stays_flat():
    pronouncer = Pronouncer(english_lexicon())
    words = [word for word in english_dictionary() if len(word) > 13][:1100]
    tracemalloc.start()
    for word in words:
        pronouncer.pronounce([Word(word)])
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 300_000


def test_threads_can_share_a_pronouncer(pronouncer):
    words = list(english_dictionary())[::80]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda word: say(pronouncer, word), words))
    assert together == [say(pronouncer, word) for word in words]


def test_no_costly_module_is_imported():
    modules = [f"en.pronounce.{name}" for name in ("pronouncer", "stems", "network", "ipa")]
    modules += ["en.pronounce.accents", "en.pronounce.homographs.classifier"]
    modules.append("user_lexicon")
    imports = "".join(f"import edgetts.text.{module}; " for module in modules)
    code = f"import sys; old = set(sys.modules); {imports}print(*set(sys.modules) - old)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"re", "typing", "enum", "functools", "dataclasses", "pathlib"} & set(loaded)
