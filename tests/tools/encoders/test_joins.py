"""The LPC filter is smoothed across joins in vowels and sonorants, and nowhere else."""

import numpy as np

import edgetts
from edgetts.engine.engine import Engine
from edgetts.engine.state import Target
from edgetts.pack.pack import Pack
from edgetts.pack.phones import SONORANT, VOWEL
from edgetts.text.items import Phrase

TEXT = "Eleven yellow marionettes were quietly arguing about a broken kaleidoscope."


def planned():
    """Returns an engine that is ready to render, its steps, and the kind of each one's phone."""
    with edgetts.load("tiny", profile="desktop") as voice:
        pack = Pack.open(voice.path)
        engine = Engine(pack, voice.profile)
        engine.plan(next(item for item in voice.read(TEXT) if isinstance(item, Phrase)))
    steps = engine.steps[: engine.state.phrase.step_count]
    targets = (Target * engine.state.phrase.target_count).from_buffer(engine.arrays["targets"])
    return engine, steps, [pack.phones.kinds[targets[step.target].features[0]] for step in steps]


def test_only_joins_between_sonorants_are_smoothed():
    _, steps, kinds = planned()
    sides = [kinds[index : index + 2] for index, step in enumerate(steps) if step.smoothing]
    assert {kind for pair in sides for kind in pair} == {VOWEL, SONORANT}


def test_smoothing_narrows_the_jump_in_the_filter():
    def total_jump(is_smoothed):
        engine, steps, _ = planned()
        joins = [index for index, step in enumerate(steps) if step.smoothing]
        for step in steps:
            step.smoothing *= is_smoothed
        engine.state.chunk.count = 16  # so that every frame's filter is seen
        seen = {}
        while len(engine.render()):
            pairs = np.array(engine.state.playhead.lpc.pairs)
            seen.setdefault(engine.state.playhead.step, []).append(pairs)
        met = [index for index in joins if index in seen and index + 1 in seen]
        return sum(np.abs(seen[index][-1] - seen[index + 1][0]).sum() for index in met)

    assert 0 < total_jump(True) < 0.8 * total_jump(False)


def _peaks_at_joins(engine, phrase, is_mended):
    engine.state.tables.units.is_indexed = 1
    engine.plan(phrase)
    engine.state.tables.units.is_indexed = is_mended
    speech = np.abs(np.frombuffer(b"".join(iter(lambda: bytes(engine.render()), b"")), "<i2"))
    starts = [step.first_sample for step in engine.steps[1 : engine.state.phrase.step_count]]
    return [speech[max(start - 150, 0) : start + 150].max() for start in starts]


def test_a_join_between_unlike_filters_does_not_thump():
    voice = edgetts.load("heart", profile="desktop")
    engine = Engine(Pack.open(voice.path), voice.profile)
    engine.validate()
    words = ("two", "blue", "fifty", "boots", "fish", "view", "give", "sea")
    phrases = [next(voice.read(f"{a} {b} here.")) for a in words for b in words]
    plain, mended = (
        np.concatenate([_peaks_at_joins(engine, phrase, is_mended) for phrase in phrases]) + 500.0
        for is_mended in (0, 1)
    )
    assert (plain / mended).max() > 2
    assert (mended / plain).max() < 1.5
    assert np.mean(plain == mended) > 0.9
