from itertools import pairwise

import numpy as np
import pytest
import soundfile

from edgetts.audio.resample import Resampler
from edgetts.events import with_sentence_ends

TEXT = "Pay $12.50, please. Is that all?"


def of_kind(speech, kind):
    return [event for event in speech.events if event.kind == kind]


def test_words_and_sentences_point_into_the_original_text(voice):
    speech = voice.synthesize(TEXT)
    words = [(e.value, TEXT[e.start : e.end]) for e in of_kind(speech, "word")]
    assert words[:3] == [("pay", "Pay"), ("twelve", "$12.50"), ("dollars", "$12.50")]
    assert words[-1] == ("all", "all")
    sentences = [TEXT[e.start : e.end] for e in of_kind(speech, "sentence")]
    assert sentences == ["Pay $12.50, please.", "Is that all?"]


@pytest.mark.parametrize("sample_rate", [None, 8000])
def test_each_event_ends_where_its_last_phone_does(voice, sample_rate):
    markup = f'{TEXT}<break time="1s"/>Yes <mark name="m"/>it is,'
    speech = voice.synthesize(markup, ssml=True, sample_rate=sample_rate)
    phones, words = of_kind(speech, "phone"), of_kind(speech, "word")
    for phone, following in pairwise(phones):
        assert phone.sample <= phone.end_sample <= following.sample
        assert phone.value == "pau" or phone.end_sample == following.sample
    pauses = [phone.sample for phone in phones if phone.value == "pau"]
    edges = sorted(pauses + [word.sample for word in words])
    for word in words:
        assert word.end_sample == edges[edges.index(word.sample) + 1]
        assert word.end_seconds == word.end_sample / speech.sample_rate
    assert [sentence.end_sample for sentence in of_kind(speech, "sentence")] == pauses[-3:]
    (mark,) = of_kind(speech, "mark")
    assert mark.end_sample == mark.sample


def test_a_stream_knows_each_end_but_a_sentences_unless_asked_to_wait(voice):
    def unended(chunks):
        return {e.kind for c in chunks for e in c.events if "end_seconds" not in e.as_dict(8000)}

    assert unended(voice.stream(TEXT)) == {"sentence"}
    assert unended(with_sentence_ends(voice.stream(TEXT))) == set()
    assert list(with_sentence_ends(voice.stream(TEXT))) == list(voice.stream(TEXT))


def test_phones_come_with_visemes_and_end_in_silence(voice):
    speech = voice.synthesize("Move")
    assert [e.value for e in of_kind(speech, "phone")] == ["M", "UW1", "V", "pau"]
    assert [e.value for e in of_kind(speech, "viseme")] == ["PP", "U", "FF", "sil"]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"rate": 0.5},
        {"rate": 3},
        {"sample_rate": 44100},
        {"sample_rate": 8000},
        {"persona": "giant"},
    ],
)
def test_each_event_arrives_in_order_with_the_chunk_that_holds_it(voice, options):
    markup = f'<mark name="a"/>{TEXT}<break time="300ms"/><mark name="b"/>Bye<mark name="c"/>'
    events = []
    for chunk in voice.stream(markup, ssml=True, **options):
        assert all(chunk.position <= e.sample < chunk.position + len(chunk) for e in chunk.events)
        events += chunk.events
    assert [e.sample for e in events] == sorted(e.sample for e in events)
    assert [e.value for e in events if e.kind == "mark"] == ["a", "b", "c"]


@pytest.mark.parametrize("rate", [0.5, 1, 2])
@pytest.mark.parametrize("sample_rate", [None, 48000])
def test_phone_events_match_the_sound(voice, rate, sample_rate):
    speech = voice.synthesize("Saw a saucer, I saw a saucer.", rate=rate, sample_rate=sample_rate)
    phones, audio = of_kind(speech, "phone"), np.asarray(speech, float)
    for phone, following in pairwise(phones):
        if phone.value in ("S", "AO1"):
            quarter = (following.sample - phone.sample) // 4
            power = (
                np.abs(np.fft.rfft(audio[phone.sample + quarter : following.sample - quarter])) ** 2
            )
            hiss = power[len(power) * 7000 // speech.sample_rate :].sum() / power.sum()
            assert (hiss > 0.5) == (phone.value == "S")


def test_a_break_has_its_exact_length_at_any_rate(voice):
    lengths = [
        len(voice.synthesize(f'One<break time="{time}"/>two', ssml=True, rate=2))
        for time in ("1s", "1500ms")
    ]
    assert lengths[1] - lengths[0] == voice.sample_rate // 2


@pytest.mark.parametrize(
    ("subtype", "channels", "rate"),
    [("PCM_16", 1, 24000), ("PCM_24", 2, 44100), ("PCM_U8", 1, 8000)],
)
def test_a_recording_plays_at_its_own_pitch_and_level(voice, tmp_path, subtype, channels, rate):
    tone = 0.4 * np.sin(2 * np.pi * 440 * np.arange(rate) / rate)
    soundfile.write(tmp_path / "tone.wav", np.tile(tone[:, None], channels), rate, subtype)
    speech = voice.synthesize(
        '<audio src="tone.wav"/><mark name="end"/>', ssml=True, audio_folder=tmp_path
    )
    assert of_kind(speech, "mark")[0].sample == pytest.approx(voice.sample_rate, abs=1)
    spectrum = np.abs(np.fft.rfft(np.asarray(speech)[: voice.sample_rate] / 32768))
    assert spectrum.argmax() == 440
    assert 2 * spectrum.max() / voice.sample_rate == pytest.approx(0.4, abs=0.01)


def resampled_tone(hertz, rate, new_rate, piece):
    tone = np.round(20000 * np.sin(2 * np.pi * hertz * np.arange(rate) / rate)).astype(np.int16)
    resampler = Resampler(rate, new_rate)
    pieces = [resampler.convert(tone[at : at + piece].tobytes()) for at in range(0, rate, piece)]
    return np.frombuffer(b"".join(pieces) + resampler.flush(), np.int16)


@pytest.mark.parametrize(
    ("rate", "new_rate"),
    [(24000, 48000), (24000, 44100), (22050, 8000), (192000, 4000), (24000, 44101)],
)
@pytest.mark.parametrize("piece", [7, 5000])
def test_resampling_keeps_a_tone_in_time_and_clean(rate, new_rate, piece):
    result = resampled_tone(1000, rate, new_rate, piece)
    wanted = 20000 * np.sin(2 * np.pi * 1000 * np.arange(new_rate) / new_rate)
    assert len(result) == new_rate
    assert np.abs(result - wanted)[200:-200].max() < 10


def test_resampling_removes_what_would_alias():
    assert np.abs(resampled_tone(4300, 24000, 8000, 999)[200:-200]).max() < 10
