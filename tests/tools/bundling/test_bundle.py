import os
import subprocess
import sys
import wave
from email import message_from_bytes
from pathlib import Path
from zipfile import ZipFile

import pytest
from packaging.requirements import Requirement
from packaging.utils import parse_wheel_filename
from wheel.wheelfile import WheelFile

import edgetts
from edgetts import PackError, ProfileError
from edgetts.engine.library import LIBRARY_PATH
from edgetts.pack.container import Container
from edgetts.settings.catalogue import find_voice
from edgetts.settings.profile import Profile, find_profile
from edgetts_tools.bundling import bundle as bundling
from edgetts_tools.cli import main
from edgetts_tools.errors import BuildError


@pytest.fixture(scope="module")
def own_voice(tmp_path_factory):
    path = tmp_path_factory.mktemp("voices") / "mine.voice"
    path.symlink_to(find_voice("heart"))
    return path


@pytest.fixture(scope="module")
def wheel(tmp_path_factory, own_voice):
    """A bundle with a profile and a voice of the user's, and without the default voice."""
    folder = tmp_path_factory.mktemp("bundle")
    (folder / "Café kiosk.toml").write_text("beam = 7\ndevice = 'the \"#2\" DAC'\n", "utf-8")
    arguments = ["--profile", str(folder / "Café kiosk.toml"), "-v", str(own_voice)]
    assert main(["bundle", *arguments, "-o", str(folder / "new")]) == 0
    (made,) = (folder / "new").iterdir()
    return made


@pytest.fixture(scope="module")
def site(wheel):
    folder = wheel.parents[1] / "site"
    options = ["--quiet", "--no-index", "--no-compile", "--target", folder]
    subprocess.run([sys.executable, "-m", "pip", "install", *options, wheel], check=True)
    return folder


def _python(site, *arguments):
    """Runs Python with nothing to import but the standard library and the bundle."""
    environment = {"PYTHONPATH": str(site), "HOME": os.devnull, "PYTHONUTF8": "1"}
    command = [sys.executable, "-S", "-P", *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=True)


@pytest.mark.parametrize("options", [[], ["--profile", "pi3"]])
def test_it_speaks_without_the_default_voice(site, tmp_path, options):
    _python(site, site / "bin/edgetts", "say", *options, "-o", tmp_path / "hello.wav", "Hello")
    with wave.open(str(tmp_path / "hello.wav")) as file:
        assert file.getnframes() > 0.2 * file.getframerate()
    assert os.access(site / "bin/edgetts", os.X_OK)


def test_its_profile_is_the_default(site):
    printed = _python(site, "-c", "import edgetts; print(edgetts.load().profile)").stdout
    desktop = find_profile("desktop")
    expected = desktop.changed(name="Café kiosk", beam=7, device='the "#2" DAC', voice="mine")
    assert printed.strip() == repr(expected)


def test_its_bytecode_is_used_until_the_source_changes(site):
    assert "__pycache__/board" in _last_load(site, "board")
    with open(site / "edgetts/settings/board.py", "a") as source:
        source.write("# edited\n")
    assert _last_load(site, "board").endswith("edgetts/settings/board.py")


def _last_load(site, module):
    log = _python(site, "-B", "-v", "-c", "import edgetts.voice").stderr.splitlines()
    return [line for line in log if "code object from" in line and f"/{module}." in line][-1]


def test_it_holds_only_what_a_board_needs(wheel):
    with ZipFile(wheel) as archive:
        names = archive.namelist()
        metadata = message_from_bytes(archive.read(*(n for n in names if n.endswith("METADATA"))))
    assert [name for name in names if name.endswith(".voice")] == ["edgetts/voices/mine.voice"]
    assert not [name for name in names if "edgetts_tools" in name or "/kernels/" in name]
    assert {Path(name).name for name in names if "/licenses/" in name} == {"LICENSE", "NOTICE"}
    requirements = [Requirement(line) for line in metadata.get_all("Requires-Dist")]
    for extra, expected in (("", []), ("tools", []), ("audio", ["pyaudio"])):
        chosen = [r.name.lower() for r in requirements if r.marker.evaluate({"extra": extra})]
        assert chosen == expected


@pytest.mark.parametrize(
    ("profile", "machines"),
    [
        ("pi-zero", {"armv6l", "armv7l", "armv8l"}),
        ("pi4-32", {"armv7l", "armv8l"}),
        ("pi5", {"aarch64"}),
    ],
)
def test_the_tags_and_the_library_follow_the_profile(tmp_path, monkeypatch, profile, machines):
    monkeypatch.setattr(bundling, "kernel_library", lambda target: target.name.encode())
    made = bundling.bundle(find_profile(profile), tmp_path)
    tags = parse_wheel_filename(made.name)[3]
    assert {str(tag) for tag in tags} == {f"py3-none-linux_{machine}" for machine in machines}
    with ZipFile(made) as archive:
        assert archive.read("edgetts/engine/kernels.so").decode() == find_profile(profile).target


def test_a_voice_that_the_board_would_refuse_is_refused_here(tmp_path):
    with pytest.raises(ProfileError, match="needs an arena"):
        bundling.bundle(Profile(arena_bytes=4096), tmp_path)
    assert not list(tmp_path.iterdir())


def test_damaged_audio_is_refused(tmp_path):
    data = bytearray(Path(find_voice("heart")).read_bytes())
    Container(data, "copy").section("units.frames")[0] ^= 1
    (tmp_path / "bad.voice").write_bytes(data)
    with pytest.raises(PackError, match="checksum"):
        bundling.bundle(Profile(), tmp_path, [str(tmp_path / "bad.voice")])


def test_two_voices_cannot_share_a_name(tmp_path, own_voice):
    (tmp_path / own_voice.name).write_bytes(own_voice.read_bytes())
    with pytest.raises(BuildError, match="both be named mine"):
        bundling.bundle(Profile(), tmp_path, [str(own_voice), str(tmp_path / own_voice.name)])


@pytest.fixture
def product(tmp_path, monkeypatch, voice):
    """A product's files in the current folder, and the command that bundles them."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(bundling, "kernel_library", lambda _: Path(LIBRARY_PATH).read_bytes())
    Path("words.txt").write_text("Zorp = HH AH0 L OW1\n", "utf-16")
    Path("cast.toml").write_text(
        '["Old Bear"]\ndescription = \'a "bear"\'\npitch = -3\ntimbre = [[500, 450]]\n'
    )
    Path("sounds/bells").mkdir(parents=True)
    voice.synthesize("Ding.").save("sounds/bells/ding.wav")
    return ["bundle", "--profile", "desktop", "-v", "tiny", "-o", "dist"]


def test_it_carries_a_products_files_and_defaults(product, tmp_path, capsys):
    Path("sounds/notes.txt").write_text("not a sound")
    files = ["--lexicon", "words.txt", "--personas", "cast.toml", "--audio-folder", "sounds"]
    assert (
        main([*product, *files, "--persona", "old bear", "--rate", "1.2", "--small-speaker"]) == 0
    )
    printed = capsys.readouterr()
    assert "notes.txt is left out" in printed.err
    assert all(f"{step} of 3" in printed.err for step in (1, 2, 3))
    site = tmp_path / "site"
    with WheelFile(printed.out.strip()) as archive:  # which checks each file against the record
        archive.extractall(site)

    text = '<speak>Zorp <audio src="bells/ding.wav"/></speak>'
    given = {"lexicon": "words.txt", "personas": "cast.toml", "audio_folder": "sounds"}
    tiny = edgetts.load("tiny", profile="desktop")
    for flags, controls in [
        ([], {"persona": "old bear", "rate": 1.2}),
        (["--rate", "1", "--persona", "soft"], {"persona": "soft"}),
    ]:
        _python(site, "-m", "edgetts", "say", "--ssml", text, "-o", "heard.raw", *flags)
        wanted = tiny.synthesize(text, ssml=True, small_speaker=True, **given, **controls)
        assert Path("heard.raw").read_bytes() == wanted.tobytes()
        if not flags:
            program = (
                f"import edgetts; edgetts.load().synthesize({text!r}, ssml=True).save('a.raw')"
            )
            _python(site, "-c", program)
            assert Path("a.raw").read_bytes() == wanted.tobytes()


def test_only_a_different_wheel_of_the_same_name_gives_a_warning(product, capsys):
    for flags, warns in [([], False), ([], False), (["--pitch", "2"], True)]:
        assert main([*product, *flags]) == 0
        assert ("replaced a different wheel" in capsys.readouterr().err) == warns


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--rate", "9"], "0.5 to 3"),
        (["--persona", "old bear"], "no persona is named"),
        (["--speaker", "nobody"], "tiny.voice: "),
        (["--lexicon", "missing.txt"], "missing.txt"),
        (["--audio-folder", "words.txt"], "not a folder"),
    ],
)
def test_defaults_that_would_fail_on_the_board_fail_here(
    product, monkeypatch, capsys, flags, message
):
    monkeypatch.setenv("EDGETTS_PERSONAS", "cast.toml")  # the board will not have the desktop's
    assert main([*product, *flags]) == 1
    assert message in capsys.readouterr().err
    assert not Path("dist").exists()
