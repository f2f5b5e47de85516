import pytest

from edgetts.speechd.settings import Settings
from edgetts.speechd.speech import speech_for


def settings_of(text):
    settings = Settings()
    settings.update(dict(pair.split("=") for pair in text.split()))
    return settings


@pytest.mark.parametrize(
    ("kind", "message", "settings", "expected"),
    [
        ("CHAR", "a", "", "a"),
        ("CHAR", "space", "", "space"),
        ("CHAR", "<", "", "less than"),
        ("CHAR", "é", "", "e with acute"),
        ("CHAR", "→", "", "rightwards arrow"),
        ("CHAR", "\x07", "", "character seven"),
        ("CHAR", "B", "cap_let_recogn=spell", "capital b"),
        ("CHAR", "、", "language=ja", "テン"),
        ("KEY", "control_alt_delete", "", "control alt delete"),
        ("KEY", "shift_kp--", "", "shift keypad dash"),
        ("KEY", "_", "", "underscore"),
        ("KEY", "f12", "", "f twelve"),
        ("KEY", "prior", "", "page up"),
        ("KEY", "num-lock", "", "num lock"),
        ("SOUND_ICON", "no-such_icon", "", "no such icon"),
        ("SPEAK", "<speak>Hi, (it's) me &amp; you!</speak>", "", "hi it's me and you"),
        ("SPEAK", "Hi, (b_c).", "punctuation_mode=some", "hi b underscore c"),
        ("SPEAK", "Hi, (go).", "punctuation_mode=most", "hi left paren go right paren"),
        ("SPEAK", "Hi, it's &lt;.", "punctuation_mode=all", "hi comma it's less than dot"),
        ("SPEAK", "<speak>Cat 12</speak>", "spelling_mode=on", "c a t one two"),
        ("SPEAK", "Ask Ann", "cap_let_recogn=spell", "capital ask capital ann"),
        ("SPEAK", '<speak><sub alias="yes">no</sub></speak>', "", "yes"),
        ("SPEAK", '<speak>fish & <mark name="m"/>chips\x01</p></speak>', "", "fish and m chips"),
        ("SPEAK", "", "", ""),
    ],
)
@pytest.mark.filterwarnings("ignore:SSML <audio>")
def test_what_is_said(voices, kind, message, settings, expected):
    chunks = speech_for(kind, message, settings_of(settings), voices)
    said = [e.value for chunk in chunks for e in chunk.events if e.kind in ("word", "mark")]
    assert " ".join(said) == expected


@pytest.mark.parametrize(
    ("settings", "name", "persona"),
    [
        ("language=en-GB", "heart", None),
        ("language=c voice=CHILD_MALE", "heart", "young"),
        ("language=ja-JP", "ja", None),
        ("language=en synthesis_voice=ja+soft", "ja", "soft"),
        ("language=ja synthesis_voice=giant", "ja", "giant"),
        ("synthesis_voice=tiny voice=male2", "tiny", None),
        ("synthesis_voice=voices/tiny.voice", "heart", None),
    ],
)
def test_which_voice_speaks(voices, settings, name, persona):
    voice, chosen = voices.chosen(settings_of(settings))
    assert (voice.name, chosen) == (name, persona)
