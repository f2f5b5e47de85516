"""The controls deliver what was asked, as Praat measures it."""

import numpy as np
import parselmouth
import pytest

import edgetts

TEXT = "We were away all morning in a lonely yellow room near the old railway line."


def semitones(speech, floor=75, ceiling=600):
    sound = parselmouth.Sound(np.asarray(speech) / 32768, speech.sample_rate)
    f0 = sound.to_pitch(0.01, floor, ceiling).selected_array["frequency"]
    return np.where(f0 > 0, 12 * np.log2(np.maximum(f0, 1)), np.nan)


def rms(speech):
    return np.sqrt(np.mean((np.asarray(speech) / 32768) ** 2))


def spoken_samples(speech):
    """Includes the pauses at the phrase's two ends."""
    return [event.end_sample for event in speech.events if event.kind == "phone"][-1]


@pytest.fixture(scope="module")
def plain(voice):
    return voice.synthesize(TEXT)


@pytest.mark.parametrize("rate", [0.5, 0.8, 1.3, 2, 3])
def test_rate_scales_the_length_and_keeps_the_pitch(voice, plain, rate):
    speech = voice.synthesize(TEXT, rate=rate)
    assert spoken_samples(plain) / spoken_samples(speech) == pytest.approx(rate, rel=0.02)
    assert np.nanmedian(semitones(speech)) == pytest.approx(np.nanmedian(semitones(plain)), abs=0.5)


@pytest.mark.parametrize("pitch", [-12, -5, 2, 7, 12])
def test_pitch_moves_f0_and_keeps_the_length(voice, plain, pitch):
    speech = voice.synthesize(TEXT, pitch=pitch)
    factor = 2 ** (pitch / 12)
    moved, own = semitones(speech, 110 * factor, 450 * factor), semitones(plain, 110, 450)
    assert np.nanmedian(moved) - np.nanmedian(own) == pytest.approx(pitch, abs=0.4)
    assert len(speech) == pytest.approx(len(plain), rel=0.01)


@pytest.mark.parametrize("factor", [0, 0.5, 1.5])
def test_pitch_range_scales_the_melody(voice, factor):
    # One sentence has too few vowels to place its percentiles.
    text = f"{TEXT} Many young lions were roaming along the river. We all knew why, so we ran."

    def spread(**controls):
        pitches = semitones(voice.synthesize(text, **controls))
        return np.subtract(*np.nanpercentile(pitches, [85, 15]))

    assert spread(pitch_range=factor) / spread() == pytest.approx(factor, abs=0.12)


@pytest.mark.parametrize("volume", [0, 0.25, 0.8, 1.3])
def test_volume_scales_the_level(voice, plain, volume):
    assert rms(voice.synthesize(TEXT, volume=volume)) / rms(plain) == pytest.approx(
        volume, rel=0.03
    )


def test_output_is_levelled(plain):
    assert -23 < 20 * np.log10(rms(plain)) < -17


@pytest.mark.parametrize("pitch", [-12, 0, 12])
def test_full_volume_never_clips(voice, pitch):
    samples = np.asarray(voice.synthesize("Wow! Stop, all of you! " + TEXT, volume=2, pitch=pitch))
    assert 20000 < np.abs(samples.astype(int)).max() < 32000


QUESTIONS = [
    "The train is on time",
    "You want a large one",
    "They live near the sea",
    "It will rain on Monday",
    "We can take the bus",
    "She has a blue car",
]


def final_rise(speech):
    """Semitones from the sentence's median to the end of its voicing."""
    # Above this ceiling, Praat takes the first formant's ringing in final creak for the pitch.
    pitch = semitones(speech, 120, 380)
    pitch = pitch[np.isfinite(pitch)]
    return np.median(pitch[-8:]) - np.median(pitch)


@pytest.mark.parametrize("text", QUESTIONS)
def test_yes_no_questions_rise(voice, text):
    asked, stated = (
        final_rise(voice.synthesize(text + "?")),
        final_rise(voice.synthesize(text + ".")),
    )
    assert asked > 2
    assert asked > stated + 2


def test_the_question_style_makes_a_statement_ask(voice):
    assert voice.styles == ("neutral", "question")
    assert voice.synthesize("It is open.", style="question") == voice.synthesize("It is open?")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"rate": 0.4}, "0.5 to 3"),
        ({"rate": float("nan")}, "0.5 to 3"),
        ({"pitch": 13}, "-12 to 12"),
        ({"volume": "loud"}, "0 to 2"),
        ({"speed": 2}, "'speed' is not an option"),
        ({"style": "angry"}, "use neutral, question"),
        ({"speaker": "nobody"}, "use heart"),
        ({"sample_rate": 100}, "4000 to 192000"),
    ],
)
def test_a_bad_option_is_refused_before_any_speech(voice, options, message):
    with pytest.raises(edgetts.OptionError, match=message):
        voice.stream("Hello", **options)
