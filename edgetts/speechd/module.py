"""Answers speech-dispatcher's commands, while another thread speaks."""

import contextlib
import copy
import warnings
from collections.abc import Iterator, Mapping
from threading import Thread

from edgetts import __version__
from edgetts.audio.chunk import Chunk
from edgetts.errors import EdgeTTSError, EdgeTTSWarning, TextError
from edgetts.speechd.log import log
from edgetts.speechd.outputs import ENDED, PAUSED, STOPPED, Interruption, OwnOutput, ServerOutput
from edgetts.speechd.protocol import MAX_BLOCK_BYTES, Connection
from edgetts.speechd.server_audio import server_cannot_play
from edgetts.speechd.settings import Settings
from edgetts.speechd.speech import MARKUP_OF_KIND, speech_for
from edgetts.speechd.voices import Voices

# Spoken to nobody at the start, so that the first key does not wait for imports.
_WARM_UP = (("CHAR", "a"), ("SPEAK", "<speak>OK, Tab 2 (of 3).</speak>"))
_LEVELS_WITH_WARNINGS = ("4", "5")


class Module:
    def __init__(
        self, connection: Connection, config: Mapping[str, str], config_path: str | None = None
    ) -> None:
        self._connection, self._config, self._config_path = connection, config, config_path
        self._settings = Settings()
        self._voices: Voices | None = None
        self._output: ServerOutput | OwnOutput | None = None
        self._interruption = Interruption()
        self._speaker: Thread | None = None

    def run(self) -> None:
        """Returns when the server says to quit, or goes."""
        try:
            for command, *arguments in self._connection.commands():
                if command == "QUIT":
                    self._finish_speaking()
                    self._connection.send(210, "OK QUIT")
                    break
                self._obey(command, arguments)
        finally:
            self._finish_speaking()
            if self._output:
                self._output.close()

    def _obey(self, command: str, arguments: list[str]) -> None:
        send = self._connection.send
        if command in ("STOP", "PAUSE"):  # these have no reply
            self._interruption.ask(STOPPED if command == "STOP" else PAUSED)
        elif command == "INIT":
            self._start()
        elif self._voices is None:
            send(399, "ERR NOT INITIALIZED")
        elif command in MARKUP_OF_KIND:
            self._receive_message(command, self._voices)
        elif command == "SET":
            self._settings.update(self._receive_settings(203, "OK RECEIVING SETTINGS"))
            send(203, "OK SETTINGS RECEIVED")
        elif command == "AUDIO":
            self._set_audio(
                self._receive_settings(207, "OK RECEIVING AUDIO SETTINGS"), self._voices
            )
        elif command == "LOGLEVEL":
            level = self._receive_settings(207, "OK RECEIVING LOGLEVEL SETTINGS").get("log_level")
            is_high = level in _LEVELS_WITH_WARNINGS
            warnings.simplefilter("always" if is_high else "ignore", EdgeTTSWarning)
            send(203, "OK LOGLEVEL SET")
        elif command == "LIST" and arguments[:1] == ["VOICES"]:
            send(200, *map("\t".join, self._voices.listed(*arguments[1:3])), "OK VOICE LIST SENT")
        elif command == "DEBUG" and arguments[:1] in (["ON"], ["OFF"]):
            send(200, f"OK DEBUGGING {arguments[0]}")
        else:
            send(300, "ERR UNKNOWN COMMAND")

    def _start(self) -> None:
        try:
            if self._voices is None:
                voices = Voices(self._config)
                for kind, message in _WARM_UP:
                    with contextlib.suppress(TextError):
                        list(speech_for(kind, message, self._settings, voices))
                self._voices = voices
        except EdgeTTSError as error:
            log(error)
            self._connection.send(399, str(error), "ERR CANT INIT MODULE")
        else:
            self._connection.send(299, f"edgetts {__version__}", "OK LOADED SUCCESSFULLY")

    def _receive_settings(self, code: int, reply: str) -> dict[str, str]:
        self._connection.send(code, reply)
        lines = (line.partition("=") for line in (self._connection.block() or "").splitlines())
        return {name: value.strip() for name, _, value in lines}

    def _set_audio(self, values: Mapping[str, str], voices: Voices) -> None:
        """The server first offers to play. If that is declined, it sends its own settings."""
        method, device = values.get("audio_output_method"), self._config.get("device")
        if method == "server" and (device is not None or self._server_cannot_play()):
            self._connection.send(303, "ERROR INVALID PARAMETER OR VALUE")
            return
        alsa_device = values.get("audio_alsa_device", "NULL")
        if device is None and method == "alsa" and alsa_device not in ("NULL", "default"):
            device = f"aplay:{alsa_device}"
        self._finish_speaking()
        if self._output:
            self._output.close()
        if method == "server":
            self._output = ServerOutput(self._connection)
        else:
            self._output = OwnOutput(self._connection, device, voices.profile)
        self._connection.send(203, "OK AUDIO INITIALIZED")

    def _server_cannot_play(self) -> bool:
        if not (self._config_path and server_cannot_play(self._config_path)):
            return False
        log("speech-dispatcher's output does not open, so edgetts will try it for each message")
        return True

    def _receive_message(self, kind: str, voices: Voices) -> None:
        self._connection.send(202, "OK RECEIVING MESSAGE")
        message = self._connection.block()
        if message is None:
            log(f"a message is unfinished, or over {MAX_BLOCK_BYTES:,} bytes: send it in parts")
        if message is None or self._output is None:
            self._connection.send(301, "ERROR CANT SPEAK")
            return
        self._finish_speaking()
        self._connection.send(200, "OK SPEAKING")
        chunks = speech_for(kind, message, copy.copy(self._settings), voices)
        self._interruption = Interruption()
        self._speaker = Thread(target=self._speak, args=(self._output, chunks, self._interruption))
        self._speaker.start()

    def _speak(
        self, output: ServerOutput | OwnOutput, chunks: Iterator[Chunk], interruption: Interruption
    ) -> None:
        """The server waits for a last event, so one is sent whatever happens."""
        with contextlib.suppress(BrokenPipeError):
            outcome = ENDED
            self._connection.send(701, "BEGIN")
            try:
                outcome = output.play(chunks, interruption)
            except EdgeTTSError as error:
                log(error)
            finally:
                self._connection.send(*outcome)

    def _finish_speaking(self) -> None:
        self._interruption.ask(STOPPED)
        if self._speaker:
            self._speaker.join()
