"""Each common slip in a TOML file gets a message that names it."""

import pytest

from edgetts.errors import EdgeTTSError
from edgetts.settings.personas import known_personas
from edgetts.settings.profile import find_profile
from edgetts.settings.toml_file import read_toml
from edgetts_tools.building.recipe import load_recipe


@pytest.mark.parametrize("load", [find_profile, known_personas, load_recipe])
@pytest.mark.parametrize("end", ["", "\r\n"])
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (r'voice = "C:\Users\anna\a.voice"', "Windows path in single quotes"),
        (r'voice = "C:\temp\new"', "Windows path in single quotes"),
        (r'voice = ["a", "my\voices"]', "Windows path in single quotes"),
        ('voice = "D:\\"', "Windows path in single quotes"),
        ("beam\xa0= 8", "no-break space"),
        ("beam =\xa08", "no-break space"),
        ("beam = 8\xa0", "no-break space"),
        ("\xa0\xa0beam = 8", "no-break space"),
        ("voice = “heart”", "curly quote"),
    ],
)
def test_a_slip_is_named_with_its_line(tmp_path, load, end, line, cause):
    (tmp_path / "a.toml").write_text(f"# mine\n{line}{end}", "utf-8")
    with pytest.raises(EdgeTTSError, match=f"line 2 .*{cause}"):
        load(tmp_path / "a.toml")


def test_escapes_and_spaces_that_are_meant_are_kept(tmp_path):
    text = 'a = "C:\\\\temp"\nb = \'C:\\temp\'\nc = "One\\ntwo\xa0" #\xa0"C:\\temp"\n'
    (tmp_path / "a.toml").write_text(text, "utf-8")
    table = read_toml(str(tmp_path / "a.toml"), 1000, ValueError, "")
    assert table == {"a": "C:\\temp", "b": "C:\\temp", "c": "One\ntwo\xa0"}


@pytest.mark.parametrize(
    ("load", "text", "cause"),
    [
        (find_profile, 'beam = "8"', "without quotes"),
        (known_personas, '[a]\npitch = "2"', "without quotes"),
        (load_recipe, 'corpus = "a"\nsample_rate = "16000"', "without quotes"),
        (load_recipe, 'corpus = "a"\nspeaker_costs.a.b = "1"', "without quotes"),
        (load_recipe, 'corpus = {path = "a", minutes = "5"}', "without quotes"),
        (load_recipe, r'corpus = "my\recordings"', "Windows path in single quotes"),
    ],
)
def test_a_slip_that_is_valid_toml_is_named(tmp_path, load, text, cause):
    (tmp_path / "a.toml").write_text(text)
    with pytest.raises(EdgeTTSError, match=cause):
        load(tmp_path / "a.toml")
