"""Rules for runs of letters that are not plainly words."""
