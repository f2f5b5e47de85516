"""Holds periods back until every window over them has been filtered, and then hands them on."""

import numpy as np

from edgetts.engine.transformer import DELAY_SAMPLES, MAX_WAITING, MAX_WINDOW
from edgetts.kernels.base import Record, copy, f32, fill, kernel


@kernel
def restart(delay: Record, hop: int) -> None:
    """Starts with silence, so that the first window is centred on the first sample."""
    delay.first = delay.count = delay.window = delay.end = 0
    write_silence(delay, hop)
    delay.start = delay.end = hop


@kernel
def write_silence(delay: Record, count: int) -> None:
    fill(delay.sound[delay.end : delay.end + count], f32(0))
    fill(delay.breath[delay.end : delay.end + count], f32(0))


@kernel
def waiting(delay: Record, index: int) -> Record:
    return delay.periods[np.uintp((delay.first + index) & (MAX_WAITING - 1))]


@kernel
def add(delay: Record, samples: np.ndarray) -> Record:
    """Returns the new period, for the caller to describe."""
    if delay.end + len(samples) + MAX_WINDOW > DELAY_SAMPLES:
        spent = min(delay.start, delay.window)
        copy(delay.sound[spent:], delay.sound[:], delay.end - spent)
        copy(delay.breath[spent:], delay.breath[:], delay.end - spent)
        delay.start, delay.window = delay.start - spent, delay.window - spent
        delay.end -= spent
    copy(samples, delay.sound[delay.end :], len(samples))
    period = waiting(delay, delay.count)
    period.length = len(samples)
    delay.end += len(samples)
    delay.count += 1
    return period


@kernel
def has_ready(delay: Record) -> bool:
    """Only a damaged pack has periods short enough to fill the ring. They leave unfinished."""
    is_finished = delay.count > 0 and delay.start + waiting(delay, 0).length <= delay.window
    return is_finished or delay.count == MAX_WAITING


@kernel
def take(delay: Record, samples: np.ndarray) -> Record:
    period = waiting(delay, 0)
    copy(delay.sound[delay.start :], samples, period.length)
    delay.start += period.length
    delay.first, delay.count = (delay.first + 1) & (MAX_WAITING - 1), delay.count - 1
    return period
