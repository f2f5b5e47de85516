"""The prices that selection pays, and how far the runtime bends what it selects."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Weights:
    """The unit of cost is a spectral jump of 1 dB RMS at a join."""

    join: float = 0.0  # for any join, besides the prices below
    join_level: float = 0.4  # for each dB
    join_pitch: float = 1.5  # for each semitone
    join_voicing: float = 2.0
    join_shape: float = 0.0  # for a change of the cycle's waveform as large as the waveform
    join_at_boundary: float = 1.5
    join_in_vowel: float = 1.4
    join_in_sonorant: float = 1.0
    join_in_obstruent: float = 0.0
    # Target costs are for squared differences.
    target_spectrum: float = 0.065
    target_level: float = 0.009
    target_pitch: float = 0.05
    target_voicing: float = 0.5
    duration: float = 3.0
    # Units keep their lengths, so asking for longer ones picks the more clearly spoken.
    lengthening: float = 0.0  # ln of a factor
    misfit: float = 0.25
    other_neighbour: float = 1.2
    neighbour_distance: float = 0.22  # for each dB between the wanted neighbour and the found one
    far_context: float = 0.3
    other_word: float = 1.0  # for each half-phone
    word_promise: float = 4.0
    stress: float = 0.6
    word_edge: float = 0.35
    function_word: float = 0.2
    phrase_final: float = 0.7
    duration_tolerance: float = 1.0
    pitch_pull: float = 0.0  # the share of its error to remove; over 1, its slope gives way too
    pitch_tolerance: float = 0.15  # semitones
    centre_stretch: float = 0.0
    smoothing: float = 0.4
    # For mora-timed voices only. The first three make Mori's w_pos and w_CV.
    near_mora: float = 0.1
    far_mora: float = 0.03
    consonant_share: float = 0.5
    four_gram: float = 0.3


# For the codecs that keep each cycle's waveform, and so can hold long runs of whole words.
_FOR_WAVEFORMS = {
    "join": 6.0,
    "join_shape": 8.0,
    "join_level": 0.64,
    "join_at_boundary": 1.2,
    "join_in_vowel": 1.1,
    "join_in_sonorant": 0.7,
    "target_pitch": 0.16,
    "lengthening": 0.15,
    "misfit": 0.35,
    "other_word": 4.0,
    "word_promise": 14.0,
    "stress": 1.5,
    "word_edge": 0.9,
    "function_word": 0.5,
    "phrase_final": 1.75,
}
_BY_CODEC = {
    "fir": _FOR_WAVEFORMS,
    "fir-vq": _FOR_WAVEFORMS,
    "formant": {"pitch_pull": 0.5, "duration_tolerance": 0.2, "centre_stretch": 1.0},
}
_BY_LANGUAGE = {
    # Length and pitch tell words apart, so units are held closer to their targets than in English.
    "ja": {
        "join": 0.0,
        "other_word": 0.0,
        "word_promise": 0.0,
        "misfit": 0.15,
        "duration": 5.0,
        "duration_tolerance": 0.5,
        "lengthening": 0.0,
        "target_pitch": 0.6,
        "pitch_pull": 1.0,
    },
}


def weights_for(codec: str, language: str, given: Mapping[str, float]) -> Weights:
    """A recipe's own weights override the language's, and those the codec's."""
    return Weights(**{**_BY_CODEC.get(codec, {}), **_BY_LANGUAGE.get(language, {}), **given})
