"""Timbres and personas as they are written in options and files."""

import subprocess
import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import edgetts
from edgetts.settings.persona_file import plain_tables
from edgetts.settings.personas import Persona, known_personas
from edgetts.settings.timbre import NAMED_TIMBRES, Timbre, as_timbre

PIRATE = '[Pirate]\ndescription = "Arr"\npitch = -2.5  # gruff\ntimbre = "large"\n'
NODES = Timbre(nodes=[(500, 600), (1500, 1650)])


@pytest.mark.parametrize(
    ("written", "timbre"),
    [
        (1.2, Timbre(scale=1.2)),
        (" 0.9", Timbre(scale=0.9)),
        (np.float32(1.5), Timbre(scale=1.5)),
        ("Sunrise", NAMED_TIMBRES["voctract-1"]),
        ("500:600,1500:1650", NODES),
        ("0:0, 500 : 600  1500:1650.0", NODES),
        (np.array(NODES.nodes), NODES),
    ],
)
def test_ways_to_write_a_timbre(written, timbre):
    assert as_timbre(written) == timbre


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("1500:1650,500:600", "500:600 is out of order after 1500:1650"),
        ("500:900,600:800", "600:800 is out of order"),
        ("500:1100", "within an octave"),
        ("nan:500", "out of range"),
        ("velvet", "use small, large, voctract-1"),
        ("500,600", "nodes such as"),
        ("", "nodes such as"),
        (3, "from 0.5 to 2"),
        (float("nan"), "from 0.5 to 2"),
        (True, "from 0.5 to 2"),
        ([500, 600], "pairs of numbers"),
        ([("a", "b")], "pairs of numbers"),
        ([(100 * n, 101 * n) for n in range(1, 10)], "at most 8"),
    ],
)
def test_a_bad_timbre_is_explained(voice, written, message):
    with pytest.raises(edgetts.OptionError, match=message):
        voice.stream("Hello", timbre=written)


def test_options_adjust_a_personas_prosody_and_replace_the_rest(controls_of):
    mine = {"mine": Persona(rate=0.8, pitch=-4, tension=0.5, breathiness=3, timbre=0.8)}
    [found] = controls_of("Hi", personas=mine, persona="Mine", rate=1.5, pitch=1, tension=0)
    assert (found.rate, found.pitch) == pytest.approx((1.2, -3))
    assert (found.tension, found.breathiness, found.timbre) == (0, 3, Timbre(scale=0.8))


def test_every_built_in_persona_sounds_different(speak):
    names = known_personas()
    assert names.keys() >= {"young", "deep", "giant", "soft", "whisper", "robot", "virtual-2"}
    assert len({speak("Hello", persona=name).tobytes() for name in names}) == len(names)


def test_unknown_names_are_refused_before_speaking(voice):
    with pytest.raises(edgetts.OptionError, match="'elf': use plain, young"):
        voice.stream("Hello", persona="elf")
    with pytest.raises(edgetts.OptionError, match=f"no style 'sly': use {voice.styles[0]}"):
        voice.stream("Hello", persona="elf", personas={"elf": Persona(style="sly")})


def test_later_files_add_to_and_replace_earlier_ones(tmp_path, monkeypatch):
    usual = tmp_path / "config" / "edgetts" / "personas.toml"
    usual.parent.mkdir(parents=True)
    usual.write_text(PIRATE + "[giant]\npitch = -1\n")
    given_file = tmp_path / "given.toml"
    given_file.write_text("[pirate]\ntimbre = [[500, 450]]\n")
    assert known_personas()["pirate"].settings == {"pitch": -2.5, "timbre": "large"}
    known = known_personas(given_file)
    assert known["giant"].settings == {"pitch": -1}
    assert known["pirate"].settings == {"timbre": [[500, 450]]}
    monkeypatch.setenv("EDGETTS_PERSONAS", str(given_file))
    assert known_personas()["giant"].settings != {"pitch": -1}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_files_saved_on_windows(tmp_path, encoding):
    path = tmp_path / "mine.toml"
    path.write_text(PIRATE, encoding, newline="\r\n")
    assert known_personas(path)["pirate"].description == "Arr"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("pitch = 2", "'pitch' is not a persona"),
        ("[a]\npich = 2", r"\[a\]: 'pich' is not a setting: use rate, pitch"),
        ("[a]\npitch = 20", "from -12 to 12"),
        ("[a]\npitch = 2,5", "not valid TOML"),
        ("[a]\nspeaker = 2", "a name in quotes"),
        ("[a]\n[A]", "repeated"),
        ('[a]\ntimbre = "900:800,500:600"', "out of order"),
    ],
)
def test_a_bad_file_is_explained(tmp_path, content, message):
    path = tmp_path / "mine.toml"
    path.write_text(content)
    with pytest.raises(edgetts.OptionError, match=f"mine.toml.*{message}"):
        known_personas(path)


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(
    st.lists(
        st.sampled_from(["[a]", "[b-1] # c", "[a.b]", "[[a]]", "[]", 'x = "#"', "x = 1", ""])
        | st.text('-+01._e" #', max_size=5).map("y = {}".format),
        max_size=4,
    )
)
def test_the_quick_reader_agrees_with_tomllib(lines):
    text = "\n".join(["[first]", *lines])
    tables = plain_tables(text)
    assert tables is None or tables == tomllib.loads(text)


def imported_by_say(*arguments):
    program = (
        "import sys; from edgetts.cli import main; sys.argv[0] = 'edgetts'\n"
        "try: main()\nfinally: print(*sys.modules)"
    )
    command = [sys.executable, "-S", "-c", program, "say", "Hello", *map(str, arguments)]
    root = Path(edgetts.__file__).parents[1]
    return set(subprocess.check_output(command, cwd=root, text=True).split())


def test_the_command_line_takes_the_same_settings_and_imports_little(speak, tmp_path):
    raw, file = tmp_path / "out.raw", tmp_path / "mine.toml"
    file.write_text(PIRATE)
    output = ("--profile", "desktop", "--raw", "-o", raw)
    slow = {"re", "typing", "tomllib"}
    assert not imported_by_say(*output) & {
        "edgetts.settings.personas",
        "edgetts.settings.timbre",
        *slow,
    }
    settings = ("--personas", file, "--persona", "pirate", "--tension", -0.3, "--breathiness", 2)
    assert not imported_by_say(*output, *settings) & slow
    expected = speak("Hello", pitch=-2.5, timbre="large", tension=-0.3, breathiness=2)
    assert np.array_equal(np.fromfile(raw, np.int16), expected)
