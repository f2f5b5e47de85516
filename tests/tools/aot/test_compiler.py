from pathlib import Path

import pytest

import edgetts
from edgetts_tools.aot import ir, steps
from edgetts_tools.aot.imports import undefined_symbols
from edgetts_tools.aot.library import compile_object
from edgetts_tools.aot.targets import TARGETS
from edgetts_tools.errors import BuildError
from edgetts_tools.sources import imported_sources

CROSS_TARGETS = [name for name in TARGETS if name != "host"]
ALLOCATES = """
declare ptr @malloc(i64)
define ptr @edgetts_f() { %p = call ptr @malloc(i64 8) ret ptr %p }
"""
# Nothing is declared here: the call appears only in the machine code.
LOCKS = """
define i256 @edgetts_f(ptr %p) {
  %v = load atomic i256, ptr %p seq_cst, align 32
  ret i256 %v
}
"""
EXPONENTIAL = """
declare float @llvm.exp.f32(float)
define float @edgetts_f(float %x) { %y = call float @llvm.exp.f32(float %x) ret float %y }
"""


@pytest.mark.parametrize("target", CROSS_TARGETS)
@pytest.mark.parametrize(("source", "symbol"), [(ALLOCATES, "malloc"), (LOCKS, "__atomic_load")])
def test_a_call_outside_libm_fails_the_build(target, source, symbol):
    with pytest.raises(BuildError, match=symbol):
        compile_object(source, TARGETS[target])


@pytest.mark.parametrize("target", CROSS_TARGETS)
def test_libm_is_allowed_and_the_target_is_marked(target):
    code = compile_object(EXPONENTIAL, TARGETS[target])
    assert "expf" in undefined_symbols(code)
    assert f"edgetts target: {target}\0".encode() in code


def test_the_cache_key_covers_what_the_kernels_import_and_not_the_text_reader():
    package = Path(edgetts.__file__).parent
    sources = set(imported_sources(Path(ir.__file__).with_name("emit.py")))
    needed = ("kernels/base.py", "kernels/dsp/fft.py", "engine/state.py", "pack/tables.py")
    assert {package / name for name in needed} <= sources
    assert set(package.glob("kernels/**/[!_]*.py")) <= sources
    assert package / "text/reader.py" not in sources


def test_a_result_is_computed_once_and_again_if_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("EDGETTS_CACHE", str(tmp_path))
    assert steps.cached(lambda: "key", lambda: b"first") == b"first"
    assert steps.cached(lambda: "key", lambda: b"second") == b"first"
    (stored,) = tmp_path.glob("*/key*")
    stored.write_bytes(stored.read_bytes()[:-2])
    assert steps.cached(lambda: "key", lambda: b"third") == b"third"


def test_a_result_is_not_kept_if_its_sources_changed_meanwhile(tmp_path, monkeypatch):
    monkeypatch.setenv("EDGETTS_CACHE", str(tmp_path))
    steps.cached(iter(["before", "after"]).__next__, lambda: b"mixed")
    assert steps.cached(lambda: "before", lambda: b"clean") == b"clean"


def test_an_unusable_cache_does_not_stop_the_build(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("EDGETTS_CACHE", str(tmp_path / "file"))
    assert steps.cached(lambda: "key", lambda: b"made") == b"made"
