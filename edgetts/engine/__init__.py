"""Drives the compiled kernels: their memory, their library and their input."""
