"""Proves under QEMU that the ARM bundles install, speak as this machine does, and fail politely."""

import signal
import sys
import tempfile
from pathlib import Path
from subprocess import CompletedProcess
from zipfile import ZipFile

import pip
import speak
from armv6 import GuestStopped, kernels_on_arm1176
from compare import Mismatch, compare
from userland import run_python

import edgetts
from edgetts.settings.profile import find_profile
from edgetts_tools.bundling.bundle import bundle

# A profile, Debian's name for its architecture, and QEMU's for a CPU.
_WITH_PYTHON = (
    ("pi-zero2", "arm64", "cortex-a53"),
    ("pi3-32", "armhf", "cortex-a7"),
    ("pi-zero", "armhf", "cortex-a7"),
)


def check_under_python(wheel: Path, profile: str, architecture: str, cpu: str) -> str:
    """Has ARM's own pip install the wheel beside itself, which proves the tags too."""
    site = wheel.parent / "site"

    def python(*arguments: str | Path) -> None:
        _require_success(run_python(architecture, cpu, *arguments, path=site))

    offline = ("--no-index", "--no-compile", "--disable-pip-version-check")
    python(
        Path(pip.__file__).with_name("__pip-runner__.py"), "install", *offline, "-t", site, wheel
    )
    hello = wheel.with_name("hello.wav")
    python(site / "bin/edgetts", "say", "-o", hello, "Hello")
    if hello.stat().st_size < 5000:
        raise Mismatch("the command said nothing")
    python(speak.__file__, wheel.parent)
    found = [wheel.with_name(f"{number}.raw").read_bytes() for number in range(len(speak.CASES))]
    return compare(_speech(profile), found)


def check_arm1176(wheel: Path) -> str:
    with kernels_on_arm1176(_library(wheel)):
        found = _speech("pi-zero")
    return compare(_speech("pi-zero"), found)


def check_arm1176_is_strict(armv7_wheel: Path) -> str:
    try:
        with kernels_on_arm1176(_library(armv7_wheel)):
            _speech("pi-zero")
    except GuestStopped as stop:
        if stop.args == (-signal.SIGILL,):
            return "an illegal instruction, so the emulation is strict"
        raise
    raise Mismatch("the emulated ARMv6 ran ARMv7 code, so it proves nothing")


def check_refusal(wheel: Path, cpu: str, remedy: str) -> str:
    arguments = ("-m", "edgetts", "say", "-o", str(wheel.with_name("no.wav")), "Hello")
    result = run_python("armhf", cpu, *arguments, path=wheel.parent / "site")
    if result.returncode != 1 or f"--profile {remedy}`" not in result.stderr:
        raise Mismatch(f"exit status {result.returncode}: {result.stderr}")
    return result.stderr.strip()


def _speech(profile: str) -> list[bytes]:
    with edgetts.load(profile=profile) as voice:
        return speak.speak(voice)


def _library(wheel: Path) -> bytes:
    with ZipFile(wheel) as archive:
        return archive.read("edgetts/engine/kernels.so")


def _require_success(result: CompletedProcess[str]) -> None:
    if result.returncode:
        sys.exit(f"{' '.join(result.args)}\nexit status {result.returncode}\n{result.stderr}")


def main(folder: Path) -> None:
    wheels = {}
    for profile, architecture, cpu in _WITH_PYTHON:
        wheel = wheels[profile] = bundle(find_profile(profile), folder / profile)
        print(f"{profile} on {cpu}:", check_under_python(wheel, profile, architecture, cpu))
    print("pi-zero on arm1176:", check_arm1176(wheels["pi-zero"]))
    print("pi3-32 on arm1176:", check_arm1176_is_strict(wheels["pi3-32"]))
    # The Cortex-A8 runs Debian's Python, but has no division or fused multiplication.
    print("pi3-32 on cortex-a8:", check_refusal(wheels["pi3-32"], "cortex-a8", "pi-zero"))
    print("pi-zero2 on cortex-a7:", check_refusal(wheels["pi-zero2"], "cortex-a7", "pi3-32"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
