"""A voice keeps little of its pack in memory, and `edgetts say` checks only what it uses."""

import ctypes
import sys
from pathlib import Path

import numpy as np
import pytest

import edgetts
from edgetts.cli import main
from edgetts.engine import arena
from edgetts.engine.arena import Arena
from edgetts.engine.engine import Engine
from edgetts.engine.library import layout_of
from edgetts.pack.container import Container, assemble
from edgetts.pack.layout import SPAN, address_of
from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import find_voice
from edgetts.settings.profile import Profile, find_profile
from edgetts.text.items import Phrase
from edgetts.voice import LazyVoice

TEXT = "Judge the thaw by the yellow boats, which vanish each spring. Is it measured? Oh."
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def resident_bytes(voice):
    """Returns how much of the voice's map is in this process's memory."""
    whole = voice._loaded.pack.container.whole
    total, start, is_inside = 0, address_of(whole), False
    for line in Path("/proc/self/smaps").read_text().splitlines():
        name, _, value = line.partition(" ")
        if not name.endswith(":"):
            is_inside = start <= int(name.partition("-")[0], 16) < start + len(whole)
        elif name == "Rss:" and is_inside:
            total += 1024 * int(value.split()[0])
    return total


def in_place(name, profile):
    """Returns the phrases' samples from an engine that reads the map alone."""
    engine, pieces = Engine(Pack.open(find_voice(name)), profile), []
    for phrase in edgetts.load(name, profile=profile).read(TEXT):
        assert isinstance(phrase, Phrase)
        engine.plan(phrase)
        pieces.append(b"".join(iter(lambda: bytes(engine.render()), b"")))
    return pieces


@on_linux
def test_loading_leaves_little_resident_and_speaking_leaves_no_frames():
    voice = edgetts.load("heart")
    assert resident_bytes(voice) < 1_000_000
    voice.synthesize(TEXT)
    container = voice._loaded.pack.container
    assert resident_bytes(voice) < container.size - len(container.section("units.frames"))


@on_linux
def test_large_tables_are_given_back_and_sound_the_same(monkeypatch):
    wanted, resident = bytes(edgetts.load("heart").synthesize(TEXT)), []
    monkeypatch.setattr(arena, "RESIDENT_BYTES", 0)
    for held in 10**9, 300_000:
        monkeypatch.setattr(arena, "_HELD_BYTES", held)
        voice = edgetts.load("heart")
        assert bytes(voice.synthesize(TEXT)) == wanted
        next(voice.stream(TEXT))
        resident.append(resident_bytes(voice))
    assert resident[1] < resident[0] / 2


def test_frames_from_the_file_sound_like_those_in_the_map():
    speech = bytes(edgetts.load("tiny", profile=Profile()).synthesize(TEXT))
    assert all(piece in speech for piece in in_place("tiny", Profile()))


def test_a_profile_with_no_room_for_the_slots_still_speaks():
    with pytest.raises(edgetts.ProfileError, match="needs an arena of") as caught:
        edgetts.load("tiny", profile=Profile(arena_bytes=1))
    needed = int(str(caught.value).split("arena of ")[1].split()[0])
    tight = edgetts.load("tiny", profile=Profile(arena_bytes=needed))
    assert tight.synthesize(TEXT) == edgetts.load("tiny", profile=Profile()).synthesize(TEXT)


def test_every_array_of_the_state_is_given_a_length():
    fields = layout_of("State")[1]
    spans = {name for name in fields if fields[name][2] == SPAN and not name.startswith("tables.")}
    lengths = arena.array_lengths(Profile(), max_phones=32, has_morae=True, chunk_samples=1)
    assert spans == lengths.keys()
    state = Engine(Pack.open(find_voice("tiny")), Profile()).state
    assert ctypes.sizeof(state) == layout_of("State")[0]


def phone_units(pack, name):
    phones, number = len(pack.phones.names), pack.phones.names.index(name)
    first = np.frombuffer(pack.table("units.first"), np.int32)
    return first[2 * number * phones], first[2 * (number + 1) * phones]


def test_say_finds_a_flipped_bit_when_it_needs_that_part(tmp_path, capsys):
    data = bytearray(Path(find_voice("heart")).read_bytes())
    pack = Pack(Container(data, "heart"))
    pack.table("units.edges")[16 * (sum(phone_units(pack, "S")) // 2)] ^= 1
    (path := tmp_path / "bad.voice").write_bytes(data)
    with pytest.raises(edgetts.PackError, match="fails its checksum"):
        edgetts.load(path)
    assert main(["say", "-v", str(path), "-o", str(tmp_path / "a.wav"), "Bee."]) == 0
    assert main(["say", "-v", str(path), "-o", str(tmp_path / "b.wav"), "Bee. Sea."]) == 1
    assert "'units.edges' fails its checksum" in capsys.readouterr().err
    assert not (tmp_path / "b.wav").exists()


@pytest.mark.parametrize("name", ["units.successors", "units.traits", "units.offsets"])
def test_a_bad_index_is_refused_before_any_kernel_uses_it(tmp_path, name):
    pack = Pack.open(find_voice("tiny"))
    sections = {each: bytearray(data) for each, data in pack.container.sections.items()}
    size, unit = pack.layout[1][name][1], phone_units(pack, "S")[0] + 1
    sections[name][size * unit : size * (unit + 1)] = b"\x7f" * size
    (tmp_path / "bad.voice").write_bytes(assemble(sections))
    voice = LazyVoice(tmp_path / "bad.voice")
    assert voice.synthesize("Bee.").seconds > 0.2
    for _ in range(2):
        with pytest.raises(edgetts.PackError, match="units are inconsistent"):
            voice.synthesize("Sea.")


@pytest.mark.parametrize(
    "name",
    sorted(path.stem for path in (Path(__file__).parents[2] / "firmware_profiles").glob("*.toml")),
)
def test_every_bundled_profile_has_room_to_read_frames_from_the_file(name):
    pack = Pack.open(edgetts.load("heart").path)
    arena = Arena(pack, find_profile(name).changed(chunk_ms=500))  # as `say -o FILE` renders
    with open(pack.container.label, "rb") as file:
        arena.read_from(file.fileno())
    assert arena.reads_file
