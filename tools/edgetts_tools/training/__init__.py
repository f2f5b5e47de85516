"""Trains the models that predict prosody and sound from a phone's context."""
