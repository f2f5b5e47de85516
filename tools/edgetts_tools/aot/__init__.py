"""Compiles the kernels ahead of time, for this machine or for a board."""
