"""Japanese, as spoken in Tokyo."""
