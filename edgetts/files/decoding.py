"""Turns the bytes of a user's text file into text, whichever common encoding saved them."""

from __future__ import annotations

import codecs
import os

from edgetts.errors import TextError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import IO

    from typing_extensions import Buffer

_CHUNK_BYTES = 16384
_SAMPLE_LENGTH = 1024
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NEVER_IN_TEXT = dict.fromkeys([*range(7), *range(14, 27), *range(28, 32)])
_JIS_ESCAPES = (b"\x1b$B", b"\x1b$@", b"\x1b(I")
_UTF_8_KANA_LEADS = (b"\xe3\x81", b"\xe3\x82", b"\xe3\x83")
_FALLBACK = "edgetts-windows-1252"


def decode(data: bytes) -> str:
    """Decodes Unicode, Windows-1252 or a Japanese encoding. It never fails."""
    decoder, mark_length = _choose_decoder(data)
    return decoder.decode(data[mark_length:], final=True)


def read_text(path: str | os.PathLike[str], *, limit_bytes: int) -> str:
    """Returns a whole file's text, with its line ends as they are."""
    name = os.fspath(path)
    try:
        with open(name, "rb") as file:
            data = file.read(limit_bytes + 1)
    except OSError as error:
        raise TextError(f"cannot read {name}: {error.strerror}; check the path") from None
    if len(data) > limit_bytes:
        raise TextError(f"{name} is larger than {limit_bytes:,} bytes: shorten or split it")
    text = decode(data)
    _refuse_binary(text, name)
    return text


def stream_text(binary_file: IO[bytes]) -> Iterator[str]:
    """Yields text as soon as its bytes arrive, never an empty piece. Binary data is a TextError."""
    read = getattr(binary_file, "read1", binary_file.read)
    head = b""
    while _is_undecided(head) and (data := read(_CHUNK_BYTES)):
        head += data
    at_end = _is_undecided(head)
    decoder, mark_length = _choose_decoder(head)
    text = decoder.decode(head[mark_length:], final=at_end)
    name = getattr(binary_file, "name", None)
    _refuse_binary(text, name if isinstance(name, str) else "the input")
    if text:
        yield text
    while not at_end:
        data = read(_CHUNK_BYTES)
        at_end = not data
        if text := decoder.decode(data, final=at_end):
            yield text


def _is_undecided(head: bytes) -> bool:
    return len(head) < 2 or any(
        len(head) < len(mark) and mark.startswith(head) for mark, _ in _BYTE_ORDER_MARKS
    )


def _choose_decoder(head: bytes) -> tuple[codecs.IncrementalDecoder, int]:
    """Returns a decoder for data that starts with `head`, and the length of its byte order mark."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return codecs.getincrementaldecoder(encoding)("replace"), len(mark)
    # In unmarked UTF-16, the high byte of most Latin characters is zero.
    sample = head[:_SAMPLE_LENGTH]
    even_zeros, odd_zeros = sample[::2].count(0), sample[1::2].count(0)
    most, fewest = max(even_zeros, odd_zeros), min(even_zeros, odd_zeros)
    if 4 * most > len(sample) and 4 * fewest < most:
        encoding = "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
        return codecs.getincrementaldecoder(encoding)("replace"), 0
    return _UnmarkedDecoder(), 0


class _UnmarkedDecoder(codecs.IncrementalDecoder):
    """Reads UTF-8 until some bytes are not. Those are Japanese, or else Windows-1252."""

    def __init__(self) -> None:
        super().__init__()
        self._head = b""
        self._held = b""
        self._previous = b""  # the last byte given out, as context for a guess
        self._japanese: codecs.IncrementalDecoder | None = None

    def decode(self, input: Buffer, final: bool = False) -> str:
        data, self._held = self._held + bytes(input), b""
        if self._japanese:
            return self._japanese.decode(data, final)
        self._head += bytes(input)[: _SAMPLE_LENGTH - len(self._head)]
        if not any(escape in data for escape in _JIS_ESCAPES):
            try:
                return self._as_utf_8(data, "strict", final)
            except UnicodeDecodeError:
                pass
        return self._as_legacy(data, final)

    def _as_utf_8(self, data: bytes, errors: str, final: bool) -> str:
        text, used = codecs.utf_8_decode(data, errors, final)
        kept = len(text)
        if not final and errors == "strict":
            # The next bytes may show these to be the start of an escape, or kanji in EUC-JP.
            if text.endswith(("\x1b", "\x1b$", "\x1b(")):
                kept = text.rindex("\x1b")
            while kept > max(len(text) - 4, 0) and "\x80" <= text[kept - 1] < "\u0800":
                kept -= 1
        self._held = text[kept:].encode() + data[used:]
        self._previous = text[:kept][-1:].encode("ascii", "ignore")
        return text[:kept]

    def _as_legacy(self, data: bytes, final: bool) -> str:
        from edgetts.files import japanese_encodings

        encoding: str | None = japanese_encodings.ISO_2022_JP
        if not any(escape in data for escape in _JIS_ESCAPES):
            encoding = japanese_encodings.declared_encoding(self._head)
            if not encoding and not final and japanese_encodings.is_too_early(data):
                self._held = data
                return ""
            encoding = encoding or japanese_encodings.guess_encoding(self._previous + data)
        if not encoding:
            return self._as_utf_8(data, _FALLBACK, final)
        self._japanese = codecs.getincrementaldecoder(encoding)("replace")
        return self._japanese.decode(data, final)


def _read_line_as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Takes the rest of the line, since `É”` and the like happen to be valid UTF-8."""
    assert isinstance(error, UnicodeDecodeError)
    nearby = error.object[max(error.start - 30, 0) : error.end + 30]
    if sum(nearby.count(lead) for lead in _UTF_8_KANA_LEADS) > 1:
        return "\ufffd", error.end  # a stray byte in Japanese
    end = error.object.find(b"\n", error.start)
    if end < 0:
        end = len(error.object)
    return error.object[error.start : end].decode("cp1252", "replace"), end


def _refuse_binary(text: str, name: str) -> None:
    sample = text[:_SAMPLE_LENGTH]
    control_count = len(sample) - len(sample.translate(_NEVER_IN_TEXT))
    # Random bytes are 9% control characters. A log may hold a stray few.
    if control_count > 3 + len(sample) // 25:
        raise TextError(f"{name} is binary data, not text: save it as plain UTF-8 text")


codecs.register_error(_FALLBACK, _read_line_as_windows_1252)
