"""Lays out all that the kernels write, and bounds how much of a pack they keep in memory."""

from __future__ import annotations

import mmap
import os
import sys

from edgetts.engine.library import Block, layout_of, symbol_address
from edgetts.errors import ProfileError
from edgetts.pack.layout import address_of
from edgetts.pack.tables import EDGE_SIZE, NETWORK_OUTPUTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.pack.container import Container
    from edgetts.pack.pack import Pack
    from edgetts.settings.profile import Profile

# A half-phone lasts at most 0.51 s, which is 8 kB at the highest bit rate that a recipe allows.
SLOT_BYTES = 1 << 14
# A pack's tables stay in memory if they are no larger than this. Giving back costs page faults.
RESIDENT_BYTES = 5_500_000
_HELD_BYTES = 3_000_000  # of larger tables, at a time
_WINDOW_BYTES = 1 << 16
_NEVER_MAPPED = ("units.frames", "units.offsets", "units.uses")
_ALIGNMENT = 64


def array_lengths(
    profile: Profile, *, max_phones: int, has_morae: bool, chunk_samples: int
) -> dict[str, int]:
    """Returns the length of each working array, by its name in `State`."""
    targets, candidates, beam = max_phones + 2, profile.candidates, profile.beam
    steps, column, neighbours = 2 * targets, candidates + beam, 0
    if has_morae:
        from edgetts.pack.morae import NEIGHBOURS as neighbours
    return {
        "phrase.targets": targets,
        "phrase.word_keys": targets,
        "phrase.neighbours": targets * 2 * neighbours,
        "phrase.predictions": targets * NETWORK_OUTPUTS,
        "phrase.steps": steps,
        "phrase.equations": 2 * (steps + 1),
        "search.readings": candidates,
        "search.lattice": steps * column,
        "search.came_from": steps * column,
        "search.totals": column,
        "search.survivors": beam,
        "search.survivor_totals": beam,
        "search.survivor_hopes": beam,
        "search.followers": beam,
        "search.endings": beam * EDGE_SIZE,
        "chunk": chunk_samples,
    }


class Arena:
    """`state` comes first in it, then `arrays`, which go by the last part of their names."""

    def __init__(self, pack: Pack, profile: Profile) -> None:
        self._pack, self.reads_file, self.gives_back = pack, False, False
        self.chunk_samples = pack.sample_rate * profile.chunk_ms // 1000
        # A recorded phrase is never cut to the profile's length.
        lengths = array_lengths(
            profile,
            max_phones=max(profile.max_phones, pack.lines.most_phones if pack.lines else 0),
            has_morae=bool(pack.phones.nuclei),
            chunk_samples=self.chunk_samples,
        )
        memory = memoryview(
            mmap.mmap(-1, max(profile.arena_bytes, layout_of("State")[0]), access=mmap.ACCESS_COPY)
        )
        self.state = state = Block("State", memory)
        sizes = {name: length * state.field(name)[1] for name, length in lengths.items()}
        offset = _aligned(len(state.memory))
        if (needed := offset + sum(map(_aligned, sizes.values()))) > profile.arena_bytes:
            raise ProfileError(
                f"the voice {pack.name} needs an arena of {needed} bytes, and the profile "
                f"{profile.name} allows {profile.arena_bytes}; raise its arena_bytes, or lower "
                "its max_phones, candidates, beam or chunk_ms"
            )
        state.view("tables")[:] = pack.bound
        state.point("tables.file.offsets", pack.table("units.offsets"))
        state.put("tables.file.frame_bytes", len(pack.table("units.frames")))
        for name in "scan", "candidates", "beam":
            state.put(f"search.{name}", getattr(profile, name))
        self.arrays: dict[str, memoryview] = {}
        for name, size in sizes.items():
            self.arrays[name.rpartition(".")[2]] = array = memory[offset : offset + size]
            state.point(name, array)
            offset += _aligned(size)
        self._spare = memory[offset:]

    def playhead_parts(self) -> list[tuple[int, int]]:
        """Returns addresses and sizes. Other codecs' memory is left out, so it is never touched."""
        state, base = self.state, address_of(self.state.memory)
        start, size, _ = state.field("playhead")
        others = [
            state.field(f"playhead.{n}") for n in self._pack.layout[2] if n != self._pack.codec
        ]
        parts = []
        for offset, length, _ in [*sorted(others), (start + size, 0, "")]:
            if start < offset:
                parts.append((base + start, offset - start))
            start = offset + length
        return parts

    def read_from(self, descriptor: int) -> None:
        """Has frames read from the pack's file, and large tables given back after use."""
        state, container = self.state, self._pack.container
        pread = symbol_address("pread64" if sys.platform == "linux" else "pread")
        # A profile with no room for the slots plays the frames in place.
        if pread and len(self._spare) >= _ALIGNMENT + 2 * SLOT_BYTES:
            self.reads_file = True
            state.point("tables.units.offsets", self._spare[:16])
            state.point("tables.units.frames", self._spare[_ALIGNMENT:][: 2 * SLOT_BYTES])
            self._set(
                pread=pread,
                descriptor=descriptor,
                offsets_at=container.starts["units.offsets"],
                frames_at=container.starts["units.frames"],
            )
        if is_large(container):
            self.gives_back = True
            state.point("tables.file.mapping", container.whole)
            self._set(
                madvise=symbol_address("madvise"),
                advice=mmap.MADV_DONTNEED,
                window_bytes=_WINDOW_BYTES,
                most_bytes=_HELD_BYTES,
            )

    def _set(self, **values: int) -> None:
        for name, value in values.items():
            self.state.put(f"tables.file.{name}", value)


def is_large(container: Container) -> bool:
    """Whether the tables that selection reads are too large to stay in memory."""
    tables = ("units.", "morae.")
    sizes = (
        len(data)
        for name, data in container.sections.items()
        if name.startswith(tables) and name not in _NEVER_MAPPED
    )
    return sum(sizes) > RESIDENT_BYTES


def confine(container: Container, descriptor: int) -> None:
    """Keeps a touch of the map, or a read of the file, from bringing in much beside it.

    Linux maps up to 2 MB of its cache around a fault, but never across a change of advice. The
    advice that marks those borders only leaves pages out of a core dump.
    """
    if sys.platform != "linux":
        return
    os.posix_fadvise(descriptor, 0, 0, os.POSIX_FADV_RANDOM)
    is_windowed = is_large(container)
    for name, data in container.sections.items():
        start, stop = container.starts[name], container.starts[name] + len(data)
        # Only whole pages, since the first and the last may hold a table that is in use.
        inside = start + -start % mmap.PAGESIZE, stop - stop % mmap.PAGESIZE
        if name == "units.frames":
            container.advise(mmap.MADV_NORMAL, *inside)
        elif is_windowed:
            for at in range(start + -start % (2 * _WINDOW_BYTES), stop, 2 * _WINDOW_BYTES):
                container.advise(mmap.MADV_DONTDUMP, at, min(at + _WINDOW_BYTES, inside[1]))
        elif name in _NEVER_MAPPED:
            container.advise(mmap.MADV_DONTDUMP, *inside)
    if not is_windowed:
        container.advise(mmap.MADV_DONTDUMP, *turns(container)[0])


def turns(container: Container) -> tuple[tuple[int, int], tuple[int, int]]:
    """Returns the part of the file that reading text needs, and as much of what speaking needs.

    Each is given back while the other is in use. That lowers the peak for a few page faults.
    """
    starts = container.starts
    border = starts.get("units.first", 0) // mmap.PAGESIZE * mmap.PAGESIZE
    stop = 2 * border if 2 * border < starts.get("units.frames", 0) else container.size
    return (0, border), (border, stop)


def _aligned(size: int) -> int:
    return size + -size % _ALIGNMENT
