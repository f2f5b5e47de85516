"""Encoders. Each has a decoder of the same name among the kernels."""
