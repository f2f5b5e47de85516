"""Lays phrases, silences, marks and recordings end to end, as chunks that carry their events."""

from __future__ import annotations

from edgetts.audio.chunk import Chunk
from edgetts.text.items import Ending, Mark, Phrase, Silence
from edgetts.text.phrasing import SENTENCE_PAUSE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterable, Iterator, Sequence

    from edgetts.audio.resample import Resampler
    from edgetts.events import Event
    from edgetts.text.items import Item, Recording

    # Samples, their rate, and events timed from the start of their phrase or recording.
    Piece = tuple[bytes | memoryview, int, Sequence[Event]]

# Gives the last mark a chunk to arrive in, and empty text a playable file.
_TAIL_SECONDS = 0.05


class Timeline:
    """The position in one speech, and the events that wait for the chunk that holds them."""

    def __init__(self, sample_rate: int, chunk_ms: int, *, small_speaker: bool = False) -> None:
        self._sample_rate, self._is_for_small_speaker = sample_rate, small_speaker
        self._chunk_samples = sample_rate * chunk_ms // 1000
        self._position = 0
        self._waiting: list[Event] = []
        self._latest: dict[str, Event] = {}  # the word, phone and viseme that have yet to end
        self._sentence: Event | None = None
        self._words_end = 0
        self._sentences: list[tuple[int, int, int]] = []

    def chunks(
        self, items: Iterable[Item], speak: Callable[[Phrase], Iterable[Piece]]
    ) -> Generator[Chunk, None, None]:
        pause = 0.0
        for item in items:
            if isinstance(item, Mark):
                from edgetts.events import Event

                self._add_event(Event("mark", item.name), self._position)
                continue
            if isinstance(item, Phrase) and item.sentence:
                self._end_sentence()
            yield from self._silence(pause)
            pause = 0.0
            if isinstance(item, Phrase):
                yield from self._phrase(item, speak(item))
                pause = item.pause / item.words[-1].controls.rate
            elif isinstance(item, Silence):
                yield from self._silence(item.seconds)
            else:
                yield from map(self._chunk, filter(None, self._resampled(_recorded(item))))
        self._end_sentence()
        yield from self._silence(_TAIL_SECONDS)

    def _phrase(self, phrase: Phrase, pieces: Iterable[Piece]) -> Iterator[Chunk]:
        """Holds each chunk back until the words that start in it have ended."""
        held: list[Chunk] = []
        if phrase.sentence:
            self._sentences.append((self._position, *phrase.sentence))
        sound = self._resampled(pieces)
        if self._is_for_small_speaker:
            sound = _for_small_speaker(sound, phrase, self._sample_rate)
        for chunk in map(self._chunk, filter(None, sound)):
            if not (held or chunk.events):
                yield chunk
                continue
            held.append(chunk)
            while held and all(_is_ready(event) for event in held[0].events):
                yield held.pop(0)
        if pause := self._latest.get("phone"):
            self._end("word", pause.sample)
            self._words_end = pause.sample
        self._end("phone", self._position)
        self._end("viseme", self._position)
        if _ends_sentence(phrase):  # the next sentence may not have been written yet
            self._end_sentence()
        yield from held

    def _add_event(self, event: Event, sample: int) -> None:
        event.sample, event.sample_rate = sample, self._sample_rate
        if event.kind == "mark":
            event.end_sample = sample
        elif event.kind == "sentence":
            self._sentence = event
        else:
            self._end(event.kind, sample)
            self._latest[event.kind] = event
        self._waiting.append(event)

    def _end(self, kind: str, sample: int) -> None:
        if event := self._latest.pop(kind, None):
            event.end_sample = max(sample, event.sample)

    def _end_sentence(self) -> None:
        if self._sentence:
            self._sentence.end_sample = self._words_end

    def _silence(self, seconds: float) -> Iterator[Chunk]:
        for left in range(round(seconds * self._sample_rate), 0, -self._chunk_samples):
            yield self._chunk(bytes(2 * min(left, self._chunk_samples)))

    def _resampled(self, pieces: Iterable[Piece]) -> Iterator[bytes | memoryview]:
        start = self._position
        resampler: Resampler | None = None
        for data, rate, events in pieces:
            for event in events:
                self._add_event(event, start + event.sample * self._sample_rate // rate)
            if rate != self._sample_rate:
                resampler = resampler or _resampler(rate, self._sample_rate)
                data = resampler.convert(data)
            yield data
        if resampler:
            yield resampler.flush()

    def _chunk(self, data: bytes | memoryview) -> Chunk:
        chunk = Chunk(data, self._sample_rate, self._position, (), self._sentences)
        self._sentences.clear()
        self._position += len(chunk)
        if not (waiting := self._waiting):
            return chunk
        due = len(waiting)
        while due and waiting[due - 1].sample >= self._position:
            due -= 1
        chunk.events, self._waiting = waiting[:due], waiting[due:]
        return chunk


def _ends_sentence(phrase: Phrase) -> bool:
    if phrase.recorded:  # its pause may be of any length
        return not phrase.place[1] and phrase.ending != Ending.CONTINUATION
    return phrase.pause >= SENTENCE_PAUSE


def _is_ready(event: Event) -> bool:
    return event.end_sample is not None or event.kind == "sentence"


def _resampler(rate: int, new_rate: int) -> Resampler:
    from edgetts.audio.resample import Resampler

    return Resampler(rate, new_rate)


def _for_small_speaker(
    sound: Iterable[bytes | memoryview], phrase: Phrase, rate: int
) -> Iterator[bytes]:
    from edgetts.audio.mixing.small_speaker import SmallSpeaker

    converter = SmallSpeaker(rate, max(word.controls.volume for word in phrase.words))
    yield from map(converter.convert, sound)
    yield converter.flush()


def _recorded(recording: Recording) -> Iterator[Piece]:
    from edgetts.audio.recording import WavFile

    for chunk in WavFile(recording.path).chunks(
        gain=recording.controls.volume * recording.gain,
        begin=recording.begin,
        end=recording.end,
        repeats=recording.repeats,
    ):
        yield chunk.tobytes(), chunk.sample_rate, []
