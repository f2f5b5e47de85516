"""Text to phrases of pronounced words."""
