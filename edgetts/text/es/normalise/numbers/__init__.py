"""Everything that is written with digits."""
