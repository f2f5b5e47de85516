import os
import signal
import stat
import subprocess
import sys

import pytest

from edgetts.files import atomic

WRITER = """
import os, signal, sys
from edgetts.files import atomic

if sys.argv[2] == "named":
    atomic._nameless_file = lambda folder: None
with atomic.AtomicFile(sys.argv[1]) as file:
    file.write(bytes(100_000))
    signal.raise_signal(int(sys.argv[3]))
"""


@pytest.fixture
def old(tmp_path):
    (tmp_path / "file").write_bytes(b"old")
    return tmp_path / "file"


@pytest.fixture(params=["nameless", "named"])
def either_way(request, monkeypatch):
    if request.param == "named":
        monkeypatch.setattr(atomic, "_nameless_file", lambda folder: None)


@pytest.mark.parametrize(
    ("way", "number"),
    [("named", signal.SIGTERM), ("named", signal.SIGHUP), ("nameless", signal.SIGKILL)],
)
def test_a_signal_leaves_the_old_file_and_nothing_else(old, way, number):
    if way == "nameless":
        if (descriptor := atomic._nameless_file(str(old.parent))) is None:
            pytest.skip("this file system has no nameless files")
        os.close(descriptor)
    command = [sys.executable, "-c", WRITER, old, way, str(int(number))]
    done = subprocess.run(command, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
    assert done.returncode == -number
    assert [path.read_bytes() for path in old.parent.iterdir()] == [b"old"]


def test_the_data_is_synced_before_the_rename_and_the_folder_after(old, monkeypatch, either_way):
    seen = []
    monkeypatch.setattr(os, "fsync", lambda fd: seen.append((os.fstat(fd), old.read_bytes())))
    handler = signal.getsignal(signal.SIGTERM)
    atomic.write_bytes(old, b"newer")
    (file, before), (folder, after) = seen
    assert (file.st_size, before, after) == (5, b"old", b"newer")
    assert os.path.samestat(folder, old.parent.stat())
    assert signal.getsignal(signal.SIGTERM) == handler
    assert list(old.parent.iterdir()) == [old]


def test_a_rewritten_file_keeps_its_owner_its_mode_and_links_to_it(old, either_way):
    owner = (1234, 4321) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown(old, *owner)
    old.chmod(0o640)
    old.with_name("link").symlink_to(old)
    atomic.write_bytes(old.with_name("link"), b"new")
    status = old.stat()
    assert (status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)) == (*owner, 0o640)
    assert old.read_bytes() == b"new"


@pytest.mark.parametrize("size", [10, 100_000])
def test_a_full_disk_is_named(size):
    with pytest.raises(OSError, match=r"No space.*/dev/full"):
        atomic.write_bytes("/dev/full", bytes(size))
