"""Changes the timbre, tension and breathiness of decoded periods, whatever their codec."""

import numpy as np

from edgetts.kernels.base import Record, f32, kernel, steps_in, targets_in
from edgetts.kernels.codecs.dispatch import SHAPES_SOURCE
from edgetts.kernels.render.timing import open_at
from edgetts.kernels.transforms.envelope import set_warp
from edgetts.kernels.transforms.reshape import reshape, restart
from edgetts.kernels.transforms.scale import prepare_plan, scale_period, scaled_length, step_scale
from edgetts.pack.tables import MAX_TIMBRE_NODES


@kernel
def begin_phrase(state: Record) -> None:
    work = state.transformer
    work.position = work.held_samples = work.held_step = work.held_voiced = 0
    work.reshaper.running = 0
    prepare_plan(state)


@kernel
def ready_samples(state: Record) -> np.ndarray:
    """Returns the latest period, as `transform` has left it."""
    if state.transformer.scaler.needed:
        return state.transformer.samples[: state.playhead.ready]
    return state.playhead.samples[: state.playhead.ready]


@kernel
def transform(state: Record) -> None:
    """Changes the period that has just been decoded. Neutral settings do not touch it."""
    playhead, work = state.playhead, state.transformer
    played = playhead.position - work.position
    step, voiced = work.held_step, work.held_voiced
    work.held_step = playhead.step
    work.held_voiced = open_at(playhead, playhead.step).voiced[playhead.frame]
    work.held_samples += played - playhead.ready
    if work.held_samples <= 0:  # the codec is not a period behind
        step, voiced = work.held_step, work.held_voiced

    period = playhead.samples[: playhead.ready]
    if len(period):
        _reshape_if_needed(state, period, steps_in(state.phrase.steps)[step].target, voiced != 0)
    if work.scaler.needed:
        playhead.ready = scale_period(work.scaler, period, step_scale(state, step), work.samples)
        # Events are timed by the playhead, so it counts what will be heard.
        heard = scaled_length(work.scaler, played, step_scale(state, playhead.step))
        playhead.position = work.position + heard
    work.position = playhead.position


@kernel
def _reshape_if_needed(state: Record, period: np.ndarray, index: int, voiced: bool) -> None:
    target, work = targets_in(state.phrase.targets)[index], state.transformer.reshaper
    tension, breathiness = target.tension, target.breathiness
    if SHAPES_SOURCE[state.tables.codec]:
        tension, breathiness = f32(0), f32(1)
    is_wanted = target.timbre_nodes[0, 0] != 0 or tension != 0 or breathiness != 1
    if not (is_wanted or work.running):
        return
    if not work.running:
        restart(work, state.tables.sample_rate)
    if work.warp_target != index and not _has_warp_of(state, work.warp_target, target):
        set_warp(work.envelope, target.timbre_nodes, state.tables.sample_rate)
    work.warp_target = index
    reshape(state, period, voiced, tension, breathiness, is_wanted)


@kernel
def _has_warp_of(state: Record, index: int, other: Record) -> bool:
    if index < 0:
        return False
    nodes = targets_in(state.phrase.targets)[index].timbre_nodes
    for node in range(MAX_TIMBRE_NODES):
        for side in range(2):
            if nodes[node, side] != other.timbre_nodes[node, side]:
                return False
    return True
