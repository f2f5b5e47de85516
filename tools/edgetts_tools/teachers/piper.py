"""A Piper voice as a teacher. Piper is GPL software, so it runs as a program of its own."""

import contextlib
import shutil
import subprocess
import tempfile
from pathlib import Path

import soundfile

from edgetts.text.items import Phrase
from edgetts_tools.cache import digest, source_digest
from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.errors import BuildError
from edgetts_tools.teachers.piper_voices import model_file, read_settings
from edgetts_tools.teachers.teacher import Speech

_LONGEST_LINE = 600


class Piper:
    workers = 1  # Piper spreads itself over the cores.
    batch_size = 50  # Each run loads the model afresh.

    def __init__(self, model: Path, program: str, speed: float) -> None:
        model = model_file(model)
        settings = model.with_name(model.name + ".json")
        if model.is_file() and not settings.is_file():
            raise BuildError(f"{settings} is missing: put the voice's .onnx.json beside its model")
        self.identity = digest(source_digest(model, settings), "scaled", speed)
        self.description = f"Piper, voice {model.stem}, speed {speed:g}"
        if not shutil.which(program):
            raise BuildError(
                f"cannot find the program {program}: run `pip install piper-tts`, "
                "or give its path with --piper-program"
            )
        self._command = [program, "--model", str(model)]
        self.language = ""
        with contextlib.suppress(BuildError):  # Piper itself will say what is wrong with them.
            self.language = read_settings(settings).language
        if speed != 1:
            self._command += ["--length_scale", str(read_settings(settings).length_scale / speed)]

    def prompt(self, line: str) -> str:
        if not any(character.isalnum() for character in line):
            raise UnusableClipError("it has no words")
        if len(line) > _LONGEST_LINE:
            raise UnusableClipError(f"it is over {_LONGEST_LINE} characters: split it up")
        return line

    def phrases(self, line: str) -> list[Phrase]:
        return []

    def speak(self, prompts: list[str]) -> list[Speech | None]:
        spoken, failure = self._run(prompts)
        if not failure and len(spoken) == len(prompts):
            return [*spoken]
        if len(prompts) > 1:
            # Only their order ties files to lines, so one missing file spoils the batch.
            half = len(prompts) // 2
            return self.speak(prompts[:half]) + self.speak(prompts[half:])
        if failure and self._run(["1"])[1]:
            raise BuildError(f"Piper failed ({failure}): check that it runs with this model")
        return [None]

    def _run(self, prompts: list[str]) -> tuple[list[Speech], str]:
        """Returns the speech, or Piper's last words if it failed."""
        with tempfile.TemporaryDirectory() as folder:
            result = subprocess.run(
                [*self._command, "--output_dir", folder],
                input="".join(f"{prompt}\n" for prompt in prompts).encode(),
                capture_output=True,
            )
            if result.returncode:
                said = result.stderr.decode(errors="replace").strip().splitlines()
                return [], said[-1] if said else f"exit status {result.returncode}"
            # Piper names each file by the time.
            files = sorted(Path(folder).glob("*.wav"), key=lambda f: (len(f.name), f.name))
            return [Speech(*soundfile.read(file)) for file in files], ""
