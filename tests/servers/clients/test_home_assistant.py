"""Home Assistant's two ways of asking, as its source sends them through the wyoming package."""

import asyncio
from functools import partial

import pytest
from wyoming.client import AsyncTcpClient
from wyoming.tts import (
    Synthesize,
    SynthesizeChunk,
    SynthesizeStart,
    SynthesizeStop,
    SynthesizeVoice,
)

from edgetts.servers.fallbacks.readers import Readers
from edgetts.servers.wyoming.description import describe
from edgetts.servers.wyoming.handler import WyomingHandler

RAIN = "あめです。"


async def ask(port, is_streamed, text, name=None, speaker=None):
    """Returns the audio, or the error's text."""
    voice = name and SynthesizeVoice(name=name, speaker=speaker)
    events, last = [Synthesize(text, voice)], "audio-stop"
    if is_streamed:
        tokens = [SynthesizeChunk(text[at : at + 2]) for at in range(0, len(text), 2)]
        events = [SynthesizeStart(voice=voice), *tokens, *events, SynthesizeStop()]
        last = "synthesize-stopped"
    audio = b""
    async with AsyncTcpClient("127.0.0.1", port) as client:
        for event in events:
            await client.write_event(event.event())
        while (event := await client.read_event()).type != last:
            if event.type == "error":
                return event.data["text"]
            audio += event.payload or b""
    return audio


@pytest.fixture(params=[False, True], ids=["whole", "streamed"])
def say(request, serve, two_languages):
    asking = partial(ask, serve(WyomingHandler, voices=two_languages).port, request.param)
    return lambda *arguments: asyncio.run(asyncio.wait_for(asking(*arguments), 90))


@pytest.fixture
def japanese(two_languages, voice):
    def japanese(text, sample_rate=voice.sample_rate, **options):
        return bytes(two_languages["ja"].synthesize(text, sample_rate=sample_rate, **options))

    return japanese


@pytest.mark.parametrize(
    ("name", "speaker"),
    [("en_US-lessac-medium", "0"), ("en-us-amy-low", None), ("de_DE-eva_k-x_low", "p225")],
)
def test_a_stored_piper_voice_falls_back(say, samples_of, capsys, name, speaker):
    assert say("Secret.", name, speaker) == samples_of("Secret.")
    out, err = capsys.readouterr()
    assert out == "" and name in err and "Secret" not in err


def test_speakers_have_numbers(say, voice, voice_name, samples_of):
    for number in ("0", 0):
        assert say("Hi.", voice_name, number) == samples_of("Hi.", speaker=voice.speakers[0])
    assert "no speaker" in say("Hi.", voice_name, "99")


def test_other_unknown_names_are_refused_and_logged(say, capsys):
    assert "no served voice is named 'haert'" in say("Secret.", "haert")
    err = capsys.readouterr().err
    assert "haert" in err and "Secret" not in err


def test_another_script_goes_to_a_voice_that_reads_it(say, japanese, voice_name, capsys):
    assert say(RAIN) == japanese(RAIN)
    assert say(f"1. Wi-Fi{RAIN}", f"{voice_name}:deep", "0") == japanese(
        f"1. Wi-Fi{RAIN}", persona="deep"
    )
    err = capsys.readouterr().err
    assert err.count("so ja speaks") == 2 and RAIN[0] not in err


def test_each_sentence_has_its_own_reader(say, japanese, samples_of):
    audio = say(f"It rains. {RAIN}")
    assert audio.startswith(samples_of("It rains.")) and audio.endswith(japanese(RAIN))


def test_a_script_that_nobody_reads_is_an_error(say, samples_of, capsys):
    assert "Cyrillic" in say("Дверь открыта. 21.")
    assert say("Hi. Дверь открыта.") == samples_of("Hi.")
    refused, skipped = capsys.readouterr().err.splitlines()
    assert "refused" in refused and "skipped" in skipped and "Дверь" not in refused + skipped


@pytest.mark.parametrize(
    ("asked", "is_named", "text", "reader"),
    [
        (0, True, "The song 雨 is playing.", 0),
        (0, True, "Crème brûlée, 5 Ω, ＯＫ.", 0),
        (0, True, "π", 0),
        (0, True, "21.", 0),
        (0, True, "ｱﾒ", 1),
        (1, True, "OK.", 1),
        (1, False, "Spotify を", 1),
        (1, False, "The door is open.", 0),
    ],
)
@pytest.mark.filterwarnings("ignore:skipped text")
def test_who_reads_what(two_languages, asked, is_named, text, reader):
    voices = list(two_languages.values())
    options = {"ssml": False, "sample_rate": 8000}
    chunks = Readers(two_languages, voices[asked], is_named=is_named).stream(text, options)
    assert b"".join(chunks) == bytes(voices[reader].synthesize(text, **options))


def test_a_slow_stream_is_read_like_a_quick_one(two_languages, samples_of, japanese, voice):
    def heard(*pieces):
        readers = Readers(two_languages, next(iter(two_languages.values())), is_named=False)
        return b"".join(readers.stream(pieces, {"ssml": False, "sample_rate": voice.sample_rate}))

    assert heard("At 5 p.m. on ", "", "Monday.") == samples_of("At 5 p.m. on Monday.")
    assert heard("Wi", "", "-Fi", "", RAIN) == japanese(f"Wi-Fi{RAIN}")


def test_markup_follows_its_script_too(two_languages, japanese):
    readers = Readers(two_languages, next(iter(two_languages.values())), is_named=False)
    text = '<speak><prosody rate="slow">&#x3042;め</prosody></speak>'
    chunks = readers.stream(text, {"ssml": True, "sample_rate": 8000})
    assert b"".join(chunks) == japanese(text, 8000, ssml=True)


def test_without_its_extra_ja_still_reads_kana(say, japanese, without_ja_extra, capsys):
    assert say(RAIN, "ja") == japanese(RAIN, None)
    assert "[ja]" in say("雨です。")
    err = capsys.readouterr().err
    assert "[ja]" in err and "雨" not in err


def test_without_its_extra_ja_is_listed_only_if_named(serve, two_languages, request):
    service = serve(voices=two_languages).service

    def lists_ja(lists_all):
        [program] = describe(service, lists_all=lists_all).tts
        return any(entry.languages == ["ja"] for entry in program.voices)

    assert lists_ja(False)
    request.getfixturevalue("without_ja_extra")
    assert lists_ja(True) and not lists_ja(False)
