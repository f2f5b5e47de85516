"""The lines that pass between speech-dispatcher and a module, as its manual describes them."""

import sys
from collections.abc import Iterator
from threading import Lock
from typing import IO

MAX_BLOCK_BYTES = 1_000_000
_ESCAPE = b"\x7d"


class Connection:
    """One thread reads. Any may send."""

    def __init__(self, reader: IO[bytes], writer: IO[bytes]) -> None:
        self._reader, self._writer = reader, writer
        self._sending = Lock()

    def commands(self) -> Iterator[list[str]]:
        """Yields each command's words, until the server goes."""
        while (line := self._line()) is not None:
            if words := line.decode("utf-8", "replace").split():
                yield words

    def block(self) -> str | None:
        """Reads up to a line that holds one dot. Returns None if that is too far, or never."""
        data = bytearray()
        while (line := self._line()) is not None:
            if line.rstrip(b"\r\n") == b".":
                return (
                    data[:-1].decode("utf-8", "replace") if len(data) <= MAX_BLOCK_BYTES else None
                )
            if len(data) <= MAX_BLOCK_BYTES:
                data += line.removeprefix(b".") if len(line) <= MAX_BLOCK_BYTES else line
        return None

    def send(self, code: int, *lines: str) -> None:
        """Sends a reply, or with a code from 700 an event. The last line names it."""
        *data, name = (" ".join(line.splitlines()).replace("\0", " ") for line in lines)
        text = "".join(f"{code}-{line}\n" for line in data) + f"{code} {name}\n"
        self._write(text.encode("utf-8", "replace"))

    def send_audio(self, samples: bytes, sample_rate: int) -> None:
        header = (
            f"705-bits=16\n705-num_channels=1\n705-sample_rate={sample_rate}\n"
            f"705-num_samples={len(samples) // 2}\n705-big_endian={int(sys.byteorder == 'big')}\n"
        )
        # As in HDLC, an escaped byte has its bit 5 inverted.
        escaped = samples.replace(_ESCAPE, _ESCAPE + b"\x5d").replace(b"\n", _ESCAPE + b"\x2a")
        self._write(b"%b705-AUDIO\0%b\n705 AUDIO\n" % (header.encode(), escaped))

    def _line(self) -> bytes | None:
        """Of a line over the limit, returns only enough to show that it is."""
        line = rest = self._reader.readline(MAX_BLOCK_BYTES + 1)
        while rest and not rest.endswith(b"\n"):
            rest = self._reader.readline(MAX_BLOCK_BYTES)
        return line if rest else None

    def _write(self, data: bytes) -> None:
        with self._sending:
            self._writer.write(data)
            self._writer.flush()
