"""The voice pack format. docs/pack-format.md describes it."""
