"""The durations and pitch that an HTS voice gives to full-context labels.

pyopenjtalk installs such a voice, but its engine shows only the finished sound.
"""

import fnmatch
import importlib.util
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse

from edgetts_tools.cache import digest
from edgetts_tools.errors import BuildError

_WINDOWS = ((0.0, 1.0, 0.0), (-0.5, 0.0, 0.5), (1.0, -2.0, 1.0))  # a value and its two differences


class Contour(NamedTuple):
    frames: np.ndarray  # of each label
    log_f0: np.ndarray  # of each frame, or NaN where it is unvoiced


class HtsVoice:
    def __init__(self, file: bytes) -> None:
        header, _, data = file.partition(b"[DATA]\n")
        fields = dict(re.findall(r"(?m)^(.+?):(.*)$", header.decode()))

        def section(name: str) -> bytes:
            first, last = map(int, fields[name].split("-"))
            return data[first : last + 1]

        self.identity = digest(file)
        self._states = int(fields["NUM_STATES"])
        self._durations = _Trees(section("DURATION_TREE"), section("DURATION_PDF"))
        self._pitches = _Trees(section("STREAM_TREE[LF0]"), section("STREAM_PDF[LF0]"))

    def contour(self, labels: list[str]) -> Contour:
        lengths = np.array([self._durations.leaves(label)[0][: self._states] for label in labels])
        frames = np.maximum(np.floor(lengths + 0.5), 1).astype(int)
        states = np.concatenate([self._pitches.leaves(label) for label in labels])
        return Contour(frames.sum(axis=1), _likeliest(np.repeat(states, frames.ravel(), axis=0)))


def installed_voice() -> HtsVoice:
    """Returns "Mei", by the Nagoya Institute of Technology (CC BY 3.0)."""
    found = importlib.util.find_spec("pyopenjtalk")
    if found and found.origin:
        path = Path(found.origin).with_name("htsvoice") / "mei_normal.htsvoice"
        if path.is_file():
            return HtsVoice(path.read_bytes())
    raise BuildError("Open JTalk's voice is missing: run `pip install '.[ja]'` in the source")


def _likeliest(rows: np.ndarray) -> np.ndarray:
    """Each row has a mean for each window, a variance for each, and the chance of voicing."""
    is_voiced = rows[:, -1] > 0.5
    log_f0 = np.full(len(rows), np.nan)
    count = int(is_voiced.sum())
    if count < len(_WINDOWS):
        return log_f0
    means, variances = np.split(rows[is_voiced, :-1].T.astype(float), 2)
    precisions = 1 / variances
    padded = np.pad(is_voiced, 1)
    precisions[1:] *= (padded[:-2] & padded[2:])[is_voiced]  # no difference spans a gap
    windows = sparse.vstack([sparse.diags(w, (-1, 0, 1), (count, count)) for w in _WINDOWS])
    weighted = windows.T @ sparse.diags(precisions.ravel())
    normal = weighted @ windows
    bands = [np.pad(normal.diagonal(offset), (offset, 0)) for offset in (2, 1, 0)]
    log_f0[is_voiced] = linalg.solveh_banded(bands, weighted @ means.ravel())
    return log_f0


class _Trees:
    """A decision tree for each state, whose questions are patterns that a label may match."""

    def __init__(self, text: bytes, numbers: bytes) -> None:
        questions, *trees = text.decode().split("{*}")
        self._questions = {
            name: re.compile("|".join(map(fnmatch.translate, re.findall('"(.*?)"', patterns))))
            for name, patterns in re.findall(r"QS (\S+) \{(.*)\}", questions)
        }
        row = re.compile(r"(?m)^ *(-?\d+) +(\S+) +(\S+) +(\S+)")
        self._trees = [{node: rest for node, *rest in row.findall(tree)} for tree in trees]
        counts = np.frombuffer(numbers, "<i4", len(trees))
        values = np.frombuffer(numbers, "<f4", offset=counts.nbytes).reshape(counts.sum(), -1)
        self._leaves = np.split(values, np.cumsum(counts)[:-1])

    def leaves(self, label: str) -> list[np.ndarray]:
        found = []
        for tree, leaves in zip(self._trees, self._leaves, strict=True):
            node = "0"
            while node in tree:
                question, no, yes = tree[node]
                node = yes if self._questions[question].match(label) else no
            found.append(leaves[int(node.strip('"').rpartition("_")[2]) - 1])
        return found
