import asyncio
import io
import socket
import sys
from unittest.mock import MagicMock

import pytest
from wyoming.client import AsyncTcpClient
from wyoming.event import Event, read_event
from wyoming.info import Describe, Info
from wyoming.ping import Ping
from wyoming.tts import (
    Synthesize,
    SynthesizeChunk,
    SynthesizeStart,
    SynthesizeStop,
    SynthesizeVoice,
)

from edgetts.errors import OptionError
from edgetts.servers.wyoming import discovery
from edgetts.servers.wyoming.framing import event_bytes
from edgetts.servers.wyoming.handler import WyomingHandler


@pytest.fixture
def server(serve):
    return serve(WyomingHandler)


def converse(server, *steps):
    """Sends each event, and for each string reads up to an event of that type."""

    async def run():
        heard = []
        async with AsyncTcpClient("127.0.0.1", server.port) as client:
            for step in steps:
                if not isinstance(step, str):
                    await client.write_event(step if isinstance(step, Event) else step.event())
                    continue
                while (event := await client.read_event()).type != step:
                    heard.append(event)
                heard.append(event)
        return heard

    return asyncio.run(asyncio.wait_for(run(), 90))


def audio_of(events):
    return b"".join(event.payload for event in events if event.type == "audio-chunk")


def outline_of(events):
    return [event.type for event in events if event.type != "audio-chunk"]


def test_describe_offers_voices_and_personas(server, voice, voice_name):
    [program] = Info.from_event(*converse(server, Describe(), "info")).tts
    assert program.installed and program.supports_synthesize_streaming
    names = [entry.name for entry in program.voices]
    assert names[0] == voice_name and f"{voice_name}:giant" in names
    assert all(server.service.find(name) for name in names)
    assert program.voices[0].languages == [voice.language]


def test_a_language_picks_its_voice(serve, two_languages):
    voices = two_languages
    asked = Event("synthesize", {"text": "雨です。", "voice": {"language": "ja-JP"}})
    heard = converse(serve(WyomingHandler, voices=voices), asked, "audio-stop")
    audio = b"".join(event.payload or b"" for event in heard)
    assert audio == voices["ja"].synthesize("雨です。").tobytes()


def test_one_connection_carries_many_speeches(server, voice, voice_name, samples_of):
    deep = SynthesizeVoice(name=f"{voice_name}:deep", speaker=voice.speakers[0])
    markup = {"text": "<s>Two.</s>", "text_format": "ssml", "voice": {"language": "en_GB"}}
    heard = converse(
        server, Synthesize("One.", deep), "audio-stop", Event("synthesize", markup), "audio-stop"
    )
    assert outline_of(heard) == ["audio-start", "audio-stop"] * 2
    assert [heard[0].data[key] for key in ("rate", "width", "channels")] == [
        voice.sample_rate,
        2,
        1,
    ]
    assert audio_of(heard) == samples_of("One.", persona="deep") + samples_of("Two.")


def test_a_stream_as_home_assistant_sends_it_is_spoken_once(server, samples_of):
    pieces = ("The do", "or is open. It is", " cold.")
    heard = converse(
        server,
        SynthesizeStart(),
        *map(SynthesizeChunk, pieces),
        Synthesize("".join(pieces)),
        SynthesizeStop(),
        "synthesize-stopped",
        Ping("still there?"),
        "pong",
    )
    assert outline_of(heard) == ["audio-start", "audio-stop", "synthesize-stopped", "pong"]
    assert audio_of(heard) == samples_of("".join(pieces))


def test_a_finished_sentence_is_spoken_while_the_stream_is_open(server, until):
    heard = converse(server, SynthesizeStart(), SynthesizeChunk("One moment."), "audio-chunk")
    assert outline_of(heard) == ["audio-start"]
    until(lambda: not server.service.slots.taken)


def test_an_empty_stream_still_ends(server):
    heard = converse(server, SynthesizeStart(), SynthesizeStop(), "synthesize-stopped")
    assert outline_of(heard) == ["audio-start", "audio-stop", "synthesize-stopped"]


START = event_bytes(SynthesizeStart().event())


@pytest.mark.parametrize(
    ("sent", "code"),
    [
        (b"POST / HTTP/1.1\r\n", "bad_request"),
        (b'{"type": 3}\n', "bad_request"),
        (b'{"type": "synthesize"}\n', "bad_request"),
        (b'{"type": "synthesize", "data_length": -1}\n', "bad_request"),
        (b'{"type": "synthesize", "payload_length": 999999999}\n', "too_large"),
        (b"x" * 20_000, "too_large"),
        (event_bytes(Synthesize("Hi.", SynthesizeVoice("../a.voice")).event()), "unknown_voice"),
        (event_bytes(Synthesize("Hi.", SynthesizeVoice(language="xx")).event()), "unknown_voice"),
        (START + START, "bad_request"),
        (START + event_bytes(SynthesizeChunk(" " * 60).event()) * 2, "too_large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_error_is_sent_and_the_connection_ends(serve, sent, code):
    event = read_event(io.BytesIO(serve(WyomingHandler, max_text=100).exchange(sent)))
    assert (event.type, event.data["code"]) == ("error", code)


def test_a_stalled_stream_loses_its_slot(serve):
    server = serve(WyomingHandler, idle_timeout=0.2)
    assert read_event(io.BytesIO(server.exchange(START))).data["code"] == "timeout"
    assert server.service.slots.taken == 0


@pytest.fixture
def zeroconf(monkeypatch):
    monkeypatch.setitem(sys.modules, "zeroconf", MagicMock(Error=LookupError))
    monkeypatch.setattr(discovery, "_outward_address", lambda: "127.0.0.7")
    return sys.modules["zeroconf"]


def test_zeroconf_announces_and_withdraws(zeroconf):
    responder = zeroconf.Zeroconf.return_value
    with discovery.announced("0.0.0.0", 10200):
        responder.register_service.assert_called_once()
        responder.close.assert_not_called()
    responder.close.assert_called_once()
    (kind, name), details = zeroconf.ServiceInfo.call_args
    assert kind == "_wyoming._tcp.local." and name.endswith(f"-10200.{kind}")
    assert (details["addresses"], details["port"]) == ([socket.inet_aton("127.0.0.7")], 10200)


@pytest.mark.parametrize(("host", "words"), [("127.0.0.1", "can reach"), ("0.0.0.0", "omit")])
def test_zeroconf_failures_name_a_remedy(zeroconf, host, words):
    zeroconf.Zeroconf.side_effect = OSError("no network")
    with pytest.raises(OptionError, match=words), discovery.announced(host, 10200):
        pass
