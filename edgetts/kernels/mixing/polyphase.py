"""The resampler of dsp/resample.py, for rates whose outputs fall at few places between inputs.

Each place's filter is worked out once, so an output is one dot product.
"""

import numpy as np

from edgetts.audio.resample import CUTOFF
from edgetts.kernels.base import Record, f32, floats, i32, kernel, real, row, samples
from edgetts.kernels.dsp.resample import _STEPS, _WING
from edgetts.kernels.mixing.mix import rounded


@kernel
def resample_by_table(job: Record) -> int:
    """Like `resample`. The rates must have no common factor, so that `remainder` names a filter."""
    source, result, filters = samples(job.source), samples(job.result), floats(job.filters)
    if not job.has_filters:
        _make_filters(job, filters)
        job.has_filters = 1
    reach, index, remainder = job.reach, job.index, job.remainder
    count = 0
    while index + reach < len(source) and count < len(result):
        window, taps = source[index - reach + 1 :], row(filters, remainder, 2 * reach)
        total = f32(0)
        for n in range(len(taps)):
            total += f32(window[n]) * taps[n]
        result[count] = rounded(total)
        count += 1
        remainder += job.rate
        while remainder >= job.new_rate:
            remainder -= job.new_rate
            index += 1
    job.index, job.remainder = index, remainder
    return count


@kernel
def _make_filters(job: Record, filters: np.ndarray) -> None:
    bandwidth = f32(CUTOFF) * min(f32(job.new_rate) / f32(job.rate), f32(1))
    for remainder in range(job.new_rate):
        taps = row(filters, remainder, 2 * job.reach)
        centre = real(job.reach - 1) + real(remainder) / f32(job.new_rate)
        for n in range(len(taps)):
            place = abs(real(n) - centre) * bandwidth * f32(_STEPS)
            below, above = _WING[i32(place)], _WING[i32(place) + 1]
            taps[n] = bandwidth * (below + (place - f32(i32(place))) * (above - below))
