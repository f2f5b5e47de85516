"""The working memory of the voice transforms."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.memory import MAX_PERIOD, Filter
from edgetts.pack.tables import MAX_ORDER

GRID_POINTS = 128
INTERPOLATION_TAPS = 16
PAST = MAX_PERIOD // 2
Grid = c_float * GRID_POINTS
Lags = c_float * (MAX_ORDER + 1)


class Envelope(Structure):
    """All-pole models of the sound as it is and as it should be."""

    _fields_ = (
        ("is_warped", c_int32),
        ("source_cosines", Grid),  # of the frequency that the warp moves to each grid point
        ("source_sines", Grid),
        ("power", Grid),
        ("partial_sums", Grid),
        ("lag_window", Lags),
        ("remembered", Lags),
        ("correlation", Lags),
        ("found", Lags),  # the coefficients of A(z)
        ("wanted", Lags),
    )


class Reshaper(Structure):
    """Replaces the envelope, and changes the residual under it."""

    _fields_ = (
        ("running", c_int32),
        ("warp_target", c_int32),  # whose nodes the envelope's sources are for
        ("previous_length", c_int32),
        ("previous_voiced", c_int32),
        ("last_input", c_float),
        ("wanted_energy", c_float),
        ("found_energy", c_float),
        ("gain", c_float),
        ("comb_lag", c_int32),
        ("comb_share", c_float),
        ("comb_level", c_float),
        ("noise_memory", c_float * 2),
        ("emphasised", c_float * (PAST + MAX_PERIOD)),  # the current period starts at PAST
        ("envelope", Envelope),
        ("filter", Filter),
    )


class Scaler(Structure):
    """Plays the decoded sound faster or slower."""

    _fields_ = (
        ("needed", c_int32),  # anywhere in this phrase
        ("phase", c_int32),  # where the next sample falls in the next period, in fixed point
        ("spare_time", c_float),  # the fraction of a sample that the playhead has yet to count
        ("input", c_float * (INTERPOLATION_TAPS + MAX_PERIOD)),
    )


class Transformer(Structure):
    _fields_ = (
        ("position", c_int32),  # the playhead's, after the period before
        # What the codec has been given but has not delivered.
        ("held_samples", c_int32),
        ("held_step", c_int32),
        ("held_voiced", c_int32),
        ("reshaper", Reshaper),
        ("scaler", Scaler),
        # The reshaper's scratch, then the scaler's output, which may be twice its input.
        ("samples", c_float * (2 * MAX_PERIOD + 1)),
    )
