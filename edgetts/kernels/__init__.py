"""Numba sources of the compiled library. The runtime never imports them.

Kernels allocate nothing and check no bounds. Short names allowed here: `n` counts samples, `k`
counts spectral coefficients, and `pairs` are line spectral pairs (LSPs) in radians.
"""
