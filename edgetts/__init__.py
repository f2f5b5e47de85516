"""Offline text-to-speech for small boards."""

__version__ = "0.1.0"
