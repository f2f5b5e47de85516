"""The typed options are those that the API really takes."""

import inspect

import pytest

import edgetts
from edgetts.options import ControlOptions, ReadOptions, StreamOptions
from edgetts.settings.controls import OPTION_NAMES


def test_the_types_name_every_option_and_no_other(voice):
    assert set(ControlOptions.__annotations__) == set(OPTION_NAMES)
    named = set(inspect.signature(voice.read).parameters) - {"text", "controls"}
    assert set(ReadOptions.__annotations__) == named | set(OPTION_NAMES)
    for name in StreamOptions.__annotations__.keys() - ReadOptions.__annotations__.keys():
        assert voice.synthesize("", **{name: None})


@pytest.mark.parametrize("method", ["read", "stream", "synthesize", "play"])
def test_an_unknown_option_is_refused(voice, method):
    with pytest.raises(edgetts.OptionError, match="'speed' is not an option"):
        getattr(voice, method)("Hi.", speed=2)


def test_everything_public_has_a_docstring():
    for name in edgetts.__all__:
        public = getattr(edgetts, name)
        assert public.__doc__, name
        if inspect.isclass(public) and not issubclass(public, BaseException):
            for member, value in vars(public).items():
                if not member.startswith("_") and (callable(value) or isinstance(value, property)):
                    assert value.__doc__, f"{name}.{member}"
