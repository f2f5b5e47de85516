import pytest

from edgetts_tools.building.recipe import load_recipe, parse_size
from edgetts_tools.errors import BuildError


@pytest.mark.parametrize(
    ("text", "size"), [("6M", 6_000_000), ("2.5 mb", 2_500_000), ("800k", 800_000), ("12", 12)]
)
def test_sizes(text, size):
    assert parse_size(text) == size


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_recipe_reads_alike_however_it_was_saved(tmp_path, encoding):
    text = 'name = "Zoé"\r\nMax-Size = "3 MB"\r\n[[corpus]]\r\npath = "takes"\r\nminutes = 10\r\n'
    (tmp_path / "r.toml").write_bytes(text.encode(encoding))
    recipe = load_recipe(tmp_path / "r.toml")
    assert (recipe.name, recipe.most_bytes) == ("Zoé", 3_000_000)
    assert (recipe.corpus[0].path, recipe.corpus[0].minutes) == (tmp_path / "takes", 10)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no corpus"),
        ("corpus = ", "not valid TOML"),
        ("[[corpus]]\nspeaker = 'a'", "corpus.path is missing"),
        ("corpus = 'a'\nsize = 3", "size is unknown: use"),
        ("corpus = 'a'\ncodec = 'mp3'", "use fir"),
        ("corpus = 'a'\nmax_size = 'big'", "like 6M"),
        ("corpus = 'a'\nsample_rate = '16k'", "give a whole number"),
        ("corpus = 'a'\nstyles = 3", "as a table"),
        ("corpus = 'a'\nstyles.sad.text = '('", "no regular expression"),
        ("corpus = 'a'\nstyles.sad.text = 'a{99999999999}'", "no regular expression"),
        (f"corpus = 'a'\nstyles.sad.text = '{'(' * 3000}'", "no regular expression"),
        ('corpus = "~\\u0000"', "give a path"),
        ("corpus = 'a'\nspeaker_costs.a.b = -1", "speaker_costs.a.b is -1"),
        ("corpus = 'a'\ncodec_settings.bands = 99", "bands is 99"),
        ("[[corpus]]\npath = 'a'\nspeaker = 'A B'", "cannot name a speaker"),
        ("[[corpus]]\npath = 'a'\nminutes = -1", "minutes is -1"),
        ("a = " + "[" * 5000, "not valid TOML"),
    ],
)
def test_a_mistake_is_named(tmp_path, text, message):
    (tmp_path / "r.toml").write_text(text)
    with pytest.raises(BuildError, match=message):
        load_recipe(tmp_path / "r.toml")


def test_an_unknown_users_home_is_an_ordinary_name(tmp_path):
    (tmp_path / "r.toml").write_text("corpus = '~no-such-user/a'")
    assert load_recipe(tmp_path / "r.toml").corpus[0].path == tmp_path / "~no-such-user/a"
