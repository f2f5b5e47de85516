import random
import warnings

import pytest

from edgetts.errors import EdgeTTSWarning, TextError
from edgetts.text.user_lexicon import UserLexicon

pytestmark = pytest.mark.filterwarnings("error")

WIN = ("W", "IH1", "N")


@pytest.mark.parametrize(
    "text",
    [
        "Nguyen\tW IH1 N",
        "Nguyen W IH1 N",
        "NGUYEN  W IH1 N\nNGUYEN(2)  N UW1 Y EH0 N",
        "nguyen=w ih n",
        "Nguyen = W IH1 N  # a surname",
        "Nguyen: /wɪn/",
        "Nguyen: /wɪn/  # as in: win",
        "Nguyen, wɪn",
        "Nguyen -> [ˈwɪn]",
        "Nguyen\u00a0W\u00a0IH1\u00a0N",
        "Nguyen;W IH1 N;;",
        "Nguyen,W IH1 N,",
        "Nguyen,W IH1 N,a note",
        "Nguyen\t\tW IH1 N\ta note",
        'word,pronunciation\r\n"Nguyen","W IH1 N"\r\n,\r\n',
        "sep=;\nNguyen;W IH1 N",
        ";;; names\r# more\r// and more\r\r  Nguyen   W IH1 N  \r",
        "Nguyen = nope\nNguyen = W IH1 N",
        "Nguyen W IH1  N",
        "pronunciation,word\nW IH1 N,Nguyen",
        "IPA\tTerm\n/wɪn/\tNguyen",
        "Pronunciation   Word\nW IH1 N         Nguyen",
        'id;note;Word;IPA;ARPAbet\n1;"a; b";Nguyen;;W IH1 N',
        "Surname,Pronunciation\nNguyen,W IH1 N",
        ",word,sounds like\n,Nguyen,W IH1 N",
        "Our staff\nword,pronunciation\nNguyen,W IH1 N",
        '"Staff, 2027",\nExported,2027-01-02\n,\npronunciation,word\nW IH1 N,Nguyen',
        "Nguyen,W IH1 N\nword,pronunciation",
        'Nguyen,"W IH1\r\nN"',
        '"Nguyen\n","W IH1 N"',
        'Nguyen,W IH1 N,"say ""win"",\n\n# not\nnew yen"',
        'Nguyen,"nope\nNguyen,"W IH1 N"',
    ],
)
def test_ways_to_write_an_entry(load, text):
    lexicon = load(text)
    assert (len(lexicon), lexicon.lookup("Nguyen")) == (1, WIN)


@pytest.mark.parametrize(
    ("line", "written", "entry"),
    [
        ("C3PO see three pee oh", "c3po", "see three pee oh"),
        ("AT&T,A T and T", "AT&T", "A T and T"),
        ("C# = see sharp", "C#", "see sharp"),
        ('"#1" = number one', "#1", "number one"),
        ("1,000 = a grand", "1,000", "a grand"),
        ("9:00\tnine sharp", "9:00", "nine sharp"),
        ("BMW B M W", "BMW", "B M W"),
        ("oops uh oh", "oops", "uh oh"),
        ("GIF JIF", "gif", "JIF"),
        ("ty thanks, friend", "ty", "thanks, friend"),
        ("O’Shea oh shay", "O'Shea", "oh shay"),
        ("Zoe\u0308 zo-ee", "ZOË", "zo-ee"),
        ("US = you ess", "US", "you ess"),
        ("US = you ess", "us", None),
        ("polish = pollish\nPolish = pole ish", "Polish", "pole ish"),
        ("polish = pollish\nPolish = pole ish", "POLISH", "pollish"),
        ("", "anything", None),
    ],
)
def test_look_up(load, line, written, entry):
    assert load(line).lookup(written) == entry


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(load, encoding):
    assert load("café = caff ay\r\n", encoding).lookup("Café") == "caff ay"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("lonely", "no pronunciation"),
        ("lonely = # later", "no pronunciation"),
        ("= W IH1 N", "word is missing"),
        ("cat K AE1 TT", "'TT' is not an ARPAbet"),
        ("cat K AE7 T", "'AE7' is not an ARPAbet"),
        ("cat K QQ1 T", "'QQ1' is not an ARPAbet"),
        ("cat K AE TT", "'TT' is not an ARPAbet"),
        ("cat /k4t/", "'4' is not an IPA"),
        ("cat = ???", "cannot be spoken"),
        ("New York = noo yawk", "several words"),
        ("New York,noo yawk", "several words"),
        ("Las Vegas  lahs vay gus", "several words"),
        ("Las Vegas /lɑs veɪgəs/", "several words"),
        ("Las Vegas|lahs vay gus", "several words"),
        ('"Las\nVegas",lahs vay gus', "several words"),
        ("x" * 101 + " ex", "too long"),
    ],
)
def test_errors_name_the_line(load, line, message):
    with pytest.raises(TextError, match=f"words.txt, line 3: .*{message}"):
        load(f"# names\r\ndog,dawg\r\n{line}\r\n")


@pytest.mark.parametrize("rest", ["", "\ndog,dawg"])
def test_a_phrase_on_the_first_line_is_refused(load, rest):
    with pytest.raises(TextError, match="line 1: 'Las Vegas' is several words"):
        load(f"Las Vegas,lahs vay gus{rest}")


@pytest.mark.parametrize(
    ("text", "message", "count"),
    [
        ("Our staff\nNguyen,W IH1 N", "taken for a title", 1),
        ("Our staff,,\nNguyen,W IH1 N,", "taken for a title", 1),
        ("Lexicon: the kiosk\nNguyen = W IH1 N", "taken for a title", 1),
        ("Kiosk word list\nNguyen W IH1 N", "taken for a title", 1),
        ("Our staff\nNguyen = W IH1 N", "entry for 'Our'", 2),
        ("Las Vegas lahs vay gus", "entry for 'Las' alone", 1),
        ("ice cream  eyes kreem", "entry for 'ice' alone", 1),
    ],
)
def test_a_guess_is_reported(load, text, message, count):
    with pytest.warns(EdgeTTSWarning, match=f"words.txt, line 1: .*{message}"):
        assert len(load(text)) == count


@pytest.mark.parametrize("entries", [{"cat": "K AE1 TT"}, {"cat": ["K"]}, {"cat": ""}])
def test_errors_in_a_mapping_name_the_word(entries):
    with pytest.raises(TextError, match="'cat'"):
        UserLexicon(entries)


def test_any_line_loads_or_is_a_text_error(load):
    warnings.simplefilter("ignore", EdgeTTSWarning)
    generator = random.Random(1)
    pieces = [*' \t=,;:|#"/[]()ə-', "cat", "K", "AE1", "2"]
    for _ in range(1000):
        try:
            assert len(load("".join(generator.choices(pieces, k=generator.randint(1, 7))))) <= 1
        except TextError as error:
            assert "line 1" in str(error)
