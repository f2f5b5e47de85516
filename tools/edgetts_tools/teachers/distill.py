"""Has a teacher read a script into a corpus in the LJSpeech layout."""

import re
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from edgetts.files.atomic import write_bytes
from edgetts.text.items import Phrase
from edgetts_tools.audio import write_audio
from edgetts_tools.cache import cache_folder, digest
from edgetts_tools.corpus import pronunciations
from edgetts_tools.corpus.clips import Clip, Corpus, Rejection, UnusableClipError
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import progress
from edgetts_tools.teachers.teacher import Teacher

SAVE_EVERY_SECONDS = 60.0
# It also marks a folder as safe to write again.
_SOURCE_NOTE = "SYNTHETIC.txt"
_CLIP_NAME = re.compile(r"line\d{5,}\.flac")


def distill(lines: list[str], teacher: Teacher, folder: Path, language: str = "") -> Corpus:
    """Writes the corpus as it is read, so that a part of it can be built.

    A clip's id holds its place in `lines`. The corpus records `language`, if one is given.
    """
    writer = _Writer(folder, teacher, language)
    corpus = Corpus(folder.name)
    prompts: dict[Clip, str] = {}
    for number, line in enumerate(lines, 1):
        name = f"line{number:05}"
        try:
            if "|" in line:
                raise UnusableClipError("it holds a |: give only the sentence")
            prompts[Clip(name, folder / "wavs" / f"{name}.flac", line)] = teacher.prompt(line)
        except UnusableClipError as error:
            corpus.rejected.append(Rejection(name, str(error)))
    sources = {clip: cached_path(teacher, prompt) for clip, prompt in prompts.items()}
    saved = time.monotonic()
    for _ in _fill_cache(teacher, list(dict.fromkeys(prompts.values()))):
        if time.monotonic() - saved >= SAVE_EVERY_SECONDS:
            writer.save(sources)
            saved = time.monotonic()
    corpus.clips = writer.save(sources)
    for clip in sorted(sources.keys() - set(corpus.clips), key=lambda clip: clip.id):
        corpus.rejected.append(Rejection(clip.id, "the teacher gave no sound for it"))
    if not corpus.clips:
        why = corpus.rejected[0].reason if corpus.rejected else "it is empty"
        raise BuildError(f"nothing in the script was read ({why}): give one sentence a line")
    return corpus


def cached_path(teacher: Teacher, prompt: str) -> Path:
    return cache_folder("teacher") / f"{digest(teacher.identity, prompt)}.flac"


def _fill_cache(teacher: Teacher, prompts: list[str]) -> Iterator[None]:
    """Yields after each batch."""
    new = [prompt for prompt in prompts if not cached_path(teacher, prompt).exists()]
    size = teacher.batch_size
    batches = [new[start : start + size] for start in range(0, len(new), size)]

    def record(batch: list[str]) -> None:
        for prompt, speech in zip(batch, teacher.speak(batch), strict=True):
            if speech and speech.audio.any() and np.isfinite(speech.audio).all():
                write_audio(cached_path(teacher, prompt), np.clip(speech.audio, -1, 1), speech.rate)

    pool = ThreadPoolExecutor(teacher.workers)
    try:
        with threadpool_limits(1):
            yield from progress(pool.map(record, batches), f"Reading {len(new)}", len(batches))
    finally:
        pool.shutdown(cancel_futures=True)


class _Writer:
    def __init__(self, folder: Path, teacher: Teacher, language: str) -> None:
        self._folder, self._teacher, self._language = folder, teacher, language
        self._note = f"This is synthetic speech, read by {teacher.description}.\n".encode()
        self._written: dict[Clip, list[Phrase]] = {}
        if not (folder / _SOURCE_NOTE).exists():
            if (folder / "metadata.csv").exists() or (folder / "wavs").exists():
                raise BuildError(
                    f"{folder} already holds another corpus: name a new folder with -o"
                )
            folder.mkdir(parents=True, exist_ok=True)
            write_bytes(folder / _SOURCE_NOTE, self._note)

    def save(self, sources: dict[Clip, Path]) -> list[Clip]:
        """Brings the folder up to date with the clips that have been read, and returns those."""
        clips = [clip for clip, source in sources.items() if source.exists()]
        if not clips:
            return []
        if not self._written:
            self._clear()
        for clip in clips:
            if clip not in self._written:
                write_bytes(clip.path, sources[clip].read_bytes())
                self._written[clip] = self._teacher.phrases(clip.text)
        if known := [(clip.text, self._written[clip]) for clip in clips if self._written[clip]]:
            write_bytes(self._folder / pronunciations.FILE_NAME, pronunciations.stored_form(known))
        rows = "".join(f"{clip.id}|{clip.text}\n" for clip in clips)
        write_bytes(self._folder / "metadata.csv", rows.encode())
        return clips

    def _clear(self) -> None:
        # Old metadata must never describe new audio, so it goes first and comes back last.
        for name in ("metadata.csv", pronunciations.FILE_NAME, pronunciations.LANGUAGE_FILE):
            (self._folder / name).unlink(missing_ok=True)
        (self._folder / "wavs").mkdir(exist_ok=True)
        for stale in (self._folder / "wavs").iterdir():
            if _CLIP_NAME.fullmatch(stale.name):
                stale.unlink()
        write_bytes(self._folder / _SOURCE_NOTE, self._note)
        if self._language:
            pronunciations.record_language(self._folder, self._language)
