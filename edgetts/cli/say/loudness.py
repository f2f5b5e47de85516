"""Brings several speeches to one level, without clipping any of them."""

import math
from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from edgetts.audio.chunk import Chunk

_BLOCK_SECONDS = 0.02
_PAUSE_POWER = 10**-2.5  # a block 25 dB below the loud ones is a pause
_CEILING = 32000


class Level(NamedTuple):
    rms: float  # leaving out the pauses
    peak: int


def measure(chunks: Iterable[Chunk]) -> Level:
    powers, peak = array("f"), 0
    waiting = array("h")
    for chunk in chunks:
        peak = max(peak, max(chunk, default=0), -min(chunk, default=0))
        waiting.extend(chunk)
        size = round(_BLOCK_SECONDS * chunk.sample_rate)
        while len(waiting) >= size:
            powers.append(math.hypot(*waiting[:size]) ** 2 / size)
            del waiting[:size]
    sounding = sorted(filter(None, powers))
    if not sounding:
        return Level(0.0, 0)
    floor = _PAUSE_POWER * sounding[len(sounding) * 95 // 100]
    speech = [power for power in sounding if power >= floor]
    return Level(math.sqrt(sum(speech) / len(speech)), peak)


def even_gains(levels: Sequence[Level]) -> list[float]:
    """The common level is the middle one, or the highest below it that all can reach."""
    heard = sorted(level for level in levels if level.rms)
    reachable = [level.rms * _CEILING / level.peak for level in heard]
    target = min(heard[len(heard) // 2].rms, *reachable) if heard else 0
    return [target / level.rms if level.rms else 1.0 for level in levels]


def scaled(chunks: Iterable[Chunk], gain: float) -> Iterator[Chunk]:
    for chunk in chunks:
        if gain != 1:
            chunk[:] = array("h", [round(gain * sample) for sample in chunk])
        yield chunk
