"""Parses XML in pieces, with no entities or DTD, and places each event in the original text."""

from __future__ import annotations

import pyexpat

from edgetts.errors import TextError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn, Protocol

    class Handler(Protocol):
        """Offsets count characters. A TextError from a handler is given its line and column."""

        def open(self, name: str, attributes: dict[str, str], offset: int) -> None: ...

        def close(self, offset: int) -> None: ...

        def text(self, text: str, offset: int, written_length: int) -> None: ...


MAX_DEPTH = 32
MAX_TAG_BYTES = 16384
_PROLOGUES = ("<?xml", "<!DOCTYPE")
# Anything without a prologue is parsed inside this root, so that it needs none of its own.
_ROOT = b"<_>"
_REMEDIES = {
    "not well-formed (invalid token)": "write & as &amp; and < as &lt;, and quote every attribute",
    "undefined entity": "use the character itself or a number such as &#160;",
    "unclosed token": "finish the tag",
}


class XmlParser:
    def __init__(self, handler: Handler, subject: str = "SSML") -> None:
        self._handler = handler
        self._subject = subject  # what an error is said to be in
        self._open_names: list[str] = []
        self._head: str | None = ""  # the start of the input, until it shows if a prologue comes
        self._root_length = 0
        self._skipped_lines = self._skipped_columns = 0
        self._unplaced = b""  # the bytes from the latest event on
        self._byte_index = self._offset = 0
        self._in_cdata = False
        parser = self._parser = pyexpat.ParserCreate("utf-8")
        if hasattr(parser, "SetReparseDeferralEnabled"):
            parser.SetReparseDeferralEnabled(False)
        parser.StartElementHandler = self._on_open
        parser.EndElementHandler = self._on_close
        parser.CharacterDataHandler = self._on_text
        parser.StartCdataSectionHandler = parser.EndCdataSectionHandler = self._on_cdata
        parser.StartDoctypeDeclHandler = self._on_doctype
        parser.SkippedEntityHandler = self._on_skipped_entity
        parser.DefaultHandler = self._on_other

    @property
    def line(self) -> int:
        return self._parser.CurrentLineNumber + self._skipped_lines

    def feed(self, piece: str) -> None:
        if self._head is None:
            self._parse(piece)
            return
        self._head = self._skip_blanks(self._head + piece)
        if not any(prologue.startswith(self._head) for prologue in _PROLOGUES):
            self._begin(self._head)

    def finish(self) -> None:
        if self._head is not None:
            self._begin(self._head)
        if self._open_names:
            name = self._open_names[-1][:40]
            self._fail(f"<{name}> is never closed: add </{name}>")
        self._parse("</_>" if self._root_length else "", is_final=True)

    def _skip_blanks(self, head: str) -> str:
        """XML allows nothing before its declaration, but an indented string has blanks there."""
        rest = head.lstrip(" \t\r\n\ufeff")
        for character in head[: len(head) - len(rest)]:
            self._offset += 1
            self._skipped_lines += character == "\n"
            self._skipped_columns = 0 if character == "\n" else self._skipped_columns + 1
        return rest

    def _begin(self, head: str) -> None:
        self._head = None
        if not head.startswith(_PROLOGUES):
            self._root_length = self._byte_index = len(_ROOT)
            self._parser.Parse(_ROOT)
        self._parse(head)

    def _parse(self, piece: str, *, is_final: bool = False) -> None:
        data = piece.encode("utf-8", "surrogatepass")
        self._unplaced += data
        try:
            self._parser.Parse(data, is_final)
        except pyexpat.ExpatError as error:
            self._fail(self._explain(pyexpat.ErrorString(error.code)))
        if len(self._unplaced) > MAX_TAG_BYTES:
            self._fail(f"a tag or comment is over {MAX_TAG_BYTES:,} bytes: close or shorten it")

    def _explain(self, problem: str) -> str:
        if problem != "mismatched tag":
            return f"{problem}: {_REMEDIES.get(problem, 'correct the markup')}"
        if self._open_names:
            return f"{problem}: close <{self._open_names[-1][:40]}> first"
        return f"{problem}: remove it, since no element is open"

    def _fail(self, message: str, place: tuple[int, int] | None = None) -> NoReturn:
        line, column = place or self._place()
        if line == 1:
            column += self._skipped_columns - self._root_length
        line += self._skipped_lines
        raise TextError(f"{self._subject} line {line}, column {column + 1}: {message}") from None

    def _place(self) -> tuple[int, int]:
        return self._parser.CurrentLineNumber, self._parser.CurrentColumnNumber

    def _advance(self) -> int:
        """Returns the character offset of the current event, where expat counts bytes."""
        length = self._parser.CurrentByteIndex - self._byte_index
        if length > 0:
            self._offset += len(self._unplaced[:length].decode("utf-8", "surrogatepass"))
            self._unplaced = self._unplaced[length:]
            self._byte_index += length
        return self._offset

    def _on_open(self, name: str, attributes: dict[str, str]) -> None:
        if self._parser.CurrentByteIndex < self._root_length:
            return
        if len(self._open_names) == MAX_DEPTH:
            self._fail(f"elements are nested over {MAX_DEPTH} deep: flatten the markup")
        self._open_names.append(name)
        try:
            self._handler.open(name, attributes, self._advance())
        except TextError as error:
            self._fail(str(error))

    def _on_close(self, name: str) -> None:
        if self._open_names:
            self._open_names.pop()
            try:
                self._handler.close(self._advance())
            except TextError as error:
                self._fail(str(error))

    def _on_text(self, text: str) -> None:
        offset = self._advance()
        is_escape = self._unplaced.startswith(b"&") and not self._in_cdata
        try:
            self._handler.text(
                text, offset, self._unplaced.index(b";") + 1 if is_escape else len(text)
            )
        except TextError as error:
            self._fail(str(error))

    def _on_cdata(self) -> None:
        self._in_cdata = not self._in_cdata
        self._advance()

    def _on_other(self, written: str) -> None:
        self._advance()

    def _on_doctype(self, name: str, system: object, public: object, has_subset: bool) -> None:
        if has_subset:
            self._fail("a DOCTYPE may not declare entities or anything else: remove its [...] part")

    def _on_skipped_entity(self, name: str, is_parameter: bool) -> None:
        self._fail(self._explain("undefined entity"))
