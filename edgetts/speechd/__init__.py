"""A resident output module for speech-dispatcher. docs/system.md describes it."""
