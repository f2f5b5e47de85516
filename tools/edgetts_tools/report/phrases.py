"""The report's section on a product's templates: what is whole, and where the joins fall."""

import io
from collections import Counter
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np
import soundfile

from edgetts import Voice
from edgetts.pack.pack import Pack
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.corpus.templates import Template, draw_fillings, rough_count
from edgetts_tools.report.joins import JoinedLine, JoinedPhrase, JoinFinder
from edgetts_tools.report.markup import data_url, table

MOST_SAMPLES = 120
_FILLINGS_IN_ALL, _FILLINGS_EACH = 2000, range(2, 21)
_MOST_PIECED_WORDS = 20
PHRASE_STYLE = """
.template { border-top: 1px solid #d5dde0; padding: .5rem 0 }
.template h4, .template p { margin: .15rem 0 }
.template small { color: #55646b; font-weight: normal }
.said { display: flex; flex-wrap: wrap; gap: .2rem 1rem; align-items: center; margin: .3rem 0 }
.said p { flex: 1 1 20rem }
.said audio { flex: 0 1 17rem; height: 2rem }
.whole { background: #dcf1dd; padding: .1rem .2rem; border-radius: .2rem }
.join { color: #b3420e; font-weight: bold }
.pieced { text-decoration: underline wavy #b3420e; text-underline-offset: .25em }
.pause { color: #55646b }
"""
_JOIN, _PAUSE = '<span class="join">|</span>', '<span class="pause">·</span>'
_KEY = (
    f'<p>Words are shown as they are spoken. <span class="whole">Green</span> is played whole, as '
    f'it was recorded. {_JOIN} is a join between words, a <span class="pieced">wavy line</span> '
    f"marks a word that is pieced from several recordings, and {_PAUSE} is a pause."
)


class Trial(NamedTuple):
    template: Template
    lines: list[JoinedLine]

    @property
    def shown(self) -> list[JoinedLine]:
        """The worst filling, and a middling one."""
        ranked = sorted(self.lines, key=_badness, reverse=True)
        return ranked[:1] + ranked[1:][len(ranked) // 2 - 1 :][:1]


def try_templates(finder: JoinFinder, templates: Sequence[Template]) -> list[Trial]:
    varied = sum(not template.is_fixed for template in templates)
    each = min(max(_FILLINGS_IN_ALL // max(varied, 1), _FILLINGS_EACH[0]), _FILLINGS_EACH[-1])
    return [
        Trial(template, [finder(text) for text in _texts(template, each)]) for template in templates
    ]


def phrases_section(
    pack: Pack, voice: Voice, templates: Sequence[Template], lexicon: UserLexicon | None
) -> str:
    trials = try_templates(JoinFinder(pack, voice, lexicon), templates)
    shown = sorted((line for t in trials for line in t.shown), key=_badness, reverse=True)
    sounds = {line.text: _player(voice, line.text, lexicon) for line in shown[:MOST_SAMPLES]}
    fixed = [trial for trial in trials if trial.template.is_fixed]
    groups = {
        "Fixed lines that are not whole": [t for t in fixed if not t.lines[0].is_whole],
        "Lines with slots": [t for t in trials if not t.template.is_fixed],
        "Fixed lines that are whole": [t for t in fixed if t.lines[0].is_whole],
    }
    page = table(_summary(trials)) + _KEY
    if len(shown) > MOST_SAMPLES:
        page += f" The {MOST_SAMPLES} lines with the worst joins have a sample."
    for heading, group in groups.items():
        if group:
            page += f"<h3>{heading}</h3>" + "".join(_block(trial, sounds) for trial in group)
    return page


def _texts(template: Template, count: int) -> list[str]:
    return [template.fixed_text] if template.is_fixed else draw_fillings([template], count)


def _badness(line: JoinedLine) -> tuple[bool, int, int]:
    return not line.is_whole, len(line.pieced_words), line.joins


def _summary(trials: list[Trial]) -> list[tuple[str, str]]:
    fixed = [line for t in trials if t.template.is_fixed for line in t.lines]
    filled = [line for t in trials if not t.template.is_fixed for line in t.lines]
    rows = [("Fixed lines", f"{sum(line.is_whole for line in fixed)} of {len(fixed)} are whole")]
    rows = rows * bool(fixed) + [("Lines with slots", _figures(filled, trials))] * bool(filled)
    pieced = Counter(word for trial in trials for line in trial.lines for word in line.pieced_words)
    if pieced:
        words = ", ".join(word for word, _ in pieced.most_common(_MOST_PIECED_WORDS))
        rows.append(("Most often pieced", words))
    return rows


def _figures(lines: list[JoinedLine], trials: list[Trial]) -> str:
    count, words = max(len(lines), 1), sum(len(line.words) for line in lines)
    possible = sum(t.template.parts.count for t in trials if not t.template.is_fixed)
    pieced = sum(len(line.pieced_words) for line in lines) / max(words, 1)
    return (
        f"Tried {len(lines):,} of {rough_count(possible)} fillings: "
        f"{sum(line.is_whole for line in lines):,} whole, "
        f"{sum(line.joins for line in lines) / count:.1f} joins a line, "
        f"{pieced:.0%} of words pieced"
    )


def _block(trial: Trial, sounds: dict[str, str]) -> str:
    template = trial.template
    page = f"<h4>{escape(template.text)} <small>line {template.line}</small></h4>"
    labels = [""]
    if not template.is_fixed:
        page += f"<p><small>{_figures(trial.lines, [trial])}</small>"
        labels = ["<small>Worst:</small> ", "<small>Typical:</small> "]
    for label, line in zip(labels, trial.shown, strict=False):
        words = f" {_PAUSE} ".join(map(_marked, line.phrases)) or "<small>Nothing is said.</small>"
        page += f'<div class="said"><p>{label}{words}</p>{sounds.get(line.text, "")}</div>'
    return f'<div class="template">{page}</div>'


def _marked(phrase: JoinedPhrase) -> str:
    words = " ".join(
        f"{_JOIN} " * word.has_join_before
        + (f'<span class="pieced">{text}</span>' if word.joins_inside else text)
        for word in phrase.words
        for text in [escape(word.text)]
    )
    return f'<span class="whole">{words}</span>' if phrase.is_whole else words


def _player(voice: Voice, text: str, lexicon: UserLexicon | None) -> str:
    speech, file = voice.synthesize(text, lexicon=lexicon), io.BytesIO()
    if not len(speech):
        return ""
    soundfile.write(file, np.asarray(speech), speech.sample_rate, format="FLAC")
    source = data_url("audio/flac", file.getvalue())
    return f'<audio controls preload="metadata" aria-label="{escape(text)}" src="{source}"></audio>'
