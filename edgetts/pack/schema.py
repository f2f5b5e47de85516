"""All the tables of a pack. It stores its own codec's only, and `morae` only if it has any."""

from ctypes import Structure, c_int32, sizeof

from edgetts.pack.codecs import cepstral, fir, fir_vq, formant, glottal, sinusoidal
from edgetts.pack.layout import fields_of
from edgetts.pack.morae import Morae
from edgetts.pack.paging import PackFile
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
        ("file", PackFile),  # not stored
        ("units", Units),
        ("costs", Costs),
        ("network", Network),
        ("prosody", Prosody),
        ("morae", Morae),
        *((name, codec.Tables) for name, codec in CODECS.items()),
    )


def table_layout() -> tuple[int, dict[str, tuple[int, int, str]], list[str]]:
    """Returns the size of `Tables`, its fields and the codecs, as the library lists them."""
    return sizeof(Tables), fields_of(Tables), list(CODECS)
