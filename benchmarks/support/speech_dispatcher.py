"""A private speech-dispatcher with our modules installed as the docs say, and a client for it."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

SYSTEM = Path(__file__).parents[2] / "system"
_PATIENCE = 90


@contextmanager
def private_server(folder: Path, settings: str, **variables: str) -> Iterator[dict[str, str]]:
    """Yields the environment for its clients. `folder` must be short, for a socket's sake."""
    modules = folder / ".local/libexec/speech-dispatcher-modules"
    for needed in (modules, folder / ".local/share", folder / "modules"):
        needed.mkdir(parents=True, exist_ok=True)
    shutil.copy(SYSTEM / "sd_edgetts", modules)
    (folder / "speechd.conf").write_text(f"DefaultVolume 100\n{settings}")
    environment = {
        "PATH": f"{folder}:{Path(sys.executable).parent}:{os.environ['PATH']}",
        "PYTHONPATH": str(SYSTEM.parent),
        "HOME": str(folder),
        "XDG_RUNTIME_DIR": str(folder),
        "LANG": "C.UTF-8",
        "SPEECHD_ADDRESS": f"unix_socket:{folder}/socket",
        "SPEECHD_CMD": "/bin/false",
        **variables,
    }
    command = f"speech-dispatcher -s -t 0 -c unix_socket -S {folder}/socket -C {folder} -L {folder}"
    with (
        open(folder / "server.log", "wb") as log,
        subprocess.Popen(
            command.split(), env=environment, cwd=folder, stdout=log, stderr=log
        ) as server,
    ):
        try:
            _wait_for_socket(folder / "socket")
            yield environment
        finally:
            server.terminate()
            try:
                server.wait(10)
            except subprocess.TimeoutExpired:
                server.kill()


@contextmanager
def private_pulseaudio(folder: Path) -> Iterator[str]:
    """Yields the address of a server whose sink, "hall", takes sound at the pace of a real one."""
    command = [
        *("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm"),
        "--load=module-null-sink sink_name=hall rate=24000 channels=1 norewinds=1",
        f"--load=module-native-protocol-unix socket={folder}/sound auth-anonymous=1",
    ]
    environment = {"PATH": os.environ["PATH"], "HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}
    with subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL) as server:
        try:
            _wait_for_socket(folder / "sound")
            yield f"unix:{folder}/sound"
        finally:
            server.terminate()


def _wait_for_socket(path: Path) -> None:
    deadline = time.monotonic() + _PATIENCE
    while True:
        with socket.socket(socket.AF_UNIX) as probe:
            if not probe.connect_ex(str(path)):
                return
        if time.monotonic() > deadline:
            raise TimeoutError(f"nothing listens at {path}")
        time.sleep(0.05)


class Client:
    """Speaks SSIP, as a screen reader does."""

    def __init__(self, folder: Path) -> None:
        with socket.socket(socket.AF_UNIX) as connection:
            connection.settimeout(_PATIENCE)
            connection.connect(str(folder / "socket"))
            self._file = connection.makefile("rwb")
        self._events: deque[list[str]] = deque()
        for setting in ("CLIENT_NAME a:b:c", "OUTPUT_MODULE edgetts", "NOTIFICATION all on"):
            self.ask(f"SET self {setting}")

    def ask(self, command: str) -> list[str]:
        """Returns the data of the reply."""
        self._file.write(f"{command}\r\n".encode())
        self._file.flush()
        while (lines := self._receive())[0].startswith("7"):
            self._events.append(lines)
        if not lines[-1].startswith("2"):
            raise OSError(lines[-1])
        return [line[4:] for line in lines[:-1]]

    def speak(self, text: str) -> None:
        self.ask("SPEAK")
        self.ask(f"{text}\r\n.")

    def event(self) -> str:
        """Returns the name of the next event, or of the mark that it reports."""
        lines = self._events.popleft() if self._events else self._receive()
        return lines[2 if lines[0].startswith("700") else -1][4:]

    def events_until(self, *last: str) -> list[str]:
        events = [self.event()]
        while events[-1] not in last:
            events.append(self.event())
        return events

    def close(self) -> None:
        self._file.close()

    def _receive(self) -> list[str]:
        lines = [self._file.readline().decode().rstrip()]
        while lines[-1][3] == "-":
            lines.append(self._file.readline().decode().rstrip())
        return lines
