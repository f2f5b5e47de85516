"""Shares a unit's change of length among its frames. What they get adds up to what it was given."""

from edgetts.kernels.base import Record, clamp, f32, kernel, real

_BURST_GAIN_STEPS = 5  # 7.5 dB
_MOST_STRETCH = 8.0
_LEAST_CLOSURE_SHARE = 0.3  # of the phone; less is the quiet start of some other sound
_OPEN_WEIGHT = 0.15  # how far the rest of a stop lengthens, beside its closure
LONGEST_HOLD = 3.0  # a vowel that is stretched further loops
_MOST_LOOP_FRAMES = 4
_LOOP_PERIOD_SPREAD = 0.02
_LOOP_GAIN_STEPS = 1


@kernel
def _is_burst(unit: Record, frame: int) -> bool:
    return frame > 0 and unit.gains[frame] - unit.gains[frame - 1] >= _BURST_GAIN_STEPS


@kernel
def spread(unit: Record, stretch: float, centre_share: float, is_first_half: bool) -> None:
    """Plays each burst exactly once, and gives the rest more the nearer the phone's middle is."""
    bursts = 0
    for frame in range(unit.count):
        bursts += unit.lengths[frame] if _is_burst(unit, frame) else 0
    steady = (stretch * f32(unit.samples) - real(bursts)) / real(unit.samples - bursts)
    steady = min(steady, f32(_MOST_STRETCH))

    position, mean = 0, f32(0)
    for frame in range(unit.count):
        place = real(position + unit.lengths[frame] // 2) / f32(unit.samples)
        unit.stretches[frame] = nearness = place if is_first_half else f32(1) - place
        position += unit.lengths[frame]
        if not _is_burst(unit, frame):
            mean += nearness * f32(unit.lengths[frame]) / real(unit.samples - bursts)
    # The middle cannot give up more than all of its length.
    tilt = max(clamp(centre_share, f32(0), f32(1)) * (steady - f32(1)), -max(steady, f32(0)))
    for frame in range(unit.count):
        tilted = steady + f32(2) * tilt * (unit.stretches[frame] - mean)
        unit.stretches[frame] = f32(1) if _is_burst(unit, frame) else tilted


@kernel
def _gain(first: Record, second: Record, index: int) -> int:
    return first.gains[index] if index < first.count else second.gains[index - first.count]


@kernel
def _length(first: Record, second: Record, index: int) -> int:
    return first.lengths[index] if index < first.count else second.lengths[index - first.count]


@kernel
def _find_closure(first: Record, second: Record) -> tuple[int, int, int]:
    """Returns the start, stop and samples of the longest quiet run that ends in a burst."""
    best = (0, 0, 0)
    for release in range(1, first.count + second.count):
        ceiling, start, samples = _gain(first, second, release) - _BURST_GAIN_STEPS, release, 0
        while start > 0 and _gain(first, second, start - 1) <= ceiling:
            start -= 1
            samples += _length(first, second, start)
        if samples > best[2]:
            best = (start, release, samples)
    return best


@kernel
def lengthen_closure(first: Record, second: Record, extra: float) -> bool:
    """If the two halves hold a stop, gives most of `extra` samples to its closure."""
    start, release, closure = _find_closure(first, second)
    samples = first.samples + second.samples
    if extra <= 0 or real(closure) < f32(_LEAST_CLOSURE_SHARE) * real(samples):
        return False
    rest = f32(_OPEN_WEIGHT) * real(samples - closure - _length(first, second, release))
    growth = extra / (real(closure) + rest)
    for index in range(first.count + second.count):
        weight = f32(1 if start <= index < release else 0 if index == release else _OPEN_WEIGHT)
        if index < first.count:
            first.stretches[index] = f32(1) + growth * weight
        else:
            second.stretches[index - first.count] = f32(1) + growth * weight
    return True


@kernel
def plan_loop(loop: Record, unit: Record, is_first_half: bool) -> None:
    """If the phone's middle is steady and voiced, has a loop there take the excess."""
    middle, outward = (unit.count - 1, -1) if is_first_half else (0, 1)
    count = 0
    while count < min(unit.count, _MOST_LOOP_FRAMES):
        frame = middle + count * outward
        detuning = real(abs(unit.lengths[frame] - unit.lengths[middle])) / f32(unit.lengths[middle])
        is_level = abs(unit.gains[frame] - unit.gains[middle]) <= _LOOP_GAIN_STEPS
        if not (unit.voiced[frame] and is_level and detuning <= _LOOP_PERIOD_SPREAD):
            break
        count += 1
    if count < 3:
        return
    loop.first = unit.count - count if is_first_half else 0
    loop.last = loop.first + count - 1
    for frame in range(unit.count):
        excess = max(unit.stretches[frame] - f32(LONGEST_HOLD), f32(0))
        unit.stretches[frame] -= excess
        loop.owed += excess * f32(unit.lengths[frame])
