"""Finds a codec's encoder. Each is slow to import, so only the one in use is."""

from edgetts_tools.encoders.base import Encoder


def encoder_class(codec: str) -> type[Encoder]:
    match codec:
        case "fir":
            from edgetts_tools.encoders.fir import encoder as fir

            return fir.Encoder
        case "fir-vq":
            from edgetts_tools.encoders.fir_vq import encoder as fir_vq

            return fir_vq.Encoder
        case "cepstral":
            from edgetts_tools.encoders.cepstral import encoder as cepstral

            return cepstral.Encoder
        case "sinusoidal":
            from edgetts_tools.encoders.sinusoidal import encoder as sinusoidal

            return sinusoidal.Encoder
        case "glottal":
            from edgetts_tools.encoders.glottal import encoder as glottal

            return glottal.Encoder
        case "formant":
            from edgetts_tools.encoders.formant import encoder as formant

            return formant.Encoder
    raise KeyError(codec)
