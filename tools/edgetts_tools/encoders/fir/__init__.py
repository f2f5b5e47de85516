"""Encodes the `fir` codec. See docs/codecs/fir.md."""
