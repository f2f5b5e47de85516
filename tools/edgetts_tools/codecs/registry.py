"""Finds a codec's encoder. Each is slow to import, so only the one in use is."""

from edgetts_tools.codecs.base import Encoder


def encoder_class(codec: str) -> type[Encoder]:
    match codec:
        case "fir":
            from edgetts_tools.codecs import fir

            return fir.Encoder
        case "cepstral":
            from edgetts_tools.codecs import cepstral

            return cepstral.Encoder
        case "sinusoidal":
            from edgetts_tools.codecs import sinusoidal

            return sinusoidal.Encoder
        case "glottal":
            from edgetts_tools.codecs import glottal

            return glottal.Encoder
        case "formant":
            from edgetts_tools.codecs import formant

            return formant.Encoder
    raise KeyError(codec)
