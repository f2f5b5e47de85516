"""The toy and the kiosk of examples/, on gpiozero's mock pins and a stand-in loudspeaker."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from http.client import HTTPConnection
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import SimpleNamespace

import pytest
from gpiozero import Device
from gpiozero.pins.mock import MockFactory, MockPWMPin

import edgetts

EXAMPLES = Path(__file__).parents[3] / "examples"
STORY = (EXAMPLES / "toy" / "story.ssml").read_text()


def example(name):
    spec = spec_from_file_location(name, EXAMPLES / name / f"{name}.py")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def sentences(monkeypatch):
    """Collects each sentence as it is heard."""
    heard, play = [], edgetts.Voice.play

    def listening_play(voice, text, *, on_event, **options):
        def listen(event):
            on_event(event)
            if event.kind == "sentence":
                heard.append(text[event.start : event.end])

        return play(voice, text, on_event=listen, **options)

    monkeypatch.setattr(edgetts.Voice, "play", listening_play)
    return heard


@pytest.mark.filterwarnings("ignore::gpiozero.PWMSoftwareFallback")
def test_the_toy(speaker, sentences, voice, until, tmp_path, monkeypatch):
    pins = MockFactory(pin_class=MockPWMPin)
    monkeypatch.setattr(Device, "pin_factory", pins)
    toy, bookmark = example("toy"), tmp_path / "bookmark"
    chime = edgetts.Player.mix
    chimes = []
    monkeypatch.setattr(edgetts.Player, "mix", lambda *a, **k: chimes.append(chime(*a, **k)))

    # The power went during the bear's second sentence. The paw is pressed during the mouse's first.
    bookmark.write_text(str(STORY.index("You are very")))
    start = STORY.index("You are very")
    rest = voice.synthesize(STORY, ssml=True, audio_folder=toy.HERE, start=start)
    speaker.hold_after = rest.sentences[1][0]
    with ThreadPoolExecutor() as pool:
        running = pool.submit(toy.main, ["--bookmark", str(bookmark)])
        try:
            speaker.wait_until_held()
            until(lambda: bookmark.read_text().strip() == str(STORY.index("I am a mouse")))
            pins.pin(toy.PAW_PIN).drive_low()
        finally:
            speaker.released.set()
        running.result()

    assert sentences == [
        "You are very small.",
        "I am a mouse.",
        "That tickles!",
        "I am a mouse.",
        "And you are sitting on my door!",
        "So the bear moved over, and they had tea.",
    ]
    assert [sound.outcome for sound in chimes] == ["finished"]
    assert bookmark.read_text() == "0\n"
    pulses = [state for _, state in pins.pin(toy.JAW_PIN).states if state]
    assert pulses[-1] == min(pulses) < max(pulses)


def test_the_kiosk(speaker, sentences, voice, until, monkeypatch, capsys):
    def ask(method, path, **headers):
        connection = HTTPConnection("127.0.0.1", server.server_port, timeout=30)
        connection.request(method, path, headers=headers)
        with connection.getresponse() as reply:
            return reply.status, reply.read().decode()

    def caption():
        return json.loads(ask("GET", "/caption")[1])

    kiosk = example("kiosk")
    monkeypatch.setattr(kiosk, "datetime", SimpleNamespace(now=lambda: datetime(2025, 1, 1, 23)))
    monkeypatch.setitem(kiosk.ANNOUNCEMENTS["thanks"][1], "expires", 0)
    with edgetts.Voice() as announcing, kiosk.Kiosk(0, kiosk.Announcer(announcing)) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            page = ask("GET", "/")[1]
            assert all(f'value="{name}"' in page for name in kiosk.ANNOUNCEMENTS)
            assert ask("POST", "/announce/alarm", Origin="http://elsewhere.example")[0] == 403
            until(lambda: announcing.player.volume == 0.3)
            speaker.hold_after = 6000
            ask("POST", "/announce/delay")
            until(lambda: caption() == "The 9:15 train is 10 minutes late.")
            for name in ("help", "thanks", "help", "alarm"):
                assert ask("POST", f"/announce/{name}", Origin=server.origin)[0] == 200
            speaker.released.set()
            announcing.player.wait()
            assert caption() == ""
        finally:
            speaker.released.set()
            server.shutdown()

    starts = ["The 9:15", "Fire.", "Leave th", "The 9:15", "Choose w", "Then pay", "A single"]
    assert [sentence[:8] for sentence in sentences] == starts
    assert {"thanks expired", "help replaced"} < set(capsys.readouterr().out.splitlines())
    loudest = max(max(voice.synthesize(text)) for text, _ in kiosk.ANNOUNCEMENTS.values())
    assert 0.1 * loudest < max(speaker.samples) <= 0.3 * loudest + 1
