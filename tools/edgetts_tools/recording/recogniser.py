"""PocketSphinx, set up to hear a known text and to say when it hears something else.

Every phone is also a filler, which may stand anywhere at a price. So speech that is not in the
text comes out as stray phones, where a plain alignment would stretch the text over it.
"""

import tempfile
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pocketsphinx

from edgetts_tools.audio import levelled
from edgetts_tools.recording.loudness import FRAMES_A_SECOND

RATE = 16000
SAID_AS = "/"  # in the name of a word that has another sound than the one expected
VOWELS = frozenset("AA AE AH AO AW AY EH ER EY IH IY OW OY UH UW".split())

_CONSONANTS = "B CH D DH F G HH JH K L M N NG P R S SH T TH V W Y Z ZH".split()
_NOISES = {"<s>": "SIL", "</s>": "SIL", "<sil>": "SIL", "[NOISE]": "+NSN+", "[SPEECH]": "+SPN+"}
_STRAYS = {f"[{phone}]": phone for phone in (*sorted(VOWELS), *_CONSONANTS)}
_PADDING_FRAMES = 10  # the search needs some silence at both ends


class Heard(NamedTuple):
    """A word as `Line.sounds` spells it, or a stray phone, and its frames."""

    sound: str
    start: int
    end: int
    is_stray: bool


def lenience(language: str) -> float:
    """Scales the price of leaving the text. The models fit only English words well."""
    return 1.0 if language == "en" else 4.0


def new_decoder(sounds: Iterable[str], **settings: object) -> pocketsphinx.Decoder:
    with tempfile.TemporaryDirectory() as folder:
        fillers, words = Path(folder, "fillers"), Path(folder, "words")
        fillers.write_text("".join(f"{a} {b}\n" for a, b in (_NOISES | _STRAYS).items()))
        words.write_text("".join(f"{sound} {phones_of(sound)}\n" for sound in sorted(set(sounds))))
        files = {"dict": str(words), "fdict": str(fillers), "lm": None}
        return pocketsphinx.Decoder(
            loglevel="FATAL", fwdflat=False, bestpath=False, **(files | settings)
        )


def phones_of(name: str) -> str:
    return name.rpartition(SAID_AS)[2].replace("_", " ")


def english_variants() -> dict[str, list[str]]:
    """Returns the sounds of each word that PocketSphinx's dictionary says in several ways."""
    rows = Path(pocketsphinx.Config()["dict"]).read_text(encoding="utf-8").splitlines()
    varied = {row.partition("(")[0] for row in rows if "(" in row}
    variants = defaultdict(list)
    for row in rows:
        name, _, phones = row.partition(" ")
        if (word := name.partition("(")[0]) in varied:
            variants[word].append("_".join(phones.split()))
    return dict(variants)


def hear(decoder: pocketsphinx.Decoder, audio: np.ndarray) -> list[Heard]:
    """Takes mono audio at RATE and at any level."""
    padded = np.pad(levelled(audio, RATE), _PADDING_FRAMES * RATE // FRAMES_A_SECOND)
    # The models have never heard digital silence.
    padded += np.random.default_rng(0).normal(0, 2e-4, len(padded))
    decoder.start_utt()
    decoder.process_raw((np.clip(padded, -2, 2) * 16000).astype(np.int16).tobytes(), full_utt=True)
    decoder.end_utt()
    # A frame is named by its window's start, which is about one frame before its middle.
    shift = 1 - _PADDING_FRAMES
    return [
        Heard(
            _STRAYS.get(part.word, part.word.partition(SAID_AS)[0]),
            max(part.start_frame + shift, 0),
            max(part.end_frame + 1 + shift, 0),
            part.word in _STRAYS,
        )
        for part in decoder.seg() or ()
        if part.word not in _NOISES and part.word != "(NULL)"
    ]
