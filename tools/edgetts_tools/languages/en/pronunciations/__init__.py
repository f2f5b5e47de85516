"""Builds the English lexicon that voice packs carry."""

from importlib.metadata import version

import numpy as np

from edgetts_tools.cache import Arrays, cached_arrays, digest, source_digest
from edgetts_tools.languages.en.pronunciations.dictionary import (
    MISAKI,
    NAME_LISTS,
    NETWORK,
    PREFERENCES,
    commonest_words,
    english_dictionary,
    widened_dictionary,
)
from edgetts_tools.sources import code_digest

# Each costs about 12 bytes, and is looked up several times as fast as other words.
_WORDS_STORED_WHOLE = 6000


def english_lexicon(compact: bool = False) -> bytes:
    """Returns the dictionary and the letter-to-sound models, as `Lexicon` reads them.

    A `compact` one saves 300 kB: it has only CMUdict's words, and no network for the others.
    """
    method = digest(code_digest(_build), source_digest(PREFERENCES, MISAKI, NETWORK, *NAME_LISTS))
    key = digest(method, compact, version("cmudict"), version("pocketsphinx"))
    return cached_arrays("lexicon", key, lambda: _build(compact))["data"].tobytes()


def _build(compact: bool) -> Arrays:
    # numba is slow to import, and only a cold cache needs it.
    from edgetts_tools.languages.en.pronunciations.encode import encode_lexicon

    if compact:
        return {"data": np.frombuffer(encode_lexicon(english_dictionary()), np.uint8)}
    dictionary = widened_dictionary()
    common = commonest_words(dictionary, _WORDS_STORED_WHOLE)
    data = encode_lexicon(dictionary, common, NETWORK.read_bytes())
    return {"data": np.frombuffer(data, np.uint8)}
