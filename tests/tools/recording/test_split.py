import json
import random

import av
import numpy as np
import pytest
import soundfile

import edgetts
from edgetts_tools import cli
from edgetts_tools.corpus import read_corpus
from edgetts_tools.errors import BuildError
from edgetts_tools.recording.folder import claimed
from edgetts_tools.recording.lines import Line
from edgetts_tools.recording.recogniser import Heard
from edgetts_tools.recording.splitting.cutting import Cut, cuts
from edgetts_tools.recording.splitting.following import attempts
from edgetts_tools.recording.splitting.pauses import Pauses
from edgetts_tools.recording.splitting.source import Source, mono

FERRY, BAKER, GARDEN, WINTER, LETTER, MARKET = LINES = [
    "The ferry leaves at 7 every morning.",
    "A baker sold us warm brown bread.",
    "Nobody watered the garden in July.",
    "Winter came early to the valley.",
    "She posted the letter on Monday.",
    "Fresh peaches fill the market.",
]


def run(*arguments):
    options = cli.parse(["split", *map(str, arguments)])
    options.run(options)


def clips_in(folder):
    times = json.loads((folder / "times.json").read_text())
    corpus = read_corpus(folder)
    assert not corpus.rejected
    return {clip.text: times[clip.id] for clip in corpus.clips}


def test_an_untidy_reading_gives_only_whole_last_readings(tmp_path, speak, room, voice, capsys):
    said = [
        speak(FERRY),
        speak("A baker sold"),
        speak(BAKER),
        speak(WINTER),
        speak("Please shut that door behind you."),
        speak(WINTER),
        speak("She posted the photograph on Monday."),
        speak(MARKET),
        speak("Fresh peaches fill"),
    ]
    rate = voice.sample_rate
    soundfile.write(tmp_path / "a.wav", room(*(p for s in said for p in (0.4, s)), 0.4), rate)
    (tmp_path / "a.txt").write_text(" ".join(LINES), encoding="utf-16")
    run(tmp_path / "a.wav", tmp_path / "a.txt", "-o", tmp_path / "out")

    clips = clips_in(tmp_path / "out")
    assert list(clips) == [FERRY, BAKER, WINTER, MARKET]
    ends = np.cumsum([0.4 + len(audio) / rate for audio in said])
    for times, index in zip(clips.values(), (0, 2, 5, 7), strict=True):
        assert 0.05 < ends[index] - len(said[index]) / rate - times["start"] < 0.35
        assert 0.05 < times["end"] - ends[index] < 0.35
    text, sound = (tmp_path / "out" / "left-out.txt").read_text().split("\n\n")
    assert f"{GARDEN} (it was not found" in text and f"{LETTER} (a.wav 0:00:1" in text
    assert f"{WINTER} (it was read again)" in sound and "not in the text" in sound
    assert GARDEN in capsys.readouterr().err


def write_m4a(path, channels, rate):
    with av.open(path, "w") as file:
        stream = file.add_stream("aac", rate, layout="stereo")
        frame = av.AudioFrame.from_ndarray(np.float32(channels), "fltp", "stereo")
        frame.sample_rate = rate
        file.mux([*stream.encode(frame), *stream.encode(None)])


def test_chapters_in_any_order_and_format_replace_an_earlier_split(tmp_path, speak, room, voice):
    first, second = (tmp_path / name for name in ("1.flac", "2.m4a"))
    soundfile.write(first, room(0.3, speak(FERRY), speak(BAKER), 0.3), voice.sample_rate)
    winter = room(0.3, speak(WINTER), 0.3)
    write_m4a(second, [winter, -winter], voice.sample_rate)
    (tmp_path / "1.txt").write_text(f"{FERRY}\n{BAKER}")
    (tmp_path / "2.TXT").write_text(WINTER)
    out = tmp_path / "out"
    run(second, first, tmp_path / "1.txt", tmp_path / "2.TXT", "-o", out)
    recordings = {text: times["recording"] for text, times in clips_in(out).items()}
    assert recordings == {f"{FERRY} {BAKER}": "1.flac", WINTER: "2.m4a"}  # no pause, so no cut

    with pytest.raises(BuildError, match=r"no sentence of .*1\.txt"):
        run(second, tmp_path / "1.txt", "-o", out)
    assert len(clips_in(out)) == 2
    run(tmp_path / "2.TXT", second, "-o", out)
    assert list(clips_in(out)) == [WINTER]


@pytest.mark.parametrize(
    ("audio", "text", "output", "message"),
    [
        ("junk.wav", "a.txt", "out", "junk.wav is damaged or is not audio"),
        ("empty.wav", "a.txt", "out", "empty.wav holds no sound"),
        ("other", "a.txt", "out", "other is a folder"),
        ("blank.txt", "a.txt", "out", "no recording is named"),
        ("silent.wav", "blank.txt", "out", "nothing to say"),
        ("silent.wav", "a.txt", "out", "not found in the recording"),
        ("silent.wav", "a.txt", "other", "already holds another corpus"),
        ("silent.wav", "a.txt", "junk.wav", "is a file"),
        ("silent.wav", "a.txt", "busy", "another command is writing"),
    ],
)
def test_bad_input_is_named(tmp_path, audio, text, output, message):
    (tmp_path / "junk.wav").write_bytes(b"not sound at all" * 50)
    soundfile.write(tmp_path / "empty.wav", np.zeros(0), 16000)
    soundfile.write(tmp_path / "silent.wav", np.zeros(16000), 16000)
    (tmp_path / "a.txt").write_text("Oh.")
    (tmp_path / "blank.txt").write_text("\n***\n")
    (tmp_path / "other" / "wavs").mkdir(parents=True)
    with claimed(tmp_path / "busy", "mark"), pytest.raises(BuildError, match=message):
        run(tmp_path / audio, tmp_path / text, "-o", tmp_path / output)
    assert not list(tmp_path.glob("*/metadata.csv"))


def test_excerpts_are_the_recorded_samples(tmp_path):
    samples = np.random.default_rng(0).integers(-9999, 9999, (22050 * 30, 2), np.int16)
    soundfile.write(tmp_path / "a.wav", samples, 22050)
    spans = [(0, 1), (3, 900), (800, 850), (2500, 2600), (2990, 3100)]
    source = Source(tmp_path / "a.wav")
    for (start, end), audio in zip(spans, source.excerpts(spans), strict=True):
        assert np.array_equal(32768 * audio, samples[start * 22050 // 100 : end * 22050 // 100])
    assert sum(map(len, source.levels())) == 3000


def test_a_dead_channel_does_not_weaken_the_other():
    live = np.random.default_rng(0).normal(0, 0.1, 100)
    assert np.allclose(mono(np.stack([0 * live, live], axis=1)), live)


def test_a_long_sentence_is_cut_between_phrases(tmp_path, pronouncer):
    text = ", ".join(['"they paid $12.50 for the very same thing"'] * 12) + "."
    (tmp_path / "a.txt").write_text(text)
    lines = pronouncer.lines_of_prose(tmp_path / "a.txt")
    assert len(lines) > 2 and " ".join(line.text for line in lines) == text
    for line in lines:
        assert line.words == pronouncer.line(line.text, pronouncer.phrases(line.text)).words


def whole_tries(heard, texts):
    lines = [Line(text, tuple(text.split()), tuple(text.split())) for text in texts]
    found = attempts(heard.split(), lines)
    return [(a.line, a.first) for a in found if a.found == len(lines[a.line].sounds)]


def test_equal_lines_are_told_apart_by_their_neighbours():
    texts = ["yes sir", "a b c", "yes sir", "d e f"]
    assert whole_tries("a b c yes sir d d e f", texts) == [(1, 0), (2, 3), (3, 6)]


def test_a_reader_is_followed_through_far_jumps_and_other_speech():
    chance = random.Random(0)
    texts = [" ".join(f"w{chance.randrange(300)}" for _ in range(8)) for _ in range(500)]
    order = [*range(300, 340), *range(10, 50), 20, *range(480, 500)]
    other = " ".join(f"w{chance.randrange(300)}" for _ in range(200))
    heard = " ".join(f"{other} {texts[n]}" if n == 30 else texts[n] for n in order)
    assert [line for line, _ in whole_tries(heard, texts)] == order


def test_a_slow_last_word_that_was_not_recognised_stays_in_its_clip():
    levels = np.repeat([-70.0, -20, -70], [50, 200, 50])
    line = Line("a b c", ("a", "b", "c"), ("a", "b", "c"))
    heard = [Heard("a", 50, 110, False), Heard("b", 110, 180, False)]
    assert cuts(attempts(["a", "b"], [line]), heard, [line], Pauses(levels)) == [
        Cut(range(1), 30, 270)
    ]


def test_japanese_is_split_too(tmp_path, room):
    pytest.importorskip("pyopenjtalk")
    lines = ["今日はとても良い天気です。", "明日は雨が降るでしょう。", "駅の前で友達を待ちました。"]
    with edgetts.load("ja", profile="desktop") as voice:
        first, last = (np.frombuffer(voice.synthesize(t), np.int16) / 65536 for t in lines[::2])
        soundfile.write(tmp_path / "a.wav", room(0.3, first, 0.3, last, 0.3), voice.sample_rate)
    (tmp_path / "a.txt").write_text("".join(lines), encoding="shift_jis")
    run(tmp_path / "a.wav", tmp_path / "a.txt", "-o", tmp_path / "out", "--language", "ja")
    assert list(clips_in(tmp_path / "out")) == lines[::2]
