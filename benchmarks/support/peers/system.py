"""What the comparison needs to know about a synthesiser."""

import os
import subprocess
import sys
import wave
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class System:
    name: str
    version: str
    # Reads the file {text} aloud into the file {wav}.
    command: tuple[str, ...]
    # The voice, with its lexicon.
    voice_files: tuple[Path, ...]
    # If starting is slow: reads each line of {text} into a numbered file in {folder}.
    batch_command: tuple[str, ...] = ()
    variables: dict[str, str] = field(default_factory=dict)

    def speak(self, lines: Sequence[str], wav: Path, launcher: Sequence[str] = ()) -> float:
        """Returns the seconds of speech. `launcher` replaces the command's program."""
        program = launcher or self.command[:1]
        self._run([*program, *self.command[1:]], lines, wav.parent, wav)
        with wave.open(str(wav)) as file:
            return file.getnframes() / file.getframerate()

    def speak_each(self, lines: Sequence[str], folder: Path) -> None:
        """Writes a file for each line, with names that sort in the order of the lines."""
        if self.batch_command:
            self._run(self.batch_command, lines, folder)
            # Piper names files by a clock, which may gain a digit.
            for number, wav in enumerate(sorted(folder.glob("*.wav"), key=lambda w: int(w.stem))):
                wav.rename(folder / f"{number:04d}.wav")
        else:
            for number, line in enumerate(lines):
                self.speak([line], folder / f"{number:04d}.wav")
        if (count := len(list(folder.glob("*.wav")))) != len(lines):
            sys.exit(f"{self.name} made {count} files from {len(lines)} lines")

    def _run(
        self, command: Sequence[str], lines: Sequence[str], folder: Path, wav: Path | None = None
    ) -> None:
        text = folder / "text.txt"
        text.write_text("".join(f"{line}\n" for line in lines), "utf-8")
        places = {"{text}": text, "{wav}": wav, "{folder}": folder}
        command = [str(places.get(word, word)) for word in command]
        # The user's own settings and variables must not change what is measured.
        variables = {"PATH": os.environ["PATH"], "HOME": str(folder)} | self.variables
        result = subprocess.run(command, env=variables, capture_output=True, text=True, check=False)
        if result.returncode:
            sys.exit(f"{' '.join(command)}\nexit status {result.returncode}\n{result.stderr}")
