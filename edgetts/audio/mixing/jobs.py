"""The structures that the mixing kernels work on."""

from ctypes import Structure, c_float, c_int16, c_int32

from edgetts.audio.resample import HIGHEST_RATE
from edgetts.pack.tables import Floats, Octets, span_of

FRAMES_PER_SECOND = 250
MAX_FRAME_SAMPLES = HIGHEST_RATE // FRAMES_PER_SECOND


class DownmixJob(Structure):
    """Turns a WAV file's frames into mono 16-bit samples."""

    _fields_ = (
        ("source", Octets),
        ("result", span_of(c_int16)),
        ("channels", c_int32),
        ("width", c_int32),  # bytes in one channel's sample
        ("is_float", c_int32),
        ("gain", c_float),
    )


class MixJob(Structure):
    """Adds `samples` to `total`, or moves `total` to `samples`, while the gain slides."""

    _fields_ = (
        ("samples", span_of(c_int16)),
        ("total", Floats),
        ("first_gain", c_float),
        ("last_gain", c_float),
        ("limit", c_float),  # below 1 while a peak is being held down
        ("recovery", c_float),  # how much `limit` rises in one sample
    )


class SmallSpeakerJob(Structure):
    """A high-pass filter, then a limiter that looks one frame ahead."""

    _fields_ = (
        ("source", span_of(c_int16)),
        ("result", span_of(c_int16)),
        ("scale", c_float),  # the filter is scale (1 - 1/z)^2 / (1 + poles[0]/z + poles[1]/z^2)
        ("poles", c_float * 2),
        ("inputs", c_float * 2),
        ("outputs", c_float * 2),
        ("most_gain", c_float),
        ("ceiling", c_float),
        ("recovery", c_float),  # the factor by which the gain may rise in one frame
        ("gain", c_float),  # at the start of the waiting frame; 0 until there is one
        ("waiting_gain", c_float),  # the most that the waiting frame can take
        ("frame_samples", c_int32),
        ("filling", c_int32),  # which of `frames` is being filled, while the other waits
        ("filled", c_int32),
        ("frames", c_float * MAX_FRAME_SAMPLES * 2),
    )
