"""Speaks letters, digits and common words with a finished pack, and finds those that are faint."""

from collections.abc import Iterator

import numpy as np

from edgetts.engine.engine import Engine
from edgetts.pack.pack import Pack
from edgetts.text.items import Ending, Phrase
from edgetts.text.reader import Reader
from edgetts_tools.audio import SPEECH_RMS
from edgetts_tools.building.units.pruning import PROFILE

_LEAST_RMS = SPEECH_RMS * 10 ** (-15 / 20)  # of the loudest block
_BLOCK_SECONDS = 0.04
_PLACES = {
    Ending.STATEMENT: "alone",
    Ending.CONTINUATION: "before a comma",
    Ending.YES_NO_QUESTION: "in a question",
}


def faint_words(pack: Pack, words: list[str]) -> Iterator[tuple[str, list[int]]]:
    """Yields a description of each faint reading, and the pack's units that made its phones."""
    engine, reader = Engine(pack, PROFILE), Reader.of_pack(pack, max_phones=PROFILE.max_phones)
    engine.validate()
    block = round(_BLOCK_SECONDS * pack.sample_rate)
    for word in words:
        for read in (item for item in reader.read(word) if isinstance(item, Phrase)):
            for ending, place in _PLACES.items():
                engine.plan(Phrase(read.words, ending, sentence=read.sentence))
                data = bytearray()
                while chunk := engine.render():
                    data += chunk
                powers = (np.frombuffer(data, np.int16) / 32768) ** 2
                if np.convolve(powers, np.ones(block) / block).max() < _LEAST_RMS**2:
                    steps = engine.steps[1 : engine.state.phrase.step_count - 1]
                    yield f'"{word}" {place}', [step.unit for step in steps]
