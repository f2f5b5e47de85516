"""US English, for the builder."""

import itertools
from collections.abc import Iterator

import numpy as np
import pocketsphinx

from edgetts.pack.phones import PhoneSet
from edgetts_tools.languages.en.kokoro import kokoro_phonemes as kokoro_phonemes
from edgetts_tools.lexicon import english_lexicon
from edgetts_tools.lexicon.dictionary import english_dictionary
from edgetts_tools.script_sources import prompts

# Each phone, with the mouth shape that it is given.
_VISEMES = {
    "pause": "pau:sil",
    "vowel": (
        "AA:aa AE:aa AH:aa AO:O AW:aa AX:E AY:aa EH:E ER:RR EY:E IH:I IY:I OW:O OY:O UH:U UW:U"
    ),
    "sonorant": "L:nn M:PP N:nn NG:kk R:RR W:U Y:I",
    "obstruent": (
        "B:PP CH:CH D:DD DH:TH F:FF G:kk HH:kk JH:CH K:kk "
        "P:PP S:SS SH:CH T:DD TH:TH V:FF Z:SS ZH:CH"
    ),
}
_ROWS = [(kind, *entry.split(":")) for kind, row in _VISEMES.items() for entry in row.split()]
_SYMBOLS = {name: f"{name}:0" for kind, name, _ in _ROWS if kind in ("sonorant", "obstruent")}
_SYMBOLS |= {
    name + stress: f"{name}:{stress}"
    for kind, name, _ in _ROWS
    if kind == "vowel" and name != "AX"
    for stress in "012"
}
_SYMBOLS["AH0"] = "AX:0"  # CMUdict has no symbol for the schwa, the commonest vowel of all
PHONES = PhoneSet(
    " ".join(f"{name}:{kind}:{viseme}" for kind, name, viseme in _ROWS),
    " ".join(f"{symbol}:{meaning}" for symbol, meaning in _SYMBOLS.items()),
)
STAND_INS = {"ZH": "SH", "OY": "OW", "UH": "UW"}

# Flattening word frequencies makes room for the rarer words of names, products and stories.
_FLATTENING = 0.8
_LOG_BASE = 1.0001  # of PocketSphinx's probabilities
_ENDINGS = {".": 0.72, ",": 0.14, "?": 0.09, "!": 0.05}


def lexicon() -> bytes:
    return english_lexicon()


def aligner_phone(symbol: str) -> str:
    return symbol.rstrip("012")


def typical_text() -> Iterator[str]:
    """Yields our prompts, then word strings drawn from PocketSphinx's unigram model."""
    yield from prompts()
    model = pocketsphinx.NGramModel.readfile(pocketsphinx.get_model_path("en-us/en-us.lm.bin"))
    words = sorted(english_dictionary())
    shares = _LOG_BASE ** np.array([model.prob([word]) for word in words], float)
    flattened = shares**_FLATTENING
    cumulative = np.cumsum(shares / shares.sum() + flattened / flattened.sum())
    random = np.random.default_rng(0)
    for _ in itertools.count():
        drawn = np.searchsorted(
            cumulative, random.uniform(0, cumulative[-1], random.integers(3, 13))
        )
        ending = random.choice(list(_ENDINGS), p=list(_ENDINGS.values()))
        yield " ".join(words[index] for index in drawn).capitalize() + ending
