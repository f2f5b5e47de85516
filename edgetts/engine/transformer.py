"""The working memory of the voice transforms."""

from ctypes import Structure, c_float, c_int32

from edgetts.pack.codecs.shared.memory import MAX_PERIOD

INTERPOLATION_TAPS = 16
PAST = MAX_PERIOD // 2
MAX_WINDOW = 1024
MAX_BINS = MAX_WINDOW // 2
MAX_HARMONICS = MAX_BINS // 2
PULSE_HARMONICS = 64
MAX_WAITING = 128
# The oldest period, a window, the newest period, and the silence that ends the last window.
DELAY_SAMPLES = 2 * (MAX_PERIOD + MAX_WINDOW)

Bins = c_float * MAX_BINS
Harmonics = c_float * MAX_HARMONICS


class Blender(Structure):
    """Mixes each cycle with the one before."""

    _fields_ = (
        ("needed", c_int32),  # anywhere in this phrase
        ("voiced_length", c_int32),  # of the last period, or 0
        ("lag", c_int32),
        ("share", c_float),
        ("level", c_float),
        ("lows", c_float),
        ("history", c_float * (PAST + MAX_PERIOD)),  # the current period starts at PAST
    )


class Period(Structure):
    _fields_ = (
        ("length", c_int32),
        ("step", c_int32),
        ("latest_step", c_int32),  # the playhead's, when the codec delivered it
        ("pitch", c_float),  # in hertz, or 0 if it has no voice
    )


class Delay(Structure):
    """Periods that wait until every window over them has been filtered."""

    _fields_ = (
        ("first", c_int32),
        ("count", c_int32),
        ("periods", Period * MAX_WAITING),  # a ring
        # Places in `sound`: the first period's, the next window's, and the next period's.
        ("start", c_int32),
        ("window", c_int32),
        ("end", c_int32),
        ("sound", c_float * DELAY_SAMPLES),
        ("breath", c_float * DELAY_SAMPLES),  # noise that pulses with the periods
    )


class Spectrum(Structure):
    _fields_ = (("real", Bins), ("imaginary", Bins))


class Envelope(Structure):
    """One window's harmonics, and how to change them. Gains are of power."""

    _fields_ = (
        ("count", c_int32),
        ("spacing", c_float),  # in hertz
        ("energies", Harmonics),
        ("gains", Harmonics),
        ("noise_gains", Harmonics),
        ("scratch", c_float * (MAX_HARMONICS + 3)),
        ("tension", c_float),  # that `pulse_gains` are for
        ("pulse_gains", c_float * PULSE_HARMONICS),
    )


class Reshaper(Structure):
    """Filters overlapping windows."""

    _fields_ = (
        ("needed", c_int32),  # anywhere in this phrase
        ("needs_breath", c_int32),
        ("bins", c_int32),  # also the samples from one window to the next
        ("has_tail", c_int32),
        ("tail", Bins),  # the last window's change to the first half of the next
        ("by_bin", Bins),
        ("voice", Spectrum),
        ("breath", Spectrum),
        ("envelope", Envelope),
        ("delay", Delay),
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
        ("all_decoded", c_int32),
        ("latest_step", c_int32),  # the playhead's, when the ready period was decoded
        ("blender", Blender),
        ("reshaper", Reshaper),
        ("scaler", Scaler),
        # The blender's scratch, then the scaler's output, which may be twice its input.
        ("samples", c_float * (2 * MAX_PERIOD + 1)),
    )
