"""Japanese, for the builder."""

from edgetts_tools.languages.ja.kokoro import kokoro_phonemes as kokoro_phonemes


def lexicon() -> bytes:
    """The dictionary is too large for a pack, so it comes with the `ja` extra."""
    return b""
