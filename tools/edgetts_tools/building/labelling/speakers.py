"""Measures how speakers differ, so that they can be pooled (Eide 2006, sections 2 and 3)."""

import numpy as np
from scipy import ndimage

from edgetts.pack.phones import VOWEL, PhoneSet
from edgetts_tools.analysis.pitch import HOP_SECONDS
from edgetts_tools.analysis.speaker import Speaker
from edgetts_tools.analysis.spectrum import BANDS, CENTRE_HZ, warped
from edgetts_tools.building.labelling.takes import Take

_SAMPLE_TAKES = 400
_FORMANT_SCALES = np.exp(np.linspace(-0.25, 0.25, 51))
_FORMANT_BANDS = (CENTRE_HZ > 400) & (CENTRE_HZ < 4000)
_MOST_EQUALISATION_DB = 12.0


def describe_speakers(takes: list[Take], target: str, phones: PhoneSet) -> list[Speaker]:
    """Returns the target, then the others who give units, then those who give prosody only."""
    names = dict.fromkeys([target, *(take.speaker for take in takes)])
    described = [_describe([t for t in takes if t.speaker == name], phones) for name in names]
    _, target_spectra, target_durations = described[0]
    is_vowel = np.array(phones.kinds) == VOWEL
    for speaker, spectra, durations in described[1:]:
        shared = np.isfinite(durations + target_durations)
        speaker.pace = float(np.exp(np.mean((durations - target_durations)[shared])))
        vowels = shared & is_vowel
        speaker.formant_scale = _formant_scale(spectra[vowels], target_spectra[vowels])
        wanted = warped(target_spectra[shared], 1 / speaker.formant_scale)
        difference = ndimage.gaussian_filter1d(np.mean(wanted - spectra[shared], axis=0), 1.5)
        speaker.equaliser_db = np.clip(difference, -_MOST_EQUALISATION_DB, _MOST_EQUALISATION_DB)
    return sorted((speaker for speaker, _, _ in described), key=lambda s: not s.gives_units)


def _describe(takes: list[Take], phones: PhoneSet) -> tuple[Speaker, np.ndarray, np.ndarray]:
    """Returns a speaker, and each phone's mean mel spectrum and log duration (NaN if unheard)."""
    pitches = [np.zeros(0)]
    totals = np.zeros((len(phones.names), BANDS + 2))
    for take in takes[:: len(takes) // _SAMPLE_TAKES + 1]:
        assert take.spans is not None
        measured = take.measured()
        numbers = [phones.symbols[s][0] for p in take.phrases for w in p.words for s in w.phones]
        middles = np.minimum(take.spans.mean(axis=1) / HOP_SECONDS, len(measured["f0"]) - 2)
        f0 = measured["f0"][middles.astype(int)]
        pitches.append(np.log(f0[(f0 > 0) & (np.array(phones.kinds)[numbers] == VOWEL)]))
        durations = np.log(np.maximum(np.diff(take.spans), 0.01))
        rows = [measured["mel"][middles.astype(int)], durations, np.ones_like(durations)]
        np.add.at(totals, numbers, np.hstack(rows))
    means = totals / np.where(totals[:, -1:] > 0, totals[:, -1:], np.nan)
    pitch = np.concatenate(pitches)
    mean, deviation = (pitch.mean(), pitch.std()) if len(pitch) else (np.log(150), 0.0)
    gives_units = any(take.gives_units for take in takes)
    speaker = Speaker(takes[0].speaker, gives_units, float(mean), max(float(deviation), 0.05))
    return speaker, means[:, :BANDS], means[:, BANDS]


def _formant_scale(vowels: np.ndarray, target_vowels: np.ndarray) -> float:
    """Finds the warp under which vowels differ from one another as the target's do.

    Taking away each speaker's mean spectrum first removes the microphone from the comparison.
    """
    own, wanted = vowels - vowels.mean(axis=0), target_vowels - target_vowels.mean(axis=0)
    likeness = [
        np.corrcoef(warped(own, s)[:, _FORMANT_BANDS].ravel(), wanted[:, _FORMANT_BANDS].ravel())
        for s in _FORMANT_SCALES
    ]
    return float(_FORMANT_SCALES[np.argmax([matrix[0, 1] for matrix in likeness])])
