import os
import re
import threading
from contextlib import ExitStack

import pytest

from edgetts.speechd.module import Module
from edgetts.speechd.protocol import Connection
from edgetts.speechd.voices import Voices


@pytest.fixture(autouse=True, scope="module")
def no_users_settings(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME"):
            patch.setenv(name, str(tmp_path_factory.mktemp("home")))
        for name in ("EDGETTS_PERSONAS", "EDGETTS_VOICES"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="module")
def voices():
    return Voices({"voice": "heart", "profile": "desktop"})


class Server:
    """Stands where speech-dispatcher would. The module can get only a pipeful ahead of it."""

    def __init__(self, reader, writer):
        self._reader, self._writer = reader, writer
        self.audio = b""

    def send(self, *lines):
        self._writer.write("".join(f"{line}\n" for line in lines).encode())
        self._writer.flush()

    def receive(self):
        """Returns the next reply or event other than audio, or the name of a mark."""
        while True:
            lines = [self._reader.readline()]
            while lines[-1][3:4] == b"-":
                lines.append(self._reader.readline())
            if not lines[0].startswith(b"705"):
                return lines[0].decode().rstrip().removeprefix("700-")
            data = lines[-2].removeprefix(b"705-AUDIO\0")[:-1]
            data = re.sub(b"}(.)", lambda match: bytes([match[1][0] ^ 32]), data, flags=re.S)
            assert f"705-num_samples={len(data) // 2}\n".encode() in lines
            self.audio += data

    def ask(self, command, *block):
        self.send(command)
        reply = self.receive()
        if block:
            self.send(*block, ".")
            reply = self.receive()
        return reply

    def rest(self):
        events = [self.receive()]
        while events[-1][:3] not in ("702", "703", "704"):
            events.append(self.receive())
        return events


@pytest.fixture
def start():
    def start(**config):
        ends = [*os.pipe(), *os.pipe()]
        commands, to_module, from_module, replies = (
            os.fdopen(end, mode) for end, mode in zip(ends, ["rb", "wb"] * 2, strict=True)
        )
        module = Module(Connection(commands, replies), {"profile": "desktop", **config})
        thread = threading.Thread(target=module.run)
        thread.start()
        for step in (
            commands.close,
            replies.close,
            thread.join,
            from_module.close,
            to_module.close,
        ):
            cleanup.callback(step)
        server = Server(from_module, to_module)
        assert server.ask("INIT").startswith("299")
        return server

    with ExitStack() as cleanup:
        yield start
