"""edgetts-tools report"""

import argparse
from pathlib import Path

from edgetts import Voice
from edgetts.files.atomic import write_bytes
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.cli.clashes import refuse_lost_inputs
from edgetts_tools.corpus import read_lines
from edgetts_tools.corpus.templates import read_templates
from edgetts_tools.languages import language_of
from edgetts_tools.report.describe import open_checked
from edgetts_tools.report.page import report_page

_MOST_SAMPLES, _MOST_CHARACTERS = 20, 300


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("pack", metavar="PACK", help="a pack's path or an installed voice's name")
    add(
        "-o", "--output", type=Path, metavar="PAGE.html", help="default: the pack's name with .html"
    )
    add("--text", type=Path, metavar="FILE", help=f"speak the first {_MOST_SAMPLES} lines of this")
    add(
        "--templates",
        type=Path,
        metavar="FILE",
        help="show which of these phrases are whole, and where the joins fall",
    )
    add("--lexicon", type=Path, metavar="FILE", help="the product's own pronunciations")
    add("--profile", metavar="NAME|PATH", help="choose units as this board will")


def run(options: argparse.Namespace) -> None:
    if options.output is None:
        options.output = Path(Path(options.pack).name.removesuffix(".voice") + ".html")
        refuse_lost_inputs(options)
    pack = open_checked(options.pack)
    samples = language_of(pack).sentences.SAMPLES
    lines = read_lines(options.text)[:_MOST_SAMPLES] if options.text else samples
    templates = read_templates(options.templates, pack.language) if options.templates else []
    lexicon = UserLexicon.load(options.lexicon) if options.lexicon else None
    voice = Voice(options.pack, profile=options.profile)
    sentences = [line[:_MOST_CHARACTERS] for line in lines]
    page = report_page(pack, voice, sentences, templates, lexicon)
    write_bytes(options.output, page.encode())
    print(options.output)
