"""SSML to tokens. docs/ssml.md lists what is obeyed."""
