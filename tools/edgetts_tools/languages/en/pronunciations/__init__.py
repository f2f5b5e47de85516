"""Builds the English lexicon that voice packs carry."""

from importlib.metadata import version

import numpy as np

from edgetts_tools.cache import Arrays, cached_arrays, digest, source_digest
from edgetts_tools.languages.en.pronunciations.dictionary import (
    PREFERENCES,
    commonest_words,
    english_dictionary,
)
from edgetts_tools.sources import code_digest

# Each costs about 12 bytes, and is looked up several times as fast as other words.
_WORDS_STORED_WHOLE = 4000


def english_lexicon() -> bytes:
    """Returns CMUdict and letter-to-sound trees trained on it, as `Lexicon` reads them."""
    method = digest(code_digest(_build), source_digest(PREFERENCES))
    key = digest(method, version("cmudict"), version("pocketsphinx"))
    return cached_arrays("lexicon", key, _build)["data"].tobytes()


def _build() -> Arrays:
    # numba is slow to import, and only a cold cache needs it.
    from edgetts_tools.languages.en.pronunciations.encode import encode_lexicon

    dictionary = english_dictionary()
    data = encode_lexicon(dictionary, commonest_words(dictionary, _WORDS_STORED_WHOLE))
    return {"data": np.frombuffer(data, np.uint8)}
