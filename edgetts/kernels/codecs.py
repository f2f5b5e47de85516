"""The table of decoders. Each module named in `tables.CODECS` provides the functions called here."""

from edgetts.kernels import fir
from edgetts.kernels.base import Record, kernel, shorts
from edgetts.kernels.range_code import codes_are_valid

_FIR_CODE_COUNT = fir.CODE_COUNT


@kernel
def tables_are_valid(tables: Record) -> bool:
    codes = shorts(tables.units.codes)
    return fir.tables_are_valid(tables) and codes_are_valid(codes, _FIR_CODE_COUNT)


@kernel
def open_unit(state: Record, unit: Record) -> None:
    """Reads what follows the shared frame list and is needed before the unit's first frame."""
    fir.open_unit(state, unit)


@kernel
def enter_unit(state: Record, unit: Record, following: Record, smoothing: float) -> None:
    """Prepares to hide the share `smoothing` of the spectral jump from `unit` to `following`."""
    fir.enter_unit(state, unit, following, smoothing)


@kernel
def enter_frame(state: Record, unit: Record, frame: int) -> None:
    """Decodes a frame. Every frame is entered in order, however often it is then played."""
    fir.enter_frame(state, unit, frame)


@kernel
def play_frame(state: Record, unit: Record, frame: int, length: int) -> int:
    """Adds `length` samples of the frame. Returns how many are ready in `playhead.samples`."""
    return fir.play_frame(state, unit, frame, length)


@kernel
def flush(state: Record) -> int:
    """Readies the samples that are still held back at the end of a phrase."""
    return fir.flush(state)
