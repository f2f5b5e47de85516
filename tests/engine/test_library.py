import os
from ctypes import Structure, c_float, c_int32, c_uint32
from pathlib import Path
from types import SimpleNamespace

import pytest

from edgetts import KernelError
from edgetts.engine import library
from edgetts.engine.layout import symbol_name
from edgetts.engine.state import State
from edgetts.pack.tables import span_of
from edgetts.settings import board

# What Linux reports in AT_HWCAP.
ARM1176, CORTEX_A8, CORTEX_A7 = 0x81D7, 0xB8D7, 0x1FB8D7


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """The path of a library that has not been loaded yet."""
    monkeypatch.setattr(library, "_loaded", [])
    monkeypatch.setattr(library, "LIBRARY_PATH", str(tmp_path / "kernels.so"))
    return tmp_path / "kernels.so"


@pytest.mark.parametrize(
    ("machine", "bits", "capabilities", "target", "remedy"),
    [
        ("armv6l", 32, ARM1176, "armv7", "pi-zero"),
        ("armv7l", 32, CORTEX_A8, "armv7", "pi-zero"),
        ("aarch64", 32, CORTEX_A7, "aarch64", "pi3-32"),
        ("armv8l", 32, CORTEX_A7, "aarch64", "pi3-32"),
        ("aarch64", 64, 0, "armv6", "pi4"),
        ("x86_64", 64, 0, "aarch64", "desktop"),
    ],
)
def test_a_library_for_another_cpu_is_never_loaded(
    installed, monkeypatch, machine, bits, capabilities, target, remedy
):
    installed.write_bytes(library.TARGET_MARK + target.encode() + b"\0")
    monkeypatch.setattr(os, "uname", lambda: SimpleNamespace(machine=machine))
    monkeypatch.setattr(board, "IS_32_BIT", bits == 32)
    monkeypatch.setattr(board, "MODEL_PATH", os.devnull)
    monkeypatch.setattr(board, "_hardware_capabilities", lambda: capabilities)
    with pytest.raises(KernelError, match=f"are for {target},.*--profile {remedy}`"):
        library.library()


def test_a_missing_or_foreign_library_is_explained(installed):
    with pytest.raises(KernelError, match="No such file"):
        library.library()
    installed.write_bytes(b"text")
    with pytest.raises(KernelError, match="damaged"):
        library.library()


def test_the_installed_library_names_this_cpu():
    assert library.library_target() in board.runnable_targets()
    assert symbol_name("plan", State).encode() in Path(library.LIBRARY_PATH).read_bytes()


def _structure(**fields):
    return type("Made", (Structure,), {"_fields_": list(fields.items())})


def test_changes_that_keep_the_size_still_change_the_layout():
    members = [
        _structure(a=c_int32, b=c_int32),
        _structure(b=c_int32, a=c_int32),
        _structure(a=c_int32, b=c_float),
        _structure(a=c_int32, b=c_uint32),
        _structure(a=c_float * 2 * 3),
        _structure(a=c_float * 3 * 2),
        _structure(a=span_of(c_float)),
        _structure(a=span_of(c_int32)),
    ]
    assert len({symbol_name("plan", _structure(inner=kind)) for kind in members}) == len(members)


def test_a_library_for_another_layout_is_refused():
    with pytest.raises(KernelError, match="another version"):
        library.Kernel("plan", _structure(a=c_int32)())
