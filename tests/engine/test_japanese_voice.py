"""The bundled Japanese voice, from text to sound. Praat measures its accents."""

import json
import sys
from itertools import pairwise

import numpy as np
import parselmouth
import pytest

import edgetts
from edgetts.cli import main
from edgetts.settings.personas import built_in_personas
from edgetts_tools.report.plots import pitch_plot

# Each has two morae, and its accent type: the mora after which the pitch falls, or 0.
WORDS = {
    **{"箸": 1, "橋": 2, "端": 0},
    **{"雨": 1, "飴": 0},
    **{"神": 1, "紙": 2},
    **{"牡蠣": 1, "垣": 2, "柿": 0},
    **{"花": 2, "鼻": 0},
}
KINDS = ("word", "sentence")
TEXT = "合計は1,200円です。袋は要りますか？"


@pytest.fixture(scope="module")
def ja():
    return edgetts.load("ja", profile="desktop")


@pytest.fixture
def no_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyopenjtalk", None)


def track(speech):
    return parselmouth.Sound(np.asarray(speech) / 32768, speech.sample_rate).to_pitch(0.005)


def median_hertz(speech):
    f0 = track(speech).selected_array["frequency"]
    return np.median(f0[f0 > 0])


def phones(speech):
    """Returns each phone with its start and end, in seconds."""
    events = [event for event in speech.events if event.kind == "phone"]
    rate = speech.sample_rate
    return [(a.value, a.sample / rate, b.sample / rate) for a, b in pairwise(events)]


def vowel_semitones(speech, place=0.5):
    pitch = track(speech)
    times = (a + place * (b - a) for name, a, b in phones(speech) if name[0] in "aiueo")
    return 12 * np.log2([pitch.get_value_at_time(time) for time in times])


@pytest.mark.parametrize("rest", ["があります。", "が見えます。"])
@pytest.mark.parametrize(("word", "fall"), WORDS.items())
def test_minimal_pairs_have_their_shapes(ja, word, fall, rest):
    first, second, particle = vowel_semitones(ja.synthesize(word + rest))[:3]
    if fall == 1:
        assert first > second + 1 and first > particle + 2
    else:
        assert second > first + 1
        assert particle < second - 1 if fall else particle > second - 1


def test_an_accent_lowers_the_next_phrase(ja):
    """The downstep that the voice learnt is only about half a semitone."""
    stepped, level = (
        [
            np.nanmean(vowel_semitones(ja.synthesize(f"{word}/{following}/ア'ル。"))[3:6])
            for following in ("マ'メガ", "ノミ'モノ", "ナ'マエ")
        ]
        for word in ("ウマ'イ", "アマイ")
    )
    steps = np.subtract(level, stepped)
    assert steps.min() > 0 and steps.mean() > 0.3


def test_a_question_rises_on_its_last_mora(ja):
    asked, told = (vowel_semitones(ja.synthesize(f"アメガ/ア'ルノ{end}")) for end in "？。")
    assert asked[-1] > asked[-2] + 2
    assert not told[-1] > told[-2]  # it may be too faint to have a pitch


@pytest.mark.parametrize(
    ("short", "long"), [("オバサン", "オバーサン"), ("オト", "オット"), ("コナ", "コンナ")]
)
def test_a_long_vowel_a_geminate_and_the_nasal_each_take_a_mora(ja, short, long):
    seconds = [phones(ja.synthesize(f"コレワ/{word}デス。"))[-1][2] for word in (short, long)]
    assert 0.04 < seconds[1] - seconds[0] < 0.25


def test_events_point_into_the_text(ja):
    events = ja.synthesize(TEXT).events
    spans = {kind: [TEXT[e.start : e.end] for e in events if e.kind == kind] for kind in KINDS}
    assert spans["sentence"] == ["合計は1,200円です。", "袋は要りますか？"]
    assert spans["word"][:2] == ["合計", "は"]
    assert [e.sample for e in events] == sorted(e.sample for e in events)
    shapes = [e.value for e in ja.synthesize("マド/").events if e.kind == "viseme"]
    assert shapes == ["PP", "aa", "DD", "O", "sil"]


def test_markup_changes_the_sound(ja):
    plain = ja.synthesize("雨の音")
    slow = ja.synthesize('<prosody rate="50%" pitch="-4st">雨の音</prosody>', ssml=True)
    assert len(slow) / len(plain) == pytest.approx(2, rel=0.1)
    assert 12 * np.log2(median_hertz(slow) / median_hertz(plain)) == pytest.approx(-4, abs=0.7)
    speech = ja.synthesize('雨<mark name="a"/><break time="1s"/><mark name="b"/>音', ssml=True)
    before, after = (event.sample for event in speech.events if event.kind == "mark")
    assert after - before == pytest.approx(ja.sample_rate, rel=0.1)


@pytest.mark.filterwarnings("error")
def test_the_reports_plot_names_the_words(ja):
    assert ">合計<" in pitch_plot(ja.synthesize(TEXT)).decode()


def test_a_persona_changes_the_voice(ja):
    giant, plain = (median_hertz(ja.synthesize(TEXT, persona=name)) for name in ("giant", None))
    wanted = built_in_personas()["giant"].settings["pitch"]
    assert 12 * np.log2(giant / plain) == pytest.approx(wanted, abs=0.7)


def test_markup_mixes_languages(voice):
    speech = voice.synthesize('Rain is <voice name="ja">雨</voice>', ssml=True)
    assert [name for name, _, _ in phones(speech)][-3:] == ["a'", "m", "e"]


@pytest.mark.parametrize("encoding", ["shift_jis", "euc_jp", "utf-8-sig"])
def test_the_command_reads_files_as_they_are_saved(ja, tmp_path, encoding):
    text, sound, events = (str(tmp_path / name) for name in ("text", "sound", "events"))
    (tmp_path / "text").write_text(TEXT, encoding)
    assert main(["say", "-v", "ja", "-f", text, "--raw", "-o", sound, "--events", events]) == 0
    assert (tmp_path / "sound").read_bytes() == ja.synthesize(TEXT).tobytes()
    assert json.loads((tmp_path / "events").read_text().splitlines()[0])["kind"] == "sentence"


def test_without_the_extra_kana_speaks_and_kanji_is_refused(no_extra, tmp_path, capsys):
    say = ["say", "-v", "ja", "-o", str(tmp_path / "out.wav")]
    assert main([*say, "ごうけいは 1,200えんです。"]) == 0
    spoken = (tmp_path / "out.wav").read_bytes()
    assert len(spoken) > 50_000
    assert main([*say, TEXT]) == 1
    assert "extra `ja`" in capsys.readouterr().err
    assert (tmp_path / "out.wav").read_bytes() == spoken


def test_doctor_needs_no_extra(no_extra, capsys):
    assert main(["doctor", "-v", "ja", "--device", "null"]) == 0
    assert "x real time" in capsys.readouterr().out
