import pytest

from edgetts.errors import EdgeTTSWarning, TextError

pytestmark = pytest.mark.filterwarnings("error")

HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon" {}>
"""
PECAN = ("P", "IH0", "K", "AA1", "N")


def pls(*lexemes, attributes='alphabet="ipa" xml:lang="en-US"'):
    body = "".join(f"<lexeme>{lexeme}</lexeme>\n" for lexeme in lexemes)
    return f"{HEAD.format(attributes)}{body}</lexicon>"


def pecan(*sounds, **options):
    return pls(*(f"<grapheme> pecan </grapheme>{sound}" for sound in sounds), **options)


@pytest.mark.parametrize(
    "text",
    [
        pecan("<phoneme>pɪˈkɑːn</phoneme><example>A pecan pie</example>"),
        pecan('<phoneme>pI"kA:n</phoneme>', attributes='alphabet="x-sampa"'),
        pecan("<phoneme> p ih - k aa 1 n </phoneme>", attributes='alphabet="x-microsoft-sapi"'),
        pecan('<phoneme alphabet="x-cmu">P IH0 K AA1 N</phoneme>'),
        pecan("<phoneme>p&#x26A;ˈkɑn</phoneme><alias>nut</alias>", "<alias>nut</alias>"),
        pecan("<alias>nut</alias>", '<alias>nut</alias><phoneme prefer="true">pɪˈkɑn</phoneme>'),
        "\n<!-- nuts --><p:lexicon><p:metadata><lexeme/></p:metadata><p:lexeme>"
        "<p:grapheme>pecan</p:grapheme><p:phoneme>pɪˈkɑn</p:phoneme></p:lexeme></p:lexicon>",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_ways_to_write_a_lexeme(load, text, encoding):
    lexicon = load(text, encoding)
    assert (len(lexicon), lexicon.lookup("Pecan")) == (1, PECAN)


def test_aliases_are_text_and_capitals_match_only_capitals(load, spoken):
    lexicon = load(
        pls(
            "<grapheme>W3C</grapheme><grapheme>R&amp;D</grapheme><alias>the lab</alias>",
            "<grapheme>SAT</grapheme><alias>the test</alias>",
            "<grapheme>eh</grapheme><alias>oh ah</alias>",
        )
    )
    expected = "the lab the lab sat the test oh ah"
    assert spoken("W3C, R&D sat SAT eh", lexicon=lexicon) == expected


def test_kana(load):
    lexeme = "<grapheme>八戸</grapheme><phoneme>ハチノ'ヘ</phoneme>"
    lexicon = load(pls(lexeme, attributes='alphabet="x-amazon-pron-kana" xml:lang="ja-JP"'))
    assert lexicon.lookup("八戸") == "ハチノ'ヘ"


def test_a_phrase_is_left_out_with_a_warning(load):
    with pytest.warns(EdgeTTSWarning, match="line 3: 'New York' is left out"):
        lexicon = load(
            pls("<grapheme>New York</grapheme><grapheme>NY</grapheme><alias>home</alias>")
        )
    assert (len(lexicon), lexicon.lookup("NY")) == (1, "home")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE lexicon [<!ENTITY a "b">]><lexicon/>', "line 1.*may not declare entities"),
        ('<?xml version="1.0"?>\n<speak/>', "line 2.*does not start a PLS lexicon"),
        (pecan("<phoneme>p4n</phoneme>"), "line 3: '4' is not an IPA"),
        (pecan('<phoneme alphabet="ups">P</phoneme>'), "line 3.*'ups' is unknown"),
        (pecan(""), "line 3.*incomplete"),
        (pecan("<alias>&nut;</alias>"), "line 3.*undefined entity"),
        (pecan(f"<alias>{'a' * 3000}</alias>"), "line 3.*over 2,000"),
        (pecan("<a>" * 40), "line 3.*nested over 32"),
        (pecan("<grapheme>a</grapheme>" * 100), "line 3.*over 100 graphemes"),
        (pecan("<alias>nut</alias>")[:-10], "line 4.*never closed"),
    ],
    ids=lambda value: value[-20:],
)
def test_errors_name_the_line(load, text, message):
    with pytest.raises(TextError, match=f"words.txt, {message}"):
        load(text)


def test_an_entry_that_starts_like_a_tag_is_not_xml(load):
    assert load("<3 = heart").lookup("<3") == "heart"
