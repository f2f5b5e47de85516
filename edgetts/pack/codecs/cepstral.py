"""The `cepstral` codec's structures."""

from ctypes import Structure, c_float, c_int16, c_int32

from edgetts.pack.codecs.shared.overlap import Overlap
from edgetts.pack.tables import MAX_UNIT_FRAMES, Integers, Signed

FFT_SIZE = 512
BINS = FFT_SIZE // 2

# A frame's vector holds the mel cepstrum from c1 on, then the noise's share in each band.
ORDER = 40
NOISE_BANDS = 8
WIDTH = ORDER + NOISE_BANDS
TAPS = 24  # of the slowly varying spectrum, in the warped domain


class Tables(Structure):
    _fields_ = (
        ("warp", c_float),  # the bilinear transform's alpha
        ("unvoiced_splits", c_int32),  # how many splits a unit without voicing stores
        ("splits", Integers),  # the first column of each codebook, then WIDTH
        ("starts", Signed),  # [entry, WIDTH]: whole vectors, for knots that have no history
        ("differences", Signed),  # [entry, WIDTH]: each split owns its columns
        ("pulses", Signed),  # [entry, TAPS]: likewise
    )


class Unit(Structure):
    _fields_ = (("vectors", c_int16 * WIDTH * MAX_UNIT_FRAMES), ("taps", c_float * TAPS))


class Axis(Structure):
    """The warped frequency of each bin."""

    _fields_ = (("turns", c_float * BINS), ("cosines", c_float * BINS), ("sines", c_float * BINS))


class Series(Structure):
    _fields_ = (("real", c_float * BINS), ("imaginary", c_float * BINS))


class Decoder(Structure):
    _fields_ = (
        ("axis", Axis),
        ("vector", c_float * WIDTH),
        ("taps", c_float * TAPS),
        ("jump_before", c_float * WIDTH),
        ("jump_after", c_float * WIDTH),
        ("rise_before", c_float),  # the jumps in ln level
        ("rise_after", c_float),
        ("envelope", Series),
        ("slow", Series),
        ("overlap", Overlap),
    )
