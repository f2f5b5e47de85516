"""Tells which board and CPU this process runs on."""

from __future__ import annotations

import os
import sys

MODEL_PATH = "/proc/device-tree/model"
IS_32_BIT = sys.maxsize < 1 << 32

# By the word after "Raspberry Pi" or "Compute Module". The first generation has no number there.
_PROFILES = {"0": "pi-zero2", "2": "pi3", "3": "pi3", "4": "pi4"}
_AT_HWCAP = 16
_NEON_VFP4_AND_DIVISION = 1 << 12 | 1 << 16 | 1 << 17


def board_model() -> str | None:
    """Returns the board's name in the device tree, such as "Raspberry Pi Zero W Rev 1.1"."""
    try:
        with open(MODEL_PATH, "rb") as file:
            return file.read(256).decode(errors="replace").strip("\0 \n") or None
    except OSError:
        return None


def board_profile_name(model: str | None, is_32_bit: bool = IS_32_BIT) -> str:
    if not model or not model.startswith("Raspberry Pi "):
        return "desktop"
    kind = model.removeprefix("Raspberry Pi ").removeprefix("Compute Module ")
    if kind.startswith("Zero 2"):
        name = "pi-zero2"
    elif kind[:1].isdigit():
        name = _PROFILES.get(kind[0], "pi5")
    else:
        return "pi-zero"
    return f"{name}-32" if is_32_bit else name


def runnable_targets() -> tuple[str, ...]:
    """Returns the kinds of compiled library that this process can run, the best first."""
    machine = os.uname().machine
    if not IS_32_BIT:
        return ("aarch64" if machine == "arm64" else machine,)
    # A 32-bit system on a 64-bit kernel calls itself aarch64 or armv8l.
    if not machine.startswith(("arm", "aarch64")):
        return (f"32-bit {machine}",)
    has_all = _hardware_capabilities() & _NEON_VFP4_AND_DIVISION == _NEON_VFP4_AND_DIVISION
    return ("armv7", "armv6") if has_all else ("armv6",)


def _hardware_capabilities() -> int:
    from ctypes import CDLL

    return CDLL(None).getauxval(_AT_HWCAP)
