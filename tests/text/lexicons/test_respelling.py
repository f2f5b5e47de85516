import pytest

from edgetts.text.user_lexicon import UserLexicon


@pytest.mark.parametrize(
    ("respelling", "phones"),
    [
        ("uh-NEE-kuh", "AH0 N IY1 K AH0"),
        ("Uh-NEE-ka", "AH0 N IY1 K AH0"),
        ("(ə·NEE·kə)", "AH0 N IY1 K AH0"),
        ("AH-nih-kuh", "AA1 N IH0 K AH0"),
        ("AN-nick-uh", "AE1 N IH0 K AH0"),
        ("shi-VAWN", "SH IH0 V AO1 N"),
        ("SEER-sha", "S IH1 R SH AH0"),
        ("her-MY-oh-nee", "HH ER0 M AY1 OW0 N IY0"),
        ("wah-KEEN", "W AA0 K IY1 N"),
        ("NIGH-key", "N AY1 K IY0"),
        ("EYE-luh", "AY1 L AH0"),
        ("KEEN-wah", "K IY1 N W AA0"),
        ("SEE-kwul", "S IY1 K W AH0 L"),
        ("AL-uh-BAM-uh", "AE2 L AH0 B AE1 M AH0"),
        ("muh-KAY-la", "M AH0 K EY1 L AH0"),
        ("GIL-ee-an", "G IH1 L IY0 AH0 N"),
        ("TAY-lor", "T EY1 L ER0"),
        ("ad-uh-LINE", "AE0 D AH0 L AY1 N"),
        ("MAY-ble", "M EY1 B AH0 L"),
        ("BUT-n", "B AH1 T AH0 N"),
        ("zhahn-VYEV", "ZH AA0 N V Y EH1 V"),
        ("MATH-yoo", "M AE1 TH Y UW0"),
        ("lee-O-nuh", "L IY0 OW1 N AH0"),
        ("CHOW-dree", "CH AW1 D R IY0"),
        ("ING-grid BAIRG-mun", "IH1 NG G R IH0 D B EH1 R G M AH0 N"),
    ],
)
def test_capitals_take_the_stress(respelling, phones):
    assert " ".join(UserLexicon({"name": respelling}).lookup("name")) == phones


@pytest.mark.parametrize(
    "text", ["zo-ee", "T-shirt", "E-mail", "Wi-Fi", "BBC-one", "ABC-TV", "one SEE-kwul", "MP3-ish"]
)
def test_other_respellings_are_still_words(text):
    assert UserLexicon({"name": text}).lookup("name") == text


def test_it_is_one_word_with_a_possessive(load, words):
    found = words("Anika has Anika's hat.", lexicon=load("Anika = uh-NEE-kuh"))
    assert [word.text for word in found] == ["anika", "has", "anika's", "hat"]
    assert " ".join(found[2].phones) == "AH0 N IY1 K AH0 Z"
