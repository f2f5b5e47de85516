"""Synthesises the `glottal` codec (Sorin et al. 2017, sections 4 and 5).

LF pulses and pulse-modulated noise excite a high-order tract. Unvoiced frames are coded waveforms:
the residual of the same kind of filter, sample by sample.
"""

import math

from edgetts.kernels.base import Record, clamp, f32, fill, kernel, steps_in, targets_in
from edgetts.kernels.codecs.glottal.tract import warp_tract
from edgetts.kernels.codecs.shared import cycles, knots
from edgetts.kernels.codecs.shared.frames import amplitude
from edgetts.kernels.codecs.shared.range_code import read_difference
from edgetts.kernels.dsp.all_pole import separate, set_taps
from edgetts.kernels.dsp.lf_pulse import Shape, pulse_shape, write_flow
from edgetts.kernels.dsp.noise import fresh_noise
from edgetts.pack.codecs.glottal import ASPIRATION, RETURN_TIME, SHAPE
from edgetts.pack.codecs.shared.source_filter import MAX_TRACT_ORDER, SOURCE_COLUMNS

ASPIRATION_HZ = 500.0

_FINEST_RESIDUAL, _COARSEST_RESIDUAL = -8, 10  # steps over the frame's gain, in gain indices
_QUIET_GAIN = 56
RESIDUAL_CODES = knots.CODE_COUNT - _FINEST_RESIDUAL  # by the step
CODE_COUNT = RESIDUAL_CODES + _COARSEST_RESIDUAL + 1

_GLIDE = 0.3  # of the way to the wanted tension and breathiness, in each frame
_WHISPER = 10.0
# A whisper needs the low formants that the pulse used to excite, and is quieter than speech.
_WHISPER_POLE_HZ, _WHISPER_DROP = 450.0, 0.5


@kernel
def tables_are_valid(tables: Record) -> bool:
    least, most = SOURCE_COLUMNS + 2, SOURCE_COLUMNS + MAX_TRACT_ORDER
    is_even = (tables.glottal.width - SOURCE_COLUMNS) % 2 == 0
    return is_even and knots.quantiser_is_valid(tables.glottal, least, most)


@kernel
def open_unit(state: Record, unit: Record) -> None:
    knots.read_track(unit.glottal, unit, state.tables.units, state.tables.glottal)


@kernel
def enter_unit(state: Record, unit: Record, following: Record, smoothing: float) -> None:
    cycle = state.playhead.glottal.cycle
    knots.note_join(cycle, unit, unit.glottal, following, following.glottal, smoothing)


@kernel
def residual_step(gain: int, coarseness: int) -> int:
    """Returns the quantiser's step over the frame's gain. Near silence needs less care."""
    step = coarseness + max(_QUIET_GAIN - gain, 0) // 3
    return clamp(step, _FINEST_RESIDUAL, _COARSEST_RESIDUAL)


@kernel
def enter_frame(state: Record, unit: Record, frame: int) -> None:
    if unit.voiced[frame]:
        return
    gain, residual = unit.gains[frame], state.playhead.glottal.residual
    step = residual_step(gain, unit.glottal.coarseness)
    size, noise = amplitude(gain + step), fresh_noise(state.playhead)
    # Noise restores the energy that a coarse quantiser rounds to zero.
    filling = amplitude(gain) * clamp(f32(step - 2) / f32(7), f32(0), f32(1))
    for n in range(unit.lengths[frame]):
        index = read_difference(unit.reader, state.tables.units, RESIDUAL_CODES + step)
        residual[n] = size * f32(index) if index else filling * noise[n]


@kernel
def play_frame(state: Record, unit: Record, frame: int, length: int) -> int:
    decoder, cycle = state.playhead.glottal, state.playhead.glottal.cycle
    step = steps_in(state.phrase.steps)[state.playhead.step]
    target = targets_in(state.phrase.targets)[step.target]
    _follow_controls(decoder, target)
    knots.follow_track(state, cycle, unit, unit.glottal, length)
    rd, return_time = math.exp(cycle.row[SHAPE]), math.exp(cycle.row[RETURN_TIME])
    shape = pulse_shape(rd, return_time, decoder.tension)
    open_share = f32(shape[1] if unit.voiced[frame] else 0)
    count = cycles.start_cycle(cycle, decoder.filter, length, open_share)
    pairs = cycle.row[SOURCE_COLUMNS : state.tables.glottal.width]
    separate(pairs)
    set_taps(decoder.filter.taps, pairs, cycle.excitation)
    if unit.voiced[frame]:
        if target.timbre_nodes[0, 0]:
            warp_tract(cycle, decoder.filter.taps[:], target.timbre_nodes, state.tables.sample_rate)
        _excite_voiced(state, shape, length, count)
    else:
        _excite_unvoiced(state, unit, length, count)
    cycles.finish_cycle(cycle, decoder.filter, state.playhead.samples[:count])
    return count


@kernel
def flush(state: Record) -> int:
    decoder = state.playhead.glottal
    return cycles.flush_cycle(decoder.cycle, decoder.filter, state.playhead.samples)


@kernel
def _follow_controls(decoder: Record, target: Record) -> None:
    glide = f32(_GLIDE if decoder.has_controls else 1)
    tension = decoder.tension + glide * (target.tension - decoder.tension)
    breathiness = decoder.breathiness + glide * (target.breathiness - decoder.breathiness)
    decoder.tension = clamp(tension, f32(-1), f32(1))
    decoder.breathiness = clamp(breathiness, f32(0), f32(_WHISPER))
    decoder.has_controls = 1


@kernel
def _whisper_share(decoder: Record) -> float:
    return f32(max(decoder.breathiness - f32(1), f32(0)) / f32(_WHISPER - 1))


@kernel
def _excite_voiced(state: Record, shape: Shape, length: int, count: int) -> None:
    """Writes E (p + sigma n) of equation 5."""
    decoder, cycle = state.playhead.glottal, state.playhead.glottal.cycle
    whisper, radians = _whisper_share(decoder), f32(2 * math.pi) / f32(state.tables.sample_rate)
    voice = f32(1) - whisper
    sigma = decoder.breathiness * math.exp(clamp(cycle.row[ASPIRATION], f32(-9), f32(3)))
    high_pass = math.exp(f32(-ASPIRATION_HZ) * radians)
    colour = math.sqrt(whisper) * math.exp(f32(-_WHISPER_POLE_HZ) * radians)
    write_flow(cycle.flow[: count + 1], shape, cycle.epoch, min(length, cycle.epoch / shape[1]))
    cycles.differentiate_flow(cycle, count, voice)

    power = f32(0)
    for h in range(cycles.measure_harmonics(cycle, decoder.filter.taps[:], length, count)):
        twice = f32(2) * cycle.cosines[h]
        passed = high_pass * high_pass * (f32(2) - twice)
        poles = (f32(1) + high_pass * (high_pass - twice)) * (f32(1) + colour * (colour - twice))
        source = voice * voice * cycle.pulse_powers[h] + sigma * sigma * passed / poles
        power += source / cycle.tract_losses[h]
    gain = cycles.source_gain(cycle, power, length) * (f32(1) - f32(_WHISPER_DROP) * whisper)

    noise, noise_gain = fresh_noise(state.playhead), gain * sigma / math.sqrt(f32(length))
    lows, coloured = decoder.noise_lows, decoder.noise_colour
    for n in range(count):
        highs = high_pass * (noise[n] - lows)
        lows, coloured = noise[n] - highs, highs + colour * coloured
        pulse = gain * voice * cycle.excitation[n]
        cycle.excitation[n] = pulse + noise_gain * cycle.flow[n] * coloured
    decoder.noise_lows, decoder.noise_colour = lows, coloured


@kernel
def _excite_unvoiced(state: Record, unit: Record, length: int, count: int) -> None:
    playhead, decoder = state.playhead, state.playhead.glottal
    fill(decoder.cycle.excitation[: count - length], f32(0))
    excitation, noise = decoder.cycle.excitation[count - length : count], fresh_noise(playhead)
    # A repeated waveform would buzz, and a whisper must lose any voicing that the waveform holds.
    share = f32(1) if playhead.repeats else _whisper_share(decoder)
    kept = math.sqrt(max(f32(1) - share * share, f32(0)))
    level = amplitude(unit.gains[playhead.frame])
    for n in range(length):
        excitation[n] = level * noise[n]
    for n in range(min(length, unit.lengths[playhead.frame])):
        excitation[n] = share * excitation[n] + kept * decoder.residual[n]
