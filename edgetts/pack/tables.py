"""The tables in a pack, declared as the C structures through which kernels read them.

A field's path in `schema.Tables` is its name in the pack: a span, such as "units.offsets", is a
section, and a number, such as "units.count", is a line of the "meta" section.
"""

from __future__ import annotations

from ctypes import Structure, c_float, c_int8, c_int32, c_uint8, c_uint16, c_uint64

from edgetts.pack.features import FEATURES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar

MAX_TIMBRE_NODES = 8
PAUSE = 0  # the first phone of every phone set
MAX_FRAME_SAMPLES = 511
MIN_FRAME_SAMPLES = 16
MAX_UNIT_FRAMES = 96
DURATION_STEP_SECONDS = 0.002

# An edge describes the sound at a unit's boundary: 13 columns of spectrum, then these three.
EDGE_SIZE = 16
EDGE_LEVEL, EDGE_VOICING, EDGE_PITCH = 13, 14, 15
LEVEL_STEPS_PER_DB = 3
PITCH_STEPS_PER_DEVIATION = 28

ONSET, NUCLEUS, CODA = range(3)

# The "setting" feature, which units store too: stress in the low two bits, then these.
WORD_INITIAL, WORD_FINAL, FUNCTION_WORD, PHRASE_FINAL, RISING = 4, 8, 16, 32, 64
SETTINGS = FEATURES["setting"]
UNSTEADY = 128  # units only: too creaky, or too steep, to be given a new melody

# The network predicts a phone's edges at its start, middle and end, then its log duration.
NETWORK_OUTPUTS = 3 * EDGE_SIZE + 1
MAX_NETWORK_WIDTH = 512

CODE_SYMBOLS = 16
CODE_BITS = 15
MAX_ORDER = 24
MAX_BANDS = 32
BAND_EDGE_ONE = 4096  # a band edge of this value is the Nyquist frequency

CHECKED_PARTS = ("counts", "units", "costs", "prosody models", "codec tables")


class Span(Structure):
    """`count` values of type `element`, at an address that is 64 bits wide on every CPU."""

    element: ClassVar[Any]
    _fields_ = (("address", c_uint64), ("count", c_int32), ("padding", c_int32))


def span_of(element: type) -> Any:
    return type("Span", (Span,), {"element": element})


class Traits(Structure):
    """What selection knows of a unit besides its edges."""

    _fields_ = (
        ("duration", c_uint8),
        ("left", c_uint8),
        ("right", c_uint8),
        ("setting", c_uint8),
        ("attribute", c_uint8),  # speaker * styles + style
        ("penalty", c_uint8),
    )


class Speaker(Structure):
    _fields_ = (
        ("pitch_mean", c_float),  # of ln F0
        ("pitch_deviation", c_float),
        ("pace", c_float),  # this speaker's durations over the model's
        ("formant_scale", c_float),  # this speaker's formants over the first speaker's
    )


class TreeNode(Structure):
    """Asks whether a feature's value is in a set. If so, go to `yes`; if not, to the next node."""

    _fields_ = (
        ("members", c_uint8 * 16),  # a bit for each of 128 values
        ("feature", c_uint8),
        ("page", c_uint8),  # 0 if those values start at 0, and 1 if at 128
        ("yes", c_uint16),  # 0 in a leaf
        ("values", c_float * 3),
    )


Octets = span_of(c_uint8)
Signed = span_of(c_int8)
Shorts = span_of(c_uint16)
Integers = span_of(c_int32)
Floats = span_of(c_float)
TreeNodes = span_of(TreeNode)


class Units(Structure):
    """Half-phones, sorted by phone, half, and the neighbouring phone that the half touches.

    If `is_indexed`, the order goes on by the other neighbour and by the setting.
    """

    _fields_ = (
        ("count", c_int32),
        ("first", Integers),  # [phone, half, neighbour], and one more to close the last range
        ("traits", span_of(Traits)),
        ("successors", Integers),  # the row of `edges` at which each unit ends
        ("edges", Signed),  # row i starts unit i; further rows end the runs
        ("offsets", Integers),  # into `frames`, and one more to close the last unit
        ("codes", Shorts),  # cumulative frequencies for the range coder
        ("frames", Octets),
        ("is_indexed", c_int32),
        ("word_tags", Octets),  # [unit], if any word is listed below
        ("word_keys", Integers),  # of the words that are whole, sorted, as in `words.word_keys`
        ("word_starts", Integers),  # the first unit of each
        ("uses", Octets),  # [unit]: how much selection needs it, for pruning again
    )


class Costs(Structure):
    _fields_ = (
        ("duration", c_float),
        ("penalty", c_float),
        ("far_context", c_float),
        ("other_word", c_float),  # for each unit that comes from another word
        ("word_promise", c_float),  # keeps a word's readings in the beam; the best path is the same
        ("target_weights", Floats),  # [edge dimension]
        ("join_weights", Floats),  # [edge dimension]
        ("join_prices", Floats),  # [phone, half]: for any join at the start of that half
        ("contexts", Floats),  # [side, wanted phone, found phone]
        ("back_off", Octets),  # [side, wanted phone]: all phones, nearest first
        ("settings", Floats),  # [wanted setting xor found setting]
        ("attributes", Floats),  # [wanted attribute, found attribute]
    )


class Network(Structure):
    """Two rectified layers. The first adds up one row of `embedding` for each feature."""

    _fields_ = (
        ("width", c_int32),
        ("sizes", Shorts),  # [feature]: its rows of `embedding`; greater values take the last
        ("embedding", Signed),  # [feature value, width]
        ("hidden", Signed),  # [width, width]
        ("output", Signed),  # [width, output]
        ("scales", Floats),  # the three layers' in turn, one for each column
        ("biases", Floats),
    )


class Prosody(Structure):
    """A tree that has nodes overrides the network's prediction."""

    _fields_ = (
        ("duration_tree", TreeNodes),
        ("pitch_tree", TreeNodes),
        ("speakers", span_of(Speaker)),
        ("duration_tolerance", c_float),  # a unit within this ln ratio of its target is left alone
        ("pitch_pull", c_float),  # how far pitch moves from the unit's own toward the target
        ("pitch_tolerance", c_float),  # in pitch steps: only the error beyond this pulls
        ("centre_stretch", c_float),  # from 0 to 1: how much of a stretch the phone's middle takes
        ("smoothing", Floats),  # [phone]: the share of a spectral jump that a join hides
    )
