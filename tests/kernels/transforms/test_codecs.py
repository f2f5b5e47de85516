"""The transforms in every codec, with the packs of earlier releases."""

from pathlib import Path

import numpy as np
import pytest
from scipy import signal

import edgetts
from edgetts.settings.personas import built_in_personas

PACKS = sorted((Path(__file__).parents[2] / "pack" / "released").glob("*/*.voice"))
pytestmark = pytest.mark.parametrize("path", PACKS, ids=lambda p: f"{p.parent.name}-{p.stem}")


def spoken(path, **options):
    with edgetts.load(path, profile="desktop") as voice:
        speech = voice.synthesize(path.with_suffix(".txt").read_text("utf-8"), **options)
    return np.asarray(speech).astype(float), speech.sample_rate


def test_every_persona_speaks_at_a_sane_level_and_length(path):
    plain, _ = spoken(path)
    for name, persona in built_in_personas().items():
        changed, _ = spoken(path, persona=name)
        settings = dict(persona.settings)
        assert 0.25 < changed.std() / plain.std() / settings.get("volume", 1) < 1.4, name
        assert len(changed) * settings.get("rate", 1) == pytest.approx(len(plain), rel=0.05), name


@pytest.mark.parametrize("factor", [0.85, 1.15])
def test_nodes_move_the_spectrum(path, factor):
    def levels(**options):
        samples, rate = spoken(path, **options)
        hertz, _, power = signal.spectrogram(samples, rate, "hann", rate // 200, nfft=1024)
        # Each column is shorter than a period, so several make one envelope.
        power = power[:, : power.shape[1] // 6 * 6].reshape(len(hertz), -1, 6).mean(axis=2)
        lows = power[hertz < 1000].sum(axis=0)
        return hertz, np.log(power + 1e-3), lows > np.percentile(lows, 70)

    hertz, plain, vowels = levels()
    changed = levels(timbre=[(400, 400 * factor), (3200, 3200 * factor)])[1]
    band, factors = np.arange(600, 3000, 50), np.arange(0.7, 1.35, 0.01)

    def shapes(spectra, frequencies):
        part = spectra[np.searchsorted(hertz, frequencies)][:, vowels]
        return signal.detrend(part, axis=0).ravel()

    likeness = [np.corrcoef(shapes(plain, band), shapes(changed, band * f))[0, 1] for f in factors]
    assert factors[np.argmax(likeness)] == pytest.approx(factor, abs=0.04)
