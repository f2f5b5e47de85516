"""All the tables of a pack. It stores its own codec's only, and `morae` only if it has any."""

from ctypes import Structure, c_int32

from edgetts.pack.codecs import cepstral, fir, fir_vq, formant, glottal, sinusoidal
from edgetts.pack.morae import Morae
from edgetts.pack.tables import Costs, Network, Prosody, Units

# A codec's place here is its number in the kernels.
CODECS = {
    "fir": fir,
    "cepstral": cepstral,
    "sinusoidal": sinusoidal,
    "glottal": glottal,
    "formant": formant,
    "fir-vq": fir_vq,
}


class Tables(Structure):
    _fields_ = (
        ("sample_rate", c_int32),
        ("phone_count", c_int32),
        ("style_count", c_int32),
        ("codec", c_int32),
        ("units", Units),
        ("costs", Costs),
        ("network", Network),
        ("prosody", Prosody),
        ("morae", Morae),
        *((name, codec.Tables) for name, codec in CODECS.items()),
    )
