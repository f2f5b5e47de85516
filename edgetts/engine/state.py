"""The working memory that Python and the kernels share, as C structures."""

from ctypes import Structure, c_float, c_int16, c_int32, c_uint8, c_uint32

from edgetts.pack.tables import (
    EDGE_SIZE,
    FEATURE_COUNT,
    MAX_BANDS,
    MAX_FRAME_SAMPLES,
    MAX_NETWORK_WIDTH,
    MAX_ORDER,
    MAX_UNIT_FRAMES,
    NETWORK_OUTPUTS,
    Floats,
    Integers,
    Octets,
    Tables,
    span_of,
)

# Room for the longest stored frame played an octave lower, and for vector loops to overrun.
MAX_PERIOD = 2 * (MAX_FRAME_SAMPLES + 1)
_PeriodOfFloats = c_float * (MAX_PERIOD + 32)


class Target(Structure):
    """One phone to speak. Python fills in a phrase of these."""

    _fields_ = (
        ("rate", c_float),
        ("pitch", c_float),  # ln of the factor
        ("pitch_range", c_float),
        ("volume", c_float),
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
        ("smoothing", c_float),  # of the spectrum, at the join after this unit
        ("first_sample", c_int32),  # written when rendering reaches the unit
    )


class Phrase(Structure):
    _fields_ = (
        ("target_count", c_int32),
        ("step_count", c_int32),
        ("targets", span_of(Target)),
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
        ("lattice", Integers),  # [step, column]: the unit
        ("came_from", Octets),  # [step, column]
        ("totals", Floats),  # [column]
        ("arrivals", Floats),  # [column]
        ("origins", Integers),  # [column]
        ("starts", Floats),  # [edge dimension, column]
        ("survivors", Integers),  # [beam]: columns of the step before
        ("survivor_totals", Floats),  # [beam]
        ("ending", c_float * EDGE_SIZE),
    )


class RangeReader(Structure):
    _fields_ = (("position", c_int32), ("end", c_int32), ("range", c_uint32), ("code", c_uint32))


class FirUnit(Structure):
    _fields_ = (
        ("pairs", c_float * MAX_ORDER * MAX_UNIT_FRAMES),
        ("precisions", c_int32 * MAX_BANDS),
        ("leaks", c_int32 * MAX_BANDS),
        ("noises", c_int32 * MAX_BANDS),
    )


class OpenUnit(Structure):
    """A unit whose header has been read. The one after the current is open too, for smoothing."""

    _fields_ = (
        ("reader", RangeReader),
        ("count", c_int32),
        ("samples", c_int32),
        ("loudest", c_int32),
        ("lengths", c_int32 * MAX_UNIT_FRAMES),
        ("voiced", c_int32 * MAX_UNIT_FRAMES),
        ("gains", c_int32 * MAX_UNIT_FRAMES),
        ("fir", FirUnit),
    )


class Transform(Structure):
    """Scratch for the cosine transform, and the angles of the length that it last had."""

    _fields_ = (
        ("length", c_int32),
        ("twice_cosines", _PeriodOfFloats),
        ("half_cosines", _PeriodOfFloats),
        ("half_sines", _PeriodOfFloats),
        ("sums", _PeriodOfFloats * 4),
    )


class Filter(Structure):
    """An all-pole filter, and the memory that carries it from frame to frame."""

    _fields_ = (
        ("taps", c_float * MAX_ORDER),  # oldest sample first
        ("memory", c_float * (MAX_ORDER + MAX_PERIOD)),
        ("emphasis_memory", c_float),
    )


class FirSpectrum(Structure):
    """The last decoded frame's FIR, which the next is coded against."""

    _fields_ = (
        ("length", c_int32),
        ("coefficients", _PeriodOfFloats),
        ("magnitudes", c_int32 * (MAX_FRAME_SAMPLES + 3)),  # of the deltas, from index 2
    )


class FirDecoder(Structure):
    _fields_ = (
        ("spectrum", FirSpectrum),
        ("excitation", _PeriodOfFloats),
        ("cores", _PeriodOfFloats * 2),
        ("waiting_core", c_int32),
        ("waiting_length", c_int32),
        ("waiting_pairs", c_float * MAX_ORDER),
        ("jump_before", c_float * MAX_ORDER),
        ("jump_after", c_float * MAX_ORDER),
        ("filter", Filter),
    )


class Playhead(Structure):
    """How far rendering has got. Zeroing it starts a phrase."""

    _fields_ = (
        ("step", c_int32),
        ("frame", c_int32),
        ("repeats", c_int32),
        ("started", c_int32),
        ("finished", c_int32),
        ("owed", c_float),  # samples that the decoded frames have yet to fill
        ("stretch", c_float),  # of the current unit's steady frames
        ("source_position", c_int32),
        ("position", c_int32),
        ("seed", c_uint32),
        ("gain", c_float),
        ("ready", c_int32),
        ("sent", c_int32),
        ("samples", _PeriodOfFloats),
        ("even_unit", OpenUnit),
        ("odd_unit", OpenUnit),
        ("transform", Transform),
        ("fir", FirDecoder),
    )


class State(Structure):
    """All that a kernel can reach. Every entry point takes a pointer to one of these."""

    _fields_ = (
        ("tables", Tables),
        ("phrase", Phrase),
        ("search", Search),
        ("playhead", Playhead),
        ("chunk", span_of(c_int16)),
    )


def span_counts(
    state: State, *, max_phones: int, candidates: int, beam: int, chunk_samples: int
) -> list[tuple[Structure, str, int]]:
    """Returns the length of each working array, as (structure, field, count)."""
    targets = max_phones + 2
    steps = 2 * targets
    column = candidates + beam
    phrase, search = state.phrase, state.search
    return [
        (phrase, "targets", targets),
        (phrase, "predictions", targets * NETWORK_OUTPUTS),
        (phrase, "steps", steps),
        (phrase, "equations", 2 * (steps + 1)),
        (search, "lattice", steps * column),
        (search, "came_from", steps * column),
        (search, "totals", column),
        (search, "arrivals", column),
        (search, "origins", column),
        (search, "starts", EDGE_SIZE * column),
        (search, "survivors", beam),
        (search, "survivor_totals", beam),
        (state, "chunk", chunk_samples),
    ]
