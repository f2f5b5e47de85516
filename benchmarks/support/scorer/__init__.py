"""Scores speech with public models, in an environment of its own: see judging.py."""
