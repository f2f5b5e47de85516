"""Kokoro-82M as a teacher."""
