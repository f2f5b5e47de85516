"""Counts a system's ARM instructions under QEMU."""

import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from benchmarks.support.peers.system import System

sys.path.append(str(Path(__file__).parents[3] / "scripts" / "arm"))
from userland import emulated

DEBIAN_PACKAGES = ("gcc", "libc6-dev", "qemu-user")
PLUGIN_SOURCE = Path(__file__).with_name("instructions.c")
# Emulation is slow, and counts do not vary from run to run.
SENTENCES = 20


class Board(NamedTuple):
    label: str
    profile: str
    architecture: str
    cpu: str


ARM64 = Board("arm64", "pi-zero2", "arm64", "cortex-a53")
ARMV7 = Board("ARMv7", "pi-zero2-32", "armhf", "cortex-a7")
# Debian's hard-float Python needs ARMv7, so only the kernels can be ARMv6 code.
ARM32 = (ARMV7, Board("ARMv6 kernels with ARMv7 Python", "pi-zero", "armhf", "cortex-a7"))


def measure(board: Board, system: System, lines: list[str], folder: Path) -> dict[str, float]:
    """Returns the instructions for the first line, and for each second and word after it."""
    total = folder / "total"
    program = "python3" if system.command[0] == sys.executable else system.command[0]
    plugin = ("-plugin", f"{compiled_plugin(folder)},to={total}")
    launcher = emulated(board.architecture, board.cpu, program, *plugin)

    def count(text: list[str]) -> tuple[int, float]:
        total.unlink(missing_ok=True)
        seconds = system.speak(text, folder / "speech.wav", launcher)
        return int(total.read_text()), seconds

    # A first run lets Python write any bytecode that it lacks.
    count(lines[:1])
    (many, many_seconds), (one, one_seconds) = count(lines[:SENTENCES]), count(lines[:1])
    return {
        "sentence": one,
        "second": (many - one) / (many_seconds - one_seconds),
        "word": (many - one) / sum(len(line.split()) for line in lines[1:SENTENCES]),
    }


def compiled_plugin(folder: Path) -> Path:
    banner = subprocess.check_output(["qemu-aarch64", "--version"], text=True)
    # QEMU 9 stopped loading plugins that state the first version.
    interface = 1 if int(re.findall(r"\d+(?=\.)", banner)[0]) < 9 else 2
    library = folder / "instructions.so"
    options = ["-O2", "-shared", "-fPIC", f"-DINTERFACE_VERSION={interface}"]
    subprocess.run(["gcc", *options, "-o", library, PLUGIN_SOURCE], check=True)
    return library
