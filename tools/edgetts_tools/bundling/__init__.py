"""Makes a wheel for a board: the runtime, cross-compiled kernels, voices and profiles."""
