"""MaryTTS's route, called by speak2mary, the client inside Home Assistant."""

import io

import pytest
import soundfile

TEXT = "Café 4 & more."


@pytest.fixture
def mary(server):
    client = pytest.importorskip("speak2mary").MaryTTS
    return lambda **settings: client("127.0.0.1", server.port, **settings)


@pytest.mark.parametrize(
    ("codec", "container"), [("WAVE_FILE", "WAV"), ("AU_FILE", "AU"), ("AIFF_FILE", "AIFF")]
)
def test_each_codec_holds_the_speech(mary, voice, samples_of, capsys, codec, container):
    with soundfile.SoundFile(io.BytesIO(mary(codec=codec).speak(TEXT))) as file:
        assert (file.format, file.samplerate) == (container, voice.sample_rate)
        assert "should be" not in file.extra_info  # how libsndfile notes a wrong length
        assert file.read(dtype="int16").tobytes() == samples_of(TEXT)
    err = capsys.readouterr().err
    assert "cmu-slt-hsmm" in err and "more" not in err


def test_effects_and_markup(mary, samples_of):
    effects = {"Rate": "durScale:1.25;", "Volume": "amount:9;", "Robot": "", "Stadium": "amount:1"}
    heard = mary(locale="de", input_type="SSML").speak("<s>Hi.</s>", effects)
    assert heard[44:] == samples_of("Hi.", rate=0.8, volume=2, persona="robot")


def test_a_locale_picks_its_voice(serve, two_languages, sized_wav):
    response = serve(voices=two_languages).call("GET", "/process?INPUT_TEXT=21&LOCALE=ja&VOICE=x")
    assert sized_wav(response) == bytes(two_languages["ja"].synthesize("21"))


@pytest.mark.parametrize("field", ["INPUT_TYPE=RAWMARYXML", "OUTPUT_TYPE=PHONEMES", "AUDIO=MP3"])
def test_what_is_not_offered_is_refused(server, field):
    response = server.call("GET", f"/process?INPUT_TEXT=Hi&{field}")
    assert response.error["code"] == "unsupported_format"
