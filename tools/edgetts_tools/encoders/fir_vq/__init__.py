"""Encodes the `fir-vq` codec. See docs/codecs/fir-vq.md."""
