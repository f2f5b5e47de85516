"""The table of codecs.

A codec has three modules of one name: its structures here (`Tables` in the pack, `Unit` for a
unit's header, `Decoder` for the rest), its decoder in `edgetts.kernels`, and its encoder in
`edgetts_tools.codecs`.
"""

_NAMES = ("fir", "cepstral", "sinusoidal", "glottal", "formant")
CODECS = {name: __import__(f"{__name__}.{name}", fromlist=["Tables"]) for name in _NAMES}
