"""Speech within limits: what both protocols ask for, and the only way they reach a voice."""

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, Any

from edgetts.audio.chunk import Chunk
from edgetts.servers.client_warnings import collect_warnings
from edgetts.servers.fallbacks.readers import Readers
from edgetts.servers.fields import optional
from edgetts.servers.limits import Limits
from edgetts.servers.refusal import Refusal
from edgetts.servers.slots import Slots
from edgetts.settings.controls import OPTION_NAMES
from edgetts.settings.personas import KnownPersonas, Persona
from edgetts.text.languages import language
from edgetts.text.user_lexicon import UserLexicon
from edgetts.voice import Voice

if TYPE_CHECKING:
    from edgetts.servers.loudspeaker.speech_queue import SpeechQueue

# All that a client may set. A voice's other options are paths.
CLIENT_SETTINGS = (*OPTION_NAMES, "persona")


class Utterance:
    """Speech that is made as `chunks` is read. `client_warnings` about its text grows too.

    If the text was one string, `make` starts the same speech again.
    """

    def __init__(self, make: Callable[[], Generator[Chunk, None, None]], sample_rate: int) -> None:
        self.client_warnings = collect_warnings()
        self.make = make
        self.chunks = make()
        self.sample_rate = sample_rate


class Service:
    def __init__(
        self,
        voices: Mapping[str, Voice],
        personas: Mapping[str, Persona],
        limits: Limits,
        lexicon: UserLexicon | None = None,
        audio_folder: str | None = None,
    ) -> None:
        self.voices = voices
        self.default_voice = next(iter(voices.values()))
        # No request reads the user's file again, so none can be told of its faults or its path.
        self.personas = KnownPersonas(personas)
        self.limits = limits
        self.slots = Slots(limits)
        self.lexicon = lexicon
        self.audio_folder = audio_folder
        self.queue: SpeechQueue | None = None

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
            own = self.personas[name.lower()].voice or ""
            return self.voices.get(own, self.default_voice), name
        voice, _, persona = name.partition(":")
        if voice in self.voices and persona.lower() in self.personas:
            return self.voices[voice], persona
        raise Refusal(
            "unknown_voice",
            f"no served voice is named {name[:40]!r}: use {', '.join(self.voices)}, "
            f"alone or with a persona, as in {self.default_voice.name}:deep",
        )

    def knows(self, name: str) -> bool:
        try:
            self.find(name)
        except Refusal:
            return False
        return True

    def names_for(self, voice: Voice) -> dict[str, str]:
        """Returns a label for each name that reaches a voice, for clients with only one menu."""
        personas = [name for name, persona in self.personas.items() if persona.settings]
        labels = {f"{voice.name}:{name}": f"{voice.name} ({name})" for name in personas}
        return {voice.name: voice.name} | labels

    def _reading(
        self, persona: str | None, settings: Mapping[str, Any], *, ssml: bool
    ) -> dict[str, Any]:
        """Returns the options of `Voice.read`. Of `settings`, only `CLIENT_SETTINGS` are read."""
        options: dict[str, Any] = {"persona": persona, "lexicon": self.lexicon, "ssml": ssml}
        options |= {key: settings[key] for key in CLIENT_SETTINGS if settings.get(key) is not None}
        if ssml or options["persona"] is not None:
            options["personas"] = self.personas
        return options | {"audio_folder": self.audio_folder}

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
        follows_script: bool = False,
    ) -> Iterator[Utterance]:
        """Holds a slot while it is open.

        With `follows_script`, text that the voice cannot read goes to one that can, or is refused.
        """
        voice, persona = self.find(voice_name)
        rate = voice.sample_rate if sample_rate is None else sample_rate
        options = self._reading(persona, settings, ssml=ssml) | _sounding(settings, rate, events)
        # Markup in one string is checked before any of it is spoken.
        text = self.checked_text(text) if isinstance(text, str) else self._checked_pieces(text)

        def make() -> Generator[Chunk, None, None]:
            if not follows_script:
                return self._bounded(voice.stream(text, **options))
            readers = Readers(self.voices, voice, is_named=bool(voice_name))
            return self._bounded(readers.stream(text, options))

        utterance = Utterance(make, rate)
        with self.slots.hold(), closing(utterance.chunks):
            yield utterance

    def prepare(
        self,
        text: str,
        voice_name: str | None,
        settings: Mapping[str, Any],
        *,
        ssml: bool,
        sample_rate: int | None,
        start: int,
    ) -> Utterance:
        """Returns speech to be made later. Its markup and its first sentence are checked now."""
        voice, persona = self.find(voice_name)
        rate = voice.sample_rate if sample_rate is None else sample_rate
        reading = self._reading(persona, settings, ssml=ssml)
        reading["start"] = start
        options = reading | _sounding(settings, rate, events=True)
        utterance = Utterance(lambda: self._bounded(voice.stream(text, **options)), rate)
        with self.slots.hold():
            next(voice.read(text, **reading), None)
        return utterance

    def checked_text(self, text: str) -> str:
        return "".join(self._checked_pieces([text]))

    def _checked_pieces(self, pieces: Iterable[str]) -> Iterator[str]:
        count, most = 0, self.limits.text_characters
        for piece in pieces:
            count += len(piece)
            if count > most:
                message = f"the text is over {most} characters: split it, or raise --max-text"
                raise Refusal("too_large", message)
            # JSON can carry half of a surrogate pair, which is no character.
            yield piece.encode(errors="replace").decode()

    def _bounded(self, chunks: Generator[Chunk, None, None]) -> Generator[Chunk, None, None]:
        most, samples = self.limits.speech_seconds, 0
        with closing(chunks):
            for chunk in chunks:
                samples += len(chunk)
                if samples > most * chunk.sample_rate:
                    message = (
                        f"the speech is over {most:g} s: split the text, or raise --max-speech"
                    )
                    raise Refusal("too_large", message)
                yield chunk


def _sounding(settings: Mapping[str, Any], sample_rate: int, events: bool) -> dict[str, Any]:
    """Returns the options that `Voice.stream` has beyond those of `Voice.read`."""
    small_speaker = optional(settings, "small_speaker", bool)
    return {"sample_rate": sample_rate, "events": events, "small_speaker": small_speaker}
