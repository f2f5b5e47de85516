"""Joins a pack and new recordings into a pack of the allowed size."""

import tempfile
import warnings
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from edgetts.engine.engine import attribute_numbers
from edgetts.errors import EdgeTTSWarning
from edgetts.pack.container import ALIGNMENT
from edgetts.pack.pack import Pack
from edgetts.settings.controls import Controls
from edgetts_tools.building.extending.additions import Additions
from edgetts_tools.building.extending.bit_rate import bit_rate_for
from edgetts_tools.building.extending.description import extended_credits, extended_summary
from edgetts_tools.building.extending.recordings import CLIPS_SECTION, Recordings, read_recordings
from edgetts_tools.building.extending.request import Request
from edgetts_tools.building.extending.room import best_units
from edgetts_tools.building.extending.stock import Batch, Stock
from edgetts_tools.building.material import LEAST_SECONDS
from edgetts_tools.building.weights import weights_for
from edgetts_tools.errors import BuildError
from edgetts_tools.pack_writer import pack_bytes, pack_tables
from edgetts_tools.parallel import note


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
        self._meta = pack.meta | {
            "name": request.name or pack.name,
            "credits": extended_credits(pack, request),
        }
        old = pack.container.sections
        self._sections = {
            name: bytes(data) for name, data in old.items() if name not in (*self._tables, "meta")
        }
        self._sections["summary"] = extended_summary(pack, recordings)
        self._sections[CLIPS_SECTION] = b"".join(recordings.marks)
        self._recordings = recordings

    def pack(self) -> bytes:
        most = self._request.max_size
        batches = [Batch(self._tables, self._sections.pop("lines", b""))]
        if self._recordings.takes:
            additions = Additions(self._pack, self._recordings)
            kilobits = self._request.bit_rate or bit_rate_for(additions, self._pack, most)
            batches.append(additions.encoded(kilobits))
        stock = Stock(batches, len(self._pack.phones.names))
        kept = np.ones(len(stock.traits), bool)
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
        _note_losses(stock, kept)
        return data

    def _assemble(self, units: Batch) -> bytes:
        sections = self._sections | ({"lines": units.lines} if units.lines else {})
        tables = {**self._tables, **_word_costs(self._pack), **units.tables}
        return pack_bytes(self._meta, sections, tables)


def _note_losses(stock: Stock, kept: np.ndarray) -> None:
    general = ~stock.is_added
    note(f"Dropped {np.mean(~kept[general]):.0%} of the general units to make room")
    if (seconds := stock.seconds[kept & general].sum()) < LEAST_SECONDS:
        warnings.warn(
            f"only {seconds:.0f} s of general speech are left, so other text will sound poor: "
            "give a larger --max-size",
            EdgeTTSWarning,
            stacklevel=1,
        )


def _word_costs(pack: Pack) -> dict[str, float]:
    """Format 1 does not seek words. It seeks the new ones gently, as it cannot find its own."""
    if pack.container.version > 1:
        return {}
    weights = weights_for(pack.codec, pack.language, {})
    return {
        "costs.other_word": weights.other_word / 2,
        "costs.word_promise": weights.word_promise / 2,
    }
