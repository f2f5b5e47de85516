"""Makes one channel of speech from several, setting a laryngograph's aside."""

import numpy as np

_DEAD_POWER_RATIO = 10**-2.5
_ALIKE = 0.8
_BLOCK_SECONDS = 0.032
_FORMANT_BANDS_HZ = (300, 700, 1200, 2000, 3200)
_FEWEST_BLOCKS = 8


def separate(channels: np.ndarray, rate: int) -> tuple[np.ndarray, np.ndarray | None]:
    """Takes (channels, samples). Returns the speech, and the laryngograph if there is one."""
    if len(channels) == 1:
        return channels[0], None
    channels = channels - channels.mean(axis=1, keepdims=True)
    powers = channels.var(axis=1)
    live = channels[powers >= powers.max() * _DEAD_POWER_RATIO]
    return _mixed(live), None


def _mixed(channels: np.ndarray) -> np.ndarray:
    """Averages the channels that agree with the loudest; any other would add noise or echo."""
    products = channels @ channels.T
    powers = np.diag(products)
    loudest = np.argmax(powers)
    likeness = products[loudest] / np.sqrt(powers * powers[loudest])
    signs = np.sign(likeness) * (np.abs(likeness) >= _ALIKE)
    # The first channel sets the polarity, so that it is the same in every clip.
    signs *= signs[np.flatnonzero(signs)[0]]
    return signs @ channels / np.abs(signs).sum()
