"""Connects the module to the standard input and output that speech-dispatcher gave it."""

import contextlib
import fcntl
import os
import warnings
from typing import Any

from edgetts.errors import EdgeTTSWarning
from edgetts.speechd.config import NAMES, read_config
from edgetts.speechd.module import Module
from edgetts.speechd.protocol import Connection

# The server must read all that is in the pipe, a byte at a time, to learn that speech has stopped.
_PIPE_BYTES = 4096


def launch(options: Any) -> None:
    # They quote the text, and a screen reader's text is private. A high log level restores them.
    warnings.simplefilter("ignore", EdgeTTSWarning)
    config = read_config(options.config) if options.config else {}
    config |= {name: value for name in NAMES if (value := getattr(options, name)) is not None}
    # Whatever a library prints must reach the log, and not the server.
    replies = os.dup(1)
    os.dup2(2, 1)
    with contextlib.suppress(AttributeError, OSError):
        fcntl.fcntl(replies, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
    with open(0, "rb", closefd=False) as reader, open(replies, "wb") as writer:
        Module(Connection(reader, writer), config, options.config).run()
