"""Turns written Spanish into the words that are said."""
