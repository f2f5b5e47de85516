"""Rewrites written forms as they would be spelled out."""
