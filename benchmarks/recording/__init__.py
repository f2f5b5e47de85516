"""How well recordings become a corpus."""
