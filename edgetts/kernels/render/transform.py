"""Leads decoded periods through the transforms that their phrase needs, whatever their codec."""

import numpy as np

from edgetts.kernels.base import Record, kernel
from edgetts.kernels.codecs.dispatch import RESPACES_CYCLES, TRANSFORMS_ITSELF
from edgetts.kernels.render.timing import next_period, open_at
from edgetts.kernels.transforms.blend import blend, prepare_blender
from edgetts.kernels.transforms.delay import has_ready, take
from edgetts.kernels.transforms.reshape import add_period, filter_windows, prepare_reshaper
from edgetts.kernels.transforms.scale import prepare_plan, scale_period, scaled_length, step_scale


@kernel
def begin_phrase(state: Record) -> None:
    work = state.transformer
    work.position = work.held_samples = work.held_step = work.held_voiced = work.all_decoded = 0
    prepare_plan(state)
    work.blender.needed = work.reshaper.needed = 0
    if not TRANSFORMS_ITSELF[state.tables.codec]:
        prepare_blender(state, RESPACES_CYCLES[state.tables.codec] != 0)
        prepare_reshaper(state)


@kernel
def ready_samples(state: Record) -> np.ndarray:
    """Returns the period that `next_transformed` has readied."""
    if state.transformer.scaler.needed:
        return state.transformer.samples[: state.playhead.ready]
    return state.playhead.samples[: state.playhead.ready]


@kernel
def next_transformed(state: Record) -> int:
    """Readies one more period and returns its length, which may be 0."""
    playhead, work, delay = state.playhead, state.transformer, state.transformer.reshaper.delay
    length = step = 0
    if not (work.reshaper.needed and has_ready(delay)):
        length, step = _decode(state)
        work.latest_step = playhead.step
    if work.reshaper.needed:
        length = 0
        if has_ready(delay):
            period = take(delay, playhead.samples[:])
            length, step, work.latest_step = period.length, period.step, period.latest_step
        playhead.finished = work.all_decoded and not delay.count
    if work.scaler.needed:
        scale = step_scale(state, step)
        length = scale_period(work.scaler, playhead.samples[:length], scale, work.samples)
    return length


@kernel
def _decode(state: Record) -> tuple[int, int]:
    """Decodes a period, and passes it on as far as it can go. Returns its length and step."""
    playhead, work = state.playhead, state.transformer
    length = next_period(state)
    if not (work.blender.needed or work.reshaper.needed or work.scaler.needed):
        return length, 0

    played = playhead.position - work.position
    step, voiced = work.held_step, work.held_voiced
    work.held_step = playhead.step
    work.held_voiced = open_at(playhead, playhead.step).voiced[playhead.frame]
    work.held_samples += played - length
    if work.held_samples <= 0:  # the codec is not a period behind
        step, voiced = work.held_step, work.held_voiced
    if work.scaler.needed:
        # Events are timed by the playhead, so it counts what will be heard.
        heard = scaled_length(work.scaler, played, step_scale(state, playhead.step))
        playhead.position = work.position + heard
    work.position = playhead.position

    period = playhead.samples[:length]
    if length and work.blender.needed:
        blend(state, period, step, voiced != 0, RESPACES_CYCLES[state.tables.codec] != 0)
    if work.reshaper.needed:
        if length:
            add_period(state, period, step, voiced != 0)
        work.all_decoded = playhead.finished
        filter_windows(state, playhead.finished != 0)
    return length, step
