"""Builds packs, speaks with them, and scores speech with the program in scorer/.

The first score installs the scorer's packages, unless $SCORER_PYTHON names a Python that has them.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import edgetts
from benchmarks.support.environments import Environment
from edgetts_tools.cache import digest, source_digest

SENTENCES = Path(__file__).parents[1] / "data" / "sentences.txt"
SCORER = Environment(
    "scorer",
    packages=(
        "faster-whisper==1.2.1",
        "librosa",
        "num2words",
        "pesq==0.0.4",
        "pystoi==0.4.1",
        "soundfile",
        "soxr",
        "torch==2.13.0",
        "transformers",
        "webrtcvad-wheels",
    ),
    # They ask for torchaudio, and a webrtcvad without wheels. Neither is needed here.
    without_dependencies=(
        "audiobox-aesthetics==0.0.4",
        "distillmos==0.9.1",
        "resemblyzer==0.1.4",
        "xls-r-sqa==0.1.0",
    ),
)
_SCORER_SOURCE = Path(__file__).with_name("scorer")


def judge(*arguments: object) -> dict[str, Any]:
    """Runs one of the scorer's verbs: folder, mos, copy or speaker."""
    # -E keeps $PYTHONPATH from mixing this environment's packages into the scorer's.
    command = [SCORER.python(), "-E", str(_SCORER_SOURCE), *map(str, arguments)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def scorer_identity() -> str:
    """Returns a name that changes with the scorer's code and with its models."""
    versions = SCORER.versions("distillmos", "faster-whisper", "audiobox-aesthetics")
    return digest(source_digest(*sorted(_SCORER_SOURCE.rglob("*.py"))), *versions)


def speak_into(folder: Path, pack: Path | str, lines: list[str], **options: Any) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    with edgetts.load(pack, profile="desktop") as voice:
        for number, line in enumerate(lines):
            voice.synthesize(line, **options).save(folder / f"{number:04d}.wav")
    return folder


def score(pack: Path | str, text: Path) -> dict[str, Any]:
    """Returns the mos, appeal and wer of a pack that reads each line of `text`."""
    with tempfile.TemporaryDirectory() as folder:
        speak_into(Path(folder), pack, text.read_text().splitlines())
        return judge("folder", text, folder)


def tools(*arguments: object) -> str:
    command = [sys.executable, "-m", "edgetts_tools", *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def built(pack: Path, *arguments: object) -> Path:
    """Builds a pack unless it exists, so that an interrupted benchmark resumes."""
    if not pack.exists():
        pack.parent.mkdir(parents=True, exist_ok=True)
        tools("build", *arguments, "-o", pack)
    return pack
