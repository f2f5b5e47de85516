"""Seeded random and oversized input: whatever comes in, the reader's promises hold."""

import itertools
import random
import tracemalloc
from xml.sax.saxutils import escape

import pytest

from edgetts.errors import TextError
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.languages.en.pronunciations import english_lexicon

pytestmark = pytest.mark.filterwarnings("ignore::edgetts.errors.EdgeTTSWarning")

FRAGMENTS = [
    *"0 1 5 07 12 31 555 2027 1234567890123456789012345 a A I x v m in ft th pm a.m. St Dr. No. "
    "March Sat of the per US USB IV TX com www :// call code it's Hello iPhone USD million é ß ² ½ "
    "😀 世 。 α ٣ \u0301 \u200b".split(),
    *".,.,::;--//$£%°+=*#@&()[]<>'\"!?_`~^|\\–—…×’",
    *[" "] * 30,
    *["\n", "\n\n", "\r\n"],
]
TAGS = [
    "{}",
    "{}<break/>",
    '<mark name="m"/>{}',
    "<s>{}</s>",
    '<voice name="v">{}</voice>',
    '<sub alias="a 1">{}</sub>',
    *(
        f'<say-as interpret-as="{kind}">{{}}</say-as>'
        for kind in "characters cardinal ordinal fraction date duration telephone".split()
    ),
]


def random_text(rng, length=25):
    return "".join(rng.choices(FRAGMENTS, k=rng.randrange(length)))


def random_markup(rng):
    return "".join(rng.choice(TAGS).format(escape(random_text(rng, 6))) for _ in range(5))


def random_pieces(rng, text):
    cuts = sorted({0, len(text), *rng.choices(range(len(text) + 1), k=len(text) // 3)})
    return [text[start:end] for start, end in itertools.pairwise(cuts)]


def in_full(items):
    return [
        (repr(item), [(word.marks, word.controls.voice) for word in item.words])
        if isinstance(item, Phrase)
        else [getattr(item, name) for name in item.__slots__]
        for item in items
    ]


@pytest.fixture(scope="module")
def small_reader():
    return Reader("en", english_lexicon(), max_phones=32)


def check_promises(items, text):
    position = 0
    for phrase in (item for item in items if isinstance(item, Phrase)):
        assert 1 <= sum(len(word.phones) for word in phrase.words) <= 32, text
        assert len({word.controls.voice for word in phrase.words}) == 1, text
        for word in phrase.words:
            assert word.phones, text
            assert word.text.isascii() and word.text.islower(), text
            assert position <= word.start <= word.end <= len(text), text
            position = word.start


@pytest.mark.parametrize("ssml", [False, True])
def test_any_text_reads_the_same_however_it_is_cut(small_reader, ssml):
    rng = random.Random(1)
    for _ in range(600):
        text = random_markup(rng) if ssml else random_text(rng)
        items = list(small_reader.read(text, ssml=ssml))
        check_promises(items, text)
        assert in_full(small_reader.read(random_pieces(rng, text), ssml=ssml)) == in_full(items)


def test_any_code_point_is_safe(small_reader):
    rng = random.Random(2)
    for _ in range(300):
        text = "".join(chr(rng.randrange(rng.choice((128, 0x3400, 0x20000)))) for _ in range(20))
        check_promises(small_reader.read(text), text)


def test_damaged_markup_is_read_or_refused_in_one_line(small_reader):
    rng = random.Random(3)
    for _ in range(300):
        markup = random_markup(rng)
        place = rng.randrange(len(markup))
        markup = markup[:place] + rng.choice('<>&"/\0\ud800') + markup[place + 1 :]
        try:
            check_promises(small_reader.read(markup, ssml=True), markup)
        except TextError as error:
            assert str(error).startswith("SSML line ") and "\n" not in str(error)


def test_a_huge_number_is_read_digit_by_digit(small_reader):
    phrases = list(small_reader.read("7" * 10_000))
    check_promises(phrases, "7" * 10_000)
    assert [word.text for phrase in phrases for word in phrase.words] == ["seven"] * 10_000


def test_a_word_longer_than_a_phrase_is_split(small_reader):
    markup = f'<phoneme ph="{"T AA1 " * 50}">ta</phoneme>'
    phrases = list(small_reader.read(markup, ssml=True))
    assert [len(phrase.words[0].phones) for phrase in phrases] == [32, 32, 32, 4]


@pytest.mark.parametrize(
    ("unit", "ssml"),
    [("ab", False), ("9", False), ("word ", False), ("a.", False), ('<mark name="m"/>', True)],
)
def test_endless_text_is_spoken_in_flat_memory(reader, unit, ssml):
    items = reader.read(itertools.repeat(unit * 50), ssml=ssml)
    next(items)
    tracemalloc.start()
    try:
        assert sum(1 for _ in itertools.islice(items, 100)) == 100
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()
