"""`edgetts-tools script`."""

import argparse
import itertools
import unicodedata
import warnings
from collections.abc import Iterable
from pathlib import Path

from edgetts.errors import EdgeTTSWarning
from edgetts.files.atomic import write_bytes
from edgetts.text.items import Ending
from edgetts.text.languages import plain_code
from edgetts.text.reader import Reader
from edgetts_tools.corpus import read_lines
from edgetts_tools.corpus.pronunciations import written_phrases
from edgetts_tools.corpus.prose import sentences_in
from edgetts_tools.corpus.script import Sentence, choose, diphones
from edgetts_tools.corpus.templates import covering_script, read_templates, rough_count
from edgetts_tools.errors import BuildError
from edgetts_tools.languages import language

_USUAL_COUNT = 1000
_MOST_WORDS = 35
_MOST_CANDIDATES = 50_000
_TYPICAL_LINES_FOR_EACH, _MOST_TYPICAL_LINES = 10, 20_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="the script to write")
    add("--count", type=int, metavar="N", help=f"sentences (default: {_USUAL_COUNT})")
    add("--language", type=plain_code, default="en", metavar="CODE", help="default: en")
    for flag, about in (
        ("--text", "choose from this text, in place of the language's own"),
        ("--exclude", "leave out the sentences in this text"),
        ("--aim", "favour the words and pairs of this text, without taking its sentences"),
    ):
        add(flag, type=Path, nargs="+", action="extend", default=[], metavar="FILE", help=about)
    add(
        "--templates",
        type=Path,
        metavar="FILE",
        help="cover a product's phrases: lines with {a|b|c} and {1..60} slots, or none",
    )


def run(options: argparse.Namespace) -> None:
    if options.templates:
        _cover_templates(options)
    else:
        _choose_sentences(options)


def _cover_templates(options: argparse.Namespace) -> None:
    for flag in ("count", "text", "aim"):
        if getattr(options, flag) not in (None, []):
            raise BuildError(f"--templates decides every line of the script: leave out --{flag}")
    rules = language(options.language)
    templates = read_templates(options.templates, options.language)
    reader = Reader(options.language, rules.lexicon())
    recorded = [
        line.rpartition("|")[2].strip() for path in options.exclude for line in read_lines(path)
    ]
    script = covering_script(templates, lambda text: written_phrases(reader, text), recorded)
    if not script and not recorded:
        raise BuildError(
            f"{options.templates} has nothing to say in {options.language!r}: "
            "give its language with --language"
        )
    _write(options.output, script)
    fixed = sum(template.is_fixed for template in templates)
    fillings = sum(template.parts.count for template in templates) - fixed
    print(
        f"{options.output}: {len(script):,} lines, about {_minutes(script):.1f} minutes\n"
        f"Fixed lines: {fixed:,}. Lines with slots: {len(templates) - fixed:,}, "
        f"which can be filled in {rough_count(fillings)} ways"
    )


def _write(path: Path, script: list[Sentence]) -> None:
    write_bytes(path, "".join(f"{sentence.text}\n" for sentence in script).encode())


def _minutes(script: list[Sentence]) -> float:
    return sum(sentence.seconds for sentence in script) / 60


def _choose_sentences(options: argparse.Namespace) -> None:
    if options.count is None:
        options.count = _USUAL_COUNT
    if options.count < 1:
        raise BuildError(f"--count is {options.count}: give 1 or more")
    rules = language(options.language)
    reader = Reader(options.language, rules.lexicon())
    with warnings.catch_warnings():
        # A large text is full of signs that cannot be spoken.
        warnings.simplefilter("ignore", EdgeTTSWarning)
        prompts, others = _candidates(reader, options.language, options.text, options.exclude)
        if options.text and not others:
            raise BuildError(
                "the text has no usable sentence: give sentences of dictionary words, "
                f"at most {_MOST_WORDS} in each"
            )
        if not prompts and not others:
            raise BuildError(
                f"edgetts has no sentences of its own in {options.language!r}: "
                "give a text to choose from with --text"
            )
        typical = min(
            _TYPICAL_LINES_FOR_EACH * min(options.count, len(others)), _MOST_TYPICAL_LINES
        )
        lines = [line for path in options.aim for line in sentences_in(path, reader)]
        lines = lines[:: len(lines) // _MOST_CANDIDATES + 1]
        lines += itertools.islice(rules.sentences.typical_text(), typical)
        aim = (Sentence(line, written_phrases(reader, line)) for line in lines)
        chosen = choose(prompts, others, options.count, aim)
    _write(options.output, chosen)
    if len(chosen) < options.count:
        warnings.warn(f"only {len(chosen)} sentences are usable: add --text", stacklevel=1)
    print(f"{options.output}: {_summary(chosen, prompts + others)}")


def _candidates(
    reader: Reader, code: str, texts: list[Path], excluded: list[Path]
) -> tuple[list[Sentence], list[Sentence]]:
    rules = language(code)
    suits = rules.sentences.script_filter()
    seen = {_letters(line) for path in excluded for line in sentences_in(path, reader)}

    def usable(lines: Iterable[str]) -> list[Sentence]:
        found = []
        for line in lines:
            if _letters(line) in seen:
                continue
            seen.add(_letters(line))
            phrases = written_phrases(reader, line)
            words = [word.text for phrase in phrases for word in phrase.words]
            if 0 < len(words) <= _MOST_WORDS and suits(line, words):
                found.append(Sentence(line, phrases))
        return found

    if texts:
        lines = [line for path in texts for line in sentences_in(path, reader)]
    else:
        lines = rules.sentences.script_text()
    prompts = usable(rules.sentences.prompts())
    return prompts, usable(lines[:: len(lines) // _MOST_CANDIDATES + 1])


def _letters(line: str) -> str:
    """Ignores case and punctuation, but tells "Five?" from "Five."."""
    return "".join(c for c in line.casefold() if c == "?" or unicodedata.category(c)[0] in "LMN")


def _summary(chosen: list[Sentence], everything: list[Sentence]) -> str:
    covered, possible = diphones(chosen), diphones(everything)
    share = sum(possible[pair] for pair in covered) / possible.total()
    minutes = _minutes(chosen)
    endings = [sentence.phrases[-1].ending for sentence in chosen]
    questions = endings.count(Ending.YES_NO_QUESTION) + endings.count(Ending.WH_QUESTION)
    return (
        f"{len(chosen)} sentences, {questions} of them questions, about {minutes:.1f} minutes\n"
        f"Diphones: {len(covered)} of the {len(possible)} in the source text, "
        f"which make up {share:.2%} of it"
    )
