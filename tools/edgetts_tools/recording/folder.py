"""The folder that becomes a corpus: metadata.csv, and the clips in wavs/."""

import fcntl
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from edgetts.files.atomic import write_bytes
from edgetts_tools.errors import BuildError

METADATA, CLIPS = "metadata.csv", "wavs"


@contextmanager
def claimed(folder: Path, mark: str) -> Iterator[None]:
    """Keeps other commands out. A corpus is ours to change only if it holds the file `mark`."""
    if folder.exists() and not folder.is_dir():
        raise BuildError(f"{folder} is a file: name a folder with -o")
    if not (folder / mark).exists() and any((folder / n).exists() for n in (METADATA, CLIPS)):
        raise BuildError(f"{folder} already holds another corpus: name a new folder with -o")
    folder.mkdir(parents=True, exist_ok=True)
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise BuildError(
                f"another command is writing {folder}: stop it, or name a new folder with -o"
            ) from None
        except OSError:
            pass  # Some network drives have no locks.
        yield
    finally:
        os.close(descriptor)


def clip_path(folder: Path, clip_id: str) -> Path:
    return folder / CLIPS / f"{clip_id}.wav"


def write_metadata(folder: Path, rows: Iterable[tuple[str, str]]) -> None:
    write_bytes(folder / METADATA, "".join(f"{name}|{text}\n" for name, text in rows).encode())
