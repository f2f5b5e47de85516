import shutil
import string
from array import array

import pytest

from edgetts.speechd.config import read_config
from edgetts.speechd.protocol import MAX_BLOCK_BYTES

STORY = "".join(f'This is line {n}.<mark name="__spd_{n}"/> ' for n in range(100))


@pytest.fixture
def server(start):
    server = start(voice="heart")
    assert server.ask("AUDIO", "audio_output_method=server").startswith("203")
    return server


@pytest.mark.parametrize(
    ("settings", "options"),
    [
        ("voice=male1 language=de-DE synthesis_voice=NULL new=1", {}),
        ("rate=-100 pitch=-100 pitch_range=-100", {"rate": 0.5, "pitch": -12, "pitch_range": 0}),
        ("rate=50 volume=0 voice=male2", {"rate": 2, "volume": 0.5, "persona": "deep"}),
    ],
)
def test_the_samples_are_the_voice_s_less_the_opening_pause(server, voice, settings, options):
    assert server.ask("SET", *settings.split()).startswith("203")
    assert server.ask("SPEAK", "<speak>Open", "..NET now.</speak>") == "200 OK SPEAKING"
    assert server.rest() == ["701 BEGIN", "702 END"]
    whole = voice.synthesize("Open .NET now.", **options)
    assert whole.tobytes().endswith(server.audio)
    assert max(map(abs, whole[: -len(server.audio) // 2]), default=0) <= 100


def test_every_letter_and_digit_is_audible_at_once(server, voice):
    for key in string.ascii_lowercase + string.digits:
        server.audio = b""
        server.ask("KEY", key)
        server.rest()
        samples = array("h", server.audio)
        assert max(map(abs, samples[: voice.sample_rate // 200])) > 100 and max(samples) > 1000, key


def test_a_stop_ends_the_speech_and_a_late_one_is_ignored(server):
    server.ask("SPEAK", STORY)
    server.send("STOP")
    assert server.rest()[-1] == "703 STOP"
    server.send("STOP", "PAUSE")
    server.ask("CHAR", "a")
    assert server.rest() == ["701 BEGIN", "702 END"]
    assert server.ask("QUIT") == "210 OK QUIT"


def test_a_pause_comes_at_the_server_s_next_mark(server):
    server.ask("SPEAK", STORY)
    server.send("PAUSE")
    *_, mark, last = server.rest()
    assert mark.startswith("__spd_") and last == "704 PAUSE"


def test_refusals_leave_it_working(server):
    assert server.ask("DANCE").startswith("300")
    assert server.ask("SPEAK", "." + "a" * MAX_BLOCK_BYTES, "QUIT").startswith("301")
    assert server.ask("LIST VOICES ja-JP giant") == "200-ja+giant\tja\tgiant"


def test_it_speaks_again_after_its_own_output_failed(start, tmp_path, monkeypatch, capsys):
    if not shutil.which("aplay"):
        pytest.skip("aplay is not installed")
    alsa, tape = tmp_path / "alsa.conf", tmp_path / "heard.raw"
    alsa.write_text("")
    monkeypatch.setenv("ALSA_CONFIG_PATH", str(alsa))
    server = start(device="aplay:tape")
    assert server.ask("AUDIO", "audio_output_method=server").startswith("303")
    assert server.ask("AUDIO", "audio_output_method=alsa").startswith("203")
    server.ask("SPEAK", "Secret")
    assert server.rest() == ["701 BEGIN", "702 END"]
    log = capsys.readouterr().err
    assert "cannot play" in log and "Secret" not in log
    alsa.write_text(
        f'pcm.tape {{ type file; slave.pcm {{ type null }} file "{tape}"; format raw }}'
    )
    server.ask("SPEAK", 'Hi <mark name="a"/>there')
    assert server.rest() == ["701 BEGIN", "a", "702 END"]
    assert any(tape.read_bytes())
    server.ask("SPEAK", STORY)
    server.send("STOP")
    assert server.rest()[-1] == "703 STOP"


def test_settings_that_fail_are_logged_and_it_starts(start, tmp_path, capsys):
    path = tmp_path / "edgetts.conf"
    path.write_text('# mine\r\nvoice nobody # who?\r\nLexicon = "a #1"\r\nSpeed 3\r\n', "utf-16")
    config = read_config(str(path))
    assert config == {"voice": "nobody", "lexicon": "a #1"}
    start(**config)
    log = capsys.readouterr().err
    assert all(cause in log for cause in ("line 4", "'nobody'", "cannot read a #1"))
