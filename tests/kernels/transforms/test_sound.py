"""What the transforms do to the sound of the default voice."""

import numpy as np
import parselmouth
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage, signal

import edgetts
from edgetts.engine.state import Target
from edgetts.kernels.base import record_type
from edgetts.kernels.plan.predict import SPEAKER
from edgetts.pack.pack import point_at
from edgetts.pack.tables import Speaker
from edgetts.settings.controls import LIMITS

SHORT = "We all know a rainy morning."
LOUDEST = 0.971 * 32768


def spectrum(samples, rate):
    return signal.welch(samples, rate, nperseg=rate // 100)


def band_db(samples, rate, low, high):
    hertz, power = spectrum(samples, rate)
    return 10 * np.log10(power[(hertz >= low) & (hertz < high)].sum())


def median_pitch(samples, rate):
    track = parselmouth.Sound(samples, rate).to_pitch(0.01, 50, 600).selected_array["frequency"]
    return np.median(track[track > 0])


def formant_shift(changed, plain, rate):
    """Returns the stretch of the frequency axis that best matches the two, moment by moment."""
    size = min(len(changed), len(plain))
    shapes = []
    for samples in (changed, plain):
        hertz, _, power = signal.spectrogram(samples[:size], rate, "hann", rate // 200, nfft=512)
        levels = np.log(power[:, : power.shape[1] // 8 * 8].reshape(257, -1, 8).mean(axis=2) + 1e-3)
        shapes.append(levels - levels.mean(axis=1, keepdims=True))
    band, factors = np.arange(700, 2800, 50), np.arange(0.7, 1.4, 0.01)

    def likeness(factor):
        moved = shapes[0][np.searchsorted(hertz, band * factor)]
        return np.corrcoef(moved.ravel(), shapes[1][np.searchsorted(hertz, band)].ravel())[0, 1]

    return max(factors, key=likeness)


@pytest.mark.parametrize(
    "options",
    [
        {"tension": 0, "breathiness": 1, "timbre": 1},
        {"timbre": "500:500,2000:2000"},
        {"persona": "plain"},
        {"persona": "whisper", "breathiness": 1, "volume": 1 / 0.6},
    ],
)
def test_neutral_settings_change_no_bit(speak, options):
    assert np.array_equal(speak(**options), speak())


def test_a_transform_repeats_exactly_and_leaves_nothing_behind(speak):
    options = {"timbre": "breeze", "persona": "giant", "breathiness": 0.2, "tension": 0.4}
    plain, changed = speak(), speak(**options)
    speak(SHORT, timbre=1.7, breathiness=6)
    assert np.array_equal(speak(**options), changed)
    assert np.array_equal(speak(), plain)


def test_the_chunk_size_does_not_matter(voice, speak):
    with edgetts.load(profile=voice.profile.changed(chunk_ms=5)) as other:
        small = other.synthesize(SHORT, timbre=0.7, tension=0.3)
    assert np.array_equal(small, speak(SHORT, timbre=0.7, tension=0.3))


@pytest.mark.parametrize("factor", [0.8, 1.2])
@pytest.mark.parametrize("as_nodes", [False, True])
def test_timbre_moves_the_formants_alone(voice, speak, factor, as_nodes):
    timbre = [(500, 500 * factor), (3000, 3000 * factor)] if as_nodes else factor
    plain, changed, rate = speak(), speak(timbre=timbre), voice.sample_rate
    assert formant_shift(changed, plain, rate) == pytest.approx(factor, abs=0.05)
    assert median_pitch(changed, rate) == pytest.approx(median_pitch(plain, rate), rel=0.03)
    assert len(changed) == pytest.approx(len(plain), rel=0.01)
    assert changed.std() == pytest.approx(plain.std(), rel=0.25)


@pytest.mark.parametrize(("recorded", "heard"), [(0.85, 1 / 0.85), (1.2, 1 / 1.2)])
def test_a_pooled_unit_takes_the_wanted_speakers_formants(recorded, heard):
    with edgetts.load(profile="desktop") as pooled:
        engine = pooled._idle_engines[0]
        table = engine.state.tables.prosody.speakers
        phrase = next(iter(pooled.read("Nine yellow lorries were already on the road.")))

        def rendered():
            return np.frombuffer(b"".join(iter(lambda: bytes(engine.render()), b"")), np.int16)

        engine.plan(phrase)
        plain = rendered()
        engine.plan(phrase)
        # After planning, a second speaker is wanted, and the first one's units have to serve.
        speakers = np.zeros(2, record_type(Speaker))
        speakers["formant_scale"] = recorded, 1
        point_at(table, speakers.view(np.uint8).data)
        targets = np.frombuffer(engine.arrays["targets"], record_type(Target))
        targets["features"][:, SPEAKER] = 1
        assert formant_shift(rendered(), plain, pooled.sample_rate) == pytest.approx(
            heard, abs=0.05
        )


def test_tension_brightens_at_the_same_loudness(voice, speak):
    sounds = [speak(tension=tension) for tension in (-1, -0.4, 0, 0.4, 1)]
    rate = voice.sample_rate
    tilts = [band_db(x, rate, 1000, 4000) - band_db(x, rate, 0, 1000) for x in sounds]
    assert np.all(np.diff(tilts) > 1)
    assert [x.std() for x in sounds] == pytest.approx([sounds[2].std()] * 5, rel=0.25)


def test_breathiness_lowers_harmonicity_down_to_a_whisper(voice, speak):
    sounds = [parselmouth.Sound(speak(breathiness=b), voice.sample_rate) for b in (0, 1, 3, 6, 10)]
    tracks = [np.maximum(sound.to_harmonicity_cc().values[0], -10) for sound in sounds]
    assert np.all(np.diff([track[tracks[1] > 5].mean() for track in tracks]) < 0)
    plain, whisper = (sounds[n].to_pitch(0.01, 75, 300).count_voiced_frames() for n in (1, -1))
    assert whisper < 0.2 * plain


@pytest.mark.parametrize("timbre", [0.5, 0.8, 1.3, 2])
def test_events_keep_time_with_a_scaled_voice(voice, timbre):
    plain, scaled = (voice.synthesize(SHORT, timbre=t).events for t in (None, timbre))
    samples = [event.sample for event in scaled]
    assert samples == sorted(samples)
    assert samples == pytest.approx([event.sample for event in plain], abs=0.04 * voice.sample_rate)


def test_a_persona_starts_in_mid_sentence(voice, speak):
    markup = 'We all know <voice persona="giant">a rainy morning</voice> well.'
    speech = voice.synthesize(markup, ssml=True)
    starts = {event.value: event.sample for event in speech.events if event.kind == "word"}
    changed, plain = np.asarray(speech).astype(float), speak("We all know a rainy morning well.")
    opening, giant = slice(starts["know"]), slice(starts["a"], starts["well"])
    rate = voice.sample_rate
    assert median_pitch(changed[opening], rate) == pytest.approx(
        median_pitch(plain[opening], rate), rel=0.05
    )
    assert median_pitch(changed[giant], rate) < 0.8 * median_pitch(plain[giant], rate)


@pytest.mark.parametrize("attribute", ['glottal_tension="0.01%"', 'timbre="1000:1001"'])
def test_switching_a_transform_on_and_off_leaves_no_seam(speak, attribute):
    words = SHORT.split()
    words[::2] = [
        f'<voice-transformation type="Custom" {attribute}>{word}</voice-transformation>'
        for word in words[::2]
    ]
    plain = speak(SHORT)
    difference = speak(" ".join(words), ssml=True) - plain
    assert 0 < np.abs(difference).max() < 0.05 * np.abs(plain).max()


def within(name):
    return st.one_of(st.sampled_from(LIMITS[name]), st.floats(*LIMITS[name]))


@st.composite
def nodes(draw):
    pairs = [(0, 0)]
    for old in sorted(draw(st.sets(st.integers(40, 12_000), min_size=1, max_size=8))):
        new = round(old * draw(st.floats(0.52, 1.98)))
        if new > pairs[-1][1]:
            pairs.append((old, new))
    return pairs


@settings(max_examples=120, deadline=None, derandomize=True, database=None)
@given(
    timbre=st.one_of(st.floats(0.5, 2), nodes()),
    tension=within("tension"),
    breathiness=within("breathiness"),
    prosody=st.fixed_dictionaries({name: within(name) for name in ("rate", "pitch")}),
)
def test_no_setting_rings_clips_or_clicks(voice, speak, timbre, tension, breathiness, prosody):
    options = {"timbre": timbre, "tension": tension, "breathiness": breathiness, **prosody}
    assert np.abs(speak(SHORT, volume=2, **options)).max() <= LOUDEST

    # A click or a ringing filter would stand out from the plain voice's loudness at that time.
    changed, plain = (speak(SHORT, volume=0.25, **o) for o in (options, prosody))
    assert 0.1 < changed.std() / plain.std() < 1.6
    window = voice.sample_rate // 100
    levels = [np.sqrt(ndimage.uniform_filter1d(x**2, window).clip(0)) for x in (changed, plain)]
    nearby = ndimage.maximum_filter1d(levels[1], 12 * window)
    nearby = np.interp(np.linspace(0, 1, len(changed)), np.linspace(0, 1, len(plain)), nearby)
    assert np.all(levels[0] < 3 * nearby + 0.05 * plain.std())
    assert np.all(np.abs(changed) < 16 * nearby + 0.2 * plain.std())


def test_timbre_nodes_and_tension_leave_a_hiss_alone(voice, speak):
    text = "I saw a sea of sauce."
    plain, changed = speak(text), speak(text, timbre="voctract-1", tension=-0.5)
    hisses = [e for e in voice.synthesize(text).events if e.kind == "phone" and e.value == "S"]
    middles = [(hiss.sample + hiss.end_sample) // 2 for hiss in hisses]
    assert len(middles) == 4
    for middle in middles:
        assert np.array_equal(changed[middle : middle + 100], plain[middle : middle + 100])
    assert np.std(changed - plain) > 0.3 * plain.std()


def test_a_transform_moves_no_event_and_no_change_of_volume(voice):
    markup = 'We all <prosody volume="silent">know a rainy</prosody> morning.'
    plain, changed = (voice.synthesize(markup, ssml=True, tension=t) for t in (0, 0.001))
    assert [e.sample for e in changed.events] == [e.sample for e in plain.events]
    plain, changed = np.asarray(plain).astype(float), np.asarray(changed).astype(float)
    assert np.abs(changed - plain).max() < 0.02 * np.abs(plain).max()


def test_the_cycles_of_a_raised_voice_are_evened_out(voice, speak):
    def harmonicity(samples):
        track = parselmouth.Sound(samples, voice.sample_rate).to_harmonicity_cc().values[0]
        return track[track > 0].mean()

    assert harmonicity(speak(pitch=2.42)) > harmonicity(speak()) + 0.7
