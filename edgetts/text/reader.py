"""The text front end: text or SSML in, pronounced phrases out."""

from __future__ import annotations

from edgetts.errors import OptionError
from edgetts.settings.controls import NEUTRAL, Controls
from edgetts.text import languages
from edgetts.text.items import Mark, Phrase, Silence
from edgetts.text.phrasing import PARAGRAPH_PAUSE, Phraser, Recordings
from edgetts.text.sentences import SentenceSplitter
from edgetts.text.tokeniser import Gap, plain_tokens, slices
from edgetts.text.warn_once import Warner

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Callable, Iterable, Iterator

    from edgetts.pack.lines import RecordedLines
    from edgetts.pack.pack import Pack
    from edgetts.text.items import Item
    from edgetts.text.languages import Language
    from edgetts.text.phrasing_model import PhrasingModel
    from edgetts.text.user_lexicon import UserLexicon

MIN_PHRASE_PHONES = 32


class Reader:
    """Reads one language. It keeps no state between or during reads, so reads may overlap."""

    def __init__(
        self,
        language: str,
        lexicon_data: bytes | memoryview,
        *,
        max_phones: int = 120,
        phrasing: PhrasingModel | None = None,
        lines: RecordedLines | None = None,
    ) -> None:
        if max_phones < MIN_PHRASE_PHONES:
            raise OptionError(f"max_phones is {max_phones}: give {MIN_PHRASE_PHONES} or more")
        self._language = languages.language(language)(lexicon_data)
        self._max_phones, self._phrasing, self._lines = max_phones, phrasing, lines

    @classmethod
    def of_pack(cls, pack: Pack, *, max_phones: int) -> Reader:
        container, phrasing = pack.container, None
        if data := container.sections.get("phrasing"):
            from edgetts.text.phrasing_model import PhrasingModel

            try:
                phrasing = PhrasingModel(data)
            except ValueError:
                raise container.damaged("its phrasing model is malformed") from None
        lexicon = container.section("lexicon")
        return cls(
            pack.language, lexicon, max_phones=max_phones, phrasing=phrasing, lines=pack.lines
        )

    def read(
        self,
        text: str | Iterable[str],
        *,
        controls: Controls = NEUTRAL,
        ssml: bool = False,
        audio_folder: str | os.PathLike[str] | None = None,
        lexicon: UserLexicon | None = None,
        guest_reader: Callable[[str], Reader | None] | None = None,
    ) -> Iterator[Item]:
        """Yields each sentence's items as soon as it is complete, however pieces cut the text.

        An empty piece says that the source is idle: text that ends in sentence punctuation or a
        line end is then spoken without waiting to see what follows.

        `guest_reader` returns the reader of a voice that markup names, if there is one.
        """
        warner = Warner()
        latest: tuple[str | None, Language] = (None, self._language)

        def reader_of(controls: Controls) -> Reader:
            name = controls.voice
            return (guest_reader(name) if guest_reader and name else None) or self

        def language_of(controls: Controls) -> Language:
            nonlocal latest
            name = controls.voice
            if name != latest[0]:
                # Voices that share our rules may take over from each other within a sentence.
                # With eSpeak NG, each has its own phones.
                own = reader_of(controls)._language
                is_shared = own.code == self._language.code and own.code in languages.LANGUAGES
                latest = (name, self._language if is_shared else own)
            return latest[1]

        if ssml:
            from edgetts.text.ssml.parser import ssml_tokens

            events = ssml_tokens(text, language_of, controls, audio_folder, warner)
        else:
            events = plain_tokens(slices(text), language_of(controls).tokeniser(controls))
        previous: Item | None = None
        opens_paragraph = False
        recordings = Recordings(lambda c: reader_of(c)._lines)
        for sentence in SentenceSplitter(language_of, await_breaks=ssml).split(events):
            opens_paragraph |= sentence.tokens[0].gap == Gap.PARAGRAPH
            language = sentence.language
            phraser = Phraser(
                language, lexicon, self._max_phones, lambda c: reader_of(c)._phrasing, recordings
            )
            parts, ending = language.normalise(sentence.tokens, lexicon, warner)
            for item in phraser.items(sentence, parts, ending):
                if not isinstance(item, Mark):
                    if opens_paragraph:
                        yield from _rest_of_paragraph_pause(previous)
                    previous, opens_paragraph = item, False
                yield item


def _rest_of_paragraph_pause(previous: Item | None) -> Iterator[Silence]:
    """A sentence is yielded before the blank line after it is seen, so its pause is made up."""
    if isinstance(previous, Phrase) and previous.pause < PARAGRAPH_PAUSE:
        yield Silence((PARAGRAPH_PAUSE - previous.pause) / previous.words[-1].controls.rate)
