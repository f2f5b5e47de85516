"""Types through a private speech-dispatcher and PulseAudio, and times the sound of each key.

As a screen reader does, it cancels the speech before each key. Run it on an idle machine.
"""

import statistics
import subprocess
import tempfile
import threading
import time
from array import array
from contextlib import ExitStack
from pathlib import Path
from typing import IO

from benchmarks.support.speech_dispatcher import Client, private_pulseaudio, private_server
from edgetts.speechd.settings import Settings
from edgetts.speechd.speech import speech_for
from edgetts.speechd.voices import Voices

KEYS = "asdfjkleio"
RATE = 24000
AUDIBLE = 100  # -50 dBFS
TYPING_SECONDS = 0.2


def listen(stream: IO[bytes], loud_times: list[float]) -> None:
    while data := stream.read(2 * RATE // 500):
        if max(map(abs, array("h", data))) > AUDIBLE:
            loud_times.append(time.monotonic())


def press(client: Client, gap: float) -> list[float]:
    times = []
    for key in KEYS:
        times.append(time.monotonic())
        client.ask("CANCEL self")
        client.ask(f"KEY {key}")
        time.sleep(gap)
    return times


def work_before_sound() -> float:
    """Returns the module's own share in milliseconds of processor time."""
    voices, times = Voices({}), []
    for key in KEYS:
        start = time.process_time()
        next(speech_for("KEY", key, Settings(), voices))
        times.append(1000 * (time.process_time() - start))
    return statistics.median(times)


def main() -> None:
    print(f"the module's work before a key's first samples: {work_before_sound():.1f} CPU-ms")
    loud: list[float] = []
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        address = stack.enter_context(private_pulseaudio(folder))
        record = f"parec -s {address} -d hall.monitor --rate={RATE} --channels=1 --latency-msec=4"
        recorder = subprocess.Popen(record.split(), stdout=subprocess.PIPE)
        threading.Thread(target=listen, args=(recorder.stdout, loud), daemon=True).start()
        stack.callback(recorder.terminate)
        stack.enter_context(
            private_server(folder, 'AudioOutputMethod "pulse"', PULSE_SERVER=address)
        )
        client = Client(folder)
        client.speak("Ready.")
        client.events_until("END")
        time.sleep(0.5)
        lags = [1000 * (next(t for t in loud if t > at) - at) for at in press(client, 1.0)]
        typed = press(client, TYPING_SECONDS)
    print(f"key to sound: median {statistics.median(lags):.0f} ms, most {max(lags):.0f} ms")
    # The first half of each interval could hold the end of the key before.
    heard = sum(any(0.5 < (t - at) / TYPING_SECONDS < 1 for t in loud) for at in typed)
    print(f"heard at five keys a second: {heard} of {len(KEYS)}")


if __name__ == "__main__":
    main()
