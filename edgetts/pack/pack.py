"""Opens a pack and points the kernels' tables at its sections."""

from __future__ import annotations

import os
import struct
from ctypes import Structure, sizeof
from zlib import crc32

from edgetts.errors import PackError
from edgetts.pack.container import Container
from edgetts.pack.features import feature_names
from edgetts.pack.layout import GROUP, SPAN, address_of, write_span
from edgetts.pack.optional import OPTIONAL
from edgetts.pack.phones import PhoneSet
from edgetts.pack.tables import EDGE_SIZE, PAUSE, Span

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterator, Mapping
    from typing import Any

    from edgetts.pack.container import Checksum
    from edgetts.pack.layout import Fields
    from edgetts.pack.lines import RecordedLines
    from edgetts.pack.schema import Tables

MAX_META_BYTES = 1 << 16
# Reading this at every start would be slow on an SD card, and no bit pattern in it is unsafe.
_NEVER_CHECKED = ("units.frames",)
# Each has a row for every unit, so a phone's part of it is one range.
_BY_UNIT = (
    "units.traits",
    "units.successors",
    "units.edges",
    "units.offsets",
    "units.word_tags",
    "morae.surroundings",
)
_NOT_FOR_SPEECH = ("units.uses", "summary", "added_clips")


class Pack:
    """An opened pack: its description, phone set and tables. The tables' contents are unchecked.

    `layout` is `schema.table_layout()`. If `is_lazy`, units' checksums wait for `verify_phones`.
    """

    def __init__(
        self,
        container: Container,
        checksum: Checksum = crc32,
        layout: tuple[int, Fields, list[str]] | None = None,
        *,
        is_lazy: bool = False,
    ) -> None:
        if layout is None:
            from edgetts.pack.schema import table_layout

            layout = table_layout()
        self.container, self.layout, self._checksum = container, layout, checksum
        self.unchecked_phones: set[int] = set()  # an engine keeps this
        skipped = (*_NEVER_CHECKED, *_BY_UNIT, *_NOT_FOR_SPEECH) if is_lazy else _NEVER_CHECKED
        for name in container.sections:
            if name not in skipped:
                container.verify(name, checksum)
        self.meta = self._read_meta()
        self.name = self._text("name")
        self.language = self._text("language")
        self.speakers = tuple(self._text("speakers").split())
        self.styles = tuple(self._text("styles").split())
        self.codec = self._text("codec_name")
        if self.codec not in layout[2]:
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
        self.bound = memoryview(bytearray(layout[0]))  # the bytes of `tables`
        self._bind_tables()
        self.sample_rate = self._number("sample_rate")
        self._check_names()
        self.lines = self._read_lines()

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> Pack:
        return cls(Container.open(path))

    @property
    def tables(self) -> Tables:
        from edgetts.pack.schema import Tables

        return Tables.from_buffer(self.bound)

    def verify_phones(self, first_phone: int, stop_phone: int) -> None:
        """Checks the checksums of some phones' rows. `units.first` must have been validated."""
        verify, starts = self.container.verify_part, self.table("units.first")
        [first], [stop] = (
            struct.unpack_from("i", starts, 8 * len(self.phones.names) * phone)
            for phone in (first_phone, stop_phone)
        )
        for name in _BY_UNIT:
            if name in self.container.sections:
                size = EDGE_SIZE if name == "units.edges" else self.layout[1][name][1]
                verify(name, size * first, size * (stop + 1), self._checksum)
        if first_phone == PAUSE:  # every phrase has one, and may use any row that ends a run
            start = EDGE_SIZE * self._number("units.count")
            verify("units.edges", start, len(self.table("units.edges")), self._checksum)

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
        _, fields, codecs = self.layout
        absent = _absent(self.meta, codecs)
        struct.pack_into("i", self.bound, fields["codec"][0], codecs.index(self.codec))
        for name, field in fields.items():
            offset, _, kind = field
            if kind == GROUP or name.partition(".")[0] in absent:
                continue
            if kind == SPAN:
                write_span(self.bound, field, self.table(name))
                continue
            try:
                text = self._text(name)
                value = float(text) if kind == "f" else (int(text) + 2**31) % 2**32 - 2**31
                struct.pack_into(kind, self.bound, offset, value)
            except (ValueError, OverflowError):
                raise self.container.damaged(f"{name!r} is not a number") from None

    def _number(self, name: str) -> int:
        number: int = struct.unpack_from("i", self.bound, self.layout[1][name][0])[0]
        return number

    def _check_names(self) -> None:
        speakers = len(self.table("prosody.speakers")) // self.layout[1]["prosody.speakers"][1]
        if not (
            len(self.phones.names) == self._number("phone_count")
            and len(self.speakers) == speakers
            and len(self.styles) == self._number("style_count")
        ):
            raise self.container.damaged("its phones, speakers or styles do not fit its tables")


def table_fields(
    owner: Any, meta: Mapping[str, object], prefix: str = ""
) -> Iterator[tuple[Any, str, Any, str]]:
    """Yields (structure, field, type, name in the pack) for all that goes with this `meta`."""
    from edgetts.pack.schema import CODECS

    absent = _absent(meta, CODECS)
    for field, kind in owner._fields_:
        if field in absent:
            continue
        if issubclass(kind, Structure) and not issubclass(kind, Span):
            yield from table_fields(getattr(owner, field), meta, f"{prefix}{field}.")
        else:
            yield owner, field, kind, prefix + field


def _absent(meta: Mapping[str, object], codecs: Collection[str]) -> set[str]:
    """Returns the fields of `Tables` that a pack does not store."""
    return {"codec", "file", *codecs, "" if meta.get("nuclei") else "morae"} - {
        str(meta["codec_name"])
    }


def point_at(span: Span, data: memoryview) -> None:
    """Points `span` at writable `data`, which the caller keeps alive."""
    span.count = data.nbytes // sizeof(span.element)
    span.address = address_of(data) if span.count else 0
