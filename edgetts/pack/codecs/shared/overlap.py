"""Working memory for overlap-adding inverse FFTs."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.memory import MAX_PERIOD

MAX_FFT = 1024


class Waves(Structure):
    """A spectrum, and then the two circular signals that one inverse FFT makes of it."""

    _fields_ = (
        ("last", c_int32),  # the size less one, which masks an index
        ("periodic", c_float * MAX_FFT),  # the real parts
        ("aperiodic", c_float * MAX_FFT),  # the imaginary parts
    )


class Overlap(Structure):
    """Sums frames. Each leaves when the next has arrived."""

    _fields_ = (
        ("waiting", c_int32),  # the length of the frame that starts `sound`
        ("turn", c_int32),
        ("even", Waves),
        ("odd", Waves),
        ("sound", c_float * (2 * MAX_PERIOD)),
    )
