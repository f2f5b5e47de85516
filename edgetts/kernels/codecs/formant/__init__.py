"""Decodes the `formant` codec. See docs/codecs/formant.md."""
