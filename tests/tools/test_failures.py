"""The tools lose nothing and leave nothing behind, and say in one line what went wrong."""

import errno
import os
import random
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import joblib
import numpy as np
import pytest

from edgetts import OptionError
from edgetts.settings.catalogue import find_voice
from edgetts_tools import cache
from edgetts_tools.cli import main, parse
from edgetts_tools.cli.clashes import refuse_lost_inputs
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import parallel_map

PATIENCE = 600  # only a failing test waits this long
SIGNALS = (signal.SIGKILL, signal.SIGTERM, signal.SIGHUP, signal.SIGINT)
BUNDLE = """
import sys
from edgetts_tools.aot import steps
from edgetts_tools.bundling import bundle
from edgetts_tools.cli import main

bundle.kernel_library = lambda target: {}
sys.exit(main())
"""
PACKING = BUNDLE.format("b''")
COMPILING = BUNDLE.format("steps.run(['sleep', '10000'], 'a compiler that would outlast the test')")
needs_workers = pytest.mark.skipif(joblib.cpu_count() < 2, reason="one core starts no workers")


def running(session):
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, _, _, its_session, *_ = path.read_text().rpartition(") ")[2].split()
            if int(its_session) == session and state != "Z":
                found.append(int(path.parent.name))
    return found


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


@pytest.fixture
def stop(tmp_path):
    """Starts a command, and signals it alone at a random moment after `is_under_way(log, pid)`."""
    rng = random.Random(20)
    out, log = tmp_path / "out", tmp_path / "log"
    out.mkdir()

    def as_from_a_terminal():
        for number in SIGNALS[1:]:
            signal.signal(number, signal.SIG_DFL)

    def stop(arguments, number, is_under_way, most_seconds):
        with log.open("wb") as file:
            process = subprocess.Popen(
                [sys.executable, *map(str, arguments)],
                cwd=out,
                stdin=subprocess.DEVNULL,
                stdout=file,
                stderr=file,
                start_new_session=True,
                preexec_fn=as_from_a_terminal,
            )
        try:
            until(lambda: is_under_way(log.read_text(), process.pid) or process.poll() is not None)
            time.sleep(rng.uniform(0, most_seconds))
            process.send_signal(number)
            assert process.wait(PATIENCE) in (0, -number, 128 + number), log.read_text()
            until(lambda: not running(process.pid))
        finally:
            for pid in running(process.pid):
                os.kill(pid, signal.SIGKILL)
        return {path.name: path.read_bytes() for path in out.iterdir()}

    return stop


def test_a_stopped_say_leaves_its_old_files(stop, tmp_path):
    old = {"a.wav": b"old", "a.srt": b"older"}
    for name, data in old.items():
        (tmp_path / "out" / name).write_bytes(data)
    (tmp_path / "book").write_text("<speak><audio src='x'/>" + "The door is open. " * 20_000)
    arguments = ["-m", "edgetts", "say", "--ssml", "-f", "../book", "-o", "a.wav"]
    for number in SIGNALS:
        left = stop([*arguments, "--captions", "a.srt"], number, lambda log, _: "audio" in log, 0.2)
        assert left == old


@needs_workers
def test_a_stopped_build_leaves_the_old_pack_and_no_worker(stop, tmp_path, voice):
    (tmp_path / "corpus").mkdir()
    for clip in range(30):
        text = f"The train to platform {clip} is late."
        voice.synthesize(text, sample_rate=16000).save(tmp_path / f"corpus/{clip}.wav")
        (tmp_path / f"corpus/{clip}.txt").write_text(text)
    (tmp_path / "out/my.voice").write_bytes(b"old")
    arguments = ["-m", "edgetts_tools", "build", "../corpus", "-o", "my.voice"]
    # The command, up to two keepers of its semaphores, and a worker.
    left = stop(arguments, signal.SIGKILL, lambda _, pid: len(running(pid)) > 3, 0.5)
    assert left == {"my.voice": b"old"}


def test_a_stopped_bundle_leaves_a_whole_wheel_and_no_compiler(stop):
    arguments = ["bundle", "--profile", "desktop", "-v", "tiny", "-o", "."]
    old = stop(["-c", PACKING, *arguments], signal.SIGTERM, lambda log, _: ".whl" in log, 0)
    assert len(old) == 1
    for number in SIGNALS[1:3]:  # a run that gets to the end makes the same bytes
        assert stop(["-c", PACKING, *arguments], number, lambda log, _: "3 of 3" in log, 0.3) == old
    compiling = ["-c", COMPILING, *arguments]
    assert stop(compiling, signal.SIGKILL, lambda _, pid: len(running(pid)) > 1, 0.3) == old


@needs_workers
def test_a_worker_that_is_killed_gives_one_line():
    with pytest.raises(BuildError, match="a worker was killed, most likely for lack of memory"):
        list(parallel_map(signal.raise_signal, [(signal.SIGKILL,)] * 30, "Dying"))


def test_a_cache_that_cannot_be_written_is_named(monkeypatch, tmp_path):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    (tmp_path / "file").touch()
    monkeypatch.setattr(cache, "write_bytes", full)
    for folder, cause in [(tmp_path, "No space"), (tmp_path / "file", "Not a directory")]:
        monkeypatch.setenv("EDGETTS_CACHE", str(folder))
        with pytest.raises(
            cache.CacheError, match=f"the cache in {folder}: {cause}.*EDGETTS_CACHE"
        ):
            cache.cached_arrays("step", "key", lambda: {"a": np.zeros(1)})


@pytest.mark.parametrize(
    "command",
    [
        "script --text a.txt -o a.txt",
        "script --exclude a.txt -o ./a.txt",
        "build corpus --domain a.txt -o a.txt",
        "build corpus -o corpus/metadata.csv",
        "build recipe.toml -o recipe.toml",
        "build recipe.toml -o a.txt",
        "build recipe.toml -o corpus/metadata.csv",
        "report my.voice -o my.voice",
        "report my -o my.voice",
        "report my.voice --text my.html",
        "distill corpus/metadata.csv --piper none.onnx -o corpus",
    ],
)
def test_an_output_that_is_an_input_is_refused(tmp_path, monkeypatch, capsys, command):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EDGETTS_VOICES", str(tmp_path))
    Path("corpus").mkdir()
    for name in ("a.txt", "my.html", "corpus/metadata.csv"):
        Path(name).write_text("The door is open.")
    Path("recipe.toml").write_text('domain = "a.txt"\n[[corpus]]\npath = "corpus"\n')
    shutil.copy(find_voice("tiny"), "my.voice")
    assert main(command.split()) == 1
    assert "would overwrite the input" in capsys.readouterr().err


def test_a_pack_that_an_earlier_build_left_in_its_corpus_may_be_replaced(tmp_path):
    options = parse(["build", str(tmp_path), "-o", str(tmp_path / "pack")])
    shutil.copy(find_voice("tiny"), options.output)
    refuse_lost_inputs(options)
    options.output.write_text("A transcript.")
    with pytest.raises(OptionError):
        refuse_lost_inputs(options)
