"""Brings new recordings to the pace at which the voice speaks the same words."""

import dataclasses
import warnings
from contextlib import suppress
from pathlib import Path

import numpy as np

from edgetts.engine.engine import Engine
from edgetts.pack.pack import Pack
from edgetts.pack.tables import DURATION_STEP_SECONDS
from edgetts.settings.controls import Controls
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.audio import write_audio
from edgetts_tools.building.labelling.takes import MAX_PHRASE_PHONES, Take, levelled_speech
from edgetts_tools.building.units.pruning import PROFILE
from edgetts_tools.corpus.word_prosody import SHORTEST_PAUSE_SECONDS
from edgetts_tools.pack_writer import pack_tables

_SAMPLE_TAKES = 100
# As ln ratios. Stretching costs quality, so a difference that nobody would notice is left alone,
# as is one that chance explains in a few takes.
_TOLERANCE, _TAKE_DEVIATION = 0.11, 0.1
_MOST_STRETCH = 1.6
_PEAK = 0.9


def needed_stretch(takes: list[Take], pack: Pack, lexicon: UserLexicon | None) -> float:
    """Returns the factor by which to lengthen the takes, which is 1 if they are close enough."""
    engine, reader = Engine(pack, PROFILE), Reader.of_pack(pack, max_phones=MAX_PHRASE_PHONES)
    seconds = pack_tables(pack)["units.traits"]["duration"] * DURATION_STEP_SECONDS
    sample, recorded, spoken = takes[:: len(takes) // _SAMPLE_TAKES + 1], 0.0, 0.0
    for take in sample:
        assert take.spans is not None
        gaps = take.spans[1:, 0] - take.spans[:-1, 1]
        recorded += np.diff(take.spans).sum() + gaps[gaps < SHORTEST_PAUSE_SECONDS].sum()
        controls = Controls(speaker=take.speaker, style=take.style)
        with warnings.catch_warnings(action="ignore"):
            items = list(reader.read(take.clip.text, controls=controls, lexicon=lexicon))
        for phrase in (item for item in items if isinstance(item, Phrase)):
            engine.plan(phrase)
            steps = engine.steps[1 : engine.state.phrase.step_count - 1]
            spoken += sum(seconds[step.unit] * step.stretch for step in steps)
    chance = 2 * _TAKE_DEVIATION / np.sqrt(len(sample))
    if abs(np.log(spoken / recorded)) < np.hypot(_TOLERANCE, chance):
        return 1.0
    return float(np.clip(round(spoken / recorded, 2), 1 / _MOST_STRETCH, _MOST_STRETCH))


def stretched_take(take: Take, factor: float, path: Path) -> Take:
    """Writes the take's audio to `path` at another pace. Returns a take yet to be analysed."""
    audio = _stretched(levelled_speech(take.clip.path, take.rate), take.rate, factor)
    write_audio(path, audio * _PEAK / np.abs(audio).max(), take.rate)
    return dataclasses.replace(take, clip=dataclasses.replace(take.clip, path=path))


def _stretched(audio: np.ndarray, rate: int, factor: float) -> np.ndarray:
    """FFmpeg's `atempo` keeps the pitch."""
    import av  # slow to import, and seldom needed

    graph = av.filter.Graph()
    source = graph.add_abuffer(sample_rate=rate, format="dbl", layout="mono")
    graph.link_nodes(source, graph.add("atempo", str(1 / factor)), graph.add("abuffersink"))
    graph.configure()
    # The filter may lose its last window, so that has to be silence.
    frame = av.AudioFrame.from_ndarray(np.pad(audio, (0, rate // 10))[None], "dbl", "mono")
    frame.sample_rate = rate
    graph.push(frame)
    graph.push(None)
    pieces = []
    with suppress(EOFError):
        while True:
            pieces.append(graph.pull().to_ndarray()[0])
    return np.concatenate(pieces)[: round(factor * len(audio))]
