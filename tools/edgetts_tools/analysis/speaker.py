"""How one speaker differs from the target speaker (Eide 2006, sections 2 and 3)."""

from dataclasses import dataclass, field

import numpy as np
from scipy import signal

from edgetts_tools.analysis.spectrum import BANDS, CENTRE_HZ, warped


@dataclass
class Speaker:
    """`pace`, `formant_scale` and `equaliser_db` are relative to the target speaker."""

    name: str
    gives_units: bool
    pitch_mean: float
    pitch_deviation: float
    pace: float = 1.0
    formant_scale: float = 1.0
    equaliser_db: np.ndarray = field(default_factory=lambda: np.zeros(BANDS))

    def as_target(self, levels: np.ndarray) -> np.ndarray:
        """Returns mel levels as the target's vocal tract and microphone would have made them."""
        return warped(levels + self.equaliser_db, self.formant_scale)

    def equalised(self, audio: np.ndarray, rate: int) -> np.ndarray:
        """Gives audio the target's channel. The runtime moves its pitch, pace and formants."""
        if not self.equaliser_db.any():
            return audio
        hertz = np.linspace(0, rate / 2, 129)
        gains = 10 ** (np.interp(hertz, CENTRE_HZ, self.equaliser_db) / 20)
        return signal.fftconvolve(audio, signal.firwin2(257, hertz, gains, fs=rate), "same")
