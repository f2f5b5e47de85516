"""The comparison behind scripts/check-arm forgives rounding and rare ties, and nothing worse."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import edgetts
from edgetts.settings.profile import Profile

_SCRIPTS = Path(__file__).parents[2] / "scripts/arm"
speak = runpy.run_path(str(_SCRIPTS / "speak.py"))["speak"]
_comparison = runpy.run_path(str(_SCRIPTS / "compare.py"))
compare, Mismatch = _comparison["compare"], _comparison["Mismatch"]


@pytest.fixture(scope="module")
def speech():
    return speak(edgetts.load(profile=Profile()))


def _changed(audio, change):
    return change(np.frombuffer(audio, "<i2")).astype("<i2").tobytes()


def test_rounding_passes(speech):
    rounded = [_changed(audio, lambda samples: samples | 1) for audio in speech]
    assert compare(speech, rounded).startswith("12 of 12")


def test_a_few_sentences_may_fall_out_of_step(speech):
    assert compare(speech, [speech[0][2:], *speech[1:]]).startswith("11 of 12")


@pytest.mark.parametrize("change", [np.zeros_like, lambda s: s[: len(s) // 2], lambda s: s // 3])
def test_one_broken_sentence_fails(speech, change):
    with pytest.raises(Mismatch, match="sentence 0"):
        compare(speech, [_changed(speech[0], change), *speech[1:]])


def test_a_slight_error_in_every_sentence_fails(speech):
    with pytest.raises(Mismatch, match="only 0 of"):
        compare(speech, [_changed(audio, lambda samples: samples * 0.99) for audio in speech])


def test_a_search_that_chooses_otherwise_fails(speech):
    with pytest.raises(Mismatch):
        compare(speech, speak(edgetts.load(profile=Profile(candidates=2, beam=1))))
