"""Playback in a program that takes signals, or forks."""

import signal
import subprocess
import sys
import threading
import time

import pytest


@pytest.mark.parametrize("waiting", ["play", "wait", "close"])
def test_a_signal_that_does_not_wake_the_main_thread_still_ends_its_wait(player, tone, waiting):
    """Sent to another thread, it is in the state of one that came just before the sleep."""
    handled, was_in_time = threading.Event(), []

    def stalled():
        yield tone(0.05)
        time.sleep(0.05)
        signal.pthread_kill(threading.get_ident(), signal.SIGUSR1)
        was_in_time.append(handled.wait(30))

    previous = signal.signal(signal.SIGUSR1, lambda *_: handled.set())
    try:
        player.play(stalled(), wait=waiting == "play")
        player.close() if waiting == "close" else player.wait()
    finally:
        signal.signal(signal.SIGUSR1, previous)
    assert was_in_time == [True]


FORK_IN_MID_SPEECH = """
import os, threading, edgetts
voice, begun = edgetts.Voice("tiny"), threading.Event()
speech = voice.play("This goes on. " * 99, wait=False, on_event=lambda _: begun.set())
begun.wait()
parent_is_done, tell_child = os.pipe()
if not os.fork():
    assert speech.wait() and speech.outcome == "stopped"
    os.read(parent_is_done, 1)
    print(voice.play("Hi.").outcome, flush=True)
    voice.close()
else:
    assert speech.outcome is None
    voice.stop()
    voice.close()
    print(speech.outcome, flush=True)
    os.write(tell_child, b"!")
    assert os.wait()[1] == 0
"""


def test_a_child_uses_its_parents_voice_and_holds_up_nothing(install, tmp_path):
    install("aplay", "cat > $$.raw; mv $$.raw $$.ended")  # only if all its writers have closed
    done = subprocess.run(
        [sys.executable, "-c", FORK_IN_MID_SPEECH], capture_output=True, text=True, timeout=60
    )
    assert (done.returncode, done.stdout.split()) == (0, ["stopped", "finished"]), done.stderr
    outputs = [path.read_bytes() for path in tmp_path.glob("*.ended")]
    assert len(outputs) == 2
    assert all(map(any, outputs))
