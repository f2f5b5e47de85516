"""Analyses a clip into frames of glottal source and vocal tract (Sorin et al. 2017, section 3)."""

import numpy as np

from edgetts.pack.codecs.glottal import ASPIRATION
from edgetts.pack.codecs.shared.source_filter import SOURCE_COLUMNS
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.cache import Arrays
from edgetts_tools.encoders.glottal.source import fit_source, noise_envelopes, pulse_envelopes
from edgetts_tools.encoders.shared.cycles import smoothed_in_runs
from edgetts_tools.encoders.shared.envelopes import (
    CycleSpectra,
    all_pole_fit,
    frame_gains,
    measure_cycles,
    pairs_of,
)

_SOURCE_SMOOTHING_PASSES = 12  # about 5 cycles at half height
_UNVOICED_SMOOTHING_PASSES = 2


def analyse(audio: np.ndarray, frames: Frames, rate: int, order: int) -> Arrays:
    """Returns `rows` of source parameters and LSPs, `gains`, and the recording's `polarity`."""
    cycles, voiced = measure_cycles(audio, frames, rate), frames.voiced
    source, polarity = np.zeros((len(voiced), SOURCE_COLUMNS)), 1
    tracts = smoothed_in_runs(cycles.envelopes, voiced, _UNVOICED_SMOOTHING_PASSES)
    if voiced.any():
        own = CycleSpectra(*(part[voiced] for part in cycles))
        source[voiced], polarity = fit_source(own, rate)
        source = smoothed_in_runs(source, voiced, _SOURCE_SMOOTHING_PASSES)
        pulses = pulse_envelopes(source[voiced], own.periods)
        noise = noise_envelopes(source[voiced, ASPIRATION], own.periods, rate)
        tracts[voiced] = own.envelopes - np.log(np.exp(pulses) + np.exp(noise))
    rows = np.hstack([source, pairs_of(all_pole_fit(tracts, order))]).astype(np.float32)
    return {"rows": rows, "gains": frame_gains(audio, frames), "polarity": np.array(polarity)}
