"""Recognises a reading with a trigram model of its own text, so any part may come at any time."""

import math
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from edgetts_tools.recording.lines import Line
from edgetts_tools.recording.recogniser import Heard, hear, lenience, new_decoder

_CHANCE_OF_LEAVING_TEXT = 0.05
# Rough and quick, since every clip is checked afterwards.
_SHORT_CUTS = {"ds": 2, "topn": 2, "maxwpf": 8, "maxhmmpf": 1500}
_TEXT_WEIGHT = 4.0
# The chance of a stray phone, and the beams that must stay in proportion to it.
_CHANCES = {
    "fillprob": 1e-9,
    "beam": 1e-48,
    "pbeam": 1e-48,
    "lpbeam": 1e-40,
    "wbeam": 7e-29,
    "lponlybeam": 7e-29,
}


class Transcriber:
    def __init__(self, lines: list[Line], language: str) -> None:
        scale = lenience(language)
        settings = {name: chance**scale for name, chance in _CHANCES.items()} | _SHORT_CUTS
        sounds = [sound for line in lines for sound in line.sounds]
        with tempfile.TemporaryDirectory() as folder:
            model = Path(folder, "text.arpa")
            with model.open("w") as file:
                file.writelines(f"{row}\n" for row in _arpa_rows(["<s>", *sounds, "</s>"]))
            self._decoder = new_decoder(sounds, lm=str(model), lw=_TEXT_WEIGHT * scale, **settings)

    def words(self, audio: np.ndarray, first_frame: int) -> list[Heard]:
        return [
            each._replace(start=first_frame + each.start, end=first_frame + each.end)
            for each in hear(self._decoder, audio)
            if not each.is_stray
        ]


def _arpa_rows(words: list[str]) -> Iterator[str]:
    counts = [Counter(zip(*(words[i:] for i in range(n)), strict=False)) for n in (1, 2, 3)]
    yield "\\data\\"
    yield from (f"ngram {order}={len(grams)}" for order, grams in enumerate(counts, 1))
    for order, grams in enumerate(counts, 1):
        yield f"\n\\{order}-grams:"
        back_off = f" {math.log10(_CHANCE_OF_LEAVING_TEXT):.3f}" if order < len(counts) else ""
        for gram, count in grams.items():
            total = counts[order - 2][gram[:-1]] if order > 1 else len(words)
            chance = (1 - _CHANCE_OF_LEAVING_TEXT) * count / total
            yield f"{math.log10(chance):.3f} {' '.join(gram)}{back_off}"
    yield "\n\\end\\"
