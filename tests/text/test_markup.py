"""HTML and terminal codes in plain text."""

import itertools
import random

import pytest

from edgetts.text.items import Phrase
from edgetts.text.reader import Reader

FRAGMENTS = [
    *"<b> </b> <p> <br/> <a href='x'> <sup> <!-- --> <style> </style> &amp; &#39; &deg;".split(),
    *r"< > & ; ` $ \( \) \frac \text \sqrt { } ^ _ [1] tag one Two 3 500 sooo in- . .".split(),
    *("\x1b[31m", "\x1b]0;", "\x1b(", "\x1b", "\a", "\n", "\xad", *" " * 12),
]


@pytest.mark.parametrize(
    ("text", "spans"),
    [
        ("<p>It is <b>hot</b>!</p>", ["It", "is", "hot"]),
        ("caf&eacute; Tom&#39;s", ["caf&eacute;", "Tom&#39;s"]),
        ("\x1b[1merr\x1b[0mor\x1b[K, again", ["err\x1b[0mor", "again"]),
        ("infor-\nmation", ["infor-\nmation"]),
    ],
)
def test_words_know_where_they_were_written(words, text, spans):
    assert [text[word.start : word.end] for word in words(text)] == spans


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Use the <script> tag here.", "use the script tag here"),
        ('See <a href="x and so on', "see a href equals x and so on"),
        ("Ask <Sam> or R&D;", "ask sam or r and d"),
        ("<script>let a = 1;</SCRIPT>Hello", "hello"),
    ],
)
def test_only_markup_is_dropped(spoken, text, said):
    assert spoken(text) == said


def test_japanese_loses_its_markup_too():
    def read(text):
        return [word.phones for phrase in Reader("ja", b"").read(text) for word in phrase.words]

    assert read("<b>ハイ</b>、\x1b[38:5:1mドーゾ\x1b(B\x1b[m。") == read("ハイ、ドーゾ。")


@pytest.mark.parametrize(
    "piece", ["Fish & chips. ", "It is < 5. ", "Done.\x1b[0m\n", "<p>Done</p>"]
)
def test_a_finished_sentence_does_not_wait(reader, piece):
    source = iter([piece, "More"])
    assert isinstance(next(reader.read(source)), Phrase)
    assert list(source) == ["More"]


@pytest.mark.filterwarnings("ignore::edgetts.errors.EdgeTTSWarning")
def test_any_markup_reads_the_same_however_it_is_cut(reader):
    rng = random.Random(1)
    for _ in range(400):
        text = "".join(rng.choices(FRAGMENTS, k=20))
        assert list(map(shown, reader.read(iter(text)))) == list(map(shown, reader.read(text)))


def shown(item):
    return repr(item) if isinstance(item, Phrase) else item.seconds


@pytest.mark.parametrize("opener", ["<a href='", "\x1b]"])
def test_markup_that_never_closes_is_given_up(reader, opener):
    items = reader.read(itertools.chain([opener], itertools.repeat(" Hello there.")))
    assert "there" in [word.text for word in next(items).words]
