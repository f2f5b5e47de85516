"""Calls the speech judge, a separate program that docs/figures.md describes."""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import edgetts

SENTENCES = Path(__file__).with_name("data") / "sentences.txt"


def judge(*arguments: object) -> dict[str, Any]:
    if not (program := os.environ.get("JUDGE")):
        sys.exit("no judge is named: set $JUDGE to its path")
    command = [*shlex.split(program), *map(str, arguments)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def speak_into(folder: Path, pack: Path | str, lines: list[str], **options: Any) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    with edgetts.load(pack, profile="desktop") as voice:
        for number, line in enumerate(lines):
            voice.synthesize(line, **options).save(folder / f"{number:04d}.wav")
    return folder


def score(pack: Path | str, text: Path) -> dict[str, Any]:
    """Returns the mos and wer of a pack that reads each line of `text`."""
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
