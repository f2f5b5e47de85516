"""Measures what stretching and lowering do to noise, with each codec's remedy on and off.

    python -m benchmarks.codecs.stretching AUDIO_FOLDER

Periodicity is the highest autocorrelation at a lag of 2.5 to 20 ms. Modulation depth is the swing
of the power at the fundamental, over its mean. Both are of the band above 3 kHz. Each is measured
on steady noise, and on the fricatives of the first 40 recordings.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy import signal

from edgetts_tools.analysis.framing import Frames
from edgetts_tools.analysis.measure import frames_of, measure
from edgetts_tools.audio import levelled
from edgetts_tools.corpus.sound import load_clip
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.encoders.shared.range_encoder import count_symbols, range_encode, train_codes

RATE = 16000
CLIPS = 40
LOWERING = 0.6
HIGH_PASS = signal.butter(6, 3000, "high", fs=RATE, output="sos")
VARIANTS: list[tuple[str, float, dict[str, Any]]] = [  # codec, quality, settings
    ("fir", 34, {}),
    ("fir-vq", 20, {}),
    ("cepstral", 24, {}),
    ("cepstral", 24, {"mixed_excitation": False}),
    ("sinusoidal", 40, {}),
    ("sinusoidal", 40, {"phase_randomisation": False}),
    ("sinusoidal", 40, {"modulation_compensation": False}),
    ("sinusoidal", 40, {"phase_randomisation": False, "modulation_compensation": False}),
]


class Sound(NamedTuple):
    """Some frames of a clip."""

    audio: np.ndarray
    frames: Frames

    @property
    def samples(self) -> np.ndarray:
        return self.audio[self.frames.bounds[1] : self.frames.bounds[-2]]

    @property
    def lengths(self) -> np.ndarray:
        return np.diff(self.frames.bounds[1:-1])


def steady_noise(voiced: bool) -> Iterator[Sound]:
    """Yields hiss. If voiced, it lies over two harmonics of 125 Hz."""
    bounds = np.arange(21) * (128 if voiced else 96)
    cycles = 2 * np.pi * np.arange(bounds[-1]) / 128
    for seed in range(12):
        audio = 0.03 * np.random.default_rng(seed).standard_normal(bounds[-1])
        audio += voiced * (0.08 * np.cos(cycles) + 0.03 * np.cos(2 * cycles))
        yield Sound(audio, Frames(bounds, np.full(20, voiced)))


def fricatives(audio: np.ndarray, frames: Frames, voiced: bool) -> Iterator[Sound]:
    """Yields runs of five frames or more that have much of their power above 3 kHz."""
    high = np.add.reduceat(signal.sosfiltfilt(HIGH_PASS, audio) ** 2, frames.bounds[:-1])
    whole = np.add.reduceat(audio**2, frames.bounds[:-1])
    hisses = (frames.voiced == voiced) & (high > (0.02 if voiced else 0.5) * whole)
    if voiced:  # a vowel has a first formant
        band = signal.butter(4, (400, 1500), "band", fs=RATE, output="sos")
        hisses &= high > np.add.reduceat(signal.sosfiltfilt(band, audio) ** 2, frames.bounds[:-1])
    hisses[[0, -1]] = False
    for first, stop in np.flatnonzero(np.diff(hisses)).reshape(-1, 2) + 1:
        if stop - first >= 5:
            bounds = frames.bounds[first - 1 : stop + 2]
            part = Frames(bounds - bounds[0], frames.voiced[first - 1 : stop + 1])
            yield Sound(audio[bounds[0] : bounds[-1]], part)


def periodicity(audio: np.ndarray) -> float:
    high = signal.sosfilt(HIGH_PASS, audio)
    lags = signal.correlate(high, high)[len(high) - 1 :]
    return float(lags[RATE // 400 : RATE // 50].max() / lags[0])


def modulation_depth(audio: np.ndarray, lengths: np.ndarray) -> float:
    """Leaves out the first and last of the periods, which fade."""
    turns = np.concatenate([np.arange(length) / length for length in lengths[1:-1]])
    power = signal.sosfilt(HIGH_PASS, audio)[lengths[0] :][: len(turns)] ** 2
    return float(2 * abs(power @ np.exp(2j * np.pi * turns)) / power.sum())


def figures(encoder: Any, codec: str, quality: float, sounds: list[Sound]) -> list[float]:
    """Returns periodicity at 2, 3 and 4 times the length; if voiced, at 2, and modulations."""
    tokens = []
    for audio, frames in sounds:
        cuts = np.array([0, 1, len(frames.voiced) - 1, len(frames.voiced)])
        tokens += encoder.tokens(audio, frames, cuts, np.array([np.nan, quality, np.nan]))
    codes = train_codes(count_symbols(np.concatenate(tokens), encoder.code_count))
    tables = {**encoder.tables, "sample_rate": RATE, "units.codes": codes}
    rows = []
    for sound, unit in zip(sounds, tokens, strict=True):
        data = [range_encode(unit, codes).tobytes()]
        voiced = sound.frames.voiced[1]
        stretches = (2,) if voiced else (2, 3, 4)
        rows.append([periodicity(decode(codec, tables, data, stretch=s)) for s in stretches])
        for plays in (1, 2) if voiced else ():
            # Stretching as much as the periods grow plays each frame once.
            semitones = 12 * np.log2(LOWERING)
            low = decode(codec, tables, data, stretch=plays / LOWERING, semitones=semitones)
            lengths = np.repeat((sound.lengths / LOWERING).round().astype(int), plays)
            rows[-1].append(modulation_depth(low, lengths))
    return list(np.mean(rows, axis=0))


def unchanged(unvoiced: list[Sound], voiced: list[Sound]) -> list[float]:
    return [
        *[np.mean([periodicity(sound.samples) for sound in unvoiced])] * 3,
        np.mean([periodicity(sound.samples) for sound in voiced]),
        *[np.mean([modulation_depth(sound.samples, sound.lengths) for sound in voiced])] * 2,
    ]


def print_row(label: str, values: list[float]) -> None:
    print(f"| {label} | " + " | ".join(f"{value:.2f}" for value in values) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("audio", type=Path)
    paths = sorted(parser.parse_args().audio.iterdir())[:CLIPS]
    recordings = [levelled(load_clip(path, RATE).speech, RATE) for path in paths]
    clips = [(audio, frames_of(measure(audio, RATE))) for audio in recordings]
    materials = {
        "steady noise": [list(steady_noise(voiced)) for voiced in (False, True)],
        "fricatives": [[s for c in clips for s in fricatives(*c, v)] for v in (False, True)],
    }
    encoders = []
    for codec, _, settings in VARIANTS:
        kind = encoder_class(codec)
        encoders.append(kind.train(clips, RATE, kind.Settings(**settings)))
    for name, (unvoiced, voiced) in materials.items():
        print(f"\n{name}: {len(unvoiced)} unvoiced, {len(voiced)} voiced\n")
        print("| | unvoiced x2 | x3 | x4 | voiced x2 | modulation at 0.6 | with each cycle twice |")
        print("|---" * 7 + "|")
        print_row("source, unchanged", unchanged(unvoiced, voiced))
        for encoder, (codec, quality, settings) in zip(encoders, VARIANTS, strict=True):
            rows = [figures(encoder, codec, quality, sounds) for sounds in (unvoiced, voiced)]
            print_row(" without ".join([codec, *settings]), rows[0] + rows[1])


if __name__ == "__main__":
    main()
