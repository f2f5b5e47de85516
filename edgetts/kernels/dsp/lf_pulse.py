"""The Liljencrants-Fant pulse. Times are shares of the period, and the closure's slope is -1.

Sorin et al. print the constraint as 2 tp <= te < 1 - ta, which their own pulses break. The flow
peaks at tp and must still be falling at te, so the valid form is tp < te < 2 tp and ta < 1 - te.
That is a convex set, which is why mixing two valid pulses gives a valid one.
"""

import math

import numpy as np

from edgetts.kernels.base import clamp, f32, fill, i32, kernel

Shape = tuple[float, float, float]  # tp, te and ta

LEAST_RD, MOST_RD = 0.3, 2.7
LEAST_RETURN_TIME = 0.00001
TENSE = (0.1, 0.15, LEAST_RETURN_TIME)
# The paper's ta of 0.99 cannot follow a te of 0.9. It is 0.99 of the time that is left.
_LONGEST_RETURN = 0.99
LAX = (0.5, 0.9, _LONGEST_RETURN * (1 - 0.9))
_BISECTIONS = 18


@kernel
def rd_shape(rd: float) -> Shape:
    """Fant's regression from the one parameter Rd to a whole shape."""
    rd = clamp(rd, LEAST_RD, MOST_RD)
    ra, rk = (4.8 * rd - 1) / 100, (22.4 + 11.8 * rd) / 100
    rg = rk / (4 * (0.11 * rd / (0.5 + 1.2 * rk) - ra))
    return 1 / (2 * rg), (1 + rk) / (2 * rg), ra


@kernel
def pulse_shape(rd: float, return_time: float, tension: float) -> Shape:
    """Returns the Rd pulse with its own return phase, mixed with a polar pulse (equation 6)."""
    tp, te, _ = rd_shape(rd)
    ta = clamp(return_time, LEAST_RETURN_TIME, _LONGEST_RETURN * (1 - te))
    polar, share = TENSE if tension > 0 else LAX, abs(tension)
    return tp + share * (polar[0] - tp), te + share * (polar[1] - te), ta + share * (polar[2] - ta)


@kernel
def _rates(shape: Shape) -> tuple[float, float, float]:
    """Returns the model's omega, alpha and epsilon."""
    tp, te, ta = shape
    omega, closed = math.pi / tp, 1 - te
    # Solves epsilon ta = 1 - exp(-epsilon closed) within 7%, and exactly at both extremes.
    epsilon = (closed / ta - ta / closed) / closed
    floor = math.exp(-epsilon * closed)
    return omega, _growth(omega, te, 1 / epsilon - closed * floor / (1 - floor)), epsilon


@kernel
def _growth(omega: float, te: float, returned: float) -> float:
    """Returns the alpha at which the open phase leaves just the flow that the return removes."""
    sine, cosine = math.sin(omega * te), math.cos(omega * te)
    low, high = -8 / te, 30 / te
    for _ in range(_BISECTIONS):
        alpha = (low + high) / 2
        left = omega * (cosine - math.exp(-alpha * te)) / sine - alpha
        if left > returned * (alpha * alpha + omega * omega):
            low = alpha
        else:
            high = alpha
    return (low + high) / 2


@kernel
def write_flow(flow: np.ndarray, shape: Shape, epoch: float, period: float) -> None:
    """Samples the glottal flow of one pulse that closes at `epoch`, inside `flow`."""
    omega, alpha, epsilon = _rates(shape)
    te, closed = shape[1], 1 - shape[1]
    floor = math.exp(-epsilon * closed)
    opening = epoch - te * period
    first = max(math.ceil(opening), 0)
    middle = min(math.ceil(epoch), len(flow))
    fill(flow, f32(0))

    # The open phase's flow is the imaginary part of a growing phasor, plus a constant.
    scale = -period * math.exp(-alpha * te) / ((alpha**2 + omega**2) * math.sin(omega * te))
    t = (first - opening) / period
    size, sine, cosine = scale * math.exp(alpha * t), math.sin(omega * t), math.cos(omega * t)
    real = f32(size * (alpha * cosine + omega * sine))
    imaginary = f32(size * (alpha * sine - omega * cosine))
    growth, constant = math.exp(alpha / period), f32(scale * omega)
    along, across = f32(growth * math.cos(omega / period)), f32(growth * math.sin(omega / period))
    for n in range(first, middle):
        flow[n] = imaginary + constant
        real, imaginary = real * along - imaginary * across, real * across + imaginary * along

    # The return phase lets out what is left, at a rate that decays to nothing.
    t, fall = (middle - epoch) / period, math.exp(-epsilon / period)
    curve, line = period * math.exp(-epsilon * t) / epsilon, period * (1 / epsilon + closed - t)
    left, rate = f32((curve - line * floor) / (1 - floor)), f32(curve * (1 - fall) / (1 - floor))
    decay, last_rate = f32(fall), f32(floor / (1 - floor))
    for n in range(middle, min(math.ceil(epoch + closed * period), len(flow))):
        flow[n] = left
        left -= rate - last_rate
        rate = rate * decay if rate > f32(1e-12) else f32(0)


@kernel
def write_harmonics(powers: np.ndarray, shape: Shape) -> None:
    """Writes the power of the flow's derivative at each harmonic, from the first on."""
    omega, alpha, epsilon = _rates(shape)
    te, closed = shape[1], 1 - shape[1]
    floor, sine = math.exp(-epsilon * closed), math.sin(omega * te)
    start = omega * math.exp(-alpha * te) / sine
    end = omega * math.cos(omega * te) / sine
    turn = complex(math.cos(2 * math.pi * te), math.sin(2 * math.pi * te))
    delay = complex(1, 0)
    # The Laplace transforms of the two phases, with time 0 at the closure.
    for index in range(len(powers)):
        s = complex(0, 2 * math.pi * i32(index + 1))
        delay *= turn
        opening = _over(alpha - s - end + start * delay, (alpha - s) * (alpha - s) + omega * omega)
        closing = _over(1 - floor * delay, epsilon + s) - floor * _over(1 - delay, s)
        total = opening + closing * (1 / (1 - floor))
        powers[index] = total.real * total.real + total.imag * total.imag


@kernel
def _over(top: complex, bottom: complex) -> complex:
    """Numba's own division may raise, which a kernel cannot."""
    return top * bottom.conjugate() * (1 / (bottom.real * bottom.real + bottom.imag * bottom.imag))
