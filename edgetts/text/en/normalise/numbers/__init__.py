"""Rules for quantities, dates and times."""
