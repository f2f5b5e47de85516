"""Formats, encodings, subtitles, captions and folders of prompts."""

import json
import os
import re
from pathlib import Path

import numpy as np
import pytest
import soundfile

from edgetts import TextError
from edgetts.audio.formats import g711
from edgetts.cli.say.prompt_list import MAX_CHARACTERS, read_prompts

LONG = (
    "When the last train of the evening had left the station, the old porter locked the gates, "
    "counted $1,234.50 into a tin box, and walked slowly home along the river in the dark."
)


def cues(path):
    """Returns each cue's start, end and text, as FFmpeg reads them."""
    import av

    with av.open(str(path)) as file:
        return [
            (
                float(p.pts * p.time_base),
                float((p.pts + p.duration) * p.time_base),
                bytes(p).decode(),
            )
            for p in file.demux()
            if p.size
        ]


def shown(path):
    return [" ".join(text.split()) for _, _, text in cues(path)]


def test_g711_is_at_the_telephones_rate_unless_another_is_given(say, voice):
    for flags, rate in [([], 8000), (["--sample-rate", 16000], 16000)]:
        assert say("-o", "a.ulaw", "Hello", *flags) == (0, "")
        wanted = g711.encode(voice.synthesize("Hello", sample_rate=rate), "ulaw")
        assert Path("a.ulaw").read_bytes() == wanted
    assert say("-o", "a.wav", "--format", "flac", "Hello") == (0, "")
    assert soundfile.info("a.wav").format == "FLAC"


def test_small_speaker_comes_from_the_flag_or_the_profile(say, voice):
    Path("toy.toml").write_text("small_speaker = true")
    wanted = voice.synthesize("Hello", small_speaker=True).tobytes()
    assert wanted != voice.synthesize("Hello").tobytes()
    for flags in (["--small-speaker"], ["--profile", "toy.toml"]):
        assert say("-o", "a.raw", "Hello", *flags) == (0, "")
        assert Path("a.raw").read_bytes() == wanted


def test_an_encoding_can_be_named_and_subtitles_are_their_captions(say, voice):
    Path("in").write_text("1\n00:00:01,000 --> 00:00:02,000\nA <i>café</i>.\n", "mac-roman")
    assert say("-f", "in", "--encoding", "mac-roman", "-o", "a.raw", "--captions", "a.srt")[0] == 0
    assert Path("a.raw").read_bytes() == voice.synthesize("A café.").tobytes()
    assert shown("a.srt") == ["A café."]
    assert "not a known encoding" in say("-f", "in", "--encoding", "klingon", "-o", "a.raw")[1]


def test_play_leaves_a_file_and_a_warning_where_plain_playing_fails(say, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, message = say("--device", "aplay", "-o", "hello.wav", "--play", "Hello")
    assert (status, soundfile.info("hello.wav").duration > 0.2) == (0, True)
    assert re.fullmatch("edgetts: warning: cannot play .* the speech is in hello.wav\n", message)
    assert say("--device", "aplay", "Hello")[0] == 1


def test_play_plays_what_it_wrote(say, monkeypatch):
    played = []
    monkeypatch.setattr("edgetts.Player.play", lambda _, chunks: played.extend(chunks))
    assert say("-o", "a.raw", "--play", "Hello there.") == (0, "")
    assert b"".join(map(bytes, played)) == Path("a.raw").read_bytes()


@pytest.mark.parametrize("name", ["a.srt", "a.vtt"])
def test_a_cue_lasts_as_long_as_its_sentence(say, name):
    text = 'Dr. Lee paid $12.50.\n\n"Is it 5 kg?"'
    assert say(text, "-o", "a.ulaw", "--captions", name, "--events", "events") == (0, "")
    events = map(json.loads, Path("events").read_text().splitlines())
    sentences = [event for event in events if event["kind"] == "sentence"]
    assert shown(name) == ["Dr. Lee paid $12.50.", '"Is it 5 kg?"']
    for (start, end, _), event in zip(cues(name), sentences, strict=True):
        assert (start, end) == pytest.approx((event["seconds"], event["end_seconds"]), abs=0.001)
    assert Path(name).read_text().startswith("WEBVTT") == name.endswith(".vtt")


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (
            '<speak>Ask <sub alias="a > b">WHO</sub> &amp;<!-- x --> me<break time="1s"/>now. '
            "<emphasis>Go</emphasis> <![CDATA[on]]> h<mark name='a'/>ome.</speak>",
            ["Ask WHO & me now.", "Go on home."],
        ),
        (
            "# Title\n\n**Bold**, _it_ and a [link](http://a.b).\n\n- Run `ls`.",
            ["Title", "Bold, it and a link.", "Run ls."],
        ),
        ("Is 2*3 < 7, in my_file? \x1b[1mYes\x1b[0m.", ["Is 2*3 < 7, in my_file?", "Yes."]),
    ],
)
def test_captions_have_no_markup(say, text, wanted):
    say(text, *["--ssml"] * text.startswith("<"), "-o", os.devnull, "--captions", "a.srt")
    assert shown("a.srt") == wanted


def test_text_cannot_become_webvtts_own_markup(say):
    say("Go A --> B & <v Bob> C.", "-o", os.devnull, "--captions", "a.vtt")
    assert shown("a.vtt") == ["Go A --&gt; B &amp; &lt;v Bob&gt; C."]


def test_a_long_sentence_is_split_at_its_clauses(say):
    say(LONG, "-o", os.devnull, "--captions", "a.srt")
    parts = shown("a.srt")
    assert " ".join(parts) == LONG
    assert [part[-1] for part in parts] == [",", ",", "."]
    times = [time for cue in cues("a.srt") for time in cue[:2]]
    assert times == sorted(times)


def test_japanese_is_split_without_spaces(say):
    text = "あしたのあさは、" * 7 + "あめです。"
    say("-v", "ja", text, "-o", os.devnull, "--captions", "a.srt")
    assert "".join(shown("a.srt")) == text
    assert max(map(len, shown("a.srt"))) <= 42


def test_each_prompt_gets_the_file_that_it_would_get_alone(say, voice):
    Path("list").write_text("hello|Hello there.\n\nGoodbye.\nquiet|...\n")
    status, printed = say("-f", "list", "--output-dir", "new/out", "--raw", "--rate", "1.2")
    assert (status, sorted(os.listdir("new/out"))) == (0, ["0002.raw", "hello.raw", "quiet.raw"])
    assert Path("new/out/0002.raw").read_bytes() == voice.synthesize("Goodbye.", rate=1.2).tobytes()
    assert "warning: quiet: '...' gives no speech" in printed
    assert printed.count("warning") == 1
    assert "Wrote 3 of 3" in printed


def test_even_loudness(say):
    volumes = ("x-soft", "medium", "loud")
    rows = (
        f'<speak><prosody volume="{each}">The door is open.</prosody></speak>' for each in volumes
    )
    Path("list").write_text("\n".join(rows))

    def spread(*flags):
        assert say("-f", "list", "--ssml", "--output-dir", "out", *flags)[0] == 0
        return np.ptp([20 * np.log10(soundfile.read(p)[0].std()) for p in Path("out").iterdir()])

    assert spread() > 6
    assert spread("--even-loudness") < 0.5


@pytest.mark.parametrize(
    "text",
    [
        'a|Hi, "Al".\nb|Bye; now',
        ' a.wav | Hi, "Al". \r\n\r\n|\r\nb|Bye; now|\r\n',
        'ID|Text\ra|Hi, "Al".\rb|Bye; now',
        'a|Hi 1|Hi, "Al".\nb|Bye 2|Bye; now',
        'a\tHi, "Al".\nb\tBye; now',
        'id,text,note\na,"Hi, ""Al"".",x\n,,\nb,Bye; now,y',
        'id,text\na,Hi, "Al".\nb,Bye; now',
        '"text";"id"\n"Hi, ""Al"".";"a"\n"Bye; now";"b"',
        '```text\na|"Hi, ""Al""."\nb|Bye; now\n```',
        '"a"|"Hi, ""Al""."\n"b"|"Bye; now"',
    ],
)
def test_lists_as_people_save_them(text):
    assert read_prompts(text, ".wav") == [("a", 'Hi, "Al".'), ("b", "Bye; now")]


def test_prose_keeps_its_commas_and_bars():
    assert read_prompts("Hi, Al.\nYes, now.", ".wav") == [
        ("0001", "Hi, Al."),
        ("0002", "Yes, now."),
    ]
    assert read_prompts("a|One | two", ".wav") == [("a", "One | two")]


@pytest.mark.parametrize(
    "name", ["../a", "/tmp/a", "b/../../a", "..\\a", "..", "", "OK", "x" * 300]
)
def test_a_bad_id_is_found_before_anything_is_written(say, name):
    Path("list").write_text(f"ok|Fine.\n{name}|Hello.\n")
    status, message = say("-f", "list", "--output-dir", "out")
    assert (status, os.listdir()) == (1, ["list"])
    assert re.search("line 2|lines 1 and 2", message)


def test_a_link_cannot_lead_out_of_the_folder(say):
    Path("out").mkdir()
    Path("out/a.wav").symlink_to("../precious")
    assert say("a|Hello", "--output-dir", "out")[0] == 1
    assert os.listdir() == ["out"]


def test_an_endless_list_is_refused():
    with pytest.raises(TextError, match=f"{MAX_CHARACTERS:,}"):
        read_prompts(iter(lambda: "Hello.\n" * 10_000, None), ".wav")
