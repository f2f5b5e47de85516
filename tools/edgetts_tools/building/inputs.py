"""Reads everything that a recipe names, so that a slip costs seconds and not a build."""

import warnings

from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.building.labelling.takes import speaker_names
from edgetts_tools.building.recipe import MAX_SPEAKERS, Recipe
from edgetts_tools.corpus import read_corpus, read_ids, read_lines
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import note


def check_inputs(recipe: Recipe) -> None:
    """Also says what was understood of each corpus."""
    # The build reads these again, and warns then.
    with warnings.catch_warnings(action="ignore"):
        _check_files(recipe)
        corpora = [read_corpus(source.path) for source in recipe.corpus]
    speakers: set[str] = set()
    for source, corpus in zip(recipe.corpus, corpora, strict=True):
        names = set(speaker_names(corpus, source))
        by = f" by {len(names):,} speakers" * (len(names) > 1)
        note(f"Found {len(corpus.clips):,} clips{by} in {corpus.name} ({corpus.layout})")
        if not source.minutes:  # The first minutes may hold fewer speakers.
            speakers |= names
    if len(speakers) > MAX_SPEAKERS:
        raise BuildError(
            f"a pack holds {MAX_SPEAKERS} speakers, and these clips have {len(speakers):,}: use "
            "fewer, or give the corpus a `speaker` in a recipe if they are one person"
        )


def _check_files(recipe: Recipe) -> None:
    if recipe.exclude:
        read_ids(recipe.exclude)
    if recipe.lexicon:
        UserLexicon.load(recipe.lexicon)
    if recipe.running_text:
        read_lines(recipe.running_text)
    if recipe.domain and not read_lines(recipe.domain):
        raise BuildError(f"{recipe.domain} has nothing to say: list phrases in it")
    if recipe.phrasing and not recipe.phrasing.exists():
        raise BuildError(f"{recipe.phrasing} does not exist: make it with `distill --no-audio`")
