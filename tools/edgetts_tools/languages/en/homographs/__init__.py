"""Trains the classifier that chooses between a homograph's readings."""
