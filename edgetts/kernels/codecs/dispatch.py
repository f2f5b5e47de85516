"""Passes each call to the pack's codec. Every decoder module has CODE_COUNT and these functions.

tables_are_valid(tables)
    Whether the codec's own tables are safe to use, whatever the frames hold.
open_unit(state, unit)
    Reads what follows the shared frame list and is needed before the unit's first frame.
enter_unit(state, unit, following, smoothing)
    Prepares to hide the share `smoothing` of the spectral jump from `unit` to `following`.
enter_frame(state, unit, frame)
    Decodes a frame. A unit's frames are entered in order from 0, whether played or not.
play_frame(state, unit, frame, length)
    Adds `length` samples of the frame, and returns how many are ready in `playhead.samples`.
flush(state)
    Readies the samples that are still held back at the end of a phrase, and returns how many.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from edgetts.kernels.base import Record, kernel, shorts
from edgetts.kernels.codecs.cepstral import decoder as cepstral
from edgetts.kernels.codecs.fir import decoder as fir
from edgetts.kernels.codecs.fir_vq import decoder as fir_vq
from edgetts.kernels.codecs.formant import decoder as formant
from edgetts.kernels.codecs.glottal import decoder as glottal
from edgetts.kernels.codecs.shared.range_code import codes_are_valid
from edgetts.kernels.codecs.sinusoidal import decoder as sinusoidal
from edgetts.pack.schema import CODECS

_BY_NAME = {
    "fir": fir,
    "cepstral": cepstral,
    "sinusoidal": sinusoidal,
    "glottal": glottal,
    "formant": formant,
    "fir-vq": fir_vq,
}
_DECODERS = [_BY_NAME[name] for name in CODECS]
_CODE_COUNTS = np.array([decoder.CODE_COUNT for decoder in _DECODERS])
# By codec: whether it applies tension, breathiness and timbre nodes to its own pulse and tract,
# and whether it changes the pitch by respacing recorded cycles.
TRANSFORMS_ITSELF = np.array([decoder is glottal for decoder in _DECODERS], np.uint8)
RESPACES_CYCLES = np.array([decoder is fir for decoder in _DECODERS], np.uint8)


def _dispatcher(name: str, number: int = 0) -> Callable[..., Any]:
    """Returns a kernel (codec number, arguments) that tries this codec, then the later ones."""
    function = getattr(_DECODERS[number], name)
    if number + 1 == len(_DECODERS):
        return kernel(lambda codec, arguments: function(*arguments))
    later = _dispatcher(name, number + 1)

    @kernel
    def dispatch(codec: int, arguments: tuple[Any, ...]) -> Any:
        return function(*arguments) if codec == number else later(codec, arguments)

    return dispatch


_tables_are_valid = _dispatcher("tables_are_valid")
open_unit = _dispatcher("open_unit")
enter_unit = _dispatcher("enter_unit")
enter_frame = _dispatcher("enter_frame")
play_frame = _dispatcher("play_frame")
flush = _dispatcher("flush")


@kernel
def tables_are_valid(tables: Record) -> bool:
    codes, needed = shorts(tables.units.codes), _CODE_COUNTS[tables.codec]
    return codes_are_valid(codes, needed) and _tables_are_valid(tables.codec, (tables,))
