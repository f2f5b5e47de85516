"""Joins a pack and new recordings into a pack of the allowed size."""

import json
import tempfile
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from edgetts.engine.engine import attribute_numbers
from edgetts.pack.container import ALIGNMENT
from edgetts.pack.pack import Pack
from edgetts.settings.controls import Controls
from edgetts_tools.building.extending.additions import Additions
from edgetts_tools.building.extending.recordings import CLIPS_SECTION, Recordings, read_recordings
from edgetts_tools.building.extending.request import Request
from edgetts_tools.building.extending.room import best_units
from edgetts_tools.building.extending.stock import ADDED, Batch, Stock
from edgetts_tools.building.summary import read_summary
from edgetts_tools.building.weights import weights_for
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.errors import BuildError
from edgetts_tools.pack_writer import pack_bytes, pack_tables
from edgetts_tools.parallel import note

_MOST_BYTES_A_SECOND = 0.95 * 4e6 / 600  # of clips; the rate that comes out misses by a little
_RATE_OVER_A_BUILD = 1.5  # a product's own phrases are heard most, so they get more bits
_MOST_SHARE_OF_ROOM = 0.5  # before the added speech gives up those bits
_MOST_REJECTIONS = 200
_SYNTHETIC_NOTE = "SYNTHETIC.txt"


def extend_pack(pack: Pack, request: Request) -> bytes:
    """Returns the extended pack. The same input gives the same bytes."""
    attribute_numbers(pack, Controls(speaker=request.speaker, style=request.style))
    pack.container.verify("units.frames")  # or damage would be given a fresh checksum
    # Threads would add up floats in an order that depends on the number of cores.
    with threadpool_limits(1), tempfile.TemporaryDirectory() as scratch:
        return _Extension(pack, request, read_recordings(pack, request, Path(scratch))).pack()


class _Extension:
    def __init__(self, pack: Pack, request: Request, recordings: Recordings) -> None:
        self._pack, self._request, self._tables = pack, request, pack_tables(pack)
        self._meta = pack.meta | {"name": request.name or pack.name, "credits": self._credits()}
        old = pack.container.sections
        self._sections = {
            name: bytes(data) for name, data in old.items() if name not in (*self._tables, "meta")
        }
        self._sections["summary"] = _summary(pack, recordings)
        self._sections[CLIPS_SECTION] = b"".join(recordings.marks)
        self._recordings = recordings

    def pack(self) -> bytes:
        batches = [Batch(self._tables, self._sections.pop("lines", b""))]
        if self._recordings.takes:
            additions = Additions(self._pack, self._recordings)
            batches.append(additions.encoded(self._request.bit_rate or self._bit_rate(additions)))
        stock = Stock(batches, len(self._pack.phones.names))
        kept, most = np.ones(len(stock.traits), bool), self._request.max_size
        data = self._assemble(stock.batch(kept))
        if most is None or len(data) <= most:
            return data
        # Each table's padding may grow as it shrinks.
        fixed = len(data) - stock.size(kept) + len(self._tables) * ALIGNMENT // 2
        kept = best_units(stock, self._pack, most - fixed)
        data = self._assemble(stock.batch(kept))
        if len(data) > most:
            raise BuildError(
                f"the extended voice does not fit in {most} bytes: give a --max-size of at least "
                f"{len(data) // 1000 + 1}K, a lower --bit-rate, or fewer recordings"
            )
        share = np.sum(~kept) / np.sum(~stock.is_added)
        note(f"Dropped {np.sum(~kept):,} of the general units ({share:.0%}) to make room")
        return data

    def _bit_rate(self, additions: Additions) -> float:
        def kilobits(size: float) -> float:
            frames = size - additions.inventory.table_bytes(additions.kept)
            return frames / additions.seconds / 125

        codec, tables = encoder_class(self._pack.codec), self._tables
        best = min(
            _RATE_OVER_A_BUILD * codec.highest_bit_rate,
            kilobits(_MOST_BYTES_A_SECOND * additions.clip_seconds),
        )
        if self._request.max_size is None:
            return best
        sizes = {name: len(data) for name, data in self._pack.container.sections.items()}
        units = sum(size for name, size in sizes.items() if name.startswith("units."))
        room = self._request.max_size - (self._pack.container.size - units)
        general = units * np.mean(np.resize(tables["units.uses"], tables["units.count"]) != ADDED)
        room -= units - general
        spare = max(room - general, _MOST_SHARE_OF_ROOM * room)
        lowest = float(np.interp(room / 1e6, *np.transpose(codec.bit_rates)))
        return min(best, max(kilobits(spare), lowest))

    def _credits(self) -> str:
        """Adds what the user gives, and a teacher's notice if nothing says as much already."""
        parts = [self._pack.meta.get("credits", ""), self._request.credits]
        for path in self._request.corpora:
            notice = (path if path.is_dir() else path.parent) / _SYNTHETIC_NOTE
            if notice.is_file() and "synthetic" not in " ".join(parts).lower():
                with notice.open(encoding="utf-8", errors="replace") as file:
                    parts.append(file.read(200).replace("This is", "It holds", 1))
        return parts[0] + "".join(f" {part}" for part in parts[1:] if part not in parts[0])

    def _assemble(self, units: Batch) -> bytes:
        sections = self._sections | ({"lines": units.lines} if units.lines else {})
        tables = {**self._tables, **_word_costs(self._pack), **units.tables}
        return pack_bytes(self._meta, sections, tables)


def _word_costs(pack: Pack) -> dict[str, float]:
    """Format 1 does not seek words. It seeks the new ones gently, as it cannot find its own."""
    if pack.container.version > 1:
        return {}
    weights = weights_for(pack.codec, pack.language, {})
    return {
        "costs.other_word": weights.other_word / 2,
        "costs.word_promise": weights.word_promise / 2,
    }


def _summary(pack: Pack, recordings: Recordings) -> bytes:
    summary, takes = read_summary(pack), recordings.takes
    minutes = sum(take.seconds for take in takes) / 60
    rejected = [[each.id[:80], each.reason[:120]] for each in recordings.rejected]
    try:
        rejected = [each for each in rejected if each not in summary.get("rejected", [])]
        for key, more in {
            "clips": len(takes),
            "minutes": minutes,
            "added_clips": len(takes),
            "added_minutes": minutes,
            "rejected_count": len(rejected),
        }.items():
            summary[key] = round(summary.get(key, 0) + more, 1)
        summary["rejected"] = (rejected + summary.get("rejected", []))[:_MOST_REJECTIONS]
    except TypeError:
        raise pack.container.damaged("its summary is malformed") from None
    return json.dumps(summary, separators=(",", ":")).encode()
