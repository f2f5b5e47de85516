"""released_flags.txt holds each command's long flags, as version 0.1's own parsers listed them."""

import argparse
from pathlib import Path

import pytest

import edgetts.cli.parser
import edgetts_tools.cli
from edgetts.cli import say
from edgetts.cli.options import Option

PARSE = {"edgetts": edgetts.cli.parser.parse, "edgetts-tools": edgetts_tools.cli.parse}
RELEASED = Path(__file__).with_name("released_flags.txt").read_text().splitlines()


class Reached(Exception):
    """Carries a command's parser, and the arguments that it was about to read."""


@pytest.fixture
def reach(monkeypatch):
    real = argparse.ArgumentParser.parse_known_args

    def stop_at_a_command(parser, arguments, namespace=None):
        if " " in parser.prog:
            raise Reached(parser, arguments)
        return real(parser, arguments, namespace)

    for method in ("parse_known_args", "parse_intermixed_args"):
        monkeypatch.setattr(argparse.ArgumentParser, method, stop_at_a_command)

    def reach(program, *arguments):
        with pytest.raises(Reached) as reached:
            PARSE[program](list(arguments))
        return reached.value.args

    return reach


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: "-".join(line.split()[:2]))
def test_every_released_abbreviation_names_the_flag_that_it_did(reach, line):
    program, command, *flags = [*line.split(), "--help"]
    meanings = {
        flag[:length]: flag
        for flag in flags
        for length in range(3, len(flag) + 1)
        if length == len(flag) or sum(other.startswith(flag[:length]) for other in flags) == 1
    }
    parser, arguments = reach(program, command, *meanings)
    assert arguments == list(meanings.values())
    today = set(parser._option_string_actions)
    assert today >= set(flags)
    assert not (today - set(flags)) & set(meanings), "a new flag is an old abbreviation"


def test_a_new_flag_takes_only_the_abbreviations_that_are_left(monkeypatch):
    monkeypatch.setattr(say, "OPTIONS", (*say.OPTIONS, Option("--filter", "", "NAME")))
    options = PARSE["edgetts"](["say", "--fil=a=b", "--filt", "c", "--out", "d", "--", "--f"])
    assert (options.file, options.filter, options.output) == ("a=b", "c", "d")
    assert options.text == ["--f"]
