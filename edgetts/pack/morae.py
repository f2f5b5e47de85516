"""The tables of Mori's prosody and selection, which only a mora-timed voice has."""

from ctypes import Structure, c_float, c_uint8

from edgetts.pack.tables import Floats, Octets, TreeNodes, span_of

# The feature "height":
LOW, ACCENTED, HIGH = range(3)
# The features "preceding_accent_phrase" and "following_accent_phrase":
FLAT_PHRASE, ACCENTED_PHRASE, OTHER_INTONATION_PHRASE, NO_PHRASE = range(4)

MAX_VECTOR_MORAE = 12
EDGE_PLACES = 3  # a mora at an accent phrase's edge, the next one in, and all the others
BOUNDARIES = NO_PHRASE + 5  # NO_PHRASE counts once for each Ending
DOWNSTEPS = 5
MORA_NUMBERS = 256
NEIGHBOURS = 4  # two morae before, and two after


class Surroundings(Structure):
    """What was recorded around a unit, beyond the two phones in its traits."""

    _fields_ = (
        ("morae", c_uint8 * NEIGHBOURS),  # rows of `Morae.phones`
        ("fourth_phone", c_uint8),  # beyond the neighbour that this half touches
    )


class Morae(Structure):
    """Pitches are in the speaker's deviations. With no `vectors`, the network predicts prosody."""

    _fields_ = (
        ("vectors", Floats),  # P: [morae - 1, accent type, mora]
        ("coarticulation", Floats),  # [what precedes, place from the start]
        ("boundary_tones", Floats),  # [has an accent, what follows, place from the end]
        ("downsteps", Floats),  # C: [accents so far in the intonation phrase]
        ("level_slope", c_float),  # level steps for each pitch step
        ("pitch_tolerance", c_float),  # a unit within this many pitch steps is left alone
        ("duration_tree", TreeNodes),  # ln seconds of a mora, asked of its nucleus
        ("vowel_lines", Floats),  # [consonant, 2]: the vowel's seconds as a + b * the mora's
        ("surroundings", span_of(Surroundings)),  # [unit]
        ("phones", Octets),  # [mora number, consonant or nucleus]
        ("context_weights", Floats),  # [neighbour, consonant or nucleus]
        ("four_gram", c_float),  # the price of backing off from the phoneme 4-gram
    )
