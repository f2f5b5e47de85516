"""Sends this process's kernel calls to a library that runs on an emulated Pi Zero CPU."""

import ctypes
import mmap
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import elf

from edgetts.engine import checksum
from edgetts.engine.arena import Arena
from edgetts.engine.layout import symbol_name
from edgetts.engine.library import Block, Kernel
from edgetts.pack.schema import Tables
from edgetts.pack.tables import Span
from edgetts_tools.aot.layouts import STRUCTURES
from edgetts_tools.aot.targets import TARGETS

_START, _BYTES = 0x2000_0000, 1 << 27
_STRUCTURES = {structure.__name__: structure for structure in STRUCTURES}
_PAIR = struct.Struct("<II")


class GuestStopped(Exception):
    """The emulated CPU died in a kernel. The argument is QEMU's exit status."""


@contextmanager
def kernels_on_arm1176(library: bytes) -> Iterator[None]:
    with tempfile.TemporaryDirectory() as folder, open(Path(folder, "memory"), "w+b") as file:
        _compile_caller(Path(folder, "caller"))
        file.truncate(_BYTES)
        command = ["qemu-arm", "-cpu", "arm1176", "caller"]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe, stderr=pipe) as qemu:
            guest = _Guest(qemu, mmap.mmap(file.fileno(), _BYTES), library)
            with (
                patch.multiple(
                    Kernel,
                    __init__=lambda kernel, *call: setattr(kernel, "call", call),
                    __call__=lambda kernel: guest.call(*kernel.call),
                ),
                patch.object(Arena, "read_from"),  # the guest has no C library
                patch.object(checksum, "_idle_jobs", []),
            ):
                yield


def _compile_caller(output: Path) -> None:
    target = TARGETS["armv6"]
    command = [sys.executable, "-m", "ziglang", "cc", "-O2", "-ffreestanding", "-nostdlib"]
    command += ["-target", target.zig_target, f"-mcpu={target.zig_cpu}", "-fno-unwind-tables"]
    command += [f"-DMEMORY_START={_START}", f"-DMEMORY_BYTES={_BYTES}", "-o", str(output)]
    subprocess.run([*command, str(Path(__file__).with_name("caller.c"))], check=True)


class _Guest:
    """Copies a structure and its arrays into shared memory for each call, and back after it."""

    def __init__(self, qemu: subprocess.Popen[bytes], memory: mmap.mmap, library: bytes) -> None:
        self._qemu, self._memory = qemu, memory
        self._symbols, self._free = elf.load(library, memory, _START)
        self._here = ctypes.addressof(ctypes.c_char.from_buffer(memory))
        self._places: dict[tuple[int, int], int] = {}

    def call(self, name: str, structure: ctypes.Structure | Block) -> int:
        if isinstance(structure, Block):
            structure = _STRUCTURES[structure.structure].from_buffer(structure.memory)
        spans = list(_spans(structure))
        own_addresses = [span.address for span, _ in spans]
        whole = (ctypes.addressof(structure), ctypes.sizeof(structure))
        changing = [whole]
        for span, is_constant in spans:
            block = (span.address, span.count * ctypes.sizeof(span.element))
            span.address = _START + self._send(block, is_constant)
            if not is_constant:
                changing.append(block)
        result = self._run(symbol_name(name, type(structure)), _START + self._send(whole, False))
        for address, size in changing:
            ctypes.memmove(address, self._here + self._places[address, size], size)
        for (span, _), address in zip(spans, own_addresses, strict=True):
            span.address = address
        return result

    def _send(self, block: tuple[int, int], is_constant: bool) -> int:
        """Returns the offset of the shared copy of `block`, which is an address and a size."""
        address, size = block
        if block not in self._places:
            self._places[block] = self._free + -self._free % 64
            self._free = self._places[block] + size
        elif is_constant:
            return self._places[block]
        place = self._places[block]
        self._memory[place : place + size] = ctypes.string_at(address, size)
        return place

    def _run(self, symbol: str, structure_address: int) -> int:
        assert self._qemu.stdin and self._qemu.stdout
        self._qemu.stdin.write(_PAIR.pack(self._symbols[symbol], structure_address))
        self._qemu.stdin.flush()
        if not (reply := self._qemu.stdout.read(_PAIR.size)):
            raise GuestStopped(self._qemu.wait())
        status, result = _PAIR.unpack(reply)
        if status:
            raise RuntimeError(f"{symbol} raised an exception")
        return result


def _spans(structure: ctypes.Structure, is_constant: bool = False) -> Iterator[tuple[Span, bool]]:
    """Yields every span within `structure`, and whether it is one of a pack's tables."""
    for field, kind, *_ in structure._fields_:
        if issubclass(kind, Span):
            yield getattr(structure, field), is_constant
        elif issubclass(kind, ctypes.Structure):
            yield from _spans(getattr(structure, field), is_constant or kind is Tables)
