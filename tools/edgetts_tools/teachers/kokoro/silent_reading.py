"""Has Kokoro plan the phrasing and melody of a long text, without making its sound."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from edgetts.files.atomic import write_bytes
from edgetts_tools.cache import Arrays, cached_arrays, digest
from edgetts_tools.corpus import word_prosody
from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.corpus.word_prosody import WordProsody
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import progress
from edgetts_tools.teachers.kokoro.model import FRAME_SECONDS, Prosody
from edgetts_tools.teachers.kokoro.voice import Kokoro
from edgetts_tools.teachers.kokoro.word_timing import pauses_and_pitches


def read_silently(lines: list[str], teacher: Kokoro, folder: Path) -> tuple[int, float]:
    """Writes the folder's prosody.jsonl, and returns its number of lines and their seconds."""
    folder.mkdir(parents=True, exist_ok=True)
    pool = ThreadPoolExecutor(teacher.workers)
    try:
        results = pool.map(lambda line: planned(line, teacher), lines)
        read = [each for each in progress(results, "Planning", len(lines)) if each]
    finally:
        pool.shutdown(cancel_futures=True)
    if not read:
        raise BuildError("nothing in the script was read: give one sentence a line")
    write_bytes(folder / word_prosody.FILE_NAME, word_prosody.stored_form(w for w, _ in read))
    return len(read), FRAME_SECONDS * sum(prosody.frames.sum(dtype=int) for _, prosody in read)


def planned(line: str, teacher: Kokoro) -> tuple[WordProsody, Prosody] | None:
    try:
        prompt = teacher.prompt(line)
    except UnusableClipError:
        return None

    def plan() -> Arrays:
        return {name: v.astype(np.float16) for name, v in teacher.prosody(prompt)._asdict().items()}

    prosody = Prosody(**cached_arrays("teacher-prosody", digest(teacher.identity, prompt), plan))
    return WordProsody(teacher.phrases(line), *pauses_and_pitches(prompt, prosody)), prosody
