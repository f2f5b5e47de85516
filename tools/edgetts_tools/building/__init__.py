"""The stages of a build, from a recipe to a pack. `pipeline.py` runs them in order."""
