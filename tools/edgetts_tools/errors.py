"""Errors of the desktop side."""

from edgetts.errors import EdgeTTSError


class BuildError(EdgeTTSError):
    """A corpus, recipe or teacher cannot be used as given."""
