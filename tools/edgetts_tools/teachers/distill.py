"""Has a teacher read a script into a corpus in the LJSpeech layout."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from tqdm import tqdm

from edgetts.files.atomic import write_bytes
from edgetts_tools.audio import write_audio
from edgetts_tools.cache import cache_folder, digest
from edgetts_tools.corpus.clips import Clip, Corpus, Rejection, UnusableClipError
from edgetts_tools.errors import BuildError
from edgetts_tools.teachers.teacher import Teacher

# It also marks a folder as safe to write again.
_SOURCE_NOTE = "SYNTHETIC.txt"
_CLIP_NAME = re.compile(r"line\d{5,}\.flac")


def distill(lines: list[str], teacher: Teacher, folder: Path) -> Corpus:
    """Writes the corpus, once all of it is in the cache. A clip's id holds its place in `lines`."""
    _claim(folder, teacher)
    corpus = Corpus(folder.name)
    prompts: dict[str, tuple[str, str]] = {}
    for number, line in enumerate(lines, 1):
        name = f"line{number:05}"
        try:
            if "|" in line:
                raise UnusableClipError("it holds a |: give only the sentence")
            prompts[name] = line, teacher.prompt(line)
        except UnusableClipError as error:
            corpus.rejected.append(Rejection(name, str(error)))
    _fill_cache(teacher, list(dict.fromkeys(prompt for _, prompt in prompts.values())))
    sources = []
    for name, (line, prompt) in prompts.items():
        if (source := cached_path(teacher, prompt)).exists():
            corpus.clips.append(Clip(name, folder / "wavs" / f"{name}.flac", line))
            sources.append(source)
        else:
            corpus.rejected.append(Rejection(name, "the teacher gave no sound for it"))
    if not corpus.clips:
        why = corpus.rejected[0].reason if corpus.rejected else "it is empty"
        raise BuildError(f"nothing in the script was read ({why}): give one sentence a line")
    _write(folder, corpus.clips, sources)
    write_bytes(folder / _SOURCE_NOTE, _note(teacher))
    return corpus


def cached_path(teacher: Teacher, prompt: str) -> Path:
    return cache_folder("teacher") / f"{digest(teacher.identity, prompt)}.flac"


def _note(teacher: Teacher) -> bytes:
    return f"This is synthetic speech, read by {teacher.description}.\n".encode()


def _claim(folder: Path, teacher: Teacher) -> None:
    if (folder / _SOURCE_NOTE).exists():
        return
    if (folder / "metadata.csv").exists() or (folder / "wavs").exists():
        raise BuildError(f"{folder} already holds another corpus: name a new folder with -o")
    folder.mkdir(parents=True, exist_ok=True)
    write_bytes(folder / _SOURCE_NOTE, _note(teacher))


def _fill_cache(teacher: Teacher, prompts: list[str]) -> None:
    new = [prompt for prompt in prompts if not cached_path(teacher, prompt).exists()]
    size = teacher.batch_size
    batches = [new[start : start + size] for start in range(0, len(new), size)]

    def record(batch: list[str]) -> int:
        for prompt, speech in zip(batch, teacher.speak(batch), strict=True):
            if speech and speech.audio.any() and np.isfinite(speech.audio).all():
                write_audio(cached_path(teacher, prompt), np.clip(speech.audio, -1, 1), speech.rate)
        return len(batch)

    done = len(prompts) - len(new)
    pool = ThreadPoolExecutor(teacher.workers)
    try:
        with tqdm(
            desc="Reading", total=len(prompts), initial=done, unit="line", disable=None
        ) as bar:
            for count in pool.map(record, batches):
                bar.update(count)
    finally:
        pool.shutdown(cancel_futures=True)


def _write(folder: Path, clips: list[Clip], sources: list[Path]) -> None:
    # Old metadata must never describe new audio, so it goes first and comes back last.
    metadata, wavs = folder / "metadata.csv", folder / "wavs"
    metadata.unlink(missing_ok=True)
    wavs.mkdir(exist_ok=True)
    for stale in set(wavs.iterdir()) - {clip.path for clip in clips}:
        if _CLIP_NAME.fullmatch(stale.name):
            stale.unlink()
    for clip, source in zip(clips, sources, strict=True):
        write_bytes(clip.path, source.read_bytes())
    write_bytes(metadata, "".join(f"{clip.id}|{clip.text}\n" for clip in clips).encode())
