"""Repeatable random numbers and white noise."""

import numpy as np

from edgetts.kernels.base import Record, f32, i32, kernel, u32

_LENGTH = 4096
LONGEST_STRETCH = 1100

# Reading a table from a random place costs far less than generating each value.
_TABLE = np.random.RandomState(1).standard_normal(_LENGTH + LONGEST_STRETCH).astype(np.float32)


@kernel
def _advance(playhead: Record) -> None:
    playhead.seed = u32(playhead.seed * u32(1664525) + u32(1013904223))


@kernel
def random_turns(playhead: Record) -> float:
    """Returns a number from -0.5 to 0.5."""
    _advance(playhead)
    return f32(i32(playhead.seed)) * f32(2.0**-32)


@kernel
def fresh_noise(playhead: Record) -> np.ndarray:
    """Returns at least LONGEST_STRETCH Gaussian values of unit variance."""
    _advance(playhead)
    return _TABLE[(playhead.seed >> u32(16)) % u32(_LENGTH) :]
