"""The expected readings are model-labelled."""

import random
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from edgetts.errors import EdgeTTSWarning, TextError
from edgetts.text.items import Ending, Juncture, Mark, Phrase, Silence
from edgetts.text.ja import kana
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon

READER = Reader("ja", b"")
TABLE = (Path(__file__).parent / "data/japanese_readings.tsv").read_text("utf-8")
ROWS = [line.split("\t") for line in TABLE.splitlines()[1:]]
SIGNS = {Juncture.WORD: " ", Juncture.ACCENT_PHRASE: " / ", Juncture.INTONATION_PHRASE: " // "}
NUCLEI = [*"aiueoIUN"]
PHONES = {*kana.CONSONANTS, *NUCLEI, *(nucleus + "'" for nucleus in NUCLEI), "cl"}


@pytest.fixture
def dictionary():
    from edgetts.text.ja.pronounce.dictionary import is_installed

    if not is_installed():
        pytest.skip("needs the extra ja")


@pytest.fixture
def rules(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyopenjtalk", None)


@pytest.fixture(params=["dictionary", "rules"])
def route(request):
    request.getfixturevalue(request.param)


def phrases(text, reader=READER, **options):
    return [item for item in reader.read(text, **options) if isinstance(item, Phrase)]


def words(text, **options):
    return [word for phrase in phrases(text, **options) for word in phrase.words]


def melody(text, **options):
    spelled = (SIGNS[word.juncture] + "".join(word.phones) for word in words(text, **options))
    return "".join(spelled).lstrip(" /")


def assert_sounds(text, katakana, **options):
    heard = "".join(phone for word in words(text, **options) for phone in word.phones)
    expected = "".join(phone for mora in kana.morae_of(katakana) for phone in mora)
    assert heard.replace("'", "").replace("I", "i").replace("U", "u") == expected


@pytest.mark.parametrize(("text", "sound"), [row[1:] for row in ROWS])
def test_readings(dictionary, text, sound):
    assert_sounds(text, sound)


@pytest.mark.parametrize(("text", "sound"), [row[1:] for row in ROWS if row[0] == "both"])
def test_readings_by_rule(rules, text, sound):
    assert_sounds(text, sound)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ハ'シガ", "ha'shiga"),
        ("ハシ’ガ", "hashi'ga"),
        ("ﾊｼꜜｶﾞ", "hashi'ga"),
        ("ハシガ", "hashiga"),
        ("はしが/", "hashiga"),
        ("ア'メガ/フ'ル キマ'シタ", "a'mega / fu'ru / kima'shIta"),
        ("きょ'うは ガッコーデ'ス", "kyo'o wa // gaclkoode'sU"),
        ("マッ'チ", "ma'clchi"),
        ("ハ'シを 3本", "ha'shi o / sa'NboN"),
    ],
)
def test_notation_reads_alike(route, text, expected):
    assert melody(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("箸が", "ha'shi ga"),
        ("橋が", "hashi' ga"),
        ("このハ'シを渡る", "kono / ha'shi o / wataru"),
        ("名前は‘さくら’です", "namae wa // sakura // de'sU"),
        ("私は学校へ行きます", "watashi wa // gaclkoo e / ikima'sU"),
        ("雨が降ったので帰る", "a'me ga / fu'clta node // ka'eru"),
    ],
)
def test_accents_and_junctures(dictionary, text, expected):
    assert melody(text) == expected


def test_kanji_without_the_extra(rules):
    with pytest.raises(TextError, match=r"^[^\n]*東京.*extra `ja`.*pip install '\.\[ja\]'[^\n]*$"):
        words("東京です")
    assert_sounds("東京です", "トーキョーデス", lexicon=UserLexicon({"東京": "とうきょう"}))


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("いく？", Ending.YES_NO_QUESTION),
        ("どこですか。", Ending.YES_NO_QUESTION),
        ("「いいの！？」", Ending.YES_NO_QUESTION),
        ("ああ、そうですか。", Ending.STATEMENT),
        ("とても しずか。", Ending.STATEMENT),
        ("やった!", Ending.EXCLAMATION),
    ],
)
def test_endings(route, text, ending):
    assert phrases(text)[-1].ending == ending


@pytest.mark.parametrize(
    "sentences",
    [
        ["はい。", "いいえ！？", "うん"],
        ["「はい。", "そう。」", "「え？」と いった。"],
        ["3.5です.", "つぎ?", "はい"],
        ["おしらせ\n", "あす、\nやすみ。"],
    ],
)
def test_sentences_however_cut(route, sentences):
    text = "".join(sentences)
    for source in (text, iter(text)):
        spans = [phrase.sentence for phrase in phrases(source) if phrase.sentence]
        assert [text[start:end] for start, end in spans] == [s.strip() for s in sentences]


def test_a_sentence_does_not_wait_for_the_next(route):
    for pieces in (["はい。"], ["はい？", ""]):
        source = iter([*pieces, "つぎ"])
        next(READER.read(source))
        assert list(source) == ["つぎ"]


def test_offsets(dictionary):
    text = "😀 ｶﾞｲﾄﾞは￥1,200で、㈱の學校へ１０：３０に"
    assert [text[word.start : word.end] for word in words(text)] == (
        "ｶﾞｲﾄﾞ は ￥1,200 ￥1,200 で ㈱ の 學校 へ １０：３０ １０：３０ に".split()
    )


def test_tags_leave_the_reading_alone(dictionary):
    text = '<speak xml:lang="ja-JP">今日<mark name="m"/>は3<emphasis>本</emphasis>行った</speak>'
    marked, plain = words(text, ssml=True), words("今日は3本行った")
    assert [p for w in marked for p in w.phones] == [p for w in plain for p in w.phones]
    assert [w.text for w in marked if w.marks] == ["は"]
    assert [text[w.start : w.end] for w in marked if w.controls.rate < 1] == ["本"]


def test_breaks(route):
    items = list(READER.read('ここ<break time="1s"/>は<mark name="end"/>', ssml=True))
    assert [type(item) for item in items] == [Phrase, Silence, Phrase, Mark]
    assert items[2].words[0].phones[0] == "w"


@pytest.mark.parametrize(
    ("kind", "text", "sound"),
    [
        ('"characters"', "Aあ1", "エーアイチ"),
        ('"digits"', "120", "イチニーゼロ"),
        ('"cardinal"', "0120", "ヒャクニジュー"),
        ('"ordinal"', "3", "サンバンメ"),
        ('"telephone"', "0311114444", "ゼロサンイチイチイチイチヨンヨンヨンヨン"),
        ('"date" format="dm"', "3/4", "シガツミッカ"),
        ('"time"', "7:15", "シチジジューゴフン"),
        ('"duration"', "1:05", "イップンゴビョー"),
    ],
)
def test_say_as(route, kind, text, sound):
    assert_sounds(f"<say-as interpret-as={kind}>{text}</say-as>は", sound + "ワ", ssml=True)


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (
            """<phoneme alphabet="x-amazon-pron-kana" ph="ヒロカ'ズ">浩一</phoneme>""",
            "hiroka'zu desU",
        ),
        ('<phoneme alphabet="yomigana" ph="^は!し">端</phoneme>', "ha'shi desU"),
        ('<phoneme alphabet="yomigana" ph="^はし">箸</phoneme>', "hashi de'sU"),
        ('<sub alias="はちのへ">八戸</sub>', "hachinohe de'sU"),
    ],
)
def test_given_readings(route, markup, expected):
    assert melody(markup + "です", ssml=True) == expected


def test_a_reading_for_part_of_a_word(dictionary):
    assert_sounds('<phoneme ph="おこな">行</phoneme>った', "オコナッタ", ssml=True)


def test_bad_readings(route):
    with pytest.raises(TextError, match=r"line 1.*write kana"):
        words('<phoneme ph="hashi">はし</phoneme>', ssml=True)
    with pytest.warns(EdgeTTSWarning, match="use yomigana"):
        assert_sounds('<phoneme alphabet="ipa" ph="a">はし</phoneme>', "ハシ", ssml=True)
    with pytest.warns(EdgeTTSWarning, match="U\\+D55C"):
        assert_sounds("はい한", "ハイ")


def test_lexicon(dictionary, tmp_path):
    path = tmp_path / "words.csv"
    path.write_bytes(
        "単語,読み\r\n京都　ミヤコ\r\nＡＢ社＝あ'ぶしゃ\r\nJR,鉄道\r\n".encode("cp932")
    )
    lexicon = UserLexicon.load(path)
    assert_sounds(
        "京都と東京都のab社とJR", "ミヤコトトーキョートノアブシャトテツドー", lexicon=lexicon
    )


def test_a_voice_of_another_language(route, reader):
    text = 'Say <voice name="j">3円<phoneme ph="デス">x</phoneme>。</voice> Then 3.'
    found = phrases(text, reader, ssml=True, guest_reader={"j": READER}.get)
    assert ["".join(p.words[0].phones[:2]) for p in found] == ["SEY1", "sa", "DHEH1"]
    assert found[-1].words[-1].text == "three"


def test_any_text_keeps_the_contract(route, capfd):
    rng = random.Random(1)
    alphabet = "あかしっんーゃはをアキッンヴョ'/ 、。「」？019.,:-¥%〜aZ円時\0\ud800😀ﾞゝ々\n①"
    texts = ["".join(rng.choices(alphabet, k=30)) for _ in range(60)]
    texts += [unit * 450 for unit in ("ア", "きゃ", "w", "9", "ー", "ねこが")]
    reader = Reader("ja", b"", max_phones=32)
    for text in texts:
        with warnings.catch_warnings(action="ignore"):
            try:
                found = phrases(text, reader)
            except TextError:
                continue
        for phrase in found:
            assert sum(len(word.phones) for word in phrase.words) <= 32
            assert phrase.words[0].juncture != Juncture.WORD
            falls = 0
            for word in phrase.words:
                assert 0 <= word.start < word.end <= len(text)
                assert PHONES.issuperset(word.phones)
                assert word.phones[-1] not in kana.CONSONANTS
                falls = falls * (word.juncture == Juncture.WORD) + "".join(word.phones).count("'")
                assert falls <= 1
    assert capfd.readouterr() == ("", "")


def test_reads_may_overlap(dictionary):
    texts = [f"{number}番の電車が参ります。" for number in range(40)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(melody, texts)) == list(map(melody, texts))


def test_the_dictionary_loads_late_and_quietly(dictionary):
    program = (
        "import sys; from edgetts.text.reader import Reader; read = Reader('ja', b'').read;"
        "list(read('\\u30cfꜜ\\u30b7')); assert 'pyopenjtalk' not in sys.modules;"
        "list(read('\\u4f55')); assert 'onnxruntime' not in sys.modules"
    )
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, check=False)
    assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")
