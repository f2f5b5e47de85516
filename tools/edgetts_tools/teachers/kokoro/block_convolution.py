"""A many-channel convolution by overlap-save, written as three matrix products.

Blocks of time go through a short real DFT, each bin mixes the channels, and an inverse DFT returns
the valid samples. With Gauss's three real products for a complex one, a kernel of 11 taps takes
about a quarter of the direct form's multiplications.
"""

import numpy as np
from numpy.lib.stride_tricks import as_strided

_BLOCKS_AT_ONCE = 61  # they stay in the cache, and an odd stride avoids its conflicts


class BlockConvolution:
    """Equals PyTorch's Conv1d with "same" padding and no bias, on arrays of [time, channel]."""

    def __init__(self, weights: np.ndarray, dilation: int) -> None:
        """`weights` is [output, input, tap], with an odd number of taps."""
        taps = weights.shape[2]
        self._size = size = 2 * taps + 10
        self._hop, self._dilation = size - taps + 1, dilation
        self.margin = dilation * (taps // 2)

        forward = np.fft.rfft(np.eye(size), axis=0)
        spectra = np.fft.rfft(weights.T, size, axis=0).conj()
        ones = np.eye(size // 2 + 1)
        real, imaginary = (np.fft.irfft(unit * ones, size)[:, : self._hop] for unit in (1, 1j))
        inner, ends = slice(1, -1), [0, -1]
        a, b, c, d = (
            forward[inner].real,
            forward[inner].imag,
            spectra[inner].real,
            spectra[inner].imag,
        )
        self._forward = np.vstack([forward[ends].real, a + b, a, b]).astype("f")
        self._mix = np.vstack([spectra[ends].real, c, d - c, c + d]).astype("f", order="C")
        inverse = [real[ends], real[inner] + imaginary[inner], imaginary[inner], -real[inner]]
        self._inverse = np.vstack(inverse).T.astype("f", order="C")

    def padded_length(self, length: int) -> int:
        """Returns the rows that the input must have: `margin` zeros, the signal, then zeros."""
        stride = self._hop * self._dilation
        return -(-length // stride) * stride + 2 * self.margin

    def __call__(self, padded: np.ndarray, result: np.ndarray) -> None:
        """Fills the first `len(padded) - 2 * margin` rows of `result`."""
        count = (len(padded) - 2 * self.margin) // (self._hop * self._dilation)
        bins, inputs, outputs = self._mix.shape
        spectra = np.empty((bins, _BLOCKS_AT_ONCE, inputs), "f")
        mixed = np.empty((bins, _BLOCKS_AT_ONCE, outputs), "f")
        for phase in range(self._dilation):
            sources = self._blocks(padded[phase:], count, self._size)
            destinations = self._blocks(result[phase:], count, self._hop)
            for first in range(0, count, _BLOCKS_AT_ONCE):
                part = slice(first, first + _BLOCKS_AT_ONCE)
                used = len(sources[part])
                np.matmul(self._forward, sources[part], out=spectra[:, :used].swapaxes(0, 1))
                np.matmul(spectra[:, :used], self._mix, out=mixed[:, :used])
                np.matmul(self._inverse, mixed[:, :used].swapaxes(0, 1), out=destinations[part])

    def _blocks(self, signal: np.ndarray, count: int, length: int) -> np.ndarray:
        step = signal.strides[0] * self._dilation
        shape, strides = (count, length, signal.shape[1]), (step * self._hop, step, signal.itemsize)
        return as_strided(signal, shape, strides)
