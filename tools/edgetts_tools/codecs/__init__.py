"""Encoders. Each decoder is a kernel of the same name."""
