"""A recording booth in the browser."""
