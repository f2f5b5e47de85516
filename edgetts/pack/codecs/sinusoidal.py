"""The `sinusoidal` codec's structures."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.memory import MAX_PERIOD
from edgetts.pack.codecs.shared.overlap import Overlap
from edgetts.pack.tables import MAX_BANDS, MAX_FRAME_SAMPLES, Integers

# A slot reaches halfway to the harmonics on either side, and holds one component. Slot 0 is empty.
SLOTS = MAX_FRAME_SAMPLES // 2 + 3
HARMONICS = MAX_PERIOD // 2 + 1


class Tables(Structure):
    _fields_ = (
        ("band_edges", Integers),
        # Switches, each 0 or 1.
        ("gain_envelope", c_int32),
        ("onset_correction", c_int32),
        ("join_alignment", c_int32),
        ("phase_randomisation", c_int32),
        ("modulation_compensation", c_int32),
    )


class Unit(Structure):
    _fields_ = (("steps", c_int32 * MAX_BANDS),)


class Model(Structure):
    """The components that a group of frames shares."""

    _fields_ = (
        ("stop", c_int32),  # the frame after the group
        ("start_position", c_int32),  # in the unit
        ("samples", c_int32),
        ("periods", c_int32),  # of the fundamental, in those samples
        ("slots", c_int32),
        ("onset", c_int32),
        ("voiced_bands", c_int32),
        ("levels", c_int32 * MAX_BANDS),
        ("octants", c_int32 * SLOTS),  # of the phases, or -1 where none was stored
        ("amplitudes", c_float * SLOTS),
        ("phases", c_float * SLOTS),  # in turns
        ("offsets", c_float * SLOTS),  # from the harmonic, in turns a sample
    )


class Phasors(Structure):
    _fields_ = (
        ("count", c_int32),
        ("real", c_float * HARMONICS),
        ("imaginary", c_float * HARMONICS),
    )


class Decoder(Structure):
    _fields_ = (
        ("model", Model),
        ("stored", Phasors),  # the model's, at this moment
        ("wanted", Phasors),  # at the pitch to play
        ("played", Phasors),  # the periodic ones of the period before
        ("offsets", c_float * HARMONICS),  # of `wanted`
        ("smoothing_before", c_float),
        ("smoothing_after", c_float),
        ("inertia", c_float),  # how much of the period before still sounds, since a join
        ("delay", c_float),  # in periods: what lined this unit up with the one before
        ("was_randomised", c_int32),
        ("overlap", Overlap),
    )
