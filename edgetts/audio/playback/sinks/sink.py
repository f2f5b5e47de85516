"""What every open output has in common."""

from array import array
from time import monotonic, sleep

from edgetts.errors import AudioError

BLOCKS_PER_BUFFER = 4
# Long enough for a sleeping Bluetooth speaker to connect.
STALL_SECONDS = 5.0
# Faster than any crystal drifts, so that pacing never starves a device with a clock of its own.
_PACE = 1.002
_SHORTEST_SLEEP = 0.002


class SinkError(AudioError):
    """Why one route failed. Whoever catches it adds the remedy."""


class NotInstalledError(SinkError):
    """A route's library or program is absent."""


class Sink:
    """An open output for interleaved 16-bit samples.

    What has been written cannot be faded or taken back. So a sink stays at most `buffer_seconds`
    ahead of the listener, even where a pipe, a server or a file would take more.
    """

    def __init__(self, name: str, rate: int, channels: int, buffer_seconds: float) -> None:
        self.name, self.rate, self.channels = name, rate, channels
        self._bytes_per_second = 2 * channels * rate
        self._buffer_seconds = buffer_seconds
        self._block_seconds = buffer_seconds / BLOCKS_PER_BUFFER
        self._runs_out_at = 0.0

    def write(self, data: bytes) -> None:
        self._send(data)
        seconds = len(data) / self._bytes_per_second
        self._runs_out_at = max(self._runs_out_at, monotonic()) + seconds / _PACE

    def wait_for_room(self) -> None:
        """Returns when one more block fits."""
        slept = 0.0
        while (excess := self.delay() + self._block_seconds - self._buffer_seconds) > 0:
            if slept > STALL_SECONDS + self._buffer_seconds:
                raise SinkError("it stopped taking audio")
            sleep(nap := max(excess, _SHORTEST_SLEEP))
            slept += nap

    def delay(self) -> float:
        """Returns the seconds until everything written has been heard."""
        return max(self._backlog(), self._runs_out_at - monotonic(), 0.0)

    def headroom(self) -> float:
        """Returns the seconds that the next write can wait without a gap being heard."""
        return max(self.delay() - self._block_seconds, 0.0)

    def close(self, *, drain: bool) -> None:
        raise NotImplementedError

    def _send(self, data: bytes) -> None:
        raise NotImplementedError

    def _backlog(self) -> float:
        """Returns the seconds of audio that the output is known to hold."""
        raise NotImplementedError


def stereo(data: bytes) -> bytes:
    mono, both = array("h", data), array("h", bytes(2 * len(data)))
    both[0::2] = both[1::2] = mono
    return both.tobytes()
