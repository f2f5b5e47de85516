"""Never rebuild the packs in released/: they stand for those that users already have."""

from pathlib import Path

import numpy as np
import pytest
import soundfile

import edgetts
from edgetts.pack.container import VERSION
from edgetts.pack.pack import Pack
from edgetts.pack.schema import CODECS
from edgetts_tools.analysis.spectrum import mel_spectrum
from edgetts_tools.cli import main
from edgetts_tools.pack_writer import pack_tables

RELEASED = Path(__file__).with_name("released")
each_pack = pytest.mark.parametrize(
    "path", sorted(RELEASED.glob("*/*.voice")), ids=lambda path: f"{path.parent.name} {path.stem}"
)
MOST_DECIBELS = 0.5


def decibels_from_recording(path, **controls):
    """Compares spectra, since CPUs round differently."""
    recorded, rate = soundfile.read(path.with_suffix(".flac"))
    with edgetts.load(path, profile="desktop") as voice:
        speech = voice.synthesize(path.with_suffix(".txt").read_text("utf-8"), **controls)
    assert len(speech) == pytest.approx(len(recorded), rel=0.05)
    then, now = (
        np.maximum(mel_spectrum(audio, rate), -60).astype(float)
        for audio in (recorded, np.resize(np.asarray(speech) / 32768, len(recorded)))
    )
    return np.sqrt(np.mean((then - now) ** 2))


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_each_format_has_packs(version):
    codecs = {Pack.open(path).codec for path in RELEASED.glob(f"format-{version}/*.voice")}
    assert codecs == set(CODECS) if version == VERSION else codecs


def test_between_them_the_packs_fill_every_table():
    packs = [Pack.open(path) for path in RELEASED.glob(f"format-{VERSION}/*.voice")]
    tables = [pair for pack in packs for pair in pack_tables(pack).items()]
    filled = {name for name, table in tables if np.size(table)}
    assert {name for name, _ in tables} - filled == set()


@each_pack
def test_it_speaks_as_it_did(path):
    assert decibels_from_recording(path) < MOST_DECIBELS
    assert decibels_from_recording(path, pitch=0.5) > MOST_DECIBELS


@each_pack
def test_the_tools_read_all_of_it(path, capsys):
    assert main(["verify", str(path)]) == main(["inspect", str(path)]) == 0
    assert "Kokoro" in capsys.readouterr().out
