"""Turns the bytes of a user's text file into text, whichever common encoding saved them."""

from __future__ import annotations

import codecs
import os

from edgetts.errors import EdgeTTSWarning, OptionError, TextError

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
# What people mean by these names is the larger set that Windows saves.
_SUPERSETS = {"shift_jis": "cp932", "iso8859-1": "cp1252", "euc_jp": "euc_jis_2004"}
_SAVE_AS_UTF_8 = "save it as UTF-8"
_SAVE_OR_NAME = f"{_SAVE_AS_UTF_8}, or give --encoding"


def check_encoding(encoding: str) -> str:
    """Returns Python's name for a text encoding that a user named."""
    try:
        b"a".decode(encoding, "ignore")
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise OptionError(
            f"{encoding!r} is not a known encoding: give one such as utf-8, windows-1250 or "
            "shift_jis"
        ) from None
    return _SUPERSETS.get(name, name)


def decode(data: bytes, *, encoding: str | None = None) -> str:
    """Without an `encoding` it never fails: it guesses one, and warns if it is unsure."""
    decoder, mark_length = _choose_decoder(data, encoding, "the text", _SAVE_OR_NAME)
    return decoder.decode(data[mark_length:], final=True)


def read_text(
    path: str | os.PathLike[str], *, limit_bytes: int, encoding: str | None = None
) -> str:
    """Returns a whole file's text, with its line ends as they are."""
    name = os.fspath(path)
    try:
        with open(name, "rb") as file:
            data = file.read(limit_bytes + 1)
    except OSError as error:
        raise TextError(f"cannot read {name}: {error.strerror}; check the path") from None
    if len(data) > limit_bytes:
        raise TextError(f"{name} is larger than {limit_bytes:,} bytes: shorten or split it")
    decoder, mark_length = _choose_decoder(data, encoding, name, _SAVE_AS_UTF_8)
    text = decoder.decode(data[mark_length:], final=True)
    _refuse_binary(text, name)
    return text


def stream_text(binary_file: IO[bytes], *, encoding: str | None = None) -> Iterator[str]:
    """Yields text as soon as its bytes arrive, never an empty piece. Binary data is a TextError."""
    read = getattr(binary_file, "read1", binary_file.read)
    head = b""
    while _is_undecided(head) and (data := read(_CHUNK_BYTES)):
        head += data
    at_end = _is_undecided(head)
    name = getattr(binary_file, "name", None)
    name = name if isinstance(name, str) else "the input"
    decoder, mark_length = _choose_decoder(head, encoding, name, _SAVE_OR_NAME)
    text = decoder.decode(head[mark_length:], final=at_end)
    _refuse_binary(text, name)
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


def _choose_decoder(
    head: bytes, encoding: str | None, name: str, remedy: str
) -> tuple[codecs.IncrementalDecoder, int]:
    """Returns a decoder for data that starts with `head`, and the length of its byte order mark."""
    encoding = encoding and check_encoding(encoding)
    for mark, marked in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            if marked == "utf-8":
                return _GuessingDecoder(name, remedy, is_utf_8=True), len(mark)
            return codecs.getincrementaldecoder(marked)("replace"), len(mark)
    # In unmarked UTF-16, the high byte of most Latin characters is zero.
    sample = head[:_SAMPLE_LENGTH]
    even_zeros, odd_zeros = sample[::2].count(0), sample[1::2].count(0)
    byte_order = "-be" if even_zeros > odd_zeros else "-le"
    if encoding:
        return _NamedDecoder(encoding + byte_order * (encoding in ("utf-16", "utf-32")), name), 0
    most, fewest = max(even_zeros, odd_zeros), min(even_zeros, odd_zeros)
    if 4 * most > len(sample) and 4 * fewest < most:
        return codecs.getincrementaldecoder("utf-16" + byte_order)("replace"), 0
    return _GuessingDecoder(name, remedy, is_utf_8=False), 0


class _NamedDecoder(codecs.IncrementalDecoder):
    def __init__(self, encoding: str, name: str) -> None:
        super().__init__()
        self._decoder = codecs.getincrementaldecoder(encoding)()
        self._complaint = f"{name} is not in the encoding {encoding}: name another, or none"

    def decode(self, input: Buffer, final: bool = False) -> str:
        try:
            return self._decoder.decode(input, final)
        except UnicodeError:
            raise TextError(self._complaint) from None


class _GuessingDecoder(codecs.IncrementalDecoder):
    """Reads UTF-8 until some bytes are not, and then guesses what those are."""

    def __init__(self, name: str, remedy: str, *, is_utf_8: bool) -> None:
        super().__init__()
        self._name = name
        self._remedy = remedy
        self._is_utf_8 = is_utf_8
        self._has_warned = False
        self._head = b""
        self._held = b""
        self._word = b""  # the end of the last word given out, as context for a guess
        self._settled: codecs.IncrementalDecoder | None = None

    def decode(self, input: Buffer, final: bool = False) -> str:
        data, self._held = self._held + bytes(input), b""
        if self._settled:
            return self._settled.decode(data, final)
        self._head += bytes(input)[: _SAMPLE_LENGTH - len(self._head)]
        if any(escape in data for escape in _JIS_ESCAPES):
            return self._settle_on("iso2022_jp_ext", data, final)
        try:
            text = self._as_utf_8(data, final)
        except UnicodeDecodeError:
            text = self._as_legacy(data, final)
        recent = self._word + text[-16:].encode("ascii", "ignore")
        self._word = recent[-16:].rpartition(b" ")[2]
        return text

    def _as_utf_8(self, data: bytes, final: bool) -> str:
        text, used = codecs.utf_8_decode(data, "strict", final)
        kept = len(text)
        if not final:
            # The next bytes may show these to be the start of an escape, or kanji in EUC-JP.
            if text.endswith(("\x1b", "\x1b$", "\x1b(")):
                kept = text.rindex("\x1b")
            while kept > max(len(text) - 4, 0) and "\x80" <= text[kept - 1] < "\u0800":
                kept -= 1
        self._held = text[kept:].encode() + data[used:]
        self._is_utf_8 = self._is_utf_8 or not text[: max(kept - 1, 0)].isascii()
        return text[:kept]

    def _as_legacy(self, data: bytes, final: bool) -> str:
        from edgetts.files import damaged_utf8, japanese_encodings, legacy_encodings

        if not self._is_utf_8:
            if declared := japanese_encodings.declared_encoding(self._head):
                return self._settle_on(declared, data, final)
            if not final and legacy_encodings.is_too_early(data):
                self._held = data
                return ""
            encoding, is_sure = legacy_encodings.guess(self._word + data)
            if not is_sure and not _is_binary(self._head.decode("latin-1")):
                self._warn(encoding or "windows-1252")
            if encoding:
                return self._settle_on(encoding, data, final)
        text, used = damaged_utf8.decode_mixed(data, final)
        self._held = data[used:]
        return text

    def _settle_on(self, encoding: str, data: bytes, final: bool) -> str:
        self._settled = codecs.getincrementaldecoder(encoding)("replace")
        return self._settled.decode(data, final)

    def _warn(self, encoding: str) -> None:
        import warnings

        if not self._has_warned:
            self._has_warned = True
            known_as = {larger: name for name, larger in _SUPERSETS.items()}.get(encoding, encoding)
            message = f"{self._name} is not UTF-8, so its encoding was guessed to be {known_as}"
            warnings.warn(f"{message}: if it is misread, {self._remedy}", EdgeTTSWarning, 2)


def _is_binary(text: str) -> bool:
    sample = text[:_SAMPLE_LENGTH]
    control_count = len(sample) - len(sample.translate(_NEVER_IN_TEXT))
    # Random bytes are 9% control characters. A log may hold a stray few.
    return control_count > 3 + len(sample) // 25


def _refuse_binary(text: str, name: str) -> None:
    if _is_binary(text):
        raise TextError(f"{name} is binary data, not text: save it as plain UTF-8 text")
