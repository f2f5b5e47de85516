"""How voices sound, and where they lose."""
