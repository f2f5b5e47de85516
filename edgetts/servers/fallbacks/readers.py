"""Gives each sentence to a voice that can read its script."""

import re
from collections.abc import Generator, Iterable, Iterator, Mapping
from itertools import groupby
from typing import Any

from edgetts.audio.chunk import Chunk
from edgetts.servers.fallbacks.scripts import HAN, LATIN, kanji_shortfall, scripts_in, scripts_of
from edgetts.servers.log import log_fallback
from edgetts.servers.markup import without_markup
from edgetts.servers.refusal import Refusal
from edgetts.text.phrasing import SENTENCE_PAUSE
from edgetts.voice import Voice

# A cut that is no true end does no harm, since neighbours with the same voice are read as one.
_SENTENCE = re.compile(r"[\W\d_]{0,300}+(?:.{1,300}?(?:[.!?…]\s|[。！？।؟۔።\n])|.{300})", re.DOTALL)
_ENDS = tuple(".!?…。！？।؟۔።\"')”’」")


class Readers:
    """The voices of one speech. `asked` reads what it can; `is_named` if the client chose it."""

    def __init__(self, voices: Mapping[str, Voice], asked: Voice, *, is_named: bool) -> None:
        self._voices, self._asked, self._is_named = voices, asked, is_named
        self._current: Voice | None = asked
        self._unreadable: str | None = None
        self._logged: set[str] = set()

    def stream(
        self, text: str | Iterable[str], options: Mapping[str, Any]
    ) -> Generator[Chunk, None, None]:
        """`options` are those of `Voice.stream`, with a `sample_rate`."""
        if options["ssml"]:
            yield from self._read_by(self._of_markup(text), text, options)
            return
        rate = options["sample_rate"]
        runs = groupby(self._of_text([text] if isinstance(text, str) else text), lambda it: it[0])
        for number, (reader, run) in enumerate(runs):
            if number:
                yield Chunk(bytes(2 * round(SENTENCE_PAUSE * rate)), rate)
            yield from self._read_by(reader, (piece for _, piece in run), options)

    def _read_by(
        self, reader: Voice, text: str | Iterable[str], options: Mapping[str, Any]
    ) -> Iterator[Chunk]:
        if reader is not self._asked:  # each voice has its own speakers and styles
            options = {k: v for k, v in options.items() if k not in ("speaker", "style")}
        return reader.stream(text, **options)

    def _of_markup(self, markup: str | Iterable[str]) -> Voice:
        """A document cannot be cut, so it has one reader, unless it names its own."""
        if not isinstance(markup, str) or "<voice" in markup:
            return self._asked
        if reader := self._choose(without_markup(markup)):
            return reader
        raise self._refusal()

    def _of_text(self, pieces: Iterable[str]) -> Iterator[tuple[Voice, str]]:
        """Yields the text again in pieces, less what nobody can read. An empty one means idle."""
        last = None
        for piece in self._sentences(pieces):
            reader = self._choose(piece) if piece else last
            if reader:
                last = reader
                yield reader, piece
        if self._unreadable and not last:
            raise self._refusal()
        if self._unreadable:
            log_fallback(f"no served voice reads {self._unreadable} script, so some was skipped")
        if not last:
            yield self._asked, ""

    def _sentences(self, pieces: Iterable[str]) -> Iterator[str]:
        held, has_begun = "", False
        for piece in pieces:
            held, start = held + piece, 0
            while sentence := _SENTENCE.match(held, start):
                yield sentence[0]
                start, has_begun = sentence.end(), True
            held = held[start:]
            if not piece:
                # Half a sentence may wait, since the rest of it may be in another script.
                if held.rstrip().endswith(_ENDS) or (has_begun and self._continues(held)):
                    yield held
                    held = ""
                yield ""
        if held:
            yield held

    def _continues(self, text: str) -> bool:
        """Whether the last reader can go on. It must see what follows a point, as in "p.m. on"."""
        reader = self._current
        return bool(text and reader and scripts_in(text).keys() <= scripts_of(reader))

    def _choose(self, sentence: str) -> Voice | None:
        """Text without letters goes the way of what came before it."""
        if not (weights := scripts_in(sentence)):
            return self._current
        [(script, _)] = weights.most_common(1)
        own = scripts_of(self._asked)
        # Every voice makes something of Latin letters amid its own.
        if script in own or (script == LATIN and (self._is_named or own & weights.keys())):
            reader: Voice | None = self._asked
        else:
            able = (voice for voice in self._voices.values() if script in scripts_of(voice))
            reader = next(able, self._asked if script == LATIN else None)
        if reader is None:
            self._unreadable = "Han" if script == HAN else script.title()
        elif reader is not self._asked:
            self._log_once(
                f"the text is not in {self._asked.name}'s script, so {reader.name} speaks"
            )
        if reader and HAN in weights and (shortfall := kanji_shortfall(reader)):
            self._log_once(shortfall)
        self._current = reader
        return reader

    def _log_once(self, message: str) -> None:
        if message not in self._logged:
            self._logged.add(message)
            log_fallback(message)

    def _refusal(self) -> Refusal:
        return Refusal(
            "bad_request",
            f"no served voice reads {self._unreadable} script: "
            "write the text in another, or serve a voice for its language",
        )
