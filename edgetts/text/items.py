"""What the front end hands to the synthesiser, in any language."""

from __future__ import annotations

from edgetts.settings.controls import NEUTRAL, Controls

QUESTION_STYLE = "question"
FORCED_PAUSE, PARAGRAPH_PAUSE = 0.05, 0.6  # where nothing is written, and after a blank line


# Packs store models trained on these sets of numbers, so they never change.
class Ending:
    """How a phrase ends, which decides its melody."""

    STATEMENT = 0
    CONTINUATION = 1  # a comma, colon or dash, or a break in a long unpunctuated stretch
    YES_NO_QUESTION = 2
    WH_QUESTION = 3
    EXCLAMATION = 4


class WordClass:
    """The coarse part of speech that prosody depends on."""

    CONTENT = 0
    DETERMINER = 1
    PREPOSITION = 2
    CONJUNCTION = 3
    PRONOUN = 4
    AUXILIARY = 5
    QUESTION = 6


class Juncture:
    """What a word opens, in a language whose melody is made of accent phrases.

    These are J_ToBI's break indices. The first word of a `Phrase` opens all three.
    """

    WORD = 1
    ACCENT_PHRASE = 2
    INTONATION_PHRASE = 3


class Recorded:
    """Where a pack holds a word: its place in the index of lines, and who spoke it how."""

    __slots__ = ("place", "speaker", "style")

    def __init__(self, place: int, speaker: int, style: int) -> None:
        self.place = place
        self.speaker = speaker
        self.style = style


class Word:
    """One spoken word.

    `start` and `end` are character offsets of the written form in the whole input, so the words of
    "$12.50" share one span. `phones` are symbols of the language's phone set, and never empty.
    `marks` names the marks that stand just before the word. `accent` is how high the voice's own
    model would speak it, from 1 to 15, or 0 if there is no such model. `recorded` is None unless
    the word is part of a run that the voice has recorded.
    """

    __slots__ = (
        "accent",
        "controls",
        "end",
        "juncture",
        "marks",
        "phones",
        "recorded",
        "start",
        "text",
        "word_class",
    )

    def __init__(
        self,
        text: str,
        start: int = 0,
        end: int = 0,
        *,
        phones: tuple[str, ...] = (),
        word_class: int = WordClass.CONTENT,
        controls: Controls = NEUTRAL,
        marks: tuple[str, ...] = (),
        juncture: int = Juncture.ACCENT_PHRASE,
    ) -> None:
        self.text = text
        self.start = start
        self.end = end
        self.phones = phones
        self.word_class = word_class
        self.controls = controls
        self.marks = marks
        self.juncture = juncture
        self.accent = 0
        self.recorded: Recorded | None = None

    def __repr__(self) -> str:
        return f"Word({self.text!r}, {self.start}, {self.end}, phones={self.phones!r})"


class Phrase:
    """One or more words spoken in one breath, by one voice.

    `pause` is the silence after it, in seconds at normal rate. `sentence` is the character span of
    the sentence that this phrase opens, or None if it continues one. `place` counts that sentence's
    words before the phrase and after it. `is_breath` says that nothing written asks for its end.
    `recorded` is None unless the voice will play the phrase as it was spoken, from that word on.
    """

    __slots__ = ("ending", "is_breath", "pause", "place", "recorded", "sentence", "words")

    def __init__(
        self,
        words: list[Word],
        ending: int = Ending.STATEMENT,
        pause: float = 0.0,
        sentence: tuple[int, int] | None = None,
        *,
        place: tuple[int, int] = (0, 0),
        is_breath: bool = False,
    ) -> None:
        self.words = words
        self.ending = ending
        self.pause = pause
        self.sentence = sentence
        self.place = place
        self.is_breath = is_breath
        self.recorded: Recorded | None = None

    def __repr__(self) -> str:
        return f"Phrase({self.words!r}, {self.ending}, {self.pause}, {self.sentence})"


class Silence:
    """A silence of an exact length, whatever the rate."""

    __slots__ = ("seconds",)

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds


class Mark:
    """A mark that no word of its phrase follows."""

    __slots__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name


class Recording:
    """A WAV file to play, already checked to be readable and inside the allowed folder.

    The part from `begin` to `end` seconds is played `repeats` times, which may be a fraction.
    """

    __slots__ = ("begin", "controls", "end", "gain", "path", "repeats")

    def __init__(
        self,
        path: str,
        controls: Controls = NEUTRAL,
        *,
        gain: float = 1.0,
        begin: float = 0.0,
        end: float | None = None,
        repeats: float = 1.0,
    ) -> None:
        self.path = path
        self.controls = controls
        self.gain = gain
        self.begin = begin
        self.end = end
        self.repeats = repeats


Item = Phrase | Silence | Mark | Recording
