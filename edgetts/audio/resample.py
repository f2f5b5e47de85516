"""Converts a stream of 16-bit samples from one rate to another, in a kernel."""

from ctypes import Structure, c_int16, c_int32
from math import gcd

from edgetts.engine.library import Kernel
from edgetts.errors import OptionError
from edgetts.pack.pack import point_at
from edgetts.pack.tables import Floats, span_of

LOWEST_RATE, HIGHEST_RATE = 4000, 192000
ZERO_CROSSINGS = 24
CUTOFF = 0.9  # of the lower Nyquist frequency, so that the stop band starts there
_MAX_TABLE_TAPS = 1 << 15  # enough for the usual rates; others take several times as long


class ResampleJob(Structure):
    _fields_ = (
        ("source", span_of(c_int16)),
        ("result", span_of(c_int16)),
        ("filters", Floats),  # [remainder, tap], if they fit
        ("has_filters", c_int32),
        ("rate", c_int32),
        ("new_rate", c_int32),
        ("reach", c_int32),  # the filter's half width, in source samples
        ("index", c_int32),  # the next output lies remainder / new_rate after this source sample
        ("remainder", c_int32),
    )


def check_rate(rate: int) -> None:
    if (
        isinstance(rate, bool)
        or not isinstance(rate, int)
        or not LOWEST_RATE <= rate <= HIGHEST_RATE
    ):
        raise OptionError(
            f"the sample rate is {rate!r}: give a whole number from {LOWEST_RATE} to {HIGHEST_RATE}"
        )


class Resampler:
    """Output sample n lies at time n / new_rate exactly. It trails the input by a millisecond or
    two, which `flush` makes up."""

    def __init__(self, rate: int, new_rate: int) -> None:
        check_rate(rate)
        check_rate(new_rate)
        reach = int(ZERO_CROSSINGS / (CUTOFF * min(new_rate / rate, 1))) + 1
        common = gcd(rate, new_rate)
        self._job = job = ResampleJob(
            rate=rate // common, new_rate=new_rate // common, reach=reach, index=reach
        )
        taps = job.new_rate * 2 * reach
        self._filters = memoryview(bytearray(4 * taps if taps <= _MAX_TABLE_TAPS else 0))
        point_at(job.filters, self._filters)
        self._kernel = Kernel("resample_by_table" if self._filters else "resample", job)
        self._history = bytes(2 * reach)

    def convert(self, data: bytes | memoryview) -> bytes:
        job = self._job
        if job.rate == job.new_rate:
            return bytes(data)
        source = bytearray(self._history) + data
        result = bytearray(2 * (len(source) // 2 * job.new_rate // job.rate + 1))
        point_at(job.source, memoryview(source))
        point_at(job.result, memoryview(result))
        count = self._kernel()
        self._history = bytes(source[2 * (job.index - job.reach) :])
        job.index = job.reach
        return bytes(result[: 2 * count])

    def flush(self) -> bytes:
        job = self._job
        return b"" if job.rate == job.new_rate else self.convert(bytes(2 * job.reach))
