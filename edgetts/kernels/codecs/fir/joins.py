"""Keeps a join from thumping.

Frames overlap in the residual, and the filter's memory runs on from one to the next. Across a join,
a filter with much gain may so be fed a strong residual, or a past, that was never meant for it.
Each side is therefore filtered alone too, and their sum is played if the usual way strays from it.
"""

import numpy as np

from edgetts.kernels.base import (
    Record,
    copy,
    f32,
    fill,
    indices,
    integers,
    kernel,
    real,
    scratch_floats,
    steps_in,
)
from edgetts.kernels.dsp.all_pole import run_filter
from edgetts.kernels.dsp.lapped import fold
from edgetts.pack.codecs.shared.memory import MAX_PERIOD
from edgetts.pack.tables import MAX_ORDER

ROOM = MAX_PERIOD + 32
_MEMORY_ROOM = MAX_ORDER + 1
_MOST_STRAY_ENERGY = 0.5


@kernel
def starts_at_join(state: Record, frame: int) -> bool:
    playhead, units = state.playhead, state.tables.units
    # A pack of format 1 keeps the sound that it was released with.
    if frame or playhead.repeats or not (playhead.fir.waiting_length and units.is_indexed):
        return False
    steps = steps_in(state.phrase.steps)
    before = steps[max(playhead.step - 1, 0)].unit
    return bool(
        playhead.step > 0 and integers(units.successors)[before] != steps[playhead.step].unit
    )


@kernel
def filter_old_side(state: Record, length: int, residual: np.ndarray, speech: np.ndarray) -> None:
    """Gives the waiting frame's share of the coming cycle, before a frame of this length."""
    decoder, tract = state.playhead.fir, state.playhead.lpc.filter
    waiting = decoder.waiting_length
    fill(residual, f32(0))
    copy(decoder.cores[decoder.waiting_core], residual, waiting)
    fold(residual[:waiting], residual[waiting : waiting + length], -1)
    kept = scratch_floats(_MEMORY_ROOM)
    _save(tract, kept)
    run_filter(
        tract, state.tables.fir.emphasis, residual[waiting // 2 : waiting + length // 2], speech
    )
    _restore(tract, kept)


@kernel
def mend_cycle(state: Record, core: np.ndarray, residual: np.ndarray, old: np.ndarray) -> None:
    """Follows `filter_old_side`, once the cycle up to the middle of `core` has been filtered."""
    decoder, tract = state.playhead.fir, state.playhead.lpc.filter
    waiting, half = decoder.waiting_length, len(core) // 2
    own = residual[waiting // 2 : waiting + half]
    for n in range(waiting // 2, waiting):
        residual[n] = decoder.cores[decoder.waiting_core][n] - residual[n]
    for n in range(half):
        residual[waiting + n] = core[n] - residual[waiting + n]
    kept, new = scratch_floats(_MEMORY_ROOM), scratch_floats(ROOM)
    _save(tract, kept)
    fill(tract.memory[:MAX_ORDER], f32(0))
    tract.emphasis_memory = 0
    run_filter(tract, state.tables.fir.emphasis, own, new)

    energy = stray = f32(0)
    for index in indices(len(own)):
        at = np.uintp(index)
        apart = old[at] + new[at]
        energy += apart * apart
        stray += (decoder.cycle[at] - apart) * (decoder.cycle[at] - apart)
    if not stray > f32(_MOST_STRAY_ENERGY) * energy:
        _restore(tract, kept)
        return
    for index in indices(len(own)):
        at, left = np.uintp(index), min(real(len(own) - index) / real(half), f32(1))
        decoder.cycle[at] = new[at] + old[at] * left * left * (f32(3) - left - left)


@kernel
def _save(tract: Record, kept: np.ndarray) -> None:
    copy(tract.memory, kept, MAX_ORDER)
    kept[MAX_ORDER] = tract.emphasis_memory


@kernel
def _restore(tract: Record, kept: np.ndarray) -> None:
    copy(kept, tract.memory, MAX_ORDER)
    tract.emphasis_memory = kept[MAX_ORDER]
