"""Makes speech louder and clearer on a loudspeaker too small to play bass."""

from __future__ import annotations

import math

from edgetts.audio.mixing.jobs import FRAMES_PER_SECOND, SmallSpeakerJob
from edgetts.engine.library import Kernel
from edgetts.pack.pack import point_at

_CORNER_HERTZ = 400
_MOST_GAIN_DB = 16
_RECOVERY_DB_PER_SECOND = 150
# A decibel is left for the overshoot of a resampler or a codec further on.
_CEILING = 29200


class SmallSpeaker:
    """Converts one phrase. It trails its input by up to 8 ms, which `flush` makes up.

    A `volume` below 1 lowers the ceiling, or the limiter would make soft speech loud again.
    """

    def __init__(self, rate: int, volume: float) -> None:
        # A second-order Butterworth filter, by the bilinear transform.
        tangent = math.tan(math.pi * _CORNER_HERTZ / rate)
        scale = 1 / (1 + math.sqrt(2) * tangent + tangent**2)
        poles = (2 * (tangent**2 - 1) * scale, (1 - math.sqrt(2) * tangent + tangent**2) * scale)
        self._job = SmallSpeakerJob(
            scale=scale,
            poles=poles,
            most_gain=10 ** (_MOST_GAIN_DB / 20),
            ceiling=max(_CEILING * min(volume, 1), 1),
            recovery=10 ** (_RECOVERY_DB_PER_SECOND / FRAMES_PER_SECOND / 20),
            frame_samples=rate // FRAMES_PER_SECOND,
        )
        self._kernel = Kernel("small_speaker", self._job)
        self._frame_bytes = 2 * self._job.frame_samples
        self._source = self._result = memoryview(b"")
        self._owed_bytes = 0

    def convert(self, data: bytes | memoryview) -> bytes:
        size = len(data)
        if size > len(self._source):
            self._source = memoryview(bytearray(size))
            self._result = memoryview(bytearray(size + self._frame_bytes))
            point_at(self._job.source, self._source)
            point_at(self._job.result, self._result)
        self._source[:size] = data
        self._job.source.count = size // 2
        result = bytes(self._result[: 2 * self._kernel()])
        self._owed_bytes += size - len(result)
        return result

    def flush(self) -> bytes:
        owed = self._owed_bytes
        return self.convert(bytes(2 * self._frame_bytes))[:owed]
