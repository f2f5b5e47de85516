import codecs
import io
import random

import pytest

from edgetts.errors import EdgeTTSWarning, OptionError, TextError
from edgetts.files.decoding import decode, read_text, stream_text

TEXT = "It’s a “naïve” café.\r\nPay €5 — now…\n"
ENCODED = {
    "utf-8": TEXT.encode(),
    "utf-8 marked": codecs.BOM_UTF8 + TEXT.encode(),
    "windows-1252": TEXT.encode("cp1252"),
    "utf-16-le": TEXT.encode("utf-16-le"),
    "utf-16-be": TEXT.encode("utf-16-be"),
    "utf-16-le marked": codecs.BOM_UTF16_LE + TEXT.encode("utf-16-le"),
    "utf-16-be marked": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "utf-32-le marked": codecs.BOM_UTF32_LE + TEXT.encode("utf-32-le"),
    "utf-32-be marked": codecs.BOM_UTF32_BE + TEXT.encode("utf-32-be"),
}


class Trickle(io.BytesIO):
    def read1(self, size=-1):
        return super().read1(1)


@pytest.mark.parametrize("name", ENCODED)
def test_encodings_read_alike(name, tmp_path):
    data = ENCODED[name]
    path = tmp_path / "text.txt"
    path.write_bytes(data)
    assert decode(data) == TEXT
    assert read_text(path, limit_bytes=len(data)) == TEXT
    assert "".join(stream_text(io.BytesIO(data))) == TEXT
    assert "".join(stream_text(Trickle(data))) == TEXT


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"", ""),
        (b"a", "a"),
        (b"\xe0", "à"),
        (codecs.BOM_UTF16_LE, ""),
        (b"caf\xe9", "café"),
        ("“CAFÉ”".encode("cp1252"), "“CAFÉ”"),
        (b"caf\xe9\n" + "café".encode(), "café\ncafé"),
        ("はい".encode() + b"\x92" + "です".encode(), "はい’です"),
        ("はい".encode() + b"\xe3\x81" + "です".encode(), "はい\ufffdです"),
        (b"stray\0byte", "stray\0byte"),
    ],
)
def test_edge_cases(data, text):
    assert decode(data) == text
    assert "".join(stream_text(io.BytesIO(data))) == text


JAPANESE = [
    "こんにちは。1,200円です。\r\n表示を確認してください。\n",
    "clip_001|東京駅\nclip_002|はい\n",
    "日本",
    "1200円\n",
    "漢字 かんじ\n",
    "ｺﾝﾆﾁﾊ ｾｶｲ\n",
    '<?xml version="1.0"?><speak>出口はこちら</speak>',
]


@pytest.mark.filterwarnings("ignore:.*encoding was guessed")
@pytest.mark.parametrize("encoding", ["cp932", "euc_jp", "iso2022_jp_ext", "utf-8"])
@pytest.mark.parametrize("text", JAPANESE)
def test_japanese_encodings_read_alike(text, encoding):
    data = text.encode(encoding)
    assert decode(data) == text
    assert "".join(stream_text(Trickle(data))) == text


@pytest.mark.parametrize(("name", "encoding"), [("Shift_JIS", "cp932"), ("EUC-JP", "euc_jp")])
def test_a_declaration_settles_a_doubt(name, encoding):
    text = f'<?xml version="1.0" encoding="{name}"?><speak>A駅b</speak>'
    assert decode(text.encode(encoding)) == text
    assert decode(text.encode()) == text


@pytest.mark.parametrize(
    "text",
    [
        "“I’m 5",
        "Les étés",
        "ação, coração",
        "¡¿Qué?!",
        "————\n",
        "It’s John’s.",
        "Größe: 5°C ±½",
        "ÉÉN CAFÉ",
        "Œuvre™",
        "Très bien, crème brûlée, où est Noël?",
        "Señor Muñoz, São Paulo, 3º",
        "Søren på Ærø: 5 m², £3, 10 µg",
        "“café…” she said",
        "\x1b(B\x1b[mdéjà",
    ],
)
@pytest.mark.filterwarnings("error")
def test_western_text_is_not_taken_for_japanese(text):
    data = text.encode("cp1252")
    assert decode(data) == text
    assert "".join(stream_text(Trickle(data))) == text


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
@pytest.mark.parametrize("text", [TEXT, "Zoë’s 20°C piñata — “olé”", "é, Dvořák, Łódź, 東京です。"])
def test_one_windows_byte_in_utf_8(text, mark):
    for at, sign in enumerate(text):
        stray = sign.encode("cp1252", "ignore") or sign.encode()
        data = mark + text[:at].encode() + stray + text[at + 1 :].encode()
        assert decode(data) == text
        assert "".join(stream_text(Trickle(data))) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Lech Wałęsa flew to Łódź.", "windows-1250"),
        ("We heard Dvořák and read Čapek.", "windows-1250"),
        ("Příliš žluťoučký kůň.", "windows-1250"),
        ("Paul Erdős lived in Győr.", "windows-1250"),
        ("Train to Timişoara and Constanţa.", "windows-1250"),
        ("Привет, как дела?", "windows-1251"),
        ("The sign said Москва.", "windows-1251"),
        ("Erdoğan spoke in Eskişehir.", "windows-1254"),
        ("Śląsk i Świętokrzyskie", "iso-8859-2"),
        ("It’s a “naïve” café.", "mac-roman"),
        ("Müller's café in Köln", "cp850"),
        ("Привет, как дела?", "koi8-r"),
        *[
            (kanji, name)
            for kanji in ("駅", "雨\n", "電池", "東")
            for name in ("shift_jis", "euc_jp")
        ],
    ],
)
def test_other_encodings_are_guessed_aloud_or_named(text, encoding, recwarn):
    data = text.encode(encoding)
    assert decode(data, encoding=encoding) == text
    assert "".join(stream_text(Trickle(data), encoding=encoding)) == text
    assert not recwarn
    with pytest.warns(EdgeTTSWarning, match=f"guessed to be {encoding}.*--encoding"):
        assert decode(data) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("你好，世界", "gbk"),
        ("안녕하세요", "euc-kr"),
        ("שלום עולם", "cp1255"),
        ("Καλημέρα", "cp1253"),
    ],
)
def test_an_encoding_that_is_not_told_apart_is_blamed(text, encoding):
    with pytest.warns(EdgeTTSWarning, match="encoding"):
        decode(text.encode(encoding))


def test_a_named_encoding_is_checked():
    for name in ("klingon", "hex", "a\0"):
        with pytest.raises(OptionError, match="not a known encoding"):
            decode(b"", encoding=name)
    with pytest.raises(TextError, match="not in the encoding utf-8"):
        decode(b"caf\xe9", encoding="UTF8")
    assert decode("駅".encode("utf-16-le"), encoding="utf-16") == "駅"
    assert decode("é".encode("utf-8-sig"), encoding="latin1") == "é"


def test_stream_yields_before_the_end():
    file = Trickle(b"Hello")
    assert next(stream_text(file)) == "He"
    assert file.tell() == 2


def test_unreadable_files_are_named(tmp_path):
    path = tmp_path / "notes.txt"
    with pytest.raises(TextError, match=r"cannot read .*notes\.txt"):
        read_text(path, limit_bytes=10)
    path.write_bytes(random.Random(1).randbytes(2000))
    with pytest.raises(TextError, match="larger than 10 bytes"):
        read_text(path, limit_bytes=10)
    with pytest.raises(TextError, match="binary"):
        read_text(path, limit_bytes=2000)
    with path.open("rb") as file, pytest.raises(TextError, match=r"notes\.txt is binary"):
        list(stream_text(file))
