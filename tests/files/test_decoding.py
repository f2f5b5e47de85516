import codecs
import io
import random

import pytest

from edgetts.errors import TextError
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
        (b"\xff", "ÿ"),
        (codecs.BOM_UTF16_LE, ""),
        (b"caf\xe9", "café"),
        ("“CAFÉ”".encode("cp1252"), "“CAFÉ”"),
        (b"caf\xe9\n" + "café".encode(), "café\ncafé"),
        ("はい".encode() + b"\x92" + "です".encode(), "はい\ufffdです"),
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
        "Œuvre™s",
        "\x1b(B\x1b[mdéjà",
    ],
)
def test_western_text_is_not_taken_for_japanese(text):
    data = text.encode("cp1252")
    assert decode(data) == text
    assert "".join(stream_text(Trickle(data))) == text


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
