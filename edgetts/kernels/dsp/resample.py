"""Changes the sample rate by interpolating with a Kaiser-windowed sinc."""

import numpy as np

from edgetts.audio.resample import CUTOFF, ZERO_CROSSINGS
from edgetts.kernels.base import Record, clamp, f32, i32, kernel, samples

_STEPS = 256  # table entries between zero crossings
_PLACES = np.arange(ZERO_CROSSINGS * _STEPS + 1) / _STEPS
_KAISER_BETA = 8.0  # 80 dB of rejection
_WINDOW = np.i0(_KAISER_BETA * np.sqrt(1 - (_PLACES / ZERO_CROSSINGS) ** 2)) / np.i0(_KAISER_BETA)
_WING = np.append(np.sinc(_PLACES) * _WINDOW, np.zeros(2 * _STEPS)).astype(np.float32)


@kernel
def resample(job: Record) -> int:
    """Writes all the output that the input allows, and returns how many samples that is."""
    source, result = samples(job.source), samples(job.result)
    bandwidth = f32(CUTOFF) * min(f32(job.new_rate) / f32(job.rate), f32(1))
    stride = bandwidth * f32(_STEPS)
    count = 0
    while job.index + job.reach < len(source) and count < len(result):
        window = source[job.index - job.reach + 1 : job.index + job.reach + 1]
        centre = f32(job.reach - 1) + f32(job.remainder) / f32(job.new_rate)
        total = f32(0)
        for n in range(len(window)):
            place = abs(f32(i32(n)) - centre) * stride
            entry = np.uintp(np.uint32(place))
            below, above = _WING[entry], _WING[entry + np.uintp(1)]
            total += f32(window[n]) * (below + (place - f32(np.uint32(entry))) * (above - below))
        total = clamp(total * bandwidth, f32(-32767), f32(32767))
        result[count] = i32(total + (f32(0.5) if total > 0 else f32(-0.5)))
        count += 1
        job.remainder += job.rate
        while job.remainder >= job.new_rate:
            job.remainder -= job.new_rate
            job.index += 1
    return count
