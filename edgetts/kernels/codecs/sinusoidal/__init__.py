"""Decodes the `sinusoidal` codec. See docs/codecs/sinusoidal.md."""
