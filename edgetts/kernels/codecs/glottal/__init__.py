"""Decodes the `glottal` codec. See docs/codecs/glottal.md."""
