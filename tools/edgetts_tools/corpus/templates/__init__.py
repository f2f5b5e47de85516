"""A product's phrases, written with slots, and the short script that covers them."""

from edgetts_tools.corpus.templates.covering import covering_script
from edgetts_tools.corpus.templates.reading import Template, read_templates, rough_count
from edgetts_tools.corpus.templates.sampling import draw_fillings

__all__ = ["Template", "covering_script", "draw_fillings", "read_templates", "rough_count"]
