"""Sums sounds, and brings the sum back to 16 bits without clipping."""

from edgetts.kernels.base import Record, clamp, f32, floats, i32, kernel, real, samples

_FULL_SCALE = 32767


@kernel
def rounded(value: float) -> int:
    value = clamp(value, f32(-_FULL_SCALE), f32(_FULL_SCALE))
    return i32(value + (f32(0.5) if value > 0 else f32(-0.5)))


@kernel
def mix_in(job: Record) -> int:
    sound, total = samples(job.samples), floats(job.total)
    first = job.first_gain
    slope = (job.last_gain - first) / real(len(total))
    for n in range(len(sound)):
        total[n] += f32(sound[n]) * (first + slope * real(n))
    return 0


@kernel
def mix_out(job: Record) -> int:
    """A peak that would clip turns the level down at once, and it comes back slowly."""
    result, total = samples(job.samples), floats(job.total)
    first, limit, recovery = job.first_gain, job.limit, job.recovery
    slope = (job.last_gain - first) / real(len(total))
    for n in range(len(total)):
        value = total[n] * (first + slope * real(n))
        limit = min(limit + recovery, f32(1))
        if abs(value) * limit > f32(_FULL_SCALE - 1):
            limit = f32(_FULL_SCALE - 1) / abs(value)
        result[n] = rounded(value * limit)
    job.limit = limit
    return 0
