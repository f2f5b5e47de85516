"""Announces each line of standard input, without ever making the sender wait.

A line that starts with ! is urgent. The lines /stop, /pause and /resume control the speech.
"""

import sys
from functools import partial

import edgetts


def report(text: str, speech: edgetts.Speech) -> None:
    print(f"{speech.outcome}: {speech.error or text}", flush=True)


def main() -> None:
    # Holding the output open keeps an HDMI or Bluetooth speaker awake between announcements.
    with edgetts.Voice() as voice, edgetts.Player(keep_alive_seconds=600, max_queued=8) as player:
        commands = {"/stop": player.stop, "/pause": player.pause, "/resume": player.resume}
        for line in filter(None, map(str.strip, sys.stdin)):
            if line in commands:
                commands[line]()
                continue
            text = line.removeprefix("!")
            try:
                player.play(
                    voice.stream(text, events=False),
                    wait=False,
                    urgent=line.startswith("!"),
                    on_end=partial(report, text),
                )
            except edgetts.QueueFullError:
                print(f"dropped: {text}", flush=True)


if __name__ == "__main__":
    main()
