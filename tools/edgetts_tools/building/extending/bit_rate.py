"""Chooses the bit rate of added speech."""

import numpy as np

from edgetts.pack.pack import Pack
from edgetts_tools.building.extending.additions import Additions
from edgetts_tools.building.extending.stock import ADDED
from edgetts_tools.encoders.registry import encoder_class

_MOST_BYTES_A_SECOND = 0.95 * 4e6 / 600  # of clips; the rate that comes out misses by a little
_RATE_OVER_A_BUILD = 1.5  # a product's own phrases are heard most, so they get more bits
_MOST_SHARE_OF_ROOM = 0.5  # before the added speech gives up those bits
_ESSENTIAL_BYTES = 50_000  # for a general unit of every phone
_TABLE_BYTES = 32  # of a unit


def bit_rate_for(additions: Additions, pack: Pack, max_size: int | None) -> float:
    """Returns kbit/s."""
    codec, allowed = encoder_class(pack.codec), _MOST_BYTES_A_SECOND * additions.clip_seconds
    if max_size is not None:
        general = _general_bytes(pack)
        room = max_size - (pack.container.size - general)
        allowed = min(allowed, max(room - general, _MOST_SHARE_OF_ROOM * (room - _ESSENTIAL_BYTES)))
    frames = allowed - additions.inventory.table_bytes(additions.kept)
    lowest, highest = codec.bit_rates[0][1], _RATE_OVER_A_BUILD * codec.highest_bit_rate
    return float(np.clip(frames / additions.seconds / 125, lowest, highest))


def _general_bytes(pack: Pack) -> int:
    """Returns about how much dropping every general unit would free."""
    sizes = np.diff(np.frombuffer(pack.table("units.offsets"), np.int32))
    uses = np.resize(np.frombuffer(pack.table("units.uses"), np.uint8), len(sizes))
    return int(np.sum(sizes[uses != ADDED] + _TABLE_BYTES))
