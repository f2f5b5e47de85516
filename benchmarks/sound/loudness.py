"""Measures what `small_speaker` gains above 500 Hz and what it costs, and the cost of WAV files.

python -m benchmarks.sound.loudness [VOICE] [--text FILE] [--score]
"""

import argparse
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import numpy as np
import soundfile

import edgetts
from benchmarks.support.judging import SENTENCES, judge, speak_into

RUNS = 9


def decibels_above_500_hertz(chunk: edgetts.Chunk) -> float:
    power = np.abs(np.fft.rfft(np.asarray(chunk, float))) ** 2 / len(chunk)
    return 10 * np.log10(power[np.fft.rfftfreq(len(chunk), 1 / chunk.sample_rate) > 500].sum())


def costs(streams: dict[str, Callable[[], Iterable[edgetts.Chunk]]]) -> dict[str, float]:
    """Returns CPU seconds for a second of sound: the best of several runs, taken in turn."""
    best = dict.fromkeys(streams, np.inf)
    for _ in range(RUNS):
        for name, stream in streams.items():
            started = time.process_time()
            seconds = sum(chunk.seconds for chunk in stream())
            best[name] = min(best[name], (time.process_time() - started) / seconds)
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", nargs="?", default="heart")
    parser.add_argument("--text", type=Path, default=SENTENCES)
    parser.add_argument("--score", action="store_true", help="count word errors too")
    options = parser.parse_args()
    lines = options.text.read_text().splitlines()
    with edgetts.load(options.voice, profile="desktop") as voice:
        plain = [decibels_above_500_hertz(voice.synthesize(line)) for line in lines]
        loud = [voice.synthesize(line, small_speaker=True) for line in lines]
        gains = np.array([decibels_above_500_hertz(chunk) for chunk in loud]) - plain
        peak = 20 * np.log10(max(np.abs(np.asarray(chunk, int)).max() for chunk in loud) / 32768)
        print(f"gain {gains.mean():.1f} dB, least {gains.min():.1f} dB; peak {peak:.1f} dBFS")

        with tempfile.TemporaryDirectory() as folder:
            speak = partial(voice.stream, " ".join(lines[:30]), events=False)
            streams = {"speech": speak, "small_speaker": partial(speak, small_speaker=True)}
            for rate in (voice.sample_rate, 44100):
                noise = np.random.default_rng(0).uniform(-0.5, 0.5, (10 * rate, 2))
                soundfile.write(Path(folder, f"{rate}.wav"), noise, rate, "PCM_24")
                streams[f"stereo at {rate} Hz"] = partial(
                    voice.stream, f'<audio src="{rate}.wav"/>', ssml=True, audio_folder=folder
                )
            measured = costs(streams)
        for name, cost in measured.items():
            print(f"{name}: {cost / measured['speech']:.2f} of the CPU time of speech")

    for is_on in (False, True) if options.score else ():
        with tempfile.TemporaryDirectory() as folder:
            speak_into(Path(folder), options.voice, lines, small_speaker=is_on)
            print(f"small_speaker={is_on}:", judge("folder", options.text, folder))


if __name__ == "__main__":
    main()
