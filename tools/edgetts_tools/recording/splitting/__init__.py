"""Cuts long recordings into the sentences of their text."""
