import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import edgetts
from edgetts import ProfileError
from edgetts.settings import board
from edgetts.settings.catalogue import data_folder
from edgetts.settings.profile import TARGET_NAMES, Profile, find_profile, profile_names
from edgetts.settings.toml_file import plain_fields
from edgetts_tools.aot.targets import TARGETS


@pytest.fixture
def written(tmp_path):
    def write(text, encoding="utf-8"):
        path = tmp_path / "kiosk.toml"
        path.write_bytes(text.encode(encoding))
        return path

    return write


@pytest.mark.parametrize("name", profile_names())
def test_a_bundled_profile_sets_every_field_and_fits_its_voice(name):
    text = Path(data_folder("firmware_profiles"), f"{name}.toml").read_text()
    assert vars(find_profile(name)) == tomllib.loads(text) | {"name": name}
    with edgetts.load(profile=name) as voice:
        assert max(voice.synthesize("Hello.")) > 1000


def test_the_keyword_defaults_are_the_desktop_profile():
    assert vars(Profile()) == vars(find_profile("desktop"))


def test_every_target_can_be_compiled_for():
    assert set(TARGET_NAMES) == set(TARGETS)


def test_finding_a_bundled_profile_imports_nothing_slow():
    code = "import sys, edgetts.profile as p; [*map(p.find_profile, [None, *p.profile_names()])]"
    root = Path(edgetts.__file__).parents[1]
    command = [sys.executable, "-S", "-c", f"{code}; print(*sys.modules)"]
    modules = subprocess.check_output(command, cwd=root, text=True).split()
    assert not {"tomllib", "re", "typing", "platform", "pathlib"} & set(modules)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *(("max_phones", 31), ("max_phones", 201), ("candidates", 0), ("beam", 0), ("scan", 0)),
        *(("beam", 232), ("beam", True), ("beam", 8.0), ("beam", "8"), ("scan", 2**31)),
        *(("chunk_ms", 4), ("chunk_ms", 1001), ("arena_bytes", 0), ("output_rate", 44)),
        *(("buffer_ms", 0), ("lead_in_ms", -1), ("keep_alive_seconds", float("nan"))),
        *(("voice", ""), ("voice", "a\0b"), ("device", None), ("target", "z80")),
    ],
)
def test_a_bad_field_is_named(field, value):
    with pytest.raises(ProfileError, match=field):
        Profile(**{field: value})


def test_a_profile_cannot_be_changed_behind_its_checks():
    profile = Profile()
    with pytest.raises(AttributeError, match="changed"):
        profile.beam = 250
    with pytest.raises(ProfileError, match="beam"):
        profile.changed(beam=250)
    assert (profile.changed(beam=3).beam, profile.beam) == (3, Profile().beam)


@pytest.mark.parametrize(
    "limits",
    [
        {"max_phones": 32, "scan": 1, "candidates": 1, "beam": 1, "chunk_ms": 5},
        {"max_phones": 200, "candidates": 1, "beam": 254, "chunk_ms": 1000},
        {"max_phones": 200, "scan": 1_000_000, "candidates": 254, "beam": 1},
    ],
)
def test_the_extremes_of_the_limits_speak(limits):
    with edgetts.load(profile=Profile(**limits)) as voice:
        speech = voice.synthesize("and the old grey cat sat down " * 12)
    assert 10 < speech.seconds < 60
    assert max(speech) > 1000


@pytest.mark.parametrize("field", ["scan", "candidates", "beam", "max_phones"])
def test_a_search_limit_changes_the_speech(field):
    text = "Extraordinarily complicated international negotiations continued."
    narrow = Profile(**{field: 32 if field == "max_phones" else 1})
    assert edgetts.load(profile=narrow).synthesize(text) != edgetts.load().synthesize(text)


def test_a_small_arena_is_refused_with_both_sizes():
    with pytest.raises(ProfileError, match=r"needs an arena of \d{5,} bytes.* allows 4096"):
        edgetts.load(profile=Profile(arena_bytes=4096))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("beam", ["beam=5", "beam = 0x5 # narrow", '"beam" = +5'])
def test_a_file_changes_its_base(written, encoding, beam):
    path = written(f'base = "pi-zero"\r\n{beam}\r\ndevice = "Café"\r\n', encoding)
    expected = find_profile("pi-zero").changed(name="kiosk", beam=5, device="Café")
    assert vars(find_profile(path)) == vars(expected)


def test_a_voice_path_is_relative_to_the_file(written, tmp_path):
    assert find_profile(written('voice = "me.voice"')).voice == str(tmp_path / "me.voice")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("baem = 3", "'baem' is not a field"),
        ("self = 3", "'self' is not a field"),
        ("[audio]\nbuffer_ms = 80", "'audio' is not a field"),
        ("# nothing", "sets nothing"),
        ("beam = -3", "beam is -3"),
        ("beam = 3\nbeam = 4", "line 2"),
        ("voice = heart", "line 1"),
        ('base = "pi9"', "no profile is named 'pi9'"),
    ],
)
def test_a_bad_file_is_named_with_the_cause(written, text, cause):
    with pytest.raises(ProfileError, match=rf"kiosk\.toml.*{cause}"):
        find_profile(written(text + "\n"))


@pytest.mark.parametrize(("name", "cause"), [("pi9", "pi-zero, "), ("no.toml", "cannot read")])
def test_a_missing_profile(name, cause):
    with pytest.raises(ProfileError, match=cause):
        find_profile(name)


_PIECES = st.sampled_from(["0", "12", '"', '"a"', "#", " ", "\\", "=", "'", "é", "²", "\t", "\n"])


@settings(deadline=None, derandomize=True, max_examples=300)
@given(st.lists(st.lists(_PIECES, max_size=4).map("".join), max_size=2))
def test_the_quick_reader_agrees_with_tomllib_or_declines(values):
    text = "\n".join(f"key{number} = {value}" for number, value in enumerate(values))
    fields = plain_fields(text)
    assert fields is None or fields == tomllib.loads(text)


@pytest.mark.parametrize(
    ("model", "with_64_bits", "with_32_bits"),
    [
        ("Raspberry Pi Model B Plus Rev 1.2", "pi-zero", "pi-zero"),
        ("Raspberry Pi Zero W Rev 1.1", "pi-zero", "pi-zero"),
        ("Raspberry Pi Compute Module Rev 1.0", "pi-zero", "pi-zero"),
        ("Raspberry Pi Zero 2 W Rev 1.0", "pi-zero2", "pi-zero2-32"),
        ("Raspberry Pi 2 Model B Rev 1.1", "pi3", "pi3-32"),
        ("Raspberry Pi Compute Module 3 Plus Rev 1.0", "pi3", "pi3-32"),
        ("Raspberry Pi 400 Rev 1.0", "pi4", "pi4-32"),
        ("Raspberry Pi 5 Model B Rev 1.0", "pi5", "pi5-32"),
        ("Pine64 RockPro64 v2.1", "desktop", "desktop"),
        (None, "desktop", "desktop"),
    ],
)
def test_boards_have_their_profiles(model, with_64_bits, with_32_bits):
    assert board.board_profile_name(model, is_32_bit=False) == with_64_bits
    assert board.board_profile_name(model, is_32_bit=True) == with_32_bits
    assert {with_64_bits, with_32_bits} <= set(profile_names())


def test_the_default_comes_from_the_environment_then_the_device_tree(tmp_path, monkeypatch):
    (tmp_path / "model").write_bytes(b"Raspberry Pi Zero W Rev 1.1\0")
    monkeypatch.setattr(board, "MODEL_PATH", str(tmp_path / "model"))
    monkeypatch.delenv("EDGETTS_PROFILE", raising=False)
    assert board.board_model() == "Raspberry Pi Zero W Rev 1.1"
    assert find_profile().name == "pi-zero"
    monkeypatch.setenv("EDGETTS_PROFILE", "pi4")
    assert find_profile().name == "pi4"
