"""All that is measured of a clip without its text."""

import numpy as np

from edgetts_tools.analysis.epochs import find_epochs
from edgetts_tools.analysis.framing import Frames, cut_frames
from edgetts_tools.analysis.pitch import track_pitch
from edgetts_tools.analysis.spectrum import mel_spectrum
from edgetts_tools.cache import Arrays


def measure(audio: np.ndarray, rate: int, laryngograph: np.ndarray | None = None) -> Arrays:
    """Returns `f0` and `mel` every HOP_SECONDS, and the `bounds` and `voiced` of the frames."""
    f0 = track_pitch(audio, rate)
    if laryngograph is None:
        epochs = find_epochs(audio, f0, rate)
    else:
        from edgetts_tools.analysis.laryngograph import laryngograph_epochs

        epochs = laryngograph_epochs(audio, laryngograph, rate)
    frames = cut_frames(epochs, len(audio), rate)
    return {
        "f0": f0.astype(np.float32),
        "mel": mel_spectrum(audio, rate),
        "bounds": frames.bounds.astype(np.int32),
        "voiced": frames.voiced,
    }


def frames_of(measured: Arrays) -> Frames:
    return Frames(measured["bounds"].astype(np.int64), measured["voiced"])
