import shutil
import sys
from pathlib import Path

import pytest
from hatchling.build import get_requires_for_build_wheel


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[3])
    monkeypatch.setenv("EDGETTS_COMPILE_ANYWAY", "1")


@pytest.mark.parametrize(("compiler", "needed"), [("cc", ["numba"]), (None, ["numba", "ziglang"])])
def test_zig_is_fetched_only_where_there_is_no_compiler(monkeypatch, compiler, needed):
    monkeypatch.setattr(shutil, "which", lambda _: compiler)
    requirements = " ".join(get_requires_for_build_wheel())
    assert [name for name in ("numba", "scipy", "ziglang") if name in requirements] == needed


def test_a_small_board_is_sent_to_the_bundle_before_anything_is_fetched(monkeypatch):
    read_text = Path.read_text
    report = "MemTotal:  427072 kB\nMemAvailable:  300000 kB\nSwapFree:  2000000 kB\n"
    monkeypatch.setattr(
        Path,
        "read_text",
        lambda path, *a, **k: report if path.name == "meminfo" else read_text(path, *a, **k),
    )
    monkeypatch.delenv("EDGETTS_COMPILE_ANYWAY")
    with pytest.raises(SystemExit, match=r"(?s)900 MB.*307 MB free.*edgetts-tools bundle"):
        get_requires_for_build_wheel()


def test_a_32_bit_system_is_sent_to_the_bundle(monkeypatch):
    monkeypatch.setattr(sys, "maxsize", 2**31 - 1)
    with pytest.raises(SystemExit, match="edgetts-tools bundle --profile"):
        get_requires_for_build_wheel()
