"""Choosing a route and a format, against stand-ins for the players."""

import sys
import time
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from edgetts import AudioError, Player
from edgetts.audio.playback.sinks import pipewire, portaudio, program, routes, sink

SWALLOW = 'echo "$@" > arguments; exec cat > /dev/null'


@pytest.fixture(autouse=True)
def forget_what_was_found(monkeypatch):
    monkeypatch.setattr(portaudio, "_library", portaudio._Library())
    monkeypatch.setattr(routes, "_route_that_worked", {})
    pipewire._raw_flags.cache_clear()


def opened(device=""):
    output = routes.open_sink(device, 16000, 0.1)
    output.close(drain=True)
    return output.name, output.rate, output.channels


def test_with_no_player_the_error_says_what_to_install(install):
    with pytest.raises(AudioError, match=r"apt install alsa-utils.*-o FILE"):
        opened()


def test_players_without_a_server_are_passed_over(install):
    install("pw-play", '[ "$1" = --help ] || { echo "error: Host is down" >&2; exit 1; }')
    install("paplay", "echo 'Connection failure: Connection refused' >&2; exit 1")
    install("aplay", SWALLOW)
    assert opened() == ("aplay:default", 16000, 1)
    install("aplay", "echo 'aplay: main:831: audio open error: Device or resource busy' >&2")
    with pytest.raises(AudioError, match=r"busy.*Host is down.*refused.*edgetts devices"):
        opened()


@pytest.mark.parametrize("has_raw", [False, True])
def test_pw_play_is_given_raw_only_if_it_knows_it(install, tmp_path, has_raw):
    usage = "-a, --raw" if has_raw else "--rate"
    install("pw-play", f'if [ "$1" = --help ]; then echo " {usage}"; else {SWALLOW}; fi')
    assert opened()[0] == "pw-play:default"
    assert ("--raw" in (tmp_path / "arguments").read_text().split()) == has_raw


def test_pw_play_is_not_left_to_replace_an_unknown_output(install):
    node = '{"info": {"props": {"media.class": "Audio/Sink", "node.name": "hall"}}}'
    install("pw-dump", f"""echo '[{{"info": null}}, {node}]'""")
    install("pw-play", SWALLOW)
    assert routes.list_devices() == {"pw-play:hall": ""}
    assert opened("hall")[0] == "pw-play:hall"
    with pytest.raises(AudioError, match="no such output"):
        opened("yard")


def test_a_device_name_stays_one_argument(install, tmp_path):
    install("aplay", "printf '%s\\n' \"$@\" > arguments; exec cat > /dev/null")
    opened("aplay:hw:1,0; touch x")
    assert "--device=hw:1,0; touch x" in (tmp_path / "arguments").read_text().splitlines()


def test_aplay_is_restarted_in_the_format_of_a_fussy_card(install):
    refuse = "echo 'aplay: set_params:1358: Channels count non available' >&2; exit 1"
    report = "echo '  rate         : 48000' >&2"
    install("aplay", f'case "$*" in *channels=1*) {refuse};; esac; {report}; {SWALLOW}')
    assert opened() == ("aplay:default", 48000, 2)


def test_a_player_that_never_reads_is_given_up(install, monkeypatch):
    monkeypatch.setattr(program, "STALL_SECONDS", 0.05)
    install("aplay", "exec sleep 60")
    with pytest.raises(AudioError, match="takes no audio"):
        opened()


@pytest.mark.parametrize(("then", "cause"), [("exit 3", "quit"), ("exec sleep 60", "stopped")])
def test_a_player_that_dies_or_hangs_fails_the_speech(install, monkeypatch, tone, then, cause):
    monkeypatch.setattr(sink, "STALL_SECONDS", 0.5 if cause == "stopped" else 30)
    install("aplay", f"head -c 2000 > /dev/null; {then}")
    with Player() as player, pytest.raises(AudioError, match=cause):
        player.play(tone(1))


def test_an_output_without_a_clock_still_plays_in_real_time(captured, tone):
    started = time.monotonic()
    with Player() as player:
        player.play(tone(0.4))
    assert time.monotonic() - started > 0.39
    assert sum(map(bool, captured())) == 6400 - 2


class FussyPortAudio:
    """One USB card that takes only 44.1 kHz stereo, with ALSA's default busy."""

    def get_device_count(self):
        return 1

    def get_device_info_by_index(self, index):
        name = "USB Audio: - (hw:1,0)"
        return {"index": index, "name": name, "maxOutputChannels": 2, "defaultSampleRate": 44100.0}

    def get_format_from_width(self, width):
        return 8

    def open(self, *, rate, channels, **_):
        if (rate, channels) != (44100, 2):
            raise OSError(-9998 if channels != 2 else -9997, "Invalid")
        return Mock(get_write_available=lambda: 4410)

    def terminate(self):
        pass


def test_portaudio_negotiates_but_never_guesses_a_card(install, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyaudio", SimpleNamespace(PyAudio=FussyPortAudio))
    monkeypatch.setattr(sys, "platform", "linux")
    assert opened("usb") == ("portaudio:USB Audio: - (hw:1,0)", 44100, 2)
    with pytest.raises(AudioError, match="default output is busy"):
        opened()


def test_portaudio_starts_again_only_to_find_a_new_card(install, monkeypatch):
    start = Mock(side_effect=[Mock(get_device_count=lambda: 0), FussyPortAudio()])
    monkeypatch.setitem(sys.modules, "pyaudio", SimpleNamespace(PyAudio=start))
    with pytest.raises(AudioError, match="absent"):
        opened("usb")
    assert opened("usb") == opened("usb")
    assert start.call_count == 2
