"""Unpacks Debian's programs for an ARM architecture, and runs them under QEMU."""

import compileall
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from edgetts_tools.cache import cache_folder

_EMULATORS = {"arm64": "qemu-aarch64", "armhf": "qemu-arm"}


def emulated(architecture: str, cpu: str, program: str, *qemu_options: str) -> list[str]:
    """Returns the command that runs `program`, from the Debian package of the same name."""
    root = _root(architecture, program)
    emulator = [_EMULATORS[architecture], "-cpu", cpu, *qemu_options]
    if architecture == "armhf" and program != "python3":
        # Under QEMU, the loader overlooks this folder for Debian's Flite.
        emulator += ["-E", f"LD_LIBRARY_PATH={root}/lib/arm-linux-gnueabihf"]
    return [*emulator, "-L", str(root), str(root / "usr/bin" / program)]


def run_python(
    architecture: str, cpu: str, *arguments: str | Path, path: Path
) -> subprocess.CompletedProcess[str]:
    """Runs ARM Python with nothing but the standard library and `path` to import from."""
    command = [*emulated(architecture, cpu, "python3"), "-P"]
    environment = {"PATH": os.environ["PATH"], "HOME": str(path), "PYTHONPATH": str(path)}
    return subprocess.run(
        [*map(str, [*command, *arguments])],
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )


def _root(architecture: str, package: str) -> Path:
    root = cache_folder("debian") / f"{package}-{architecture}"
    if not root.exists():
        with tempfile.TemporaryDirectory(dir=root.parent) as scratch:
            unpacked = Path(scratch, "root")
            for archive in _download(architecture, package, Path(scratch)):
                subprocess.run(["dpkg-deb", "--extract", archive, unpacked], check=True)
            # Compiling under emulation is slow, and this Python can do it if the versions agree.
            for library in unpacked.glob(f"usr/lib/python3.{sys.version_info.minor}"):
                compileall.compile_dir(library, quiet=2)
            unpacked.rename(root)
    return root


def _download(architecture: str, package: str, folder: Path) -> list[Path]:
    """Has apt plan for an empty system kept in `folder`, so that this one stays as it is."""
    (folder / "partial").mkdir()
    (folder / "lists/partial").mkdir(parents=True)
    settings = {
        "APT::Architecture": architecture,
        "APT::Architectures": architecture,
        "APT::Install-Recommends": "false",
        "APT::Sandbox::User": "root",
        "Acquire::Languages": "none",
        "Debug::NoLocking": "true",
        "Dir::Cache": folder,
        "Dir::Cache::archives": folder,
        "Dir::State::lists": folder / "lists",
        "Dir::State::status": os.devnull,
    }
    apt = ["apt-get", "-qq", *(f"--option={key}={value}" for key, value in settings.items())]
    subprocess.run([*apt, "update"], check=True)
    subprocess.run([*apt, "install", "--download-only", package], check=True)
    return sorted(folder.glob("*.deb"))
