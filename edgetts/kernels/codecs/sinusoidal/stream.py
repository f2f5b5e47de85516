"""Decodes the `sinusoidal` codec's components. The encoder shares the constants here.

A component's amplitude is a whole number of its band's steps. The larger that number, the finer
its phase and frequency, so that all three err by about as much.
"""

import numpy as np

from edgetts.kernels.base import Record, clamp, f32, fill, i32, integers, kernel
from edgetts.kernels.codecs.shared.frames import FIRST_CODEC_CODE, FULL_SCALE_GAIN, amplitude
from edgetts.kernels.codecs.shared.range_code import read_bits, read_count, read_difference
from edgetts.kernels.dsp.noise import random_turns
from edgetts.pack.codecs.sinusoidal import SLOTS
from edgetts.pack.tables import BAND_EDGE_ONE, MAX_BANDS, MAX_FRAME_SAMPLES

MAX_LEVEL = 50  # levels and steps are 3 dB apart, and relative to the gain envelope
UNIT_LEVEL = FULL_SCALE_GAIN // 2
ONSET_STEPS = 16  # in a period
LEAST_RATIO = -1  # a band whose level is further under its step stores no components
MOST_RATIO = 20
RATIO_CLASSES = 14
OCTANT_BITS = 3
FINE_BITS = np.searchsorted([2, 4, 8, 15, 29], np.arange(32), "right")  # of a phase, by amplitude
PHASE_CLASSES = int(FINE_BITS.max()) + 1
OFFSET_STEP = 0.6  # in turns over a group, for phases of OCTANT_BITS
FILL = 0.3  # the amplitude, in steps, of a component that was rounded to nothing

STEP_CODES = FIRST_CODEC_CODE  # by whether the band is the first
GROUP_CODES = STEP_CODES + 2  # by voicing
ONSET_CODE = GROUP_CODES + 2
CUTOFF_CODE = ONSET_CODE + 1
LEVEL_CODES = CUTOFF_CODE + 1  # by whether the group is the first, and the band
AMPLITUDE_CODES = LEVEL_CODES + 2 * MAX_BANDS  # by voicing and ratio
OCTANT_CODES = AMPLITUDE_CODES + 2 * RATIO_CLASSES  # by periodicity and phase bits
OFFSET_CODES = OCTANT_CODES + 2 * PHASE_CLASSES  # likewise
CODE_COUNT = OFFSET_CODES + 2 * PHASE_CLASSES


@kernel
def first_slot(edge: int, samples: int, periods: int) -> int:
    """Returns the first slot whose harmonic is above a band edge, or at the Nyquist frequency."""
    return (edge * samples - 1) // (2 * BAND_EDGE_ONE * periods) + 1 + (edge == 0)


@kernel
def plain_bits(ratio: int) -> int:
    """Returns how many low bits of an amplitude are too even to be worth a code."""
    return (ratio > 5) * ((ratio - 4) // 2)


@kernel
def read_steps(unit: Record, tables: Record) -> None:
    step = 0
    for band in range(tables.sinusoidal.band_edges.count - 1):
        step += read_difference(unit.reader, tables.units, STEP_CODES + (band == 0))
        step = unit.sinusoidal.steps[band] = clamp(step, 0, MAX_LEVEL)


@kernel
def read_model(state: Record, unit: Record, frame: int) -> None:
    """Reads the group that starts at `frame`. The model must hold the group before, if any."""
    model, units = state.playhead.sinusoidal.model, state.tables.units
    edges = integers(state.tables.sinusoidal.band_edges)
    _read_group(model, unit, units, frame, len(edges) - 1)
    _read_levels(model, unit, units, frame, len(edges) - 1)
    # Loud frames mask the errors of quiet ones, whose steps are therefore coarser.
    coarsening = (unit.loudest - unit.gains[frame]) // 4
    for band in range(len(edges) - 1):
        step = unit.sinusoidal.steps[band] + coarsening
        first = first_slot(edges[band], model.samples, model.periods)
        model.slots = first_slot(edges[band + 1], model.samples, model.periods)
        for slot in range(first, model.slots):
            _read_component(state, unit, slot, band, step, unit.voiced[frame])
    fill(model.octants[model.slots :], i32(-1))
    model.amplitudes[model.slots] = 0


@kernel
def _read_group(model: Record, unit: Record, units: Record, frame: int, bands: int) -> None:
    voiced = unit.voiced[frame]
    model.start_position = model.start_position + model.samples if frame else 0
    model.stop = min(frame + 1 + read_count(unit.reader, units, GROUP_CODES + voiced), unit.count)
    model.samples = 0
    for member in range(frame, model.stop):
        model.samples += unit.lengths[member]
    model.periods = model.stop - frame if voiced else (model.samples - 1) // MAX_FRAME_SAMPLES + 1
    model.onset = model.voiced_bands = 0
    if voiced:
        onset = read_difference(unit.reader, units, ONSET_CODE)
        model.onset = clamp(onset, -ONSET_STEPS, ONSET_STEPS)
        model.voiced_bands = max(bands - read_count(unit.reader, units, CUTOFF_CODE), 0)
    if not (frame and voiced and unit.voiced[frame - 1]):
        fill(model.octants[:SLOTS], i32(-1))


@kernel
def _read_levels(model: Record, unit: Record, units: Record, frame: int, bands: int) -> None:
    change = 0
    for band in range(bands):
        if frame:
            guess = model.levels[band] + (change + (change < 0) >> 1)
        else:
            guess = model.levels[band - 1] if band else UNIT_LEVEL
        code = LEVEL_CODES + (frame == 0) * MAX_BANDS + band
        level = clamp(guess + read_difference(unit.reader, units, code), 0, MAX_LEVEL)
        change, model.levels[band] = level - model.levels[band], level


@kernel
def _read_component(
    state: Record, unit: Record, slot: int, band: int, step: int, voiced: int
) -> None:
    model, reader, units = state.playhead.sinusoidal.model, unit.reader, state.tables.units
    ratio, periodic = model.levels[band] - step, band < model.voiced_bands
    count = 0
    if ratio >= LEAST_RATIO:
        plain = plain_bits(min(ratio, MOST_RATIO))
        kind = min(ratio - LEAST_RATIO, RATIO_CLASSES - 1)
        count = read_count(reader, units, AMPLITUDE_CODES + voiced * RATIO_CLASSES + kind)
        count = (count << plain) + read_bits(reader, units, plain)
    if not count:
        is_rounded = ratio >= LEAST_RATIO
        size = f32(FILL) * amplitude(2 * step) if is_rounded else amplitude(2 * model.levels[band])
        model.amplitudes[slot], model.octants[slot], model.offsets[slot] = size, -1, 0
        if not periodic:  # a periodic component carries on from the group before
            spacing = f32(model.periods) / f32(model.samples)
            model.phases[slot] = random_turns(state.playhead)
            model.offsets[slot] = random_turns(state.playhead) * spacing
        return
    fine_bits = FINE_BITS[min(count, len(FINE_BITS) - 1)]
    context = periodic * PHASE_CLASSES + fine_bits
    if model.octants[slot] < 0:
        octant = read_bits(reader, units, OCTANT_BITS)
    else:
        octant = model.octants[slot] + read_count(reader, units, OCTANT_CODES + context) & 7
    phase = (octant << fine_bits) + read_bits(reader, units, fine_bits)
    offset = clamp(read_difference(reader, units, OFFSET_CODES + context), -999, 999)
    model.octants[slot] = octant
    model.amplitudes[slot] = min(f32(count) * amplitude(2 * step), f32(4))
    model.phases[slot] = (f32(phase) + f32(0.5)) / f32(8 << fine_bits)
    model.offsets[slot] = f32(offset) * f32(OFFSET_STEP) / f32(model.samples << fine_bits)


@kernel
def tables_are_valid(sinusoidal: Record) -> bool:
    edges = integers(sinusoidal.band_edges)
    if not 2 <= len(edges) <= MAX_BANDS + 1:
        return False
    valid = edges[0] == 0 and edges[len(edges) - 1] == BAND_EDGE_ONE
    for index in range(1, len(edges)):
        valid &= edges[index - 1] < edges[index]
    return valid
