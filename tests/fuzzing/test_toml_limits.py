"""Profiles, personas and recipes refuse the same extremes."""

import pytest

from edgetts.errors import EdgeTTSError
from edgetts.settings.personas import known_personas
from edgetts.settings.profile import find_profile
from edgetts_tools.building.recipe import load_recipe


@pytest.mark.parametrize(
    ("load", "key"), [(find_profile, "beam"), (known_personas, "a.timbre"), (load_recipe, "name")]
)
@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("{} = " + "9" * 5000, "not valid TOML"),
        ("{} = [0x" + "f" * 5000 + "]", "64 bits"),
        ("{}" + ".a" * 20 + " = 1", "nested too deeply"),
        ("{}" + " . a.'b'" * 8000 + " = 1 = 1", "nested too deeply"),
        ('"a\\n{}" = 1\ncorpus = "a"', "."),
    ],
    ids=["digits", "hexadecimal", "depth", "long key", "line break"],
)
def test_an_extreme_is_refused_in_one_line(tmp_path, load, key, line, message):
    (tmp_path / "a.toml").write_text(line.format(key))
    with pytest.raises(EdgeTTSError, match=message) as caught:
        load(tmp_path / "a.toml")
    assert len(str(caught.value).splitlines()) == 1


def test_a_profiles_voice_may_not_hold_a_zero_byte(tmp_path):
    (tmp_path / "a.toml").write_text('voice = "~\\u0000/a"')
    with pytest.raises(EdgeTTSError, match="a name in quotes"):
        find_profile(tmp_path / "a.toml")
