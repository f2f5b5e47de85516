"""The inner product, as a loop that LLVM vectorises."""

import numpy as np

from edgetts.kernels.base import f32, indices, kernel


@kernel
def dot(left: np.ndarray, right: np.ndarray, count: int) -> float:
    total = f32(0)
    for n in indices(count):
        total += left[np.uintp(n)] * right[np.uintp(n)]
    return total
