"""Reads text files in any common encoding, and writes files whole or not at all."""
