"""The table of codecs.

A codec has three modules of one name: its structures here (`Tables` in the pack, `Unit` for a
unit's header, `Decoder` for the rest), its decoder in `edgetts.kernels`, and its encoder in
`edgetts_tools.codecs`.
"""

import os

_NAMES = ("fir", "cepstral", "sinusoidal", "glottal", "formant")
_NAMES = tuple(n for n in _NAMES if os.path.exists(f"{os.path.dirname(__file__)}/{n}.py"))
_NAMES = tuple(os.environ.get("EDGETTS_ONLY_CODECS", "").split()) or _NAMES
CODECS = {name: __import__(f"{__name__}.{name}", fromlist=["Tables"]) for name in _NAMES}
