"""edgetts-tools build"""

import argparse
import dataclasses
import os
import warnings
from pathlib import Path

from edgetts.errors import EdgeTTSWarning
from edgetts.files.atomic import write_bytes
from edgetts.pack.pack import Pack
from edgetts.pack.schema import CODECS
from edgetts.text.languages import plain_code, primary_language
from edgetts_tools.building.inputs import check_inputs
from edgetts_tools.building.pipeline import build_pack
from edgetts_tools.building.recipe import (
    PROSODY_MODELS,
    Recipe,
    Source,
    corpus_language,
    load_recipe,
    parse_size,
)
from edgetts_tools.corpus.pronunciations import recorded_language
from edgetts_tools.errors import BuildError
from edgetts_tools.languages import language
from edgetts_tools.report.describe import overview

_OVERRIDES = (
    "language",
    "codec",
    "max_size",
    "bit_rate",
    "sample_rate",
    "exclude",
    "domain",
    "lexicon",
    "speaker",
    "prosody",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("inputs", nargs="+", type=Path, metavar="CORPUS", help="corpora, or one RECIPE.toml")
    add("-o", "--output", required=True, type=Path, metavar="NAME.voice")
    add("--language", type=plain_code, metavar="CODE", help="default: the corpus's, or en")
    add("--codec", choices=CODECS, help="default: fir")
    add("--max-size", type=parse_size, metavar="SIZE", help="never exceeded; default: 12M for fir")
    add("--bit-rate", type=float, metavar="KBITS", help="default: what suits the size")
    add("--sample-rate", type=int, metavar="HZ", help="16000, 22050 or 24000")
    add("--exclude", type=Path, metavar="IDS", help="clips to leave out and measure the models on")
    add("--domain", type=Path, metavar="TEXT", help="phrases to favour, one a line")
    add("--lexicon", type=Path, metavar="FILE", help="how the script's unusual words were said")
    add("--speaker", metavar="NAME", help="the target speaker; default: the first corpus's")
    add("--prosody", choices=PROSODY_MODELS, help="default: whichever measures best")


def run(options: argparse.Namespace) -> None:
    if any(path.suffix.lower() == ".toml" for path in options.inputs):
        if len(options.inputs) > 1:
            raise BuildError("a recipe names its own corpora: give it alone")
        recipe = load_recipe(options.inputs[0])
    else:
        sources = tuple(Source(path) for path in options.inputs)
        recipe = Recipe(sources, language=corpus_language(sources))
    given = {key: value for key in _OVERRIDES if (value := getattr(options, key)) is not None}
    recipe = dataclasses.replace(recipe, **given)

    # Finding out now saves the minutes of a build.
    if options.output.is_dir() or not os.access(options.output.parent, os.W_OK):
        raise BuildError(f"cannot write {options.output}: name a file in a folder that exists")
    language(recipe.language)
    for source in recipe.corpus:
        code = recorded_language(source.path) or recipe.language
        if primary_language(code) != primary_language(recipe.language):
            message = f"{source.path} was read in {code!r}, but is built as {recipe.language!r}"
            warnings.warn(f"{message}: check --language", EdgeTTSWarning, stacklevel=1)
    check_inputs(recipe)
    write_bytes(options.output, build_pack(recipe))
    print("\n".join(f"{name:<21}{value}" for name, value in overview(Pack.open(options.output))))
