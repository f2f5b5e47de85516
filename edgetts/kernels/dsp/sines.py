"""Sines and cosines as polynomials. Unlike libm's functions, they take vectors too."""

import math

from edgetts.kernels.base import f32, kernel
from edgetts.kernels.dsp.lanes import Vector


@kernel
def small_sine(x: Vector) -> Vector:
    """Is exact to float32 up to pi / 4."""
    s = x * x
    return x * (f32(1) + s * (f32(-1 / 6) + s * (f32(1 / 120) + s * f32(-1 / 5086))))


@kernel
def small_cosine(x: Vector) -> Vector:
    """Is exact to float32 up to pi / 4."""
    s = x * x
    return f32(1) + s * (f32(-1 / 2) + s * (f32(1 / 24) + s * (f32(-1 / 720) + s * f32(1 / 40600))))


@kernel
def twice_cosine(x: Vector) -> Vector:
    """Holds from 0 to pi. It is Taylor's series about pi / 2, with the last term trimmed."""
    y = f32(math.pi / 2) - x
    s = y * y
    tail = f32(-2 / 5040) + s * (f32(2 / 362880) + s * f32(-2 / 40550000))
    return y * (f32(2) + s * (f32(-2 / 6) + s * (f32(2 / 120) + s * tail)))
