"""Timing events, for captions and moving mouths."""

from __future__ import annotations

from edgetts.pack.tables import PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from edgetts.audio.chunk import Chunk
    from edgetts.pack.phones import PhoneSet
    from edgetts.text.items import Phrase

CLOSED_MOUTH = "sil"


class Event:
    """Something that lasts from `sample` to `end_sample`, counted from the speech's first sample.

    `kind` is "sentence", "word", "phone", "viseme" or "mark", and `value` is the spoken word, the
    phone, the viseme or the mark's name. Sentences and words have `start` and `end`, the character
    span of their written form.

    A stream sends a sentence's event before it has made the rest of that sentence. Its
    `end_sample` is None until then; `with_sentence_ends` waits for it.
    """

    __slots__ = ("end", "end_sample", "kind", "sample", "sample_rate", "start", "value")

    def __init__(
        self,
        kind: str,
        value: str = "",
        start: int | None = None,
        end: int | None = None,
        sample: int = 0,
        end_sample: int | None = None,
        sample_rate: int | None = None,
    ) -> None:
        self.kind = kind
        self.value = value
        self.start = start
        self.end = end
        self.sample = sample
        self.end_sample = end_sample
        self.sample_rate = sample_rate

    @property
    def seconds(self) -> float | None:
        """When it starts. Only an event that was made without a `sample_rate` gives None."""
        return self.sample / self.sample_rate if self.sample_rate else None

    @property
    def end_seconds(self) -> float | None:
        """When it ends, or None while `end_sample` is."""
        if self.end_sample is None or not self.sample_rate:
            return None
        return self.end_sample / self.sample_rate

    def as_dict(self, sample_rate: int) -> dict[str, str | int | float]:
        """Returns the event as it is written in JSON."""
        fields: dict[str, str | int | float] = {
            "kind": self.kind,
            "sample": self.sample,
            "seconds": round(self.sample / sample_rate, 4),
        }
        if self.end_sample is not None:
            fields["end_sample"] = self.end_sample
            fields["end_seconds"] = round(self.end_sample / sample_rate, 4)
        if self.value:
            fields["value"] = self.value
        if self.start is not None and self.end is not None:
            fields["start"], fields["end"] = self.start, self.end
        return fields

    def __repr__(self) -> str:
        return f"Event({self.kind!r}, {self.value!r}, {self.start}, {self.end}, {self.sample})"


def with_sentence_ends(chunks: Iterable[Chunk]) -> Iterator[Chunk]:
    """Yields the same chunks, each once all its events have an `end_sample`.

    That holds back up to a sentence of sound, so it suits files better than playback.
    """
    held: list[Chunk] = []
    unended: list[Event] = []
    for chunk in chunks:
        held.append(chunk)
        unended += (event for event in chunk.events if event.end_sample is None)
        while unended and unended[0].end_sample is not None:
            del unended[0]
        while held and not (unended and unended[0] in held[0].events):
            yield held.pop(0)
    yield from held


def phrase_events(phrase: Phrase, phones: PhoneSet) -> list[list[Event]]:
    """Returns the events, not yet timed, that start with each phone and with the closing pause."""
    groups = []
    opening = [Event("sentence", "", *phrase.sentence)] if phrase.sentence else []
    for word in phrase.words:
        opening += [Event("mark", name) for name in word.marks]
        opening.append(Event("word", word.text, word.start, word.end))
        for symbol in word.phones:
            viseme = phones.visemes[phones.symbols[symbol][0]]
            groups.append([*opening, Event("phone", symbol), Event("viseme", viseme)])
            opening = []
    groups.append([Event("phone", phones.names[PAUSE]), Event("viseme", phones.visemes[PAUSE])])
    return groups
