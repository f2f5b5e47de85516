"""How the codecs compare."""
