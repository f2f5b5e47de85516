import pytest

from edgetts.engine.context import context_rows
from edgetts.engine.mora_context import neighbouring_morae
from edgetts.kernels.plan.mora_prosody import pitch_terms
from edgetts.pack.features import MORA_FEATURES
from edgetts.pack.morae import MAX_VECTOR_MORAE
from edgetts.pack.tables import NUCLEUS, RISING
from edgetts.text.items import Juncture
from edgetts.text.reader import Reader
from edgetts_tools.languages.ja import PHONES


def phrase_of(text):
    return next(Reader("ja", b"").read(text))


def of_morae(phrase, feature):
    rows = [dict(zip(MORA_FEATURES, row, strict=True)) for row in context_rows(phrase, PHONES)]
    return [row[feature] for row in rows if row["place_in_mora"] == NUCLEUS]


@pytest.mark.parametrize(
    ("text", "tones"),
    [
        ("ハ'シガ", "ALL"),
        ("ハシ'ガ", "LAL"),
        ("ハシガ/", "LHH"),
        ("ガッコーノ/センセ'ー", "LHHHHLHAL"),
    ],
)
def test_each_mora_has_its_tone(text, tones):
    assert "".join("LAH"[tone] for tone in of_morae(phrase_of(text), "height")) == tones


def test_accents_are_counted_from_the_start_of_the_intonation_phrase():
    phrase = phrase_of("ア'メ/ハナ/ウ'ミ/ソ'ラ")
    assert of_morae(phrase, "downsteps")[::2] == [0, 1, 1, 2]
    phrase.words[2].juncture = Juncture.INTONATION_PHRASE
    assert of_morae(phrase, "downsteps")[::2] == [0, 1, 0, 1]


def test_a_question_rises_in_its_last_mora_only():
    settings = of_morae(phrase_of("ア'メデスカ？"), "setting")
    assert [bool(setting & RISING) for setting in settings] == [False] * 4 + [True]


def test_a_phone_sees_two_morae_on_each_side():
    neighbours = neighbouring_morae(context_rows(phrase_of("アリガ'トー"), PHONES))
    of_g, of_first = (
        " ".join(PHONES.names[phone] for phone in neighbours[8 * row :][:8]) for row in (4, 1)
    )
    assert of_g == "pau a r i t o pau o"
    assert of_first == "pau pau pau pau r i g a"


@pytest.mark.parametrize("count", [5, 12, 13, 20, 127])
def test_a_long_accent_phrase_keeps_its_edges_and_its_fall(count):
    def place_in_table(place, fall):
        features = dict.fromkeys(MORA_FEATURES, 0)
        features |= {
            "morae_before_in_accent_phrase": place,
            "morae_after_in_accent_phrase": count - 1 - place,
        }
        index = pitch_terms.py_func(list(features.values()), fall)[0]
        shape, found = divmod(index, MAX_VECTOR_MORAE)
        return shape % (MAX_VECTOR_MORAE + 1), found

    for fall in {0, 1, 2, count // 2, count - 3, count - 1, count}:
        falls, places = zip(*(place_in_table(place, fall) for place in range(count)), strict=True)
        assert len(set(falls)) == 1 and (falls[0] > 0) == (fall > 0)
        assert list(places) == sorted(places)
        assert places[:2] == (0, 1) and places[-1] == min(count, MAX_VECTOR_MORAE) - 1
        assert [found >= falls[0] for found in places] == [place >= fall for place in range(count)]
