"""A player's output: opened on demand, and fed in whatever format it settled on."""

from __future__ import annotations

from array import array
from time import monotonic

from edgetts.audio.playback.sinks import routes
from edgetts.audio.playback.sinks.sink import BLOCKS_PER_BUFFER, SinkError
from edgetts.audio.resample import Resampler
from edgetts.errors import AudioError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.audio.playback.sinks.sink import Sink
    from edgetts.settings.profile import Profile

# Silence after the buffer has emptied, for outputs that drop what they hold when closed.
_TAIL_SECONDS = 0.1


class Output:
    def __init__(self, profile: Profile) -> None:
        self._profile = profile
        self._buffer_seconds = profile.buffer_ms / 1000
        self.block_seconds = min(self._buffer_seconds / BLOCKS_PER_BUFFER, profile.chunk_ms / 1000)
        self.heard_at = 0.0  # when the last sound written will have been heard
        self._sink: Sink | None = None
        self._resampler: Resampler | None = None
        self._asked_rate = self._source_rate = 0
        self._lead_in_left = self._silent_seconds = 0.0

    @property
    def is_open(self) -> bool:
        return self._sink is not None

    def headroom(self) -> float:
        return self._sink.headroom() if self._sink else 0.0

    def prepare(self, rate: int) -> bool:
        """Takes one short step towards playing sound at `rate`, or returns True if none is left."""
        wanted = self._profile.output_rate or rate
        if self._sink is None:
            self._sink = routes.open_sink(self._profile.device, wanted, self._buffer_seconds)
            self._asked_rate, self._source_rate = wanted, 0
            self._lead_in_left, self._silent_seconds = self._profile.lead_in_ms / 1000, 0.0
        elif wanted > max(self._asked_rate, self._sink.rate):
            self.idle(0)  # closes, in the end: a finer voice should not lose its treble
        elif self._lead_in_left > 0:
            self._write_silence(self._sink, min(self._lead_in_left, self.block_seconds))
        else:
            if rate != self._source_rate:
                self._source_rate = rate
                same = rate == self._sink.rate
                self._resampler = None if same else Resampler(rate, self._sink.rate)
            return True
        return False

    def write(self, data: bytes, *, is_last: bool) -> float:
        """Writes mono samples, and returns when the first will be heard. `is_last` says that
        silence follows."""
        sink = self._sink
        assert sink
        if self._resampler:
            data = self._resampler.convert(data) + (self._resampler.flush() if is_last else b"")
        starts_at = monotonic() + sink.delay()
        self.heard_at = starts_at + len(data) / 2 / sink.rate
        self._silent_seconds = 0.0
        sink.write(data if sink.channels == 1 else _stereo(data))
        return starts_at

    def wait_for_room(self) -> None:
        if self._sink:
            self._sink.wait_for_room()

    def idle(self, keep_alive_seconds: float) -> None:
        """Writes a block of silence, or closes the output if there has been enough."""
        assert self._sink
        if self._silent_seconds < max(keep_alive_seconds, self._buffer_seconds + _TAIL_SECONDS):
            self._write_silence(self._sink, self.block_seconds)
        else:
            sink, self._sink = self._sink, None
            sink.close(drain=True)

    def abandon(self, error: Exception) -> Exception:
        """Closes the output after a failure, and returns the error as a user should see it."""
        sink, self._sink = self._sink, None
        self.heard_at = 0.0
        if sink is None:
            return error
        sink.close(drain=False)
        if isinstance(error, SinkError):
            return AudioError(f"the output {sink.name} failed ({error}); {routes.DEVICE_REMEDY}")
        return error

    def _write_silence(self, sink: Sink, seconds: float) -> None:
        sink.write(bytes(2 * sink.channels * round(seconds * sink.rate)))
        self._silent_seconds += seconds
        self._lead_in_left -= seconds
        sink.wait_for_room()


def _stereo(data: bytes) -> bytes:
    mono, both = array("h", data), array("h", bytes(2 * len(data)))
    both[0::2] = both[1::2] = mono
    return both.tobytes()
