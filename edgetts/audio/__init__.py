"""Samples and files: chunks, WAV and resampling."""
