"""The encodings that speech can be written in."""
