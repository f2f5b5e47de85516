"""Plays by piping raw samples to another program."""

import fcntl
import os
import subprocess
import sys
import threading
from select import POLLOUT, poll
from termios import FIONREAD
from time import monotonic, sleep
from weakref import WeakSet

from edgetts.audio.playback.sinks.sink import STALL_SECONDS, NotInstalledError, Sink, SinkError

# More than aplay reads in search of a header, which it does before it sets up the device.
_PROBE = bytes(256)
_POLL_SECONDS = 0.003
_LOG_BYTES = 8192
# A forked child that kept a program's pipes would stop it from ever seeing their end.
_sinks: "WeakSet[ProgramSink]" = WeakSet()
_no_forking = threading.RLock()


def program_buffer_ms(buffer_seconds: float) -> int:
    """Returns the program's share of the buffer. The rest waits in the pipe."""
    return round(500 * buffer_seconds)


def output_of(*command: str) -> str:
    """Runs a program that lists or describes something."""
    try:
        done = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=_environment(),
            timeout=STALL_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise SinkError(f"{command[0]} does not answer") from None
    except OSError as error:
        raise _cannot_run(command[0], error) from None
    if done.returncode:
        raise SinkError(_complaint(done.stderr, done.returncode))
    return done.stdout.decode(errors="replace")


class ProgramSink(Sink):
    """Counts as open only once the program takes audio: it may be installed but have no server."""

    def __init__(
        self, command: list[str], device: str, rate: int, channels: int, buffer_seconds: float
    ) -> None:
        super().__init__(f"{command[0]}:{device or 'default'}", rate, channels, buffer_seconds)
        with _no_forking:
            self._process = _start(command)
            assert self._process.stdin and self._process.stderr
            self._input, self._errors = self._process.stdin, self._process.stderr
            _sinks.add(self)
        os.set_blocking(self._input.fileno(), False)
        os.set_blocking(self._errors.fileno(), False)
        self._log = b""
        try:
            self._probe()
        except BaseException:
            self.close(drain=False)
            raise

    def log(self) -> bytes:
        """Returns the last of what the program has printed."""
        self._log = (self._log + (self._errors.read(1 << 16) or b""))[-_LOG_BYTES:]
        return self._log

    def close(self, *, drain: bool) -> None:
        self._input.close()
        try:
            self._process.wait(STALL_SECONDS if drain else 0)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._errors.close()

    def _probe(self) -> None:
        self._send(_PROBE)
        deadline = monotonic() + STALL_SECONDS
        while self._backlog():
            if monotonic() > deadline:
                raise SinkError("it takes no audio")
            sleep(_POLL_SECONDS)

    def _send(self, data: bytes) -> None:
        self.log()  # a program that reports each underrun would otherwise fill its pipe and block
        try:
            while data := data[self._input.write(data) or 0 :]:
                room = poll()
                room.register(self._input, POLLOUT)
                if not room.poll(1000 * STALL_SECONDS):
                    raise SinkError("it stopped taking audio")
        except BrokenPipeError:
            raise self._ended() from None

    def _backlog(self) -> float:
        if self._process.poll() is not None:
            raise self._ended()
        unread = int.from_bytes(fcntl.ioctl(self._input, FIONREAD, bytes(4)), sys.byteorder)
        if not unread:
            return 0.0
        # It leaves audio in the pipe only while its own buffer is full.
        return unread / self._bytes_per_second + program_buffer_ms(self._buffer_seconds) / 1000

    def _ended(self) -> SinkError:
        return SinkError(_complaint(self.log(), self._process.poll()))


def _start(command: list[str]) -> "subprocess.Popen[bytes]":
    try:
        return subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            env=_environment(),
            start_new_session=True,  # Ctrl-C must reach only us, so that the sound can fade
        )
    except OSError as error:
        raise _cannot_run(command[0], error) from None


def _environment() -> dict[str, str]:
    return {**os.environ, "LC_ALL": "C"}  # some of what the programs print is parsed


def _cannot_run(program: str, error: OSError) -> SinkError:
    if isinstance(error, FileNotFoundError):
        return NotInstalledError(f"{program} is not installed")
    return SinkError(f"{program} does not start: {error.strerror}")


def _complaint(log: bytes, status: int | None) -> str:
    """Picks the line that gives the cause: programs go on to list formats or usage."""
    lines = [line.strip() for line in log.decode(errors="replace").splitlines()]
    for line in reversed(lines):
        if line.startswith("aplay: "):  # then a function's name and a line number
            return line.split(": ", 2)[-1]
    for line in lines:
        if any(sign in line.lower() for sign in ("error", "fail", "can't")):
            return line.removeprefix("error: ")
    return "it quit" if status is None else f"it quit with status {status}"


def _leave_programs_to_parent() -> None:
    global _no_forking
    _no_forking = threading.RLock()
    for sink in _sinks:
        sink._input.close()
        sink._errors.close()
        sink._process.returncode = 0  # it is not this process's to wait for


os.register_at_fork(
    before=lambda: _no_forking.acquire(),
    after_in_parent=lambda: _no_forking.release(),
    after_in_child=_leave_programs_to_parent,
)
