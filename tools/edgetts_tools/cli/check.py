"""edgetts-tools check"""

import argparse
import re
import shlex
import warnings
from collections import Counter, defaultdict
from pathlib import Path
from statistics import mean
from typing import TypeVar

from edgetts.text.espeak import ipa
from edgetts.text.languages import LANGUAGES, plain_code
from edgetts.text.reader import Reader
from edgetts_tools.corpus import read_corpus
from edgetts_tools.corpus.clips import Clip, Rejection, UnusableClipError
from edgetts_tools.corpus.layouts import FoundCorpus
from edgetts_tools.corpus.pronunciations import recorded_language, written_phrases
from edgetts_tools.corpus.sound import load_clip
from edgetts_tools.errors import BuildError
from edgetts_tools.languages import language
from edgetts_tools.languages.espeak.phone_set import derive_phones
from edgetts_tools.parallel import progress

Item = TypeVar("Item")

_MOST_OPENED = 1500
_RATE = 16000
_LONGEST_READ = 2000  # characters of a text, as in a build
_PAIRS_SHOWN, _SPEAKERS_SHOWN, _IDS_SHOWN, _MOST_LEFT_OUT_SHOWN = 5, 10, 5, 40
_LABEL_WIDTH, _LONGEST_TEXT = 12, 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("corpora", nargs="+", type=Path, metavar="CORPUS", help="a folder, or a list in one")
    add("--all", action="store_true", help="open every clip, and name every one that is left out")
    add(
        "--language",
        type=plain_code,
        metavar="CODE",
        help="count its sounds; default: the corpus's",
    )


def run(options: argparse.Namespace) -> None:
    for number, path in enumerate(options.corpora):
        if number:
            print()
        _check(path, options.all, options.language or recorded_language(path))


def _check(path: Path, everything: bool, code: str) -> None:
    reader = Reader(code, language(code).lexicon()) if code else None
    corpus = read_corpus(path)
    opened = corpus.clips if everything else _spread(corpus.clips, _MOST_OPENED)
    seconds: dict[str, float] = {}
    unusable = []
    for clip in progress(opened, "Opening clips") if len(opened) > 100 else opened:
        try:
            seconds[clip.id] = len(load_clip(clip.path, _RATE).speech) / _RATE
        except UnusableClipError as error:
            unusable.append(Rejection(clip.id, str(error)))
    bad = {rejection.id for rejection in unusable}
    clips = [clip for clip in corpus.clips if clip.id not in bad]
    _show("Corpus", [corpus.name])
    _show("Layout", [corpus.layout])
    if seconds:
        usual = mean(seconds.values())
        minutes = {clip.id: seconds.get(clip.id, usual) / 60 for clip in clips}
        amount = _amount(clips, minutes)
        if len(opened) < len(corpus.clips):
            amount += f", estimated from {len(opened):,} of them; --all opens the rest"
        _show("Speech", [amount])
        _show("Speakers", _speakers(corpus, clips, minutes))
        _show("Pairs", [_pair(clip) for clip in _spread(clips, _PAIRS_SHOWN)])
        if reader:
            _show(
                "Language", _sounds(code, reader, [clip for clip in opened if clip.id not in bad])
            )
    _show("Left out", _left_out(corpus.rejected + unusable, everything))
    if not seconds:
        raise BuildError(f"no clip in {path} can be used ({unusable[0].id}: {unusable[0].reason})")
    command = f"edgetts-tools build {shlex.quote(str(path))} -o NAME.voice"
    command += f" --language {shlex.quote(code)}" if code else ""
    _show("Next", [f"{command}, which also checks that each clip says its text"])


def _show(label: str, lines: list[str]) -> None:
    for number, line in enumerate(lines):
        # A corpus's text must not reach the terminal as a control sequence.
        shown = "".join(character if character.isprintable() else "?" for character in line)
        print(f"{'' if number else label:<{_LABEL_WIDTH}}{shown}")


def _spread(items: list[Item], most: int) -> list[Item]:
    """Includes the first and the last, where a shift between rows and files shows most."""
    if len(items) <= most:
        return items
    return [items[place * (len(items) - 1) // (most - 1)] for place in range(most)]


def _amount(clips: list[Clip], minutes: dict[str, float]) -> str:
    total = sum(minutes[clip.id] for clip in clips)
    return f"{len(clips):,} clip{'s' * (len(clips) > 1)}, {total:.1f} minutes"


def _speakers(corpus: FoundCorpus, clips: list[Clip], minutes: dict[str, float]) -> list[str]:
    own: dict[str, list[Clip]] = defaultdict(list)
    for clip in clips:
        own[clip.speaker or corpus.name].append(clip)
    if len(own) == 1:
        return ["1"]
    names = sorted(own, key=lambda name: -len(own[name]))[:_SPEAKERS_SHOWN]
    more = [f"and {len(own) - len(names):,} more"] * (len(own) > len(names))
    return [f"{len(own):,}", *(f"{name}: {_amount(own[name], minutes)}" for name in names), *more]


def _sounds(code: str, reader: Reader, clips: list[Clip]) -> list[str]:
    with warnings.catch_warnings(action="ignore"):
        read = [written_phrases(reader, clip.text[:_LONGEST_READ]) for clip in clips]
    symbols = Counter(s for phrases in read for p in phrases for w in p.words for s in w.phones)
    if code in LANGUAGES:
        phones = language(code).PHONES
        heard = {phones.names[phones.symbols[symbol][0]] for symbol in symbols}
        lacking = [name for name in phones.names[1:] if name not in heard]
        about = "never heard"
    else:
        heard = {ipa.parts_of(symbol)[0] for symbol in derive_phones(symbols).symbols}
        lacking = sorted({ipa.parts_of(symbol)[0] for symbol in symbols} - heard)
        about = "too rare, so the nearest will stand in"
    lines = [f"{code}, with {len(heard)} sounds"]
    if lacking:
        lines.append(f"{about}: {' '.join(lacking)}")
    if silent := [clip.id for clip, phrases in zip(clips, read, strict=True) if not phrases]:
        lines.append(f"{len(silent):,} with nothing to pronounce: {', '.join(silent[:_IDS_SHOWN])}")
    return lines


def _pair(clip: Clip) -> str:
    text = clip.text if len(clip.text) <= _LONGEST_TEXT else f"{clip.text[:_LONGEST_TEXT]}..."
    return f"{clip.path.parent.name}/{clip.path.name}".lstrip("/") + f"  {text}"


def _left_out(rejected: list[Rejection], everything: bool) -> list[str]:
    """Shows a few of each kind. Reasons that differ only in their numbers are of one kind."""
    seen: Counter[str] = Counter()
    lines: list[str] = []
    for rejection in rejected:
        kind = re.sub(r"\d[\d.]*", "", rejection.reason)
        seen[kind] += 1
        if everything or (seen[kind] <= _IDS_SHOWN and len(lines) < _MOST_LEFT_OUT_SHOWN):
            lines.append(f"{rejection.id[:_LONGEST_TEXT]}: {rejection.reason}")
    hidden = len(rejected) - len(lines)
    more = [f"and {hidden:,} more; --all names them"] * bool(hidden)
    return [f"{len(rejected):,}" if rejected else "nothing", *lines, *more]
