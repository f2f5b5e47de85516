"""The errors that edgetts raises. Each message is one line: the cause, then the remedy."""


class EdgeTTSError(Exception):
    """The root of all edgetts errors."""

    def __str__(self) -> str:
        # A name or path from a file may hold line breaks.
        return " ".join(super().__str__().splitlines())


class PackError(EdgeTTSError):
    """A voice pack is missing, damaged or of an unknown format."""


class OptionError(EdgeTTSError, ValueError):
    """An option is unknown or out of range."""


class TextError(EdgeTTSError, ValueError):
    """Text, markup or a lexicon cannot be read."""


class ProfileError(EdgeTTSError):
    """A firmware profile is unknown or malformed, or too small for the voice."""


class KernelError(EdgeTTSError):
    """The compiled library is missing or was built for another machine."""


class AudioError(EdgeTTSError):
    """Audio cannot be played, read or written."""


class QueueFullError(AudioError):
    """A player already has as many speeches waiting as it allows."""


class EdgeTTSWarning(UserWarning):
    """Part of the input was skipped or spoken as plain text."""
