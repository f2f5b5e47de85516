"""Neural voices that read a script into a corpus."""
