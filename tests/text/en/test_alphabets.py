import random
import string

import pytest

from edgetts.errors import TextError
from edgetts.text.en.pronounce.alphabets import LETTER_PHONES, parse_phones
from edgetts.text.en.pronounce.letter_to_sound import PHONES


@pytest.mark.parametrize(
    ("alphabet", "text", "phones"),
    [
        ("arpabet", "HH AH0 L OW1", "HH AH0 L OW1"),
        ("arpabet", " hh ah l ow1 ", "HH AH0 L OW1"),
        ("arpabet", "T AH M EY T OW", "T AH0 M EY1 T OW0"),
        ("arpabet", "S IH T IY", "S IH1 T IY0"),
        ("arpabet", "{ax b aw t}", "AH0 B AW1 T"),
        ("arpabet", "DH AH0", "DH AH0"),
        ("arpabet", "SH", "SH"),
        ("ipa", "/təˈmeɪtoʊ/", "T AH0 M EY1 T OW0"),
        ("ipa", "tə'mɑ:təʊ", "T AH0 M AA1 T OW0"),
        ("ipa", "[ˌɛn.dʒɪˈnɪɹ]", "EH2 N JH IH0 N IH1 R"),
        ("ipa", "ˈt͡ʃɝt͡ʃ", "CH ER1 CH"),
        ("ipa", "ˈbʌtn̩", "B AH1 T AH0 N"),
        ("ipa", "ˈwɔɾɚ", "W AO1 T ER0"),
        ("ipa", "skweə", "S K W EH1 R"),
        ("ipa", "əˈɹaʊnd", "AH0 R AW1 N D"),
        ("IPA", "kæt", "K AE1 T"),
    ],
)
def test_reading(alphabet, text, phones):
    assert parse_phones(text, alphabet) == tuple(phones.split())


@pytest.mark.parametrize(
    ("alphabet", "text", "message"),
    [
        ("arpabet", "HH QQ", "'QQ' is not"),
        ("arpabet", "K1 AE T", "'K1' is not"),
        ("arpabet", "AE3", "'AE3' is not"),
        ("arpabet", " ", "empty"),
        ("arpabet", "T " * 600, "shorten"),
        ("ipa", "k4t", "'4' is not"),
        ("ipa", "/ˈ/", "empty"),
        ("x-sampa", "k{t", "use 'arpabet' or 'ipa'"),
    ],
)
def test_errors(alphabet, text, message):
    with pytest.raises(TextError, match=message):
        parse_phones(text, alphabet)


def test_any_ipa_gives_valid_phones():
    generator = random.Random(1)
    for _ in range(1000):
        text = "t" + "".join(generator.choices("əɚɜɪaʊeoɹrlnʃˈˌː. ˞\u0329\u0303", k=8))
        assert set(parse_phones(text, "ipa")) <= set(PHONES.values())


def test_every_letter_has_a_name():
    assert "".join(LETTER_PHONES) == string.ascii_lowercase
    assert all(parse_phones(" ".join(name), "arpabet") == name for name in LETTER_PHONES.values())
