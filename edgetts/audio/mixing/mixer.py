"""Adds layers to a block of speech, ducks them under it, and sets the volume of the whole."""

from __future__ import annotations

from edgetts.audio.mixing.fade import faded
from edgetts.audio.mixing.jobs import MixJob
from edgetts.engine.library import Kernel
from edgetts.pack.pack import point_at

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from edgetts.audio.mixing.layer import Layer

_DUCK_SECONDS = 0.05
_UNDUCK_SECONDS = 0.5
_LIMITER_RECOVERY_SECONDS = 0.2


class Mixer:
    """Any thread may set `volume`. Each change of gain is spread over a block, against clicks."""

    def __init__(self) -> None:
        self.volume = 1.0
        self._gain: float | None = None  # at the end of the last block, unless silence followed
        self._ducking = 0.0  # from 0 to 1
        self._job = MixJob(limit=1)
        self._mix_in, self._mix_out = Kernel("mix_in", self._job), Kernel("mix_out", self._job)

    def rest(self) -> None:
        """Notes a silence, after which no gain has to slide."""
        self._gain, self._ducking, self._job.limit = None, 0.0, 1

    def mix(self, data: bytes, rate: int, layers: Sequence[Layer], *, is_speech: bool) -> bytes:
        """Returns as many samples as `data` has. Only speech ducks the layers."""
        if not data:
            return data
        seconds = len(data) / 2 / rate
        change = seconds / (_DUCK_SECONDS if is_speech else -_UNDUCK_SECONDS)
        self._ducking = min(max(self._ducking + change, 0), 1)
        volume = self.volume
        first, self._gain = volume if self._gain is None else self._gain, volume
        if not layers and first == volume == self._job.limit == 1:
            return data

        result, total = bytearray(data), memoryview(bytearray(2 * len(data)))
        point_at(self._job.total, total)
        self._run(self._mix_in, result, 1, 1)
        for layer in layers:
            self._add(layer, len(data), rate)
        self._job.recovery = 1 / (_LIMITER_RECOVERY_SECONDS * rate)
        self._run(self._mix_out, result, first, volume)
        return bytes(result)

    def _add(self, layer: Layer, size: int, rate: int) -> None:
        is_wanted, is_start = layer.is_wanted, not layer.is_sounding
        gain = layer.volume * (1 - self._ducking * (1 - layer.duck)) if is_wanted else 0.0
        data = bytes(layer.read(size, rate))
        sound = bytearray(faded(data, rate, start=is_start, end=layer.has_ended))
        self._run(self._mix_in, sound, gain if is_start else layer.gain, gain)
        layer.gain, layer.is_sounding = gain, is_wanted and not layer.has_ended

    def _run(self, kernel: Kernel, samples: bytearray, first_gain: float, last_gain: float) -> None:
        point_at(self._job.samples, memoryview(samples))
        self._job.first_gain, self._job.last_gain = first_gain, last_gain
        kernel()
