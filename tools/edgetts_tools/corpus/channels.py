"""Makes one channel of speech from several, setting a laryngograph's aside."""

import numpy as np
from scipy import signal

_DEAD_POWER_RATIO = 10**-2.5
_ALIKE = 0.8
_BLOCK_SECONDS = 0.032
_BAND_EDGES_HZ = (70, 300, 700, 1200, 2000, 3200)
_LOUD_POWER_RATIO = 0.05
# Speech gives 5 dB or more, and a laryngograph, which has no formants, under 2.
_FORMANT_MOVEMENT_DB = 3.3
_VOICING_AGREEMENT = 0.4


def separate(channels: np.ndarray, rate: int) -> tuple[np.ndarray, np.ndarray | None]:
    """Takes (channels, samples). Returns the speech, and the laryngograph if there is one."""
    if len(channels) == 1:
        return channels[0], None
    channels = channels[np.ptp(channels, axis=1) > 0]
    channels = channels - channels.mean(axis=1, keepdims=True)
    bands = np.array([_band_powers(channel, rate) for channel in channels])
    is_speech = np.array([_formant_movement_db(own) > _FORMANT_MOVEMENT_DB for own in bands])
    if not is_speech.any():
        return _mixed(channels), None
    speech_bands = bands[is_speech].sum(axis=0)
    others = zip(channels[~is_speech], bands[~is_speech], strict=True)
    larynx = next((channel for channel, own in others if _follows_voicing(own, speech_bands)), None)
    return _mixed(channels[is_speech]), larynx


def _band_powers(channel: np.ndarray, rate: int) -> np.ndarray:
    """Returns (bands, blocks)."""
    hertz, _, power = signal.spectrogram(channel, rate, "hann", round(_BLOCK_SECONDS * rate))
    return np.add.reduceat(power, np.searchsorted(hertz, _BAND_EDGES_HZ))[:-1] + 1e-20


def _formant_movement_db(bands: np.ndarray) -> float:
    """Returns how much the shape of the spectrum varies over the loud blocks."""
    total = bands.sum(axis=0)
    levels = 10 * np.log10(bands[:, total >= _LOUD_POWER_RATIO * np.percentile(total, 95)])
    return float((levels - levels.mean(axis=0))[1:].std(axis=1).mean())


def _follows_voicing(bands: np.ndarray, speech_bands: np.ndarray) -> bool:
    """Tells a laryngograph from the hum or hiss of an unused input."""
    own, speech = (np.sqrt(each[:2].sum(axis=0)) for each in (bands, speech_bands))
    return bool(
        own.std() > 0.2 * own.mean() and np.corrcoef(own, speech)[0, 1] > _VOICING_AGREEMENT
    )


def _mixed(channels: np.ndarray) -> np.ndarray:
    """Averages the channels that agree with the loudest; any other would add noise or echo."""
    products = channels @ channels.T
    powers = np.diag(products)
    loudest = np.argmax(powers)
    likeness = products[loudest] / np.sqrt(powers * powers[loudest])
    is_used = (np.abs(likeness) >= _ALIKE) & (powers >= _DEAD_POWER_RATIO * powers[loudest])
    signs = np.sign(likeness) * is_used
    # The first channel sets the polarity, so that it is the same in every clip.
    signs *= signs[np.argmax(is_used)]
    return signs @ channels / is_used.sum()
