"""Measures the transforms, the personas and fast speech. docs/transforms.md has the figures.

    python -m benchmarks.sound.transforms QUESTION [-v VOICE] [--text FILE]

controls   whether Praat finds that each control moves what it should
quality    each persona's predicted MOS, and its likeness to the plain voice
fast       word errors at rates 1 to 3, beside eSpeak NG's at the same pace
cost       each persona's arm64 instructions with heart, under QEMU

It exits with 1 if a row says FAIL. The limits on quality and word errors are set for heart.
"""

import argparse
import dataclasses
import subprocess
import sys
import tempfile
import wave
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import parselmouth

import edgetts
from benchmarks.support.judging import SENTENCES, judge, speak_into
from benchmarks.support.peers import arm
from benchmarks.support.peers.ours import bundled
from edgetts.settings.personas import built_in_personas

TEXT = (
    "Nine yellow lorries were already on the road. My neighbour owns a very old radio. "
    "The last bus to the harbour leaves at half past four. Please wait behind the red line."
)
SEMITONES = (-10, -5, -2, 2, 5, 8)
LINES = 30
RAISED = "--pitch 2.42"
MOST_PITCH_ERROR, MOST_EXTRA_INSTRUCTIONS = 0.03, 0.6
MOST_MOS_LOSS = {"virtual-1": 0.45, "virtual-2": 0.2, "soft": 0.15, RAISED: 0.12}
MOST_EXTRA_ERRORS = {2: 7}  # by rate, in points
_PACE_ROUNDS = 4


class Listener:
    """Measures a voice's speech at the moments when its plain speech is voiced and loud."""

    def __init__(self, voice: edgetts.Voice) -> None:
        self._voice = voice
        self._plain = self._sound()
        pitch, loudness = self._plain.to_pitch(0.01, 60, 500), self._plain.to_intensity()
        times = pitch.xs()[pitch.selected_array["frequency"] > 0]
        levels = np.array([loudness.get_value(t) for t in times])
        self._times = times[levels > np.nanpercentile(levels, 30)]

    def formant_ratio(self, timbre: Any, *, is_raised: bool) -> float:
        """Returns F1 to F3 over the plain voice's: the mean of their medians."""
        # Asked for five, Praat would invent a formant once the fifth had risen past its ceiling.
        count, ceiling = (4, 5000) if is_raised else (5, 5500)
        changed, plain = (
            self._formants(sound.to_formant_burg(0.01, count, ceiling))
            for sound in (self._sound(timbre=timbre), self._plain)
        )
        return float(np.nanmedian(changed / plain, axis=0).mean())

    def tilt(self, tension: float) -> float:
        """Returns the energy from 1 to 5 kHz over that below 1 kHz, in decibels."""
        sound = self._sound(tension=tension)
        hann = parselmouth.WindowShape.HANNING
        parts = [sound.extract_part(t - 0.02, t + 0.02, hann) for t in self._times[::3]]
        bands = [p.to_spectrum().get_band_energy_difference(0, 1000, 1000, 5000) for p in parts]
        return float(np.mean(bands))

    def harmonics_to_noise(self, breathiness: float) -> float:
        """Counts a moment without harmonics as -10 dB."""
        track = self._sound(breathiness=breathiness).to_harmonicity_cc(0.01, 75)
        return float(np.interp(self._times, track.xs(), np.maximum(track.values[0], -10)).mean())

    def pitch_error(self, semitones: float, **options: Any) -> float:
        wanted = 2 ** (semitones / 12)
        changed = self._pitches(self._sound(pitch=semitones, **options))
        return float(np.nanmedian(changed / self._pitches(self._plain))) / wanted - 1

    def _sound(self, **options: Any) -> parselmouth.Sound:
        samples = np.asarray(self._voice.synthesize(TEXT, **options)) / 32768
        return parselmouth.Sound(samples, self._voice.sample_rate)

    def _pitches(self, sound: parselmouth.Sound) -> np.ndarray:
        track = sound.to_pitch(0.01, 50, 600)
        return np.array([track.get_value_at_time(t) for t in self._times])

    def _formants(self, track: parselmouth.Formant) -> np.ndarray:
        return np.array([[track.get_value_at_time(n, t) for n in (1, 2, 3)] for t in self._times])


def _row(label: str, cells: dict[Any, str], passes: bool) -> bool:
    listed = "  ".join(f"{setting}: {cell}" for setting, cell in cells.items())
    print(f"  {'ok  ' if passes else 'FAIL'} {label:<30} {listed}", flush=True)
    return passes


def _rises(label: str, settings: tuple[float, ...], measure: Callable[[float], float]) -> bool:
    found = {setting: measure(setting) for setting in settings}
    rises = bool(np.all(np.diff(list(found.values())) > 0))
    return _row(label, {setting: f"{value:.2f}" for setting, value in found.items()}, rises)


def _pitch_holds(label: str, errors: dict[Any, float]) -> bool:
    holds = all(abs(error) <= MOST_PITCH_ERROR for error in errors.values())
    return _row(label, {setting: f"{error:+.1%}" for setting, error in errors.items()}, holds)


def check_controls(voice: edgetts.Voice) -> bool:
    listener = Listener(voice)
    scales = (0.8, 0.9, 1, 1.1, 1.2)

    def by_scale(factor: float) -> float:
        return listener.formant_ratio(factor, is_raised=factor > 1)

    def by_nodes(factor: float) -> float:
        nodes = [(hertz, hertz * factor) for hertz in (500, 3200)]
        return listener.formant_ratio(nodes, is_raised=factor > 1)

    results = [
        _rises("F1 to F3, by timbre factor", scales, by_scale),
        _rises("F1 to F3, by timbre nodes", scales, by_nodes),
        _rises("tilt in dB, by tension", (-1, -0.6, -0.3, 0, 0.3, 0.6, 1), listener.tilt),
        _rises("HNR in dB, by breathiness", (10, 7, 4, 2, 1, 0.5, 0), listener.harmonics_to_noise),
        _pitch_holds("F0 error, by pitch", {s: listener.pitch_error(s) for s in SEMITONES}),
        _pitch_holds(
            "F0 error, by timbre",
            {t: listener.pitch_error(0, timbre=t) for t in (0.7, 1.4, "voctract-1", "voctract-2")},
        ),
    ]
    return all(results)


def _pitch_and_tilt(folder: Path) -> np.ndarray:
    """Returns the median pitch in semitones, and the voice's tilt as `Listener.tilt` defines it."""
    sound = parselmouth.Sound.concatenate(
        [parselmouth.Sound(str(path)) for path in sorted(folder.glob("*.wav"))[:10]]
    )
    track = sound.to_pitch(0.03, 60, 600)
    hertz, hann = track.selected_array["frequency"], parselmouth.WindowShape.HANNING
    parts = (sound.extract_part(t - 0.02, t + 0.02, hann) for t in track.xs()[hertz > 0])
    tilts = [part.to_spectrum().get_band_energy_difference(0, 1000, 1000, 5000) for part in parts]
    return np.array([12 * np.log2(np.median(hertz[hertz > 0])), np.median(tilts)])


def check_quality(voice: str, lines: list[str], scratch: Path) -> bool:
    settings: dict[str, dict[str, Any]] = {RAISED: {"pitch": 2.42}}
    settings |= {name: {"persona": name} for name in built_in_personas() if name != "plain"}
    plain = speak_into(scratch / "plain", voice, lines)
    plain_mos, plain_sound = judge("damage", plain)["mos"], _pitch_and_tilt(plain)
    results = [_row("plain", {"MOS": f"{plain_mos:.2f}"}, True)]
    for name, options in settings.items():
        folder = speak_into(scratch / name, voice, lines, **options)
        mos, likeness = judge("damage", folder)["mos"], judge("speaker", plain, folder)
        cells = {"MOS": f"{mos:.2f}", "loss": f"{plain_mos - mos:.2f}", **likeness}
        if name != "whisper":
            semitones, decibels = _pitch_and_tilt(folder) - plain_sound
            cells |= {"semitones": f"{semitones:+.1f}", "tilt in dB": f"{decibels:+.1f}"}
        results.append(_row(name, cells, plain_mos - mos <= MOST_MOS_LOSS.get(name, np.inf)))
    return all(results)


def _seconds(folder: Path) -> float:
    total = 0.0
    for path in folder.glob("*.wav"):
        with wave.open(str(path)) as file:
            total += file.getnframes() / file.getframerate()
    return total


def _espeak_in(seconds: float, lines: list[str], folder: Path) -> Path:
    """Seeks the speed at which eSpeak NG takes this long, since its own measure is not ours."""
    folder.mkdir()
    speed = 60 * sum(len(line.split()) for line in lines) / seconds
    for _ in range(_PACE_ROUNDS):
        for number, line in enumerate(lines):
            command = ["espeak-ng", "-v", "en-us", "-s", str(round(speed)), "--stdin", "-w"]
            subprocess.run(
                [*command, folder / f"{number:04d}.wav"], input=line.encode(), check=True
            )
        speed *= _seconds(folder) / seconds
    return folder


def check_fast_speech(voice: str, lines: list[str], scratch: Path) -> bool:
    text = scratch / "text.txt"
    text.write_text("\n".join(lines), "utf-8")
    errors, results = {}, []
    for rate in (1, 2, 3):
        folder = speak_into(scratch / str(rate), voice, lines, rate=rate)
        ours = judge("words", text, folder)
        theirs = judge("words", text, _espeak_in(_seconds(folder), lines, scratch / f"e{rate}"))
        errors[rate] = ours["wer"]
        cells = {
            name: f"{scores['wer']}% at {scores['words_per_minute']} words a minute"
            for name, scores in ((voice, ours), ("eSpeak NG", theirs))
        }
        passes = errors[rate] - errors[1] <= MOST_EXTRA_ERRORS.get(rate, np.inf)
        results.append(_row(f"word errors at rate {rate}", cells, passes))
    return all(results)


def check_cost(lines: list[str], scratch: Path) -> bool:
    heart, counts, results = bundled(arm.ARM64.profile, scratch)[0], {}, []
    for persona in sorted(built_in_personas(), key=lambda name: name != "plain"):
        system = dataclasses.replace(heart, command=(*heart.command, "--persona", persona))
        counts[persona] = arm.measure(arm.ARM64, system, lines, scratch)["second"]
        extra = counts[persona] / counts["plain"] - 1
        cells = {"millions a second": f"{counts[persona] / 1e6:.2f}", "extra": f"{extra:+.0%}"}
        results.append(_row(persona, cells, extra <= MOST_EXTRA_INSTRUCTIONS))
    return all(results)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("question", choices=("controls", "quality", "fast", "cost"))
    parser.add_argument("-v", "--voice", default="heart")
    parser.add_argument(
        "--text", type=Path, default=SENTENCES, help=f"its first {LINES} lines count"
    )
    args = parser.parse_args()
    lines = args.text.read_text("utf-8").splitlines()[:LINES]
    with tempfile.TemporaryDirectory() as scratch:
        if args.question == "controls":
            with edgetts.load(args.voice) as voice:
                passes = check_controls(voice)
        elif args.question == "cost":
            passes = check_cost(lines, Path(scratch))
        else:
            check = check_quality if args.question == "quality" else check_fast_speech
            passes = check(args.voice, lines, Path(scratch))
    return 0 if passes else 1


if __name__ == "__main__":
    sys.exit(main())
