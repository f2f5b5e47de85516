"""Cached results go stale when, and only when, the code that made them changes."""

import inspect
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import edgetts_tools
from edgetts_tools.analysis import laryngograph, measure
from edgetts_tools.cache import cache_folder
from edgetts_tools.sources import imported_sources

CALLER = """
from edgetts_tools.callee import value
from edgetts_tools.jit import cached_njit

@cached_njit()
def call():
    return value()

print(call(), len(call.stats.cache_hits))
"""


@pytest.fixture
def package(tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    source = Path(edgetts_tools.__file__).parent
    copy = shutil.copytree(source, tmp_path / "edgetts_tools", ignore=ignore)
    (copy / "caller.py").write_text(CALLER)
    return copy


def value_and_hits(package, value, **variables):
    (package / "callee.py").write_text(f"import numba\nvalue = numba.njit(lambda: {value})")
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"} | variables
    command = [sys.executable, "-B", "-c", "import edgetts_tools.caller"]
    output = subprocess.check_output(command, cwd=package.parent, env=environment)
    return tuple(map(int, output.split()))


def test_machine_code_is_kept_until_a_function_in_another_file_changes(package):
    assert [value_and_hits(package, value) for value in (1, 1, 2)] == [(1, 0), (1, 1), (2, 0)]


def test_a_read_only_install_uses_the_users_cache_or_none(package, tmp_path):
    (package / "__pycache__").touch()  # Unlike permissions, this stops root too.
    user = {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    assert [value_and_hits(package, 1, **user) for _ in range(2)] == [(1, 0), (1, 1)]
    assert value_and_hits(package, 1, XDG_CACHE_HOME=os.devnull) == (1, 0)


def test_lazy_imports_count_and_those_for_types_do_not(tmp_path):
    assert Path(inspect.getfile(laryngograph)) in imported_sources(Path(measure.__file__))
    (path := tmp_path / "typed.py").write_text("if TYPE_CHECKING:\n    import edgetts.voice")
    assert imported_sources(path) == [path]


def test_the_tests_have_a_cache_of_their_own(pytestconfig):
    assert cache_folder("kernels").is_relative_to(pytestconfig.rootpath)
