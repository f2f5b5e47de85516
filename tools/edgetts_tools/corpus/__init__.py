"""Reads corpora as people have them."""

from edgetts_tools.corpus.layouts import read_corpus
from edgetts_tools.corpus.lists import is_listed, read_ids, read_lines

__all__ = ["is_listed", "read_corpus", "read_ids", "read_lines"]
