"""Checks with Praat that each control moves what it should, and times the personas.

    python -m benchmarks.sound.transforms [VOICE...]

It exits with 1 if a measure does not rise with its control, F0 misses a request by over 3%, or a
persona costs over 50% more than the plain voice.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import parselmouth

import edgetts
from edgetts.settings.personas import built_in_personas

TEXT = (
    "Nine yellow lorries were already on the road. My neighbour owns a very old radio. "
    "The last bus to the harbour leaves at half past four. Please wait behind the red line."
)
SEMITONES = (-10, -5, -2, 2, 5, 8)
MOST_PITCH_ERROR, MOST_EXTRA_TIME = 0.03, 0.5
_TIMING_ROUNDS = 9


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


def check_cost(voice: edgetts.Voice) -> bool:
    """Compares the best of several rounds, so that other work on the machine matters less."""
    seconds = dict.fromkeys(built_in_personas(), float("inf"))
    for _ in range(_TIMING_ROUNDS):
        for persona in seconds:
            start = time.process_time()
            voice.synthesize(TEXT, events=False, persona=None if persona == "plain" else persona)
            seconds[persona] = min(seconds[persona], time.process_time() - start)
    plain = seconds.pop("plain")
    extra = {persona: taken / plain - 1 for persona, taken in seconds.items()}
    cells = {persona: f"{share:+.0%}" for persona, share in extra.items()}
    return _row("CPU time, by persona", cells, max(extra.values()) <= MOST_EXTRA_TIME)


def main() -> int:
    results = []
    names: list[str | None] = [*sys.argv[1:]]
    for name in names or [None]:
        with edgetts.load(name) as voice:
            print(f"{voice.path}, {voice.sample_rate} Hz")
            results += [check_controls(voice), check_cost(voice)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
