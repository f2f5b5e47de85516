"""Changes the time between two epochs by pitch-synchronous overlap-add."""

import numpy as np

from edgetts.kernels.base import copy, f32, fill, indices, kernel, real


@kernel
def respace(cycle: np.ndarray, result: np.ndarray) -> None:
    """Fits the speech between two epochs to the length of `result`.

    The ringing after the first epoch stays with it, and the lead-in to the second stays with that.
    """
    if len(cycle) == len(result):
        copy(cycle, result, len(cycle))
        return
    width = min(len(cycle), len(result))
    fill(result, f32(0))
    lead_in, ending = cycle[len(cycle) - width :], result[len(result) - width :]
    for n in indices(width):
        result[np.uintp(n)] = cycle[np.uintp(n)] * (f32(1) - _handover(n, width))
    for n in indices(width):
        ending[np.uintp(n)] += lead_in[np.uintp(n)] * _handover(n, width)


@kernel
def _handover(n: int, width: int) -> float:
    """Rises from 0 to 1 late in the cycle, since most of it is the ringing of the formants."""
    place = (real(n) + f32(0.5)) / real(width)
    late = place * place
    return late * late * (f32(3) - f32(2) * late)
