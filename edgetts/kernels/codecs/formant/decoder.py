"""Synthesises the `formant` codec (Mori et al. 2002, sections 2, 4.6 and 4.7).

A Rosenberg-Klatt pulse, aperiodic above a cut-off, passes through the tilt filter and a cascade of
formants. Unvoiced frames put noise through the same filters.
"""

import math

import numpy as np

from edgetts.kernels.base import Record, clamp, f32, fill, i32, integers, kernel, signed, steps_in
from edgetts.kernels.codecs.shared import cycles, knots
from edgetts.kernels.dsp.noise import fresh_noise
from edgetts.kernels.plan.predict import prediction
from edgetts.pack.codecs.formant import CUT_OFF, MAX_FORMANTS, OPEN_QUOTIENT, TILT
from edgetts.pack.codecs.shared.source_filter import LEVEL, SOURCE_COLUMNS
from edgetts.pack.tables import EDGE_LEVEL, EDGE_SIZE, EDGE_VOICING

CODE_COUNT = knots.CODE_COUNT

OPEN_QUOTIENTS = (0.3, 0.95)
TILTS = (-2.0, 2.0)  # the tilt filter's pole is tanh(tilt)
CUT_OFFS = (0.15, 3.0)  # radians; stored as a logarithm
FREQUENCIES = (0.04, 3.1)  # radians
INTENSITIES = (0.3, 4.8)  # ln of a resonance's own gain, 1 / (1 - radius)

_EDGE_STEPS_PER_GAIN_STEP = 4.5
_MOST_LEVEL_PULL = 3.0  # gain steps


@kernel
def tables_are_valid(tables: Record) -> bool:
    least, most = SOURCE_COLUMNS + 2, SOURCE_COLUMNS + 2 * MAX_FORMANTS
    is_even = (tables.formant.width - SOURCE_COLUMNS) % 2 == 0
    return is_even and knots.quantiser_is_valid(tables.formant, least, most)


@kernel
def open_unit(state: Record, unit: Record) -> None:
    """Reads the track, and lays its amplitude over the predicted contour (section 4.6)."""
    decoder = state.playhead.formant
    knots.read_track(unit.formant, unit, state.tables.units, state.tables.formant)
    if state.phrase.predictions.count:  # copy synthesis has no contour
        start = _level_pull(state, decoder.opened_units, knots.i64(0))
        end = _level_pull(state, decoder.opened_units, knots.i64(1))
        for frame in range(unit.count):
            progress = (f32(frame) + f32(0.5)) / f32(unit.count)
            unit.formant.rows[frame, LEVEL] += start + progress * (end - start)
    decoder.opened_units += 1


@kernel
def _level_pull(state: Record, index: int, side: int) -> float:
    """Returns how far a voiced end of a step's unit moves toward the predicted level."""
    units, step = state.tables.units, steps_in(state.phrase.steps)[index]
    edge_row = integers(units.successors)[step.unit] if side else step.unit
    edge = signed(units.edges)[edge_row * EDGE_SIZE :]
    if edge[EDGE_VOICING] <= 0:
        return f32(0)
    point = (index + 1) % 2 + side
    wanted = prediction(state.phrase, step.target)[point * EDGE_SIZE + EDGE_LEVEL]
    error = (wanted - f32(edge[EDGE_LEVEL])) / f32(_EDGE_STEPS_PER_GAIN_STEP)
    pull = state.tables.prosody.pitch_pull * error
    return clamp(pull, f32(-_MOST_LEVEL_PULL), f32(_MOST_LEVEL_PULL))


@kernel
def enter_unit(state: Record, unit: Record, following: Record, smoothing: float) -> None:
    cycle = state.playhead.formant.cycle
    knots.note_join(cycle, unit, unit.formant, following, following.formant, smoothing)


@kernel
def enter_frame(state: Record, unit: Record, frame: int) -> None:
    """The track is all that a unit holds."""


@kernel
def play_frame(state: Record, unit: Record, frame: int, length: int) -> int:
    decoder, cycle = state.playhead.formant, state.playhead.formant.cycle
    knots.follow_track(state, cycle, unit, unit.formant, length)
    quotient = _within(cycle.row[OPEN_QUOTIENT], OPEN_QUOTIENTS) if unit.voiced[frame] else f32(0)
    count = cycles.start_cycle(cycle, decoder.filter, length, quotient)
    _set_cascade(decoder.filter.taps[:], cycle.row[: state.tables.formant.width])
    if unit.voiced[frame]:
        cut_off = _within(math.exp(cycle.row[CUT_OFF]), CUT_OFFS)
        _write_flow(cycle.flow[: count + 1], cycle.epoch, min(quotient * f32(length), cycle.epoch))
        _excite_voiced(state, cut_off, length, count)
    else:
        _excite_unvoiced(state, length, count)
    cycles.finish_cycle(cycle, decoder.filter, state.playhead.samples[:count])
    return count


@kernel
def flush(state: Record) -> int:
    decoder = state.playhead.formant
    return cycles.flush_cycle(decoder.cycle, decoder.filter, state.playhead.samples)


@kernel
def _within(value: float, limits: tuple[float, float]) -> float:
    return clamp(value, f32(limits[0]), f32(limits[1]))


@kernel
def _set_cascade(taps: np.ndarray, row: np.ndarray) -> None:
    """Multiplies out the tilt filter and the formants, into taps as `all_pole` has them."""
    formants, last = (len(row) - SOURCE_COLUMNS) // 2, len(taps) - 1
    fill(taps, f32(0))
    taps[last] = math.tanh(_within(row[TILT], TILTS))
    for done in range(formants):
        # Taking formants from both ends in turn keeps the coefficients small enough for float32.
        column = SOURCE_COLUMNS + (formants - 1 - done // 2 if done % 2 else done // 2)
        radius = f32(1) - math.exp(-_within(row[column + formants], INTENSITIES))
        first = f32(-2) * radius * math.cos(_within(row[column], FREQUENCIES))
        two_back, one_back = f32(0), f32(-1)
        for lag in range(2 * done + 3):
            current = taps[np.uintp(last - lag)]
            taps[np.uintp(last - lag)] = current + first * one_back + radius * radius * two_back
            two_back, one_back = one_back, current


@kernel
def _write_flow(flow: np.ndarray, epoch: float, open_samples: float) -> None:
    """Samples the integral of equation 6, scaled to close with a slope of -1."""
    for n in range(len(flow)):
        x = min(max(f32(1) + (f32(i32(n)) - epoch) / open_samples, f32(0)), f32(1))
        flow[n] = open_samples * x * x * (f32(1) - x)


@kernel
def _excite_voiced(state: Record, cut_off: float, length: int, count: int) -> None:
    """Crosses over from the pulse to noise of the same spectrum, which randomises its phase."""
    decoder, cycle = state.playhead.formant, state.playhead.formant.cycle
    cycles.differentiate_flow(cycle, count, f32(1))
    warped = math.tan(f32(0.5) * cut_off)
    squared = warped * warped
    power = f32(0)
    for h in range(cycles.measure_harmonics(cycle, decoder.filter.taps[:], length, count)):
        below, above = squared * (f32(1) + cycle.cosines[h]), f32(1) - cycle.cosines[h]
        source = below * below * cycle.pulse_powers[h] + f32(0.5) * above
        power += source / ((below * below + above * above) * cycle.tract_losses[h])
    gain = cycles.source_gain(cycle, power, length)

    # Butterworth filters with the same poles share the power exactly. The noise's high-pass lacks
    # one zero at 0 Hz, which gives it the pulse's fall of 6 dB an octave.
    damping = f32(math.sqrt(2)) * warped
    scale = f32(1) / (f32(1) + damping + squared)
    a1, a2 = f32(2) * (squared - f32(1)) * scale, (f32(1) - damping + squared) * scale
    pulse_gain, noise_gain = gain * squared * scale, gain * scale / math.sqrt(f32(length))
    noise, near, far = fresh_noise(state.playhead), decoder.crossover[0], decoder.crossover[1]
    for n in range(count):
        pulse, hiss = pulse_gain * cycle.excitation[n], noise_gain * cycle.flow[n] * noise[n]
        mixed = pulse + hiss + near
        near, far = pulse + pulse - hiss - a1 * mixed + far, pulse - a2 * mixed
        cycle.excitation[n] = mixed
    decoder.crossover[0], decoder.crossover[1] = near, far


@kernel
def _excite_unvoiced(state: Record, length: int, count: int) -> None:
    decoder, cycle = state.playhead.formant, state.playhead.formant.cycle
    power = f32(0)
    for h in range(cycles.measure_harmonics(cycle, decoder.filter.taps[:], length, knots.i64(0))):
        power += f32(length) / cycle.tract_losses[h]
    gain, noise = cycles.source_gain(cycle, power, length), fresh_noise(state.playhead)
    for n in range(count):
        cycle.excitation[n] = gain * noise[n]
    decoder.crossover[0] = decoder.crossover[1] = 0
