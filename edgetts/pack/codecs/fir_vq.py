"""The `fir-vq` codec's structures."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.lpc import LPC_TABLES
from edgetts.pack.codecs.shared.memory import MAX_PERIOD
from edgetts.pack.tables import MAX_BANDS, Integers, Signed

FFT_SIZES = (256, 512)
MAX_TAPS = max(FFT_SIZES)
MAX_STAGES = 8
ENTRIES = 256  # so that an entry is a byte
DIRECT, DELTA = BOOK_SETS = range(2)
SPECTRUM_ONE = 4096  # a bin's RMS, in a FIR of unit energy


class Tables(Structure):
    _fields_ = (
        *LPC_TABLES,
        ("interpolate_lsps", c_int32),  # 0 if every frame is a knot; only the encoder asks
        ("fft_size", c_int32),
        ("stages", c_int32),
        ("band_starts", Integers),  # the first bin of each band, then half the FFT's size
        ("steps", Integers),  # [set, stage, band]: what a codeword is multiplied by
        ("codewords", Signed),  # [set, stage, entry, bin, real or imaginary]: a band owns its bins
    )


class Unit(Structure):
    _fields_ = (("stages", c_int32 * MAX_BANDS),)  # codewords in each delta


class Decoder(Structure):
    _fields_ = (
        ("spectrum", c_int32 * MAX_TAPS),  # [bin, real or imaginary] of the last voiced frame
        ("even_taps", c_float * (MAX_TAPS // 2)),
        ("odd_taps", c_float * (MAX_TAPS // 2)),
        ("waiting", c_int32),  # the length of the frame that starts `excitation`
        ("excitation", c_float * (2 * MAX_PERIOD)),
    )
