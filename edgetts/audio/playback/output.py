"""A player's output: opened on demand, and fed in whatever format it settled on."""

from __future__ import annotations

from time import monotonic

from edgetts.audio.playback.sinks import routes
from edgetts.audio.playback.sinks.sink import BLOCKS_PER_BUFFER, SinkError, stereo
from edgetts.audio.resample import Resampler
from edgetts.errors import AudioError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.audio.mixing.layer import Layer
    from edgetts.audio.mixing.mixer import Mixer
    from edgetts.audio.playback.sinks.sink import Sink
    from edgetts.settings.profile import Profile

# Silence after the buffer has emptied, for outputs that drop what they hold when closed.
_TAIL_SECONDS = 0.1
# An output that a sound holds open cannot be opened again for a finer voice.
_LOWEST_MIXING_RATE = 24000


class Output:
    """`layers` returns the sounds to mix into the next block."""

    def __init__(self, profile: Profile, mixer: Mixer, layers: Callable[[], list[Layer]]) -> None:
        self._profile, self._mixer, self._layers = profile, mixer, layers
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
            self._open(wanted)
        elif wanted > max(self._asked_rate, self._sink.rate) and not self._layers():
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
        return self._write_sound(sink, data, self._layers(), is_speech=True)

    def wait_for_room(self) -> None:
        if self._sink:
            self._sink.wait_for_room()

    def idle(self, keep_alive_seconds: float) -> None:
        """Writes a block without speech, or closes the output if it has been silent enough."""
        sink, layers = self._sink, self._layers()
        if sink is None:
            if layers:
                finest = max(_LOWEST_MIXING_RATE, *(layer.rate for layer in layers))
                self._open(self._profile.output_rate or finest)
        elif layers and self._lead_in_left <= 0:
            silence = bytes(2 * round(self.block_seconds * sink.rate))
            self._write_sound(sink, silence, layers, is_speech=False)
            sink.wait_for_room()
        elif layers or self._silent_seconds < max(
            keep_alive_seconds, self._buffer_seconds + _TAIL_SECONDS
        ):
            self._write_silence(sink, self.block_seconds)
        else:
            self._sink = None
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

    def _open(self, rate: int) -> None:
        self._sink = routes.open_sink(self._profile.device, rate, self._buffer_seconds)
        self._asked_rate, self._source_rate = rate, 0
        self._lead_in_left, self._silent_seconds = self._profile.lead_in_ms / 1000, 0.0
        self._mixer.rest()

    def _write_sound(
        self, sink: Sink, data: bytes, layers: list[Layer], *, is_speech: bool
    ) -> float:
        data = self._mixer.mix(data, sink.rate, layers, is_speech=is_speech)
        starts_at = monotonic() + sink.delay()
        self.heard_at = starts_at + len(data) / 2 / sink.rate
        self._silent_seconds = 0.0
        sink.write(data if sink.channels == 1 else stereo(data))
        return starts_at

    def _write_silence(self, sink: Sink, seconds: float) -> None:
        sink.write(bytes(2 * sink.channels * round(seconds * sink.rate)))
        self._silent_seconds += seconds
        self._lead_in_left -= seconds
        self._mixer.rest()
        sink.wait_for_room()
