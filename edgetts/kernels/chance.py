"""Repeatable uniform random numbers."""

from edgetts.kernels.base import Record, f32, i32, kernel, u32


@kernel
def random_turns(playhead: Record) -> float:
    """Returns a number from -0.5 to 0.5."""
    playhead.seed = u32(playhead.seed * u32(1664525) + u32(1013904223))
    return f32(i32(playhead.seed)) * f32(2.0**-32)
