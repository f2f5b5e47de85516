"""A timbre's piecewise linear warp of frequency (Sorin et al. 2017, equation 7)."""

import numpy as np

from edgetts.kernels.base import f32, fill, kernel
from edgetts.pack.tables import MAX_TIMBRE_NODES


@kernel
def find_sources(
    sources: np.ndarray, places: np.ndarray, hertz: float, nodes: np.ndarray, sample_rate: int
) -> None:
    """Writes the frequency that `nodes` move to each place. Both are in units of `hertz`."""
    nyquist = f32(0.5) * f32(sample_rate)
    low_old = low_new = slope = f32(0)
    fill(sources, f32(0))
    for node in range(MAX_TIMBRE_NODES + 1):
        old = new = nyquist
        if node < MAX_TIMBRE_NODES and 0 < max(nodes[node, 0], nodes[node, 1]) < nyquist:
            old, new = f32(nodes[node, 0]), f32(nodes[node, 1])
        if new > low_new:  # two nodes may have been rounded to one frequency
            turn, corner = (old - low_old) / (new - low_new) - slope, low_new / f32(hertz)
            for index in range(len(sources)):
                beyond = places[index] - corner
                sources[index] += turn * (beyond if beyond > 0 else f32(0))
            low_old, low_new, slope = old, new, slope + turn
        if new == nyquist:
            break
