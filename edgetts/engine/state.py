"""The working memory that Python and the kernels share, as C structures."""

from ctypes import Structure, c_float, c_int16, c_int32, c_uint8, c_uint16

from edgetts.engine.playhead import Playhead
from edgetts.engine.transformer import Transformer
from edgetts.pack.features import FEATURE_COUNT
from edgetts.pack.schema import Tables
from edgetts.pack.tables import (
    MAX_NETWORK_WIDTH,
    MAX_TIMBRE_NODES,
    Floats,
    Integers,
    Octets,
    span_of,
)


class Target(Structure):
    """One phone to speak. Python fills in a phrase of these."""

    _fields_ = (
        ("rate", c_float),
        ("pitch", c_float),  # ln of the factor
        ("pitch_range", c_float),
        ("volume", c_float),
        ("tension", c_float),
        ("breathiness", c_float),
        ("timbre_scale", c_float),  # 0 for none
        ("timbre_nodes", c_uint16 * 2 * MAX_TIMBRE_NODES),  # hertz, from and to; zeros end them
        ("features", c_uint8 * FEATURE_COUNT),
    )


class Step(Structure):
    """One half-phone of the plan: which unit, and how it is bent."""

    _fields_ = (
        ("unit", c_int32),
        ("target", c_int32),
        ("stretch", c_float),
        # Changes of ln F0 at the unit's start and end: in all, and the part that hides joins.
        ("shift", c_float * 2),
        ("bend", c_float * 2),
        ("log_period", c_float * 2),  # ln samples, as recorded
        ("flattening", c_float),  # the share to remove of the pitch's curve between those ends
        ("smoothing", c_float),  # of the spectrum, at the join after this unit
        ("first_sample", c_int32),  # written when rendering reaches the unit
    )


class PhrasePlan(Structure):
    _fields_ = (
        ("target_count", c_int32),
        ("step_count", c_int32),
        ("targets", span_of(Target)),
        ("word_keys", Integers),  # [target], as `pack.words.word_keys` gives them
        ("neighbours", Octets),  # [target, mora, consonant or nucleus], if the voice has morae
        ("predictions", Floats),  # [target, network output]
        ("steps", span_of(Step)),
        ("equations", Floats),  # [2, unit boundary]: scratch for the pitch contour
        ("activations", c_float * MAX_NETWORK_WIDTH * 2),
    )


class Search(Structure):
    """The Viterbi lattice. A column holds the best candidates, then the beam's successors."""

    _fields_ = (
        ("scan", c_int32),
        ("candidates", c_int32),
        ("beam", c_int32),
        ("reading_count", c_int32),
        ("readings", Integers),  # the unit that each recording of the current word has reached
        ("lattice", Integers),  # [step, column]: the unit
        ("came_from", Octets),  # [step, column]
        ("totals", Floats),  # [column]
        ("survivors", Integers),  # [beam]: columns of the step before
        ("survivor_totals", Floats),  # [beam]
        ("survivor_hopes", Floats),  # [beam]: those totals less any promise, in order
        ("followers", Integers),  # [beam]: the unit after each in its recording
        ("endings", Floats),  # [beam, edge dimension], weighted
    )


class State(Structure):
    """All that a kernel can reach. Every entry point takes a pointer to one of these."""

    _fields_ = (
        ("tables", Tables),
        ("phrase", PhrasePlan),
        ("search", Search),
        ("playhead", Playhead),
        ("transformer", Transformer),
        ("chunk", span_of(c_int16)),
    )
