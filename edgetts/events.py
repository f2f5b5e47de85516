"""Timing events, for captions and moving mouths."""

from __future__ import annotations

from edgetts.pack.tables import PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.pack.phones import PhoneSet
    from edgetts.text.items import Phrase


class Event:
    """Something that starts at `sample`, counted from the first sample of the whole speech.

    `kind` is "sentence", "word", "phone", "viseme" or "mark", and `value` is the spoken word, the
    phone, the viseme or the mark's name. Sentences and words have `start` and `end`, the character
    span of their written form.
    """

    __slots__ = ("end", "kind", "sample", "start", "value")

    def __init__(
        self,
        kind: str,
        value: str = "",
        start: int | None = None,
        end: int | None = None,
        sample: int = 0,
    ) -> None:
        self.kind = kind
        self.value = value
        self.start = start
        self.end = end
        self.sample = sample

    def as_dict(self, sample_rate: int) -> dict[str, str | int | float]:
        """Returns the event as it is written in JSON."""
        fields: dict[str, str | int | float] = {
            "kind": self.kind,
            "sample": self.sample,
            "seconds": round(self.sample / sample_rate, 4),
        }
        if self.value:
            fields["value"] = self.value
        if self.start is not None and self.end is not None:
            fields["start"], fields["end"] = self.start, self.end
        return fields

    def __repr__(self) -> str:
        return f"Event({self.kind!r}, {self.value!r}, {self.start}, {self.end}, {self.sample})"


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
