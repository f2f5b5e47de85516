"""Measures recordings: pitch, epochs, envelopes and the features that selection compares."""
