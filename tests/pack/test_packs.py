"""A pack may come from anywhere: a bad one gets a clear error. tests/fuzzing has random damage."""

import random
import struct
import zlib
from pathlib import Path

import pytest

import edgetts
from edgetts.engine.checksum import checksum
from edgetts.engine.jobs import BATCH_WORDS, REMAINDER_WORDS
from edgetts.pack.container import ALIGNMENT, VERSION, Container, assemble


@pytest.fixture(scope="module")
def good():
    return Path(edgetts.installed_voices()["tiny"]).read_bytes()


@pytest.fixture(scope="module")
def sections(good):
    return {name: bytes(data) for name, data in Container(bytearray(good), "").sections.items()}


def refusal(tmp_path, data):
    (tmp_path / "bad.voice").write_bytes(data)
    with pytest.raises(edgetts.PackError) as caught:
        edgetts.load(tmp_path / "bad.voice")
    assert "bad.voice" in str(caught.value) and "\n" not in str(caught.value)
    return str(caught.value)


def test_sections_are_aligned_and_reassemble_to_the_same_bytes(good, sections):
    assert assemble(sections, Container(bytearray(good), "").version) == good
    assert good.index(sections["units.edges"]) % ALIGNMENT == 0


def test_a_missing_pack_or_name(tmp_path):
    with pytest.raises(edgetts.PackError, match="No such file"):
        edgetts.load(tmp_path / "none.voice")
    with pytest.raises(edgetts.PackError, match=r"installed: .*heart"):
        edgetts.load("nobody")


@pytest.mark.parametrize("data", [b"", b"x", b"RIFF" + bytes(100), b"<html>" * 1000])
def test_a_foreign_file(tmp_path, data):
    assert "not an edgetts voice pack" in refusal(tmp_path, data)


@pytest.mark.parametrize("length", [4, 12, 100, 100_000, -1])
def test_a_truncated_pack(tmp_path, good, length):
    assert "truncated" in refusal(tmp_path, good[:length])


def test_a_newer_format(tmp_path, good):
    assert "upgrade edgetts" in refusal(
        tmp_path, good[:8] + struct.pack("<I", VERSION + 1) + good[12:]
    )


def test_an_unknown_codec(tmp_path, sections):
    meta = sections["meta"].replace(b"codec_name=", b"codec_name=neural")
    assert "upgrade edgetts" in refusal(tmp_path, assemble(sections | {"meta": meta}))


def test_an_unknown_section_is_ignored(tmp_path, sections):
    (tmp_path / "later.voice").write_bytes(assemble(sections | {"notes": b"more"}))
    assert edgetts.load(tmp_path / "later.voice").synthesize("Hi") == edgetts.load(
        "tiny"
    ).synthesize("Hi")


@pytest.mark.parametrize("extra", [-4, -1, 0, 1, 3, 4, 4000, 20001])
def test_the_kernel_checksum_is_that_of_zlib(extra):
    data = bytearray(random.Random(0).randbytes(4 * (REMAINDER_WORDS + 2 * BATCH_WORDS) + extra))
    assert checksum(memoryview(data)) == zlib.crc32(data)
    for so_far in 5, 2**31, 2**32 - 1:
        assert checksum(memoryview(data), so_far) == zlib.crc32(data, so_far)


def test_a_flipped_bit_fails_a_checksum(tmp_path, good, sections):
    damaged = bytearray(good)
    damaged[good.index(sections["units.edges"]) + 5] ^= 1
    assert "'units.edges' fails its checksum" in refusal(tmp_path, damaged)


@pytest.mark.parametrize(
    "name",
    [
        "units.first",
        "units.successors",
        "units.offsets",
        "units.traits",
        "units.codes",
        "costs.back_off",
    ],
)
def test_an_index_out_of_range_is_refused_even_with_good_checksums(tmp_path, sections, name):
    damaged = sections[name][:60] + b"\x7f" * 12 + sections[name][72:]
    assert "inconsistent" in refusal(tmp_path, assemble(sections | {name: damaged}))


def test_every_table_that_is_cut_short_is_refused(tmp_path, sections):
    for name, data in sections.items():
        if "." in name and data:
            assert "damaged" in refusal(tmp_path, assemble(sections | {name: data[:-1]}))
