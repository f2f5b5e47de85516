"""What the kernels for checksums and text work on. The runtime fills these in as `Block`s."""

from ctypes import Structure, c_double, c_int32

from edgetts.pack.tables import Floats, Integers, Octets
from edgetts.text.en.pronounce.network import INPUTS, OUTPUTS

REMAINDER_WORDS = 1200
BATCH_WORDS = 4096


class ChecksumJob(Structure):
    _fields_ = (
        ("words", Integers),  # at least REMAINDER_WORDS
        ("inversion", c_int32),  # of the first word: the complement of the CRC so far
        ("quotient", c_int32 * (REMAINDER_WORDS + BATCH_WORDS)),  # its latest words
        ("remainder", c_int32 * REMAINDER_WORDS),
    )


class WordsJob(Structure):
    """One network of `text.phrasing_model`, for each word of a phrase."""

    _fields_ = (
        ("table", Octets),
        ("rows", Octets),  # [row, hidden unit]
        ("columns", Floats),  # [threshold or weight, hidden unit]
        ("bias", c_double),
        ("words", Integers),  # [word, the CRC of its text, that of its suffix, or its letters]
        ("outputs", Floats),  # [word]
        ("of_phrase", c_int32 * 3),
    )


class LetterJob(Structure):
    """The English letter-to-sound network, for one letter."""

    _fields_ = (("network", Octets), ("rows", c_int32 * INPUTS), ("scores", c_int32 * OUTPUTS))
