import random
from pathlib import Path

import pytest

from edgetts.text.en.pronounce.letter_to_sound import PHONES
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.languages.en.pronunciations.dictionary import MISAKI, NAME_LISTS, read_entries

# A word, a tab, then its accepted phones without stress. They are model-labelled.
NAMES = (Path(__file__).with_name("data") / "names.tsv").read_text("utf-8").splitlines()


@pytest.fixture
def phones(words):
    return lambda text, **options: " ".join(p for w in words(text, **options) for p in w.phones)


def is_said_as(said, accepted):
    """Stress is ignored, and an unstressed AH is as good as an IH."""
    pairs = zip(said.split(), accepted.split(), strict=False)
    return len(said.split()) == len(accepted.split()) and all(
        ours.rstrip("012") == theirs or (ours in ("AH0", "IH0") and theirs in ("AH", "IH"))
        for ours, theirs in pairs
    )


@pytest.mark.parametrize(("name", "accepted"), [line.split("\t") for line in NAMES])
def test_names(phones, name, accepted):
    assert any(is_said_as(phones(name), one) for one in accepted.split("|")), phones(name)


@pytest.mark.parametrize("path", [MISAKI, *NAME_LISTS], ids=lambda path: path.name)
def test_every_line_of_a_list_is_a_word_with_one_main_stress(path):
    text = path.read_text("utf-8")
    entries = read_entries(text)
    assert len(entries) == sum(not line.startswith("#") for line in text.splitlines())
    for word, phones in entries.items():
        assert set(phones) <= set(PHONES.values()) and "".join(phones).count("1") == 1, word


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("rose", "R OW1 Z"),
        ("“Rosés,”", "R OW0 Z EY1 Z"),
        ("ROSÉ", "R OW0 Z EY1"),
        ("rose\u0301", "R OW0 Z EY1"),
        ("Nestlé’s", "N EH1 S L IY0 Z"),
        ("rose rosé", "R OW1 Z R OW0 Z EY1"),
        ("café", "K AH0 F EY1"),
        ("naïve", "N AY2 IY1 V"),
    ],
)
def test_accents_tell_words_apart(phones, text, said):
    assert phones(text) == said


@pytest.mark.parametrize(
    ("word", "part"),
    [
        ("Peña", "N Y"),
        ("Martín", "T IY1 N"),
        ("Cañadaje", "HH"),
        ("fiancée", "S EY1"),
        ("piqué", "K EY1"),
        ("chambré", "B R EY1"),
        ("Šimečka", "SH IY"),
        ("Wałęga", "W EH"),
        ("Schönwald", "SH ER"),
    ],
)
def test_accents_guide_a_guess(phones, word, part):
    assert part in phones(word)


@pytest.mark.parametrize("word", ["rosé", "rose"])
def test_a_users_entry_outranks_an_accent(phones, word):
    assert phones("rosé", lexicon=UserLexicon({word: "P IH1 NG K"})) == "P IH1 NG K"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("“Shhhhhh!”", "SH"),
        ("GRRRR", "G ER1"),
        ("zzzz...", "Z"),
        ("Hmph.", "HH AH1 M F"),
        ("ssh", "EH1 S EH1 S EY1 CH"),
        ("GRR", "JH IY1 AA1 R AA1 R"),
    ],
)
def test_noises_are_made_and_abbreviations_spelled(phones, text, said):
    assert phones(text) == said


@pytest.mark.parametrize(
    ("word", "ending"),
    [("zorvastatin", "S T AE2 T IH0 N"), ("Belazepam", "L AE1 Z AH0 P AE2 M")],
)
def test_a_new_medicine_ends_as_its_family_does(phones, word, ending):
    assert phones(word).endswith(ending) and phones(word).count("1") == 1


def test_any_accented_word_gets_valid_phones(words):
    generator = random.Random(1)
    letters = "aeiouchjlqsxz'" * 3 + "éèñçłřğıİßœøãüáíōśý\u0301"
    for _ in range(150):
        text = "".join(generator.choices(letters, k=generator.randint(1, 9)))
        assert all(w.phones and set(w.phones) <= set(PHONES.values()) for w in words(text)), text
