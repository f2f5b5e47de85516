"""Feeds damaged files to the parsers and the kernels. docs/fuzzing.md describes it."""
