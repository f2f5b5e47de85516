"""Finds readings and accents, by dictionary or by rule. `analysis.py` is the way in."""
