"""The SSML that transforms a voice, or names a persona, speaker or style."""

import numpy as np
import pytest

import edgetts
from edgetts.settings.personas import known_personas
from edgetts.settings.timbre import NAMED_TIMBRES, Timbre


def transformed(attributes, content="one"):
    return f"<voice-transformation {attributes}>{content}</voice-transformation>"


@pytest.mark.parametrize(
    ("attributes", "control", "value"),
    [
        ('pitch="x-high"', "pitch", 6),
        ('pitch="-50%"', "pitch", -3),
        ('pitch_range="narrow"', "pitch_range", pytest.approx(0.6)),
        ('rate="+100%"', "rate", 1.6),
        ('glottal_tension="low"', "tension", -0.35),
        ('breathiness="-100%"', "breathiness", 0),
        ('timbre="Breeze"', "timbre", NAMED_TIMBRES["voctract-2"]),
        ('timbre="500:700" timbre_extent="50%"', "timbre", Timbre(nodes=[(500, 600)])),
        ('timbre="map{400_522.5_1200_1200}"', "timbre", Timbre(nodes=[(400, 522.5), (1200, 1200)])),
    ],
)
def test_custom_attributes(controls_of, attributes, control, value):
    inside, outside = controls_of(transformed(f'type="Custom" {attributes}') + " two", ssml=True)
    assert getattr(inside, control) == value
    assert getattr(outside, control) != value


@pytest.mark.parametrize("kind", ["Young", "Soft"])
def test_strength_runs_from_the_plain_voice_to_the_persona(speak, kind):
    none, full = (transformed(f'type="{kind}" {s}') for s in ('strength="0%"', ""))
    assert np.array_equal(speak(none, ssml=True), speak("one"))
    assert np.array_equal(speak(full, ssml=True), speak("one", persona=kind))


def test_transformations_and_prosody_add_up_however_they_nest(controls_of):
    custom = 'type="Custom" pitch="50%"'
    for markup in (
        transformed(custom, '<prosody pitch="high">one</prosody>'),
        f'<prosody pitch="high">{transformed(custom)}</prosody>',
    ):
        assert controls_of(markup, ssml=True, pitch=1)[0].pitch == 6.5
    assert controls_of(transformed(custom, transformed(custom)), ssml=True)[0].pitch == 6


def test_a_persona_in_markup_replaces_the_callers(controls_of):
    markup = 'one <voice persona="giant">two <voice persona="plain">three</voice></voice> four'
    young, giant = (known_personas()[name].settings["pitch"] for name in ("young", "giant"))
    found = controls_of(markup, ssml=True, persona="young", pitch=1)
    assert [controls.pitch - 1 for controls in found] == pytest.approx([young, giant, 0, young])


def test_speakers_and_styles_are_named(controls_of):
    markup = '<voice speaker="ann"><express-as style="a">one</express-as></voice> '
    one, two = controls_of(markup + '<express-as type="B">two</express-as>', ssml=True)
    assert (one.speaker, one.style, two.speaker, two.style) == ("ann", "a", None, "B")


@pytest.mark.parametrize(
    ("markup", "message"),
    [
        ('<voice persona="elf">one</voice>', "'elf'.*use plain, young"),
        ('<voice speaker="elf">one</voice>', "no speaker 'elf'.*use {0.speakers[0]}"),
        ('<express-as style="sly">one</express-as>', "no style 'sly'.*use {0.styles[0]}"),
        (transformed('type="Custom" growl="9%"'), "ignores growl: use pitch"),
    ],
)
def test_what_is_unknown_warns_and_is_spoken_plainly(voice, speak, markup, message):
    with pytest.warns(edgetts.EdgeTTSWarning, match=message.format(voice)):
        assert np.array_equal(speak(markup, ssml=True), speak("one"))


@pytest.mark.parametrize(
    ("markup", "message"),
    [
        (transformed(""), "has no type"),
        (transformed('type="Old"'), "Young, Soft, Custom"),
        (transformed('type="Soft" strength="-5%"'), "0% to 100%"),
        (transformed('type="Custom" rate="120%"'), "-100% to 100%, x-slow"),
        (transformed('type="Custom" pitch="wide"'), "-100% to 100%, x-low"),
        (transformed('type="Custom" timbre="map{400}"'), "timbre is"),
        (transformed('type="Custom" timbre="900:800,500:600"'), "out of order"),
        ("<express-as>one</express-as>", "has no style"),
    ],
)
def test_mistakes_give_their_place(voice, markup, message):
    with pytest.raises(edgetts.TextError, match=f"line 1, column 1: .*{message}"):
        voice.synthesize(markup, ssml=True)
