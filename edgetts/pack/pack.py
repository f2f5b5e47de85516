"""Opens a pack and points the kernels' tables at its sections."""

from __future__ import annotations

import os
from ctypes import Structure, addressof, c_char, c_float, sizeof
from zlib import crc32

from edgetts.errors import PackError
from edgetts.pack.container import Container
from edgetts.pack.features import feature_names
from edgetts.pack.optional import OPTIONAL
from edgetts.pack.phones import PhoneSet
from edgetts.pack.schema import CODECS, Tables
from edgetts.pack.tables import Span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Mapping
    from typing import Any

    from edgetts.pack.lines import RecordedLines

MAX_META_BYTES = 1 << 16
# Reading this at every start would be slow on an SD card, and no bit pattern in it is unsafe.
_UNCHECKED_ON_OPENING = "units.frames"


class Pack:
    """An opened pack: its description, phone set and tables. The tables' contents are unchecked."""

    def __init__(self, container: Container, checksum: Callable[[memoryview], int] = crc32) -> None:
        self.container = container
        for name in container.sections:
            if name != _UNCHECKED_ON_OPENING:
                container.verify(name, checksum)
        self.meta = self._read_meta()
        self.name = self._text("name")
        self.language = self._text("language")
        self.speakers = tuple(self._text("speakers").split())
        self.styles = tuple(self._text("styles").split())
        self.codec = self._text("codec_name")
        if self.codec not in CODECS:
            raise PackError(
                f"the voice pack {container.label} needs the codec {self.codec!r}, which this "
                "edgetts lacks; upgrade edgetts"
            )
        try:
            self.phones = PhoneSet(
                self._text("phones"), self._text("symbols"), self.meta.get("nuclei", "")
            )
        except (KeyError, ValueError):
            raise container.damaged("its phone set is malformed") from None
        self._check_features()
        self._defaults: dict[str, memoryview] = {}
        self.tables = Tables(codec=list(CODECS).index(self.codec))
        self._bind_tables()
        self.sample_rate: int = self.tables.sample_rate
        self._check_names()
        self.lines = self._read_lines()

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> Pack:
        return cls(Container.open(path))

    def table(self, name: str) -> memoryview:
        """Returns a section, or what stands in for an optional one that is absent."""
        default = OPTIONAL.get(name)
        if name in self.container.sections or not isinstance(default, bytes):
            return self.container.section(name)
        return self._defaults.setdefault(name, memoryview(bytearray(default)))

    def _read_meta(self) -> dict[str, str]:
        data = self.container.section("meta")
        if len(data) > MAX_META_BYTES:
            raise self.container.damaged(f"its description exceeds {MAX_META_BYTES} bytes")
        lines = (line.partition("=") for line in str(data, "utf-8", "replace").split("\n"))
        return {key: value for key, _, value in lines if key}

    def _read_lines(self) -> RecordedLines | None:
        if not (data := self.container.sections.get("lines")):
            return None
        from edgetts.pack.lines import RecordedLines

        try:
            return RecordedLines(data, self.speakers, self.styles)
        except ValueError:
            raise self.container.damaged("its index of recorded lines is malformed") from None

    def _text(self, key: str) -> str:
        value = self.meta.get(key, OPTIONAL.get(key))
        if not isinstance(value, str):
            raise self.container.damaged(f"its description lacks {key!r}")
        return value

    def _check_features(self) -> None:
        known = feature_names(bool(self.phones.nuclei))
        for place, name in enumerate(self.meta.get("features", "").split()):
            if known[place : place + 1] != (name,):
                raise PackError(
                    f"the voice pack {self.container.label} needs the feature {name[:40]!r}, "
                    "which this edgetts lacks; upgrade edgetts"
                )

    def _bind_tables(self) -> None:
        for owner, field, kind, name in table_fields(self.tables, self.meta):
            if issubclass(kind, Span):
                point_at(getattr(owner, field), self.table(name))
                continue
            try:
                setattr(owner, field, (float if kind is c_float else int)(self._text(name)))
            except ValueError:
                raise self.container.damaged(f"{name!r} is not a number") from None

    def _check_names(self) -> None:
        tables = self.tables
        if not (
            len(self.phones.names) == tables.phone_count
            and len(self.speakers) == tables.prosody.speakers.count
            and len(self.styles) == tables.style_count
        ):
            raise self.container.damaged("its phones, speakers or styles do not fit its tables")


def table_fields(
    owner: Any, meta: Mapping[str, object], prefix: str = ""
) -> Iterator[tuple[Any, str, Any, str]]:
    """Yields (structure, field, type, name in the pack) for all that goes with this `meta`."""
    absent = {"codec", *CODECS} - {meta["codec_name"]}
    if not meta.get("nuclei"):
        absent.add("morae")
    for field, kind in owner._fields_:
        if field in absent:
            continue
        if issubclass(kind, Structure) and not issubclass(kind, Span):
            yield from table_fields(getattr(owner, field), meta, f"{prefix}{field}.")
        else:
            yield owner, field, kind, prefix + field


def point_at(span: Span, data: memoryview) -> None:
    """Points `span` at writable `data`, which the caller keeps alive."""
    span.count = data.nbytes // sizeof(span.element)
    span.address = addressof(c_char.from_buffer(data)) if span.count else 0
