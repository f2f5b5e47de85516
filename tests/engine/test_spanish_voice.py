"""The bundled Spanish voice, from text to sound."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import parselmouth
import pytest

import edgetts

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def es():
    return edgetts.load("es", profile="desktop")


def closing_hertz(speech):
    pitch = parselmouth.Sound(np.asarray(speech) / 32768, speech.sample_rate).to_pitch(0.005)
    f0 = pitch.selected_array["frequency"]
    return np.median(f0[f0 > 0][-16:])


def test_the_pack_is_at_most_ten_megabytes():
    assert (ROOT / "voices/es.voice").stat().st_size <= 10_000_000


@pytest.mark.parametrize("words", ["Viene mañana", "Está en la cocina", "Lo ha dicho Manuel"])
def test_a_yes_no_question_ends_higher_than_its_statement(es, words):
    asked, stated = es.synthesize(f"¿{words}?"), es.synthesize(f"{words}.")
    assert 12 * np.log2(closing_hertz(asked) / closing_hertz(stated)) > 4


def test_every_letter_digit_and_rare_sound_is_audible(es):
    for word in [*"ABCDEFGHIJKLMNÑOPQRSTUVWXYZ0123456789", "show", "sí", "no"]:
        assert np.abs(np.asarray(es.synthesize(f"{word}."))).max() > 1500, word


def test_it_speaks_with_only_the_standard_library(tmp_path):
    command = [sys.executable, "-S", "-m", "edgetts", "say", "-v", "es", "-o", tmp_path / "a.wav"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    subprocess.run([*command, "¿Son 21 €, Sra. Gil?"], env=environment, check=True)
    assert (tmp_path / "a.wav").stat().st_size > 48_000
