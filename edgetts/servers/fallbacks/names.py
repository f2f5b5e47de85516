"""What other servers' names for voices and speakers mean here."""

import re
from collections.abc import Mapping

from edgetts.servers.log import log_fallback
from edgetts.text.languages import best_match
from edgetts.voice import Voice

# As in en_US-lessac-medium, and in the older en-us-amy-low.
_PIPER_NAME = re.compile(
    r"([a-z]{2,3}(?:[_-][A-Za-z]{2}\b)?)[_-][\w-]{1,60}-(?:x_low|low|medium|high)(?:\.onnx)?"
)


def voice_of_language(voices: Mapping[str, Voice], tag: str) -> str | None:
    return best_match({name: voice.language for name, voice in voices.items()}, tag)


def piper_language(name: str) -> str | None:
    """Returns None unless the name has the form of a Piper voice's."""
    match = _PIPER_NAME.fullmatch(name)
    return match[1] if match else None


def stand_in(voices: Mapping[str, Voice], name: str, language: str | None) -> str:
    """Returns the voice that speaks for one that is not served."""
    chosen = voice_of_language(voices, language or "") or next(iter(voices))
    log_fallback(f"no served voice is named {name[:40]!r}, so {chosen} speaks")
    return chosen


def speaker_named(voice: Voice, written: str) -> str:
    """Piper's speakers also have numbers, from 0."""
    numbered = {str(number): name for number, name in enumerate(voice.speakers)}
    return written if written in voice.speakers else numbered.get(written, written)
