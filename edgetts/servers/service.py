"""Speech within limits: what both protocols ask for, and the only way they reach a voice."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from typing import Any

from edgetts.audio.chunk import Chunk
from edgetts.servers.client_warnings import collect_warnings
from edgetts.servers.limits import Limits
from edgetts.servers.refusal import Refusal
from edgetts.servers.slots import Slots
from edgetts.settings.controls import OPTION_NAMES
from edgetts.settings.personas import KnownPersonas, Persona
from edgetts.text.languages import language
from edgetts.text.user_lexicon import UserLexicon
from edgetts.voice import Voice

# All that a client may set. A voice's other options are paths.
CLIENT_SETTINGS = (*OPTION_NAMES, "persona")


class Utterance:
    """Speech that is made as `chunks` is read. `client_warnings` about its text grows too."""

    def __init__(
        self, chunks: Iterator[Chunk], sample_rate: int, client_warnings: list[str]
    ) -> None:
        self.chunks = chunks
        self.sample_rate = sample_rate
        self.client_warnings = client_warnings


class Service:
    def __init__(
        self,
        voices: Mapping[str, Voice],
        personas: Mapping[str, Persona],
        limits: Limits,
        lexicon: UserLexicon | None = None,
    ) -> None:
        self.voices = voices
        self.default_voice = next(iter(voices.values()))
        # No request reads the user's file again, so none can be told of its faults or its path.
        self.personas = KnownPersonas(personas)
        self.limits = limits
        self.slots = Slots(limits)
        self._lexicon = lexicon

    def warm_up(self) -> None:
        """Spares the first client the wait for imports."""
        for voice in self.voices.values():
            sample = language(voice.language).sample
            list(voice.read(sample))
            next(voice.stream(sample))

    def find(self, name: str | None) -> tuple[Voice, str | None]:
        """Reads VOICE, VOICE:PERSONA or PERSONA, and returns the voice and the persona's name."""
        if not name:
            return self.default_voice, None
        if name in self.voices:
            return self.voices[name], None
        if name.lower() in self.personas:
            return self.default_voice, name
        voice, _, persona = name.partition(":")
        if voice in self.voices and persona.lower() in self.personas:
            return self.voices[voice], persona
        raise Refusal(
            "unknown_voice",
            f"no served voice is named {name[:40]!r}: use {', '.join(self.voices)}, "
            f"alone or with a persona, as in {self.default_voice.name}:deep",
        )

    @contextmanager
    def speak(
        self,
        text: str | Iterable[str],
        voice_name: str | None,
        settings: Mapping[str, Any],
        *,
        ssml: bool = False,
        sample_rate: int | None = None,
        events: bool = False,
    ) -> Iterator[Utterance]:
        """Holds a slot while it is open. Of `settings`, only `CLIENT_SETTINGS` are read."""
        voice, persona = self.find(voice_name)
        options: dict[str, Any] = {"persona": persona, "lexicon": self._lexicon}
        options |= {key: settings[key] for key in CLIENT_SETTINGS if settings.get(key) is not None}
        if ssml or options["persona"] is not None:
            options["personas"] = self.personas
        pieces = self._checked_text([text] if isinstance(text, str) else text)
        # Markup in one string is checked before any of it is spoken.
        text = "".join(pieces) if isinstance(text, str) else pieces
        client_warnings = collect_warnings()
        chunks = voice.stream(text, ssml=ssml, sample_rate=sample_rate, events=events, **options)
        with self.slots.hold(), closing(chunks):
            yield Utterance(
                self._bounded(chunks), sample_rate or voice.sample_rate, client_warnings
            )

    def _checked_text(self, pieces: Iterable[str]) -> Iterator[str]:
        count, most = 0, self.limits.text_characters
        for piece in pieces:
            count += len(piece)
            if count > most:
                message = f"the text is over {most} characters: split it, or raise --max-text"
                raise Refusal("too_large", message)
            # JSON can carry half of a surrogate pair, which is no character.
            yield piece.encode(errors="replace").decode()

    def _bounded(self, chunks: Iterable[Chunk]) -> Iterator[Chunk]:
        most = self.limits.speech_seconds
        for chunk in chunks:
            if chunk.position + len(chunk) > most * chunk.sample_rate:
                message = f"the speech is over {most:g} s: split the text, or raise --max-speech"
                raise Refusal("too_large", message)
            yield chunk
