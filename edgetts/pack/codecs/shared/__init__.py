"""Structures that more than one codec uses."""
