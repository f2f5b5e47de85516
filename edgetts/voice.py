"""A loaded voice."""

from __future__ import annotations

from _thread import allocate_lock

from edgetts.audio.chunk import Chunk
from edgetts.engine.checksum import checksum
from edgetts.engine.engine import Engine, attribute_numbers
from edgetts.errors import OptionError, PackError
from edgetts.events import phrase_events
from edgetts.pack.container import Container
from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import find_voice, installed_voices
from edgetts.settings.controls import OPTION_NAMES, Controls
from edgetts.settings.profile import find_profile
from edgetts.text.reader import Reader
from edgetts.text.warn_once import Warner
from edgetts.timeline import Timeline

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
    from typing import Any

    from edgetts.audio.playback.player import Player
    from edgetts.audio.playback.speech import Speech
    from edgetts.events import Event
    from edgetts.settings.personas import Persona
    from edgetts.settings.profile import Profile
    from edgetts.text.items import Item, Phrase
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.timeline import Piece


class Voice:
    """A voice pack, ready to speak. Threads may share one.

    `voice` is an installed voice's name or a pack's path, and `profile` is a firmware profile's
    name or path. By default the board is detected, and its profile names the voice. Voices that
    are given the same `player` share its queue and its device; closing them leaves it open.
    `guests` holds the only other voices that markup may name; by default, any installed one.
    """

    def __init__(
        self,
        voice: str | os.PathLike[str] | None = None,
        *,
        profile: Profile | str | os.PathLike[str] | None = None,
        player: Player | None = None,
        guests: Mapping[str, Voice] | None = None,
    ) -> None:
        self.profile = find_profile(profile)
        self.path = find_voice(self.profile.voice if voice is None else voice)
        pack = Pack(Container.open(self.path), checksum)
        self.name, self.language, self.sample_rate = pack.name, pack.language, pack.sample_rate
        self.speakers, self.styles = pack.speakers, pack.styles
        engine = Engine(pack, self.profile)
        engine.validate()
        reader = Reader.of_pack(pack, max_phones=self.profile.max_phones)
        self._loaded: tuple[Pack, Reader] | None = (pack, reader)
        self._idle_engines = [engine]
        self._given_guests = guests
        self._guests: dict[str, Voice] = {}
        self._player, self._owns_player = player, player is None
        self._player_lock = allocate_lock()

    def stream(
        self,
        text: str | Iterable[str],
        *,
        sample_rate: int | None = None,
        events: bool = True,
        **options: Any,
    ) -> Generator[Chunk, None, None]:
        """Yields speech chunk by chunk, reading no more of `text` than the next sentence needs.

        `text` is a string, or pieces of one. `options` are those of `read`.
        """
        if sample_rate is not None:
            from edgetts.audio.resample import check_rate

            check_rate(sample_rate)
        timeline = Timeline(sample_rate or self.sample_rate, self.profile.chunk_ms)
        warner = Warner()
        return timeline.chunks(
            self.read(text, **options),
            lambda phrase: self._voice_for(phrase, warner)._speak(phrase, events, warner),
        )

    def synthesize(self, text: str | Iterable[str], **options: Any) -> Chunk:
        """Returns the whole speech as one chunk. `options` are those of `stream`."""
        chunks = self.stream(text, **options)
        whole = next(chunks)
        for chunk in chunks:
            whole.extend(chunk)
            whole.events += chunk.events
        return whole

    def play(
        self,
        text: str | Iterable[str],
        *,
        wait: bool = True,
        urgent: bool = False,
        on_event: Callable[[Event], object] | None = None,
        on_end: Callable[[Speech], object] | None = None,
        **options: Any,
    ) -> Speech:
        """Speaks aloud, as `Player.play` describes. `options` are those of `stream`."""
        chunks = self.stream(text, **{"events": on_event is not None, **options})
        return self.player.play(chunks, wait=wait, urgent=urgent, on_event=on_event, on_end=on_end)

    def stop(self) -> None:
        """Silences this voice's player and empties its queue. Any thread may call it."""
        if self._player:
            self._player.stop()

    @property
    def player(self) -> Player:
        """The player that was given, or else one of its own, with the profile's settings."""
        with self._player_lock:
            if self._player is None:
                from edgetts.audio.playback.player import Player

                self._player = Player(profile=self.profile)
            return self._player

    def read(
        self,
        text: str | Iterable[str],
        *,
        ssml: bool = False,
        lexicon: UserLexicon | str | os.PathLike[str] | None = None,
        audio_folder: str | os.PathLike[str] | None = None,
        persona: str | None = None,
        personas: Mapping[str, Persona] | str | os.PathLike[str] | None = None,
        **controls: Any,
    ) -> Iterator[Item]:
        """Yields the phrases that `text` would be spoken as, without making a sound.

        `controls` are rate, pitch, pitch_range, volume, tension, breathiness, timbre, speaker and
        style. The first four adjust a `persona`'s settings, and the others replace them.
        `personas` adds to the known ones, as in `edgetts.settings.personas.known_personas`.
        """
        pack, reader = self._parts()
        if unknown := [name for name in controls if name not in OPTION_NAMES]:
            known = ", ".join(sorted((*OPTION_NAMES, "persona")))
            raise OptionError(f"{unknown[0]!r} is not an option; the controls are {known}")
        checked = Controls(**controls)
        attribute_numbers(pack, checked)
        items = reader.read(
            text,
            controls=checked,
            ssml=ssml,
            audio_folder=audio_folder,
            lexicon=_loaded(lexicon),
            guest_reader=self._foreign_reader,
        )
        if not ssml and persona is None and personas is None:
            return items
        from edgetts.apply_personas import PersonaApplier

        applier = PersonaApplier(
            persona, personas, [name for name in controls if controls[name] is not None]
        )
        attribute_numbers(pack, applier.folded(checked))
        return applier.items(items)

    def close(self) -> None:
        """Lets its own player finish, then lets go of the pack and the arena.

        A stream that is under way ends its phrase first.
        """
        if self._player and self._owns_player:
            self._player.close()
        self._loaded = None
        self._idle_engines.clear()
        self._guests.clear()

    def __enter__(self) -> Voice:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        if error_type and self._owns_player:
            self.stop()
        self.close()

    def __repr__(self) -> str:
        return f"Voice({self.path!r})"

    def _parts(self) -> tuple[Pack, Reader]:
        if self._loaded is None:
            raise PackError(f"the voice {self.name} is closed; load it again")
        return self._loaded

    def _speak(self, phrase: Phrase, with_events: bool, warner: Warner) -> Iterator[Piece]:
        pack, _ = self._parts()
        self._drop_unknown_names(phrase, warner)
        try:
            engine = self._idle_engines.pop()
        except IndexError:  # each speech that overlaps another needs an arena of its own
            engine = Engine(pack, self.profile)
        try:
            engine.plan(phrase)
            groups = phrase_events(phrase, pack.phones) if with_events else []
            timed = 0
            while data := engine.render():
                # Step 0 is the opening pause, and each phone after it takes two.
                reached = min(engine.steps_reached // 2, len(groups))
                events = []
                for phone in range(timed, reached):
                    sample = engine.steps[2 * phone + 1].first_sample
                    for event in groups[phone]:
                        event.sample = sample
                        events.append(event)
                timed = reached
                yield data, self.sample_rate, events
        finally:
            if self._loaded:
                self._idle_engines.append(engine)

    def _drop_unknown_names(self, phrase: Phrase, warner: Warner) -> None:
        """Markup may be written for another voice, so a name that this one lacks only warns."""
        for word in phrase.words:
            for kind, known in (("speaker", self.speakers), ("style", self.styles)):
                name = getattr(word.controls, kind)
                if name is None or name in known:
                    continue
                match = next((own for own in known if own.lower() == name.lower()), None)
                word.controls = word.controls.changed(**{kind: match})
                if match is None:
                    warner.warn(
                        f"{kind} {name}",
                        f"the voice {self.name} has no {kind} {name[:40]!r}, so it is ignored: "
                        f"use {', '.join(known)}",
                    )

    def _voice_for(self, phrase: Phrase, warner: Warner) -> Voice:
        name = phrase.words[0].controls.voice
        guest = self if name is None else self._guest(name)
        if guest is None:
            given = self._given_guests
            remedy = f"use {', '.join(given)}" if given else "see `edgetts voices`"
            warner.warn(
                f"voice {name}",
                f"no voice is named {str(name)[:40]!r}, so {self.name} speaks instead: "
                f'{remedy}, or write <voice persona="..."> or <voice speaker="...">',
            )
            return self
        return guest

    def _guest(self, name: str) -> Voice | None:
        """Markup may name a given or an installed voice, but never a path."""
        if name == self.name:
            return self
        if self._given_guests is not None:
            return self._given_guests.get(name)
        if name not in self._guests and (path := installed_voices().get(name)):
            self._guests[name] = Voice(path, profile=self.profile)
        return self._guests.get(name)

    def _foreign_reader(self, name: str) -> Reader | None:
        guest = self._guest(name)
        return guest._parts()[1] if guest and guest.language != self.language else None


def _loaded(lexicon: UserLexicon | str | os.PathLike[str] | None) -> UserLexicon | None:
    if lexicon is None:
        return None
    from edgetts.text.user_lexicon import UserLexicon

    return lexicon if isinstance(lexicon, UserLexicon) else UserLexicon.load(lexicon)
