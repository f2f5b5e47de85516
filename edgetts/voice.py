"""A loaded voice."""

from __future__ import annotations

import os
from _weakref import ref
from mmap import MADV_DONTNEED

from edgetts.engine import networks
from edgetts.engine.arena import confine, turns
from edgetts.engine.checksum import checksum
from edgetts.engine.engine import Engine, attribute_numbers
from edgetts.engine.library import layout_of
from edgetts.errors import OptionError, PackError
from edgetts.files.watched import WatchedFile
from edgetts.pack.container import Container
from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import find_voice, installed_voices
from edgetts.settings.controls import OPTION_NAMES, Controls
from edgetts.settings.product import with_product_defaults
from edgetts.settings.profile import find_profile
from edgetts.text.reader import Reader
from edgetts.text.warn_once import Warner
from edgetts.timeline import Timeline

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
    from typing import Any, TypeVar, Unpack

    from edgetts.audio.chunk import Chunk
    from edgetts.audio.playback.player import Player
    from edgetts.audio.playback.speech import Speech
    from edgetts.events import Event
    from edgetts.options import ControlOptions, ReadOptions, StreamOptions
    from edgetts.settings.personas import Persona
    from edgetts.settings.profile import Profile
    from edgetts.text.items import Item, Phrase
    from edgetts.text.user_lexicon import UserLexicon
    from edgetts.timeline import Piece

    Value = TypeVar("Value")


class _Loaded:
    """All that points into one mapping of a pack's file."""

    def __init__(self, path: str, profile: Profile, is_lazy: bool) -> None:
        self.path = path
        try:
            self.file = WatchedFile(path)  # first, so that no change goes unseen
            container = Container.open(path, reads_ahead=False)
            is_same_file = self.file.is_at(path)
        except OSError as error:
            Container.open(path)  # it explains the usual causes
            raise PackError(f"cannot open the voice pack {path}: {error}; try again") from None
        if not is_same_file:
            raise PackError(f"the voice pack {path} was replaced while it opened; try again")
        confine(container, self.file.descriptor)
        self.pack = pack = Pack(container, checksum, layout_of("Tables"), is_lazy=is_lazy)
        engine = Engine(pack, profile, self.file.descriptor)
        engine.validate(is_lazy=is_lazy)
        networks.install()
        self.reader = Reader.of_pack(pack, max_phones=profile.max_phones)
        self.idle_engines = [engine]
        self.text_part, self.speech_part = turns(container)

    def check(self) -> None:
        """Comes before each use of the map."""
        if self.file.has_changed():
            raise PackError(
                f"the voice pack {self.path} was overwritten during this speech; speak again, "
                "and next time copy it under another name and rename that"
            )


class Voice:
    """A voice pack, ready to speak. Threads may share one.

    `voice` is an installed voice's name or a pack's path, and `profile` is a firmware profile's
    name or path. By default the board is detected, and its profile names the voice. Voices that
    are given the same `player` share its queue and its device; closing them leaves it open.
    `guests` holds the only other voices that markup may name; by default, any installed one.

    `name`, `language`, `sample_rate`, `speakers` and `styles` describe the pack. If its file is
    overwritten, a speech under way raises `PackError`, and the next one opens the new pack.
    """

    name: str
    language: str
    sample_rate: int
    speakers: tuple[str, ...]
    styles: tuple[str, ...]
    _is_lazy = False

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
        self._loaded: _Loaded | None = None
        self._full_path = os.path.abspath(self.path)
        self._load(self.path)
        self._given_guests = guests
        self._guests: dict[str, Voice] = {}
        self._players = [player] if player else []
        self._owns_player = player is None

    def stream(
        self, text: str | Iterable[str], **options: Unpack[StreamOptions]
    ) -> Generator[Chunk, None, None]:
        """Yields speech chunk by chunk, reading no more of `text` than the next sentence needs.

        `text` is a string, or pieces of one. `edgetts.options.StreamOptions` lists the options,
        and any other raises `OptionError`.
        """
        sample_rate, events = options.pop("sample_rate", None), options.pop("events", True)
        if sample_rate is not None:
            from edgetts.audio.resample import check_rate

            check_rate(sample_rate)
        if (small_speaker := options.pop("small_speaker", None)) is None:
            small_speaker = self.profile.small_speaker
        elif not isinstance(small_speaker, bool):
            raise OptionError(f"small_speaker is {small_speaker!r}: give True or False")
        reading: ReadOptions = options
        items = self.read(text, **reading)  # first, as it may open a new pack with another rate
        timeline = Timeline(
            sample_rate or self.sample_rate, self.profile.chunk_ms, small_speaker=small_speaker
        )
        warner = Warner()
        return timeline.chunks(
            items, lambda phrase: self._voice_for(phrase, warner)._speak(phrase, events, warner)
        )

    def synthesize(self, text: str | Iterable[str], **options: Unpack[StreamOptions]) -> Chunk:
        """Returns the whole speech as one chunk. `options` are those of `stream`."""
        chunks = self.stream(text, **options)
        whole = next(chunks)
        for chunk in chunks:
            whole.extend(chunk)
            whole.events += chunk.events
            whole.sentences += chunk.sentences
        return whole

    def play(
        self,
        text: str | Iterable[str],
        *,
        wait: bool = True,
        urgent: bool = False,
        priority: int = 0,
        resume: bool = False,
        expires: float | None = None,
        key: str | None = None,
        on_event: Callable[[Event], object] | None = None,
        on_end: Callable[[Speech], object] | None = None,
        **options: Unpack[StreamOptions],
    ) -> Speech:
        """Speaks aloud, as `Player.play` describes. `options` are those of `stream`."""
        options.setdefault("events", on_event is not None)
        return self.player.play(
            self.stream(text, **options),
            wait=wait,
            urgent=urgent,
            priority=priority,
            resume=resume,
            expires=expires,
            key=key,
            start=options.get("start", 0),
            on_event=on_event,
            on_end=on_end,
        )

    def stop(self) -> None:
        """Silences this voice's player and empties its queue. Any thread may call it."""
        if self._players:
            self.player.stop()

    @property
    def player(self) -> Player:
        """The player that was given, or else one of its own, with the profile's settings."""
        if not self._players:
            from edgetts.audio.playback.player import Player

            # Of two threads, the first wins. A lock could be left held in a forked child.
            self._players.append(Player(profile=self.profile))
        return self._players[0]

    def read(
        self,
        text: str | Iterable[str],
        *,
        ssml: bool = False,
        lexicon: UserLexicon | Mapping[str, str] | str | os.PathLike[str] | None = None,
        audio_folder: str | os.PathLike[str] | None = None,
        persona: str | None = None,
        personas: Mapping[str, Persona] | str | os.PathLike[str] | None = None,
        start: int = 0,
        **controls: Unpack[ControlOptions],
    ) -> Iterator[Item]:
        """Yields the phrases that `text` would be spoken as, without making a sound.

        `edgetts.options.ReadOptions` describes the options.
        """
        loaded = self._current()
        pack, in_use = loaded.pack, [loaded]
        if unknown := [name for name in controls if name not in OPTION_NAMES]:
            known = ", ".join(sorted((*OPTION_NAMES, "persona")))
            raise OptionError(f"{unknown[0]!r} is not an option; the controls are {known}")
        given: Any = with_product_defaults(
            {"lexicon": lexicon, "audio_folder": audio_folder, "persona": persona, **controls}
        )
        lexicon, audio_folder, persona = map(given.pop, ("lexicon", "audio_folder", "persona"))
        controls = given
        checked = Controls(**controls)
        attribute_numbers(pack, checked)
        if type(start) is not int or start < 0:
            raise OptionError(f"start is {start!r}: give a speech's position, from 0 up")
        applier = None
        if ssml or persona is not None or personas is not None:
            from edgetts.apply_personas import PersonaApplier

            named = [name for name, value in controls.items() if value is not None]
            applier = PersonaApplier(persona, personas, named)
            folded = applier.folded(checked)
            attribute_numbers(pack, folded)
            if not ssml:  # so that the reader seeks the recordings of the persona's speaker
                checked = checked.changed(speaker=folded.speaker, style=folded.style)
        skipped = 0
        if start:
            from edgetts.text.starting import items_from, skippable_characters

            if isinstance(text, str) and not ssml:
                skipped = skippable_characters(text, start)
                text = text[skipped:]
        # A source of pieces may keep the reader waiting for any time.
        is_live = not isinstance(text, str | bytes | bytearray) and hasattr(text, "__iter__")
        items = loaded.reader.read(
            _guarded(text, in_use) if is_live else text,
            controls=checked,
            ssml=ssml,
            audio_folder=audio_folder,
            lexicon=_user_lexicon(lexicon),
            guest_reader=lambda name: self._guest_reader(name, in_use),
        )
        items = _guarded(items, in_use)
        if start:
            items = items_from(items, start, skipped)
        return applier.items(items) if applier else items

    def close(self) -> None:
        """Lets its own player finish, then lets go of the pack and the arena.

        A stream that is under way ends its phrase first.
        """
        if self._players and self._owns_player:
            self.player.close()
        maps = [voice._map() for voice in (self, *self._guests.values())]
        self._loaded = None
        self._guests.clear()
        if any(mapping() is not None for mapping in maps):
            import gc

            gc.collect()  # a markup parser, or an error's traceback, holds a pack in a cycle

    def __enter__(self) -> Voice:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        if error_type and self._owns_player:
            self.stop()
        self.close()

    def __repr__(self) -> str:
        return f"Voice({self.path!r})"

    def _load(self, path: str) -> _Loaded:
        old, loaded = self._loaded, _Loaded(path, self.profile, self._is_lazy)
        pack = loaded.pack
        if old is None or self.name == old.pack.name:  # or else a program has named it
            self.name = pack.name
        self.language, self.sample_rate = pack.language, pack.sample_rate
        self.speakers, self.styles = pack.speakers, pack.styles
        self._loaded = loaded
        return loaded

    def _current(self) -> _Loaded:
        if (loaded := self._loaded) is None:
            raise PackError(f"the voice {self.name} is closed; load it again")
        return self._load(self._full_path) if loaded.file.has_changed() else loaded

    def _map(self) -> Callable[[], object]:
        """Returns a weak reference to the mapping of the pack."""
        if self._loaded is None:
            return lambda: None
        return ref(self._loaded.pack.container.section("meta").obj)

    @property
    def _idle_engines(self) -> list[Engine]:
        return self._current().idle_engines

    def _speak(self, phrase: Phrase, with_events: bool, warner: Warner) -> Iterator[Piece]:
        loaded = self._current()
        pack = loaded.pack
        self._drop_unknown_names(phrase, warner)
        try:
            engine = loaded.idle_engines.pop()
        except IndexError:  # each speech that overlaps another needs an arena of its own
            engine = Engine(pack, self.profile, loaded.file.descriptor)
        try:
            pack.container.advise(MADV_DONTNEED, *loaded.text_part)
            engine.plan(phrase)
            if with_events:
                yield from _with_events(loaded, engine, phrase)
            else:
                while data := engine.render():
                    yield data, pack.sample_rate, ()
                    loaded.check()
            pack.container.advise(MADV_DONTNEED, *loaded.speech_part)
        finally:
            loaded.idle_engines.append(engine)

    def _drop_unknown_names(self, phrase: Phrase, warner: Warner) -> None:
        """Markup may be written for another voice, so a name that this one lacks only warns."""
        for word in phrase.words:
            if word.controls.speaker is None and word.controls.style is None:
                continue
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

    def _guest_reader(self, name: str, in_use: list[_Loaded]) -> Reader | None:
        guest = self._guest(name)
        if guest is None or guest is self:
            return None
        if (loaded := guest._current()) not in in_use:
            in_use.append(loaded)
        return loaded.reader


class LazyVoice(Voice):
    """Checks each part of its pack when it is first used, so damage may end a speech midway."""

    _is_lazy = True


def _with_events(loaded: _Loaded, engine: Engine, phrase: Phrase) -> Iterator[Piece]:
    from edgetts.events import phrase_events

    groups, timed = phrase_events(phrase, loaded.pack.phones), 0
    while data := engine.render():
        # Step 0 is the opening pause, and each phone after it takes two.
        reached = min(engine.steps_reached // 2, len(groups))
        events = []
        for phone in range(timed, reached):
            sample = engine.first_sample(2 * phone + 1)
            for event in groups[phone]:
                event.sample = sample
                events.append(event)
        timed = reached
        yield data, loaded.pack.sample_rate, events
        loaded.check()


def _guarded(values: Iterable[Value], in_use: list[_Loaded]) -> Iterator[Value]:
    """Checks the packs whenever the reader is about to run: on both sides of each wait."""

    def check() -> None:
        for loaded in in_use:
            loaded.check()

    check()
    for value in values:
        check()
        yield value
        check()
    check()


def _user_lexicon(
    lexicon: UserLexicon | Mapping[str, str] | str | os.PathLike[str] | None,
) -> UserLexicon | None:
    if lexicon is None:
        return None
    from edgetts.text.user_lexicon import MAX_FILE_BYTES, UserLexicon

    if isinstance(lexicon, UserLexicon):
        return lexicon
    if isinstance(lexicon, str | bytes | os.PathLike):
        from edgetts.files.cached import parsed

        return parsed(lexicon, UserLexicon.load, MAX_FILE_BYTES)
    if not hasattr(lexicon, "items"):
        kind = type(lexicon).__name__
        raise OptionError(f"lexicon is a {kind}: give a file's path, or a mapping of words")
    return UserLexicon(lexicon)
