"""Gives Spanish words their phones."""
