"""Answers a Wyoming client's events."""

from collections.abc import Iterable, Iterator
from time import monotonic
from typing import Any

from wyoming.audio import AudioChunk, AudioStart, AudioStop
from wyoming.error import Error
from wyoming.event import Event
from wyoming.info import Describe
from wyoming.ping import Ping, Pong
from wyoming.tts import (
    Synthesize,
    SynthesizeChunk,
    SynthesizeStart,
    SynthesizeStop,
    SynthesizeStopped,
)

from edgetts.audio.chunk import Chunk
from edgetts.servers.connection import ClientGone, Connection
from edgetts.servers.fallbacks.names import (
    piper_language,
    speaker_named,
    stand_in,
    voice_of_language,
)
from edgetts.servers.fields import optional, required
from edgetts.servers.log import log_fallback
from edgetts.servers.refusal import Refusal, logged_refusal
from edgetts.servers.service import Service
from edgetts.servers.wyoming.description import describe
from edgetts.servers.wyoming.framing import event_bytes, read_event

# Longer than the gap between a language model's tokens, so that "3." and "5" stay one number.
_QUIET_SECONDS = 0.5


class WyomingHandler:
    def __init__(self, service: Service, *, lists_all: bool = True) -> None:
        self._service = service
        self._info = event_bytes(describe(service, lists_all=lists_all).event())

    def serve(self, connection: Connection) -> None:
        """An error ends the connection, since Home Assistant would otherwise wait for audio."""
        try:
            while True:
                connection.start_message()
                event = self._next_event(connection)
                if Synthesize.is_type(event.type):
                    self._speak(connection, required(event.data, "text", str), event.data)
                elif SynthesizeStart.is_type(event.type):
                    self._speak(connection, self._streamed_text(connection), event.data)
                    connection.send(event_bytes(SynthesizeStopped().event()))
        except ClientGone:
            raise
        except Exception as error:
            connection.send(self.refusal_bytes(logged_refusal(error)))

    def refusal_bytes(self, refusal: Refusal) -> bytes:
        return event_bytes(Error(text=str(refusal), code=refusal.code).event())

    def _next_event(self, connection: Connection) -> Event:
        """Also answers the events that may come at any time."""
        event = read_event(connection, self._service.limits.body_bytes)
        if Describe.is_type(event.type):
            connection.send(self._info)
        elif Ping.is_type(event.type):
            connection.send(event_bytes(Pong(text=optional(event.data, "text", str)).event()))
        return event

    def _streamed_text(self, connection: Connection) -> Iterator[str]:
        """Skips the plain `synthesize` that repeats a stream's text for older servers."""
        most = self._service.limits.speech_seconds + self._service.limits.idle_seconds
        deadline = monotonic() + most
        while monotonic() < deadline:
            if not connection.has_input(within=_QUIET_SECONDS):
                yield ""  # a finished sentence need not wait for the next
            connection.start_message()
            event = self._next_event(connection)
            if SynthesizeStop.is_type(event.type):
                return
            if SynthesizeStart.is_type(event.type):
                raise Refusal("bad_request", "a stream is already open: send synthesize-stop first")
            if SynthesizeChunk.is_type(event.type) and (text := required(event.data, "text", str)):
                yield text
        raise Refusal("timeout", f"the stream took over {most:g} s: raise --max-speech")

    def _speak(
        self, connection: Connection, text: str | Iterable[str], data: dict[str, Any]
    ) -> None:
        name, speaker = self._voice_and_speaker(optional(data, "voice", dict, {}))
        ssml = optional(data, "text_format", str) == "ssml"
        with self._service.speak(
            text, name, {"speaker": speaker}, ssml=ssml, follows_script=True
        ) as utterance:
            layout = (utterance.sample_rate, Chunk.sample_width, Chunk.channels)
            start = event_bytes(AudioStart(*layout).event())
            for chunk in utterance.chunks:
                connection.send(start + event_bytes(AudioChunk(*layout, chunk.tobytes()).event()))
                start = b""
            if utterance.client_warnings:  # which may quote the text
                log_fallback("part of a text was skipped or ignored: `edgetts say` shows which")
            connection.send(event_bytes(AudioStop().event()))

    def _voice_and_speaker(self, wanted: dict[str, Any]) -> tuple[str | None, str | None]:
        service = self._service
        name = optional(wanted, "name", str) or self._voice_of(optional(wanted, "language", str))
        # Home Assistant keeps the voice and the speaker that were chosen for Piper.
        if name and not service.knows(name) and (language := piper_language(name)):
            return stand_in(service.voices, name, language), None
        speaker = wanted.get("speaker")  # YAML makes a number of an unquoted 0
        speaker = str(speaker) if type(speaker) is int else optional(wanted, "speaker", str)
        return name, speaker_named(service.find(name)[0], speaker) if speaker else None

    def _voice_of(self, language: str | None) -> str | None:
        if not language:
            return None
        voices = self._service.voices
        if name := voice_of_language(voices, language):
            return name
        known = ", ".join(sorted({voice.language for voice in voices.values()}))
        raise Refusal("unknown_voice", f"no served voice speaks {language[:40]!r}: use {known}")
