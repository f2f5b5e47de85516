import shutil
import sys
from pathlib import Path

import pytest
from hatchling.build import get_requires_for_build_wheel


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[3])


@pytest.mark.parametrize(("compiler", "needed"), [("cc", ["numba"]), (None, ["numba", "ziglang"])])
def test_zig_is_fetched_only_where_there_is_no_compiler(monkeypatch, compiler, needed):
    monkeypatch.setattr(shutil, "which", lambda _: compiler)
    requirements = " ".join(get_requires_for_build_wheel())
    assert [name for name in ("numba", "scipy", "ziglang") if name in requirements] == needed


def test_a_32_bit_system_is_sent_to_the_bundle(monkeypatch):
    monkeypatch.setattr(sys, "maxsize", 2**31 - 1)
    with pytest.raises(SystemExit, match="edgetts-tools bundle --profile"):
        get_requires_for_build_wheel()
