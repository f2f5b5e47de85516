"""Turns a message into chunks of speech that start at once."""

from collections.abc import Iterator
from itertools import chain

from edgetts.audio.chunk import Chunk
from edgetts.errors import TextError
from edgetts.speechd import markup
from edgetts.speechd.settings import Settings
from edgetts.speechd.voices import Voices

MARKUP_OF_KIND = {
    "SPEAK": markup.text_markup,
    "CHAR": markup.character_markup,
    "KEY": markup.key_markup,
    "SOUND_ICON": markup.icon_markup,
}
_ICON_FOLDER = "/usr/share/sounds/sound-icons"
_FAINT = 100  # -50 dBFS, at full volume
_ONSET_SECONDS = 0.003


def speech_for(kind: str, message: str, settings: Settings, voices: Voices) -> Iterator[Chunk]:
    voice, persona = voices.chosen(settings)
    controls = settings.controls()

    def stream(ssml: str) -> Iterator[Chunk]:
        return voice.stream(
            ssml,
            ssml=True,
            persona=persona,
            personas=voices.personas,
            lexicon=voices.lexicon,
            audio_folder=_ICON_FOLDER if kind == "SOUND_ICON" else None,
            **controls,
        )

    try:
        chunks = stream(MARKUP_OF_KIND[kind](message, settings, voice.language))
        first = next(chunks)
    except TextError:
        # The server itself makes faulty markup, when it resumes inside an element.
        chunks = stream(markup.text_markup(message, settings, voice.language, marks_only=True))
        first = next(chunks)
    yield from chain([_without_opening_pause(first, _FAINT * controls["volume"])], chunks)


def _without_opening_pause(chunk: Chunk, faint: float) -> Chunk:
    """A phrase opens with some 50 ms of near silence, which a typist would feel as lag."""
    start = next((at for at, sample in enumerate(chunk) if abs(sample) > faint), 0)
    start = max(start - round(_ONSET_SECONDS * chunk.sample_rate), 0)
    for event in chunk.events:
        event.sample = max(event.sample, chunk.position + start)
    return Chunk(chunk[start:].tobytes(), chunk.sample_rate, chunk.position + start, chunk.events)
