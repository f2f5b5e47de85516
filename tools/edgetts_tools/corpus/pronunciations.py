"""The language and the phones that a teacher was asked for, kept beside its clips.

A build takes the phones in place of the front end's, which may have changed since the reading.
"""

import json
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeVar

from edgetts.files.atomic import write_bytes
from edgetts.text.items import Ending, Phrase, Word
from edgetts.text.languages import plain_code
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.corpus.lists import read_lines
from edgetts_tools.errors import BuildError

FILE_NAME = "phones.jsonl"
LANGUAGE_FILE = "LANGUAGE"
Row = TypeVar("Row")


def written_phrases(reader: Reader, text: str, lexicon: UserLexicon | None = None) -> list[Phrase]:
    """Returns a text's phrases as its punctuation divides them, without the reader's breaths."""
    phrases: list[Phrase] = []
    for item in reader.read(text, lexicon=lexicon):
        if not isinstance(item, Phrase):
            continue
        if phrases and (last := phrases[-1]).is_breath:
            phrases[-1] = Phrase(last.words + item.words, item.ending, item.pause, last.sentence)
        else:
            phrases.append(item)
    return phrases


def stored_form(texts: Iterable[tuple[str, list[Phrase]]]) -> bytes:
    return json_lines(
        {"text": text, "phrases": [phrase_to(phrase) for phrase in phrases]}
        for text, phrases in texts
    )


def stored_phrases(corpus: Path) -> dict[str, list[Phrase]]:
    """Returns the phrases of each text, so a row whose text is corrected is pronounced afresh."""

    def row(text: str, phrases: list[dict]) -> tuple[str, list[Phrase]]:
        return text.strip(), [phrase_from(**phrase) for phrase in phrases]

    path = (corpus if os.path.isdir(corpus) else corpus.parent) / FILE_NAME
    return dict(read_json_lines(path, row)) if path.is_file() else {}


def record_language(corpus: Path, code: str) -> None:
    write_bytes(corpus / LANGUAGE_FILE, f"{code}\n".encode())


def recorded_language(corpus: Path) -> str:
    """Returns the code of the language that a corpus was read in, or "" if it does not say."""
    path = (corpus if os.path.isdir(corpus) else corpus.parent) / LANGUAGE_FILE
    return plain_code("".join(read_lines(path)[:1]))[:40] if os.path.isfile(path) else ""


def json_lines(rows: Iterable[object]) -> bytes:
    return "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows).encode()


def read_json_lines(path: Path, convert: Callable[..., Row]) -> list[Row]:
    """Calls `convert` with the members of each line's object."""
    rows = []
    for number, line in enumerate(read_lines(path), 1):
        try:
            rows.append(convert(**json.loads(line)))
        except (ValueError, TypeError, AttributeError, OverflowError, RecursionError):
            raise BuildError(
                f"row {number} of {path} is damaged: run `distill` again, or delete the file"
            ) from None
    return rows


def phrase_to(phrase: Phrase) -> dict[str, object]:
    words = [[w.text, " ".join(w.phones), w.word_class, w.juncture] for w in phrase.words]
    return {"opens": phrase.sentence is not None, "ending": phrase.ending, "words": words}


def phrase_from(opens: bool, ending: int, words: list[tuple[str, str, int, int]]) -> Phrase:
    spoken = [
        Word(text.strip(), phones=tuple(phones.split()), word_class=kind, juncture=juncture)
        for text, phones, kind, juncture in words
    ]
    numbers = [ending, *(n for word in spoken for n in (word.word_class, word.juncture))]
    is_sound = all(isinstance(n, int) and 0 <= n < 8 for n in numbers)
    if not (spoken and all(w.phones for w in spoken) and is_sound) or ending > Ending.EXCLAMATION:
        raise ValueError
    return Phrase(spoken, ending, sentence=(0, 0) if opens else None)
