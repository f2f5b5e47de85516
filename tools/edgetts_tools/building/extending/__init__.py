"""Adds recordings to a finished pack. docs/extending.md describes it."""
