"""What format 2 adds: declared features, tones, and checksums by block."""

import pytest

import edgetts
from edgetts.engine.context import context_rows
from edgetts.pack.container import BLOCK_BYTES, Container, assemble
from edgetts.pack.features import FEATURES, column
from edgetts.pack.pack import Pack
from edgetts.pack.phones import PhoneSet
from edgetts.settings.catalogue import find_voice
from edgetts.text.items import Phrase, Word


def test_a_feature_from_a_later_release_asks_for_an_upgrade(tmp_path):
    sections = {k: bytes(v) for k, v in Pack.open(find_voice("tiny")).container.sections.items()}
    sections["meta"] += f"features={' '.join(FEATURES)} mood\n".encode()
    (tmp_path / "later.voice").write_bytes(assemble(sections))
    with pytest.raises(edgetts.PackError, match=r"needs the feature 'mood'.*upgrade edgetts"):
        edgetts.load(tmp_path / "later.voice")


def test_a_part_of_a_section_is_checked_alone():
    data = bytearray(assemble({"a": bytes(BLOCK_BYTES + 1), "b": b"x" * (3 * BLOCK_BYTES - 5)}))
    data[data.index(b"xxxxxxxx") + BLOCK_BYTES + 7] ^= 1
    container = Container(data, "test")
    for name, start, stop in (
        ("a", 0, 10**6),
        ("b", 0, BLOCK_BYTES),
        ("b", 2 * BLOCK_BYTES, 10**6),
    ):
        container.verify_part(name, start, stop)
    with pytest.raises(edgetts.PackError, match=f"from byte {BLOCK_BYTES}"):
        container.verify_part("b", BLOCK_BYTES - 1, BLOCK_BYTES + 1)


def test_tones_and_many_phones_reach_the_context():
    names = ["pau:pause:sil", *(f"v{number}:vowel:aa" for number in range(1, 255))]
    phones = PhoneSet(" ".join(names), "high:v254:1:5 low:v254:0:2 plain:v130:0")
    rows = context_rows(Phrase([Word("x", phones=("high", "low", "plain"))]), phones)[1:-1]
    assert {len(row) for row in rows} == {len(FEATURES)}
    found = [[row[column(name)] for row in rows] for name in ("phone", "tone", "previous_tone")]
    assert found == [[254, 254, 130], [5, 2, 0], [0, 5, 2]]
