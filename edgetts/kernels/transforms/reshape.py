"""Changes timbre, tension and breathiness with a zero-phase filter, in half-overlapping windows.

Only each window's change is added to the sound. So the waveform keeps its phase, and a window that
has no voice, or nothing to change, costs nothing and leaves its samples exactly as they were.
"""

import math

import numpy as np

from edgetts.kernels.base import Record, f32, indices, kernel, real, steps_in, targets_in
from edgetts.kernels.dsp.dot import dot
from edgetts.kernels.dsp.lanes import load, store, vector_starts
from edgetts.kernels.dsp.noise import fresh_noise
from edgetts.kernels.dsp.window_fft import NOISE_POWER, analyse, synthesise
from edgetts.kernels.transforms.delay import add, restart, waiting, write_silence
from edgetts.kernels.transforms.envelope import measure, spread, warp
from edgetts.kernels.transforms.source import (
    change_source,
    set_noise_gains,
    voice_left,
    write_breath,
)

# Creak and voice bars are often stored as unvoiced, but most of their energy is below this.
_DARK_HERTZ, _DARK_PITCH = 800.0, 200.0
_SILENT_POWER = 1e-6
_MOSTLY_BREATH = 5.0


@kernel
def _is_changed(target: Record) -> bool:
    return target.timbre_nodes[0, 0] != 0 or target.tension != 0 or target.breathiness > 1


@kernel
def prepare_reshaper(state: Record) -> None:
    work, rate = state.transformer.reshaper, state.tables.sample_rate
    work.needed = work.needs_breath = work.has_tail = 0
    for index in range(state.phrase.step_count):
        target = _target(state, index)
        work.needed |= _is_changed(target)
        work.needs_breath |= target.breathiness > 1
    if work.needed:
        work.bins = 128 if rate < 16000 else 256 if rate <= 32000 else 512
        restart(work.delay, work.bins)


@kernel
def _target(state: Record, step: int) -> Record:
    return targets_in(state.phrase.targets)[steps_in(state.phrase.steps)[step].target]


@kernel
def add_period(state: Record, samples: np.ndarray, step: int, voiced: bool) -> None:
    work, rate = state.transformer.reshaper, f32(state.tables.sample_rate)
    period = add(work.delay, samples)
    period.step, period.latest_step = step, state.playhead.step
    if voiced:
        period.pitch = rate / real(len(samples))
    else:
        period.pitch = f32(_DARK_PITCH) if _is_dark(samples, rate) else f32(0)
    if work.needs_breath:
        breath = work.delay.breath[work.delay.end - len(samples) : work.delay.end]
        write_breath(breath, fresh_noise(state.playhead), _target(state, step).breathiness)


@kernel
def _is_dark(samples: np.ndarray, rate: float) -> bool:
    energy, change, later = dot(samples, samples, len(samples)), f32(0), samples[1:]
    if energy < f32(_SILENT_POWER) * real(len(samples)):
        return False
    for n in indices(len(later)):
        step = later[np.uintp(n)] - samples[np.uintp(n)]
        change += step * step
    corner = f32(2 * math.pi * _DARK_HERTZ) / rate
    return change < corner * corner * energy


@kernel
def filter_windows(state: Record, is_ending: bool) -> None:
    """Filters every window that has arrived, or at a phrase's end all that are left."""
    work, delay = state.transformer.reshaper, state.transformer.reshaper.delay
    if is_ending:
        write_silence(delay, 2 * work.bins)
    while delay.window + (1 if is_ending else 2 * work.bins) <= delay.end:
        sound = delay.sound[delay.window :]
        is_changed = _find_change(state, sound)
        if work.has_tail:
            for n in vector_starts(0, work.bins):
                store(sound, n, load(sound, n) + load(work.tail, n))
        if is_changed:
            for n in vector_starts(0, work.bins):
                store(sound, n, load(sound, n) + load(work.voice.real, n))
                store(work.tail, n, load(work.voice.imaginary, n))
        work.has_tail = is_changed
        delay.window += work.bins


@kernel
def _middle_of_window(work: Record) -> tuple[int, float, float]:
    """Returns the step and the pitch there, and any pitch within a quarter of a window."""
    delay, reach = work.delay, work.bins >> 1
    start, step, pitch, nearby = delay.start - delay.window - work.bins, 0, f32(0), f32(0)
    for index in range(delay.count):
        period = waiting(delay, index)
        if start <= 0:
            step, pitch = period.step, period.pitch
        if start < reach and start + period.length > -reach:
            nearby = max(nearby, period.pitch)
        start += period.length
    return step, pitch, nearby


@kernel
def _find_change(state: Record, sound: np.ndarray) -> bool:
    """Leaves in `voice` what to add to the window that starts `sound`, if there is anything."""
    work, rate = state.transformer.reshaper, state.tables.sample_rate
    step, pitch, nearby = _middle_of_window(work)
    target = _target(state, step)
    if target.breathiness > _MOSTLY_BREATH and not pitch:
        pitch = nearby  # the edges of the voice would stand out in a whisper
    if not (pitch and _is_changed(target)):
        return False

    bins, envelope, voice = work.bins, work.envelope, work.voice
    by_bin, bin_hertz = work.by_bin[:bins], f32(0.5) * f32(rate) / f32(bins)
    analyse(voice, sound, bins)
    for n in vector_starts(0, bins):
        x, y = load(voice.real, n), load(voice.imaginary, n)
        store(by_bin, n, x * x + y * y)
    measure(envelope, by_bin, pitch, bin_hertz)
    if target.timbre_nodes[0, 0]:
        warp(envelope, target.timbre_nodes, rate)
    if target.breathiness > 1:
        noise_energy = f32(NOISE_POWER) * f32(bins) * envelope.spacing / bin_hertz
        set_noise_gains(envelope, target.breathiness, noise_energy)
    if target.tension or target.breathiness > 1:
        change_source(envelope, target.tension, target.breathiness)

    spread(envelope, envelope.gains[:], by_bin, bin_hertz)
    kept = voice_left(target.breathiness)
    for n in vector_starts(0, bins):
        change = kept * load(by_bin, n) - 1
        store(voice.real, n, change * load(voice.real, n))
        store(voice.imaginary, n, change * load(voice.imaginary, n))
    if target.breathiness > 1:
        _add_breath(work, bin_hertz)
    synthesise(voice, bins)
    return True


@kernel
def _add_breath(work: Record, bin_hertz: float) -> None:
    voice, breath, by_bin = work.voice, work.breath, work.by_bin[: work.bins]
    analyse(breath, work.delay.breath[work.delay.window :], work.bins)
    spread(work.envelope, work.envelope.noise_gains[:], by_bin, bin_hertz)
    for n in vector_starts(0, work.bins):
        gains = load(by_bin, n)
        store(voice.real, n, load(voice.real, n) + gains * load(breath.real, n))
        store(voice.imaginary, n, load(voice.imaginary, n) + gains * load(breath.imaginary, n))
