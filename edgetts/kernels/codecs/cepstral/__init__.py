"""Decodes the `cepstral` codec. See docs/codecs/cepstral.md."""
