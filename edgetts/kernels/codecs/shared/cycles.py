"""Plays a source through an all-pole tract, one glottal cycle at a time, at a given level.

A frame has its epoch in the middle, but a cycle starts where the glottis opens. So the end of each
voiced frame is held back to start the next cycle, and a whole pulse meets one filter.
"""

import math

import numpy as np

from edgetts.kernels.base import Record, clamp, copy, f32, fill, i32, kernel
from edgetts.kernels.codecs.shared.frames import FULL_SCALE_GAIN, GAIN_STEPS_PER_OCTAVE
from edgetts.kernels.dsp.all_pole import run_filter
from edgetts.pack.codecs.shared.memory import MAX_PERIOD
from edgetts.pack.codecs.shared.source_filter import LEVEL
from edgetts.pack.tables import MIN_FRAME_SAMPLES

_DRIFT_KEPT = 0.9
_NOISE_FLOOR = 0.5  # while the glottis is closed, where the peak of the flow adds 1


@kernel
def start_cycle(cycle: Record, tract: Record, length: int, open_share: float) -> int:
    """Sets `cycle.epoch`, and returns the samples to play. An unvoiced `open_share` is 0."""
    span = count = min(cycle.backlog + length, MAX_PERIOD)
    if open_share:
        _steady_epoch(cycle, length)
        cycle.epoch = f32(span) - f32(0.5) * f32(length) + cycle.drift
        count = min(i32(cycle.epoch + (f32(1) - open_share) * f32(length)) + 1, span)
    cycle.backlog = span - count
    cycle.tail_length = 0
    if (open_share != 0) != (cycle.last_length != 0):
        _ring_out(cycle, tract, cycle.tail[:count])
    cycle.last_length = length if open_share else 0
    return count


@kernel
def _steady_epoch(cycle: Record, length: int) -> None:
    """Moves the epoch by fractions of a sample, to hide the jitter of whole-sample frames."""
    if not cycle.last_length:
        cycle.period, cycle.drift = f32(length), f32(0)
        return
    distance, most = f32(0.5) * f32(cycle.last_length + length), f32(length) / f32(8)
    lag = clamp(f32(0.5) * (cycle.period - distance), f32(-1), f32(1))
    drift = clamp(f32(_DRIFT_KEPT) * cycle.drift + lag, -most, most)
    cycle.period, cycle.drift = distance + drift - cycle.drift, drift


@kernel
def _ring_out(cycle: Record, tract: Record, tail: np.ndarray) -> None:
    """Lets the filter ring on into `tail`, and leaves it at rest."""
    silence = cycle.excitation[: len(tail)]
    fill(silence, f32(0))
    run_filter(tract, f32(0), silence, tail)
    fill(tract.memory[: len(tract.taps)], f32(0))
    cycle.tail_length = len(tail)


@kernel
def finish_cycle(cycle: Record, tract: Record, speech: np.ndarray) -> None:
    """Filters the excitation. Where voicing has changed, the old sound fades out over it."""
    run_filter(tract, f32(0), cycle.excitation[: len(speech)], speech)
    for n in range(cycle.tail_length):
        progress = f32(i32(n)) / f32(cycle.tail_length)
        speech[n] += cycle.tail[n] * (f32(1) - progress * progress * (f32(3) - progress - progress))


@kernel
def flush_cycle(cycle: Record, tract: Record, speech: np.ndarray) -> int:
    """Plays what was held back, and at least enough for the phrase to fade out in."""
    count = max(cycle.backlog, MIN_FRAME_SAMPLES)
    _ring_out(cycle, tract, speech[:count])
    return count


@kernel
def differentiate_flow(cycle: Record, count: int, depth: float) -> None:
    """Makes the excitation the flow's derivative, and the flow the noise's envelope, of RMS 1."""
    # Differencing the flow averages its derivative over each sample, which curbs aliasing.
    flow, peak, energy = cycle.flow, f32(1e-9), f32(0)
    for n in range(count):
        cycle.excitation[n] = flow[n + 1] - flow[n]
        peak = max(peak, flow[n])
    for n in range(count):
        flow[n] = f32(_NOISE_FLOOR) + flow[n] * (depth / peak)
        energy += flow[n] * flow[n]
    scale = math.sqrt(f32(count) / energy)
    for n in range(count):
        flow[n] *= scale


@kernel
def measure_harmonics(cycle: Record, taps: np.ndarray, length: int, pulse_samples: int) -> int:
    """Finds the excitation's power and |A|^2 at each harmonic, and returns how many there are."""
    count = length // 2
    twice_cosine = 2 * math.cos(2 * math.pi / length)
    older, newer = 1.0, twice_cosine / 2
    for harmonic in range(count):
        cycle.cosines[harmonic] = newer
        older, newer = newer, twice_cosine * newer - older
    _goertzel(cycle, cycle.excitation[:pulse_samples], cycle.pulse_powers[:count])
    # The row's parameters have been used, all but the level.
    measure_tract(cycle, taps, cycle.row[:], count)
    return count


@kernel
def measure_tract(cycle: Record, taps: np.ndarray, scratch: np.ndarray, count: int) -> None:
    """Writes |A|^2 to `tract_losses`, at the first `count` frequencies of `cosines`."""
    copy(taps, scratch, len(taps))
    scratch[len(taps)] = -1
    _goertzel(cycle, scratch[: len(taps) + 1], cycle.tract_losses[:count])


@kernel
def _goertzel(cycle: Record, values: np.ndarray, powers: np.ndarray) -> None:
    cosines, newer, older = cycle.cosines, powers, cycle.scratch
    for h in range(len(powers)):
        newer[h] = older[h] = 0
    for pair in range((len(values) + 1) // 2):
        first = values[2 * pair]
        second = values[2 * pair + 1] if 2 * pair + 1 < len(values) else f32(0)
        for h in range(len(powers)):
            factor = cosines[h] + cosines[h]
            between = first + factor * newer[h] - older[h]
            newer[h], older[h] = second + factor * between - newer[h], between
    for h in range(len(powers)):
        real = newer[h] - cosines[h] * older[h]
        powers[h] = real * real + (f32(1) - cosines[h] * cosines[h]) * older[h] * older[h]


@kernel
def source_gain(cycle: Record, harmonic_power: float, length: int) -> float:
    """Returns the gain that gives the cycle its level, from its harmonics' power at a gain of 1."""
    octaves = (cycle.row[LEVEL] - f32(FULL_SCALE_GAIN)) / f32(GAIN_STEPS_PER_OCTAVE)
    level = math.exp(f32(math.log(2)) * min(octaves, f32(0)))
    return f32(level * f32(length) / math.sqrt(f32(2) * harmonic_power + f32(1e-12)))
