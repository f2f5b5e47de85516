"""Keeps the results of slow steps on disk, named by their inputs, so that work resumes."""

import hashlib
import io
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from edgetts.errors import EdgeTTSError
from edgetts.files.atomic import write_bytes

Arrays = Mapping[str, np.ndarray]


class CacheError(EdgeTTSError):
    """The cache cannot be written."""


def cache_root() -> Path:
    """Returns $EDGETTS_CACHE, or our folder in the user's cache."""
    user_cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    return Path(os.environ.get("EDGETTS_CACHE") or user_cache / "edgetts")


def cache_folder(step: str) -> Path:
    """Returns the folder for one step's results."""
    folder = cache_root() / step
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cache_error(error) from None
    return folder


def cache_error(error: OSError) -> CacheError:
    return CacheError(
        f"cannot write the cache in {cache_root()}: {error.strerror}; "
        "set EDGETTS_CACHE to a folder that you may write to, on a disk with room"
    )


def digest(*inputs: bytes | str | int | float) -> str:
    """Returns a name that changes whenever any input does."""
    hasher = hashlib.sha256()
    for value in inputs:
        data = value if isinstance(value, bytes) else str(value).encode()
        hasher.update(len(data).to_bytes(8, "little") + data)
    return hasher.hexdigest()[:32]


def source_digest(*files: str | Path) -> str:
    """Returns a digest of source files, so that a change of method outdates its results."""
    return digest(*(Path(file).read_bytes() for file in files))


def cached_arrays(step: str, key: str, compute: Callable[[], Arrays]) -> Arrays:
    """Returns the stored result for `key`, computing and storing it if need be."""
    path = cache_folder(step) / f"{key}.npz"
    try:
        with np.load(path) as stored:
            return dict(stored)
    except (OSError, ValueError, EOFError, BadZipFile):
        result = compute()
    buffer = io.BytesIO()
    np.savez(buffer, allow_pickle=False, **result)
    try:  # a file that a power cut damages fails its checksum, and is made again
        write_bytes(path, buffer.getvalue(), durable=False)
    except OSError as error:
        raise cache_error(error) from None
    return result
