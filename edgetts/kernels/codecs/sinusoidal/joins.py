"""Lines up the periods on either side of a join."""

from edgetts.kernels.base import Record, f32, kernel
from edgetts.kernels.dsp.fft import rotated

_DELAYS = 64  # tried in a period
_HARMONICS = 16
_RELUCTANCE = 0.5  # a long delay bends the pitch as it is paid back, so it has to fit better


@kernel
def best_delay(before: Record, after: Record) -> float:
    """Returns the delay of `after`, in periods, at which it correlates best with `before`."""
    best, chosen = f32(0), f32(0)
    for index in range(-_DELAYS // 2, _DELAYS // 2):
        delay, correlation = f32(index) / f32(_DELAYS), f32(0)
        for k in range(1, min(before.count, after.count, _HARMONICS)):
            real, imaginary = rotated(after.real[k], after.imaginary[k], -f32(k) * delay)
            correlation += real * before.real[k] + imaginary * before.imaginary[k]
        correlation *= f32(1) - f32(_RELUCTANCE) * abs(delay)
        if correlation > best:
            best, chosen = correlation, delay
    return chosen
