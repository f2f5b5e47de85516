"""Writes the report. Everything that comes from a pack or a user's text is escaped."""

from collections.abc import Sequence
from html import escape

import numpy as np

from edgetts import Voice
from edgetts.audio.files import wav_header
from edgetts.pack.pack import Pack
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.building.summary import read_summary
from edgetts_tools.corpus.templates import Template
from edgetts_tools.report.coverage import coverage_gaps
from edgetts_tools.report.describe import overview, section_sizes
from edgetts_tools.report.markup import data_url, image, table
from edgetts_tools.report.phrases import PHRASE_STYLE, phrases_section
from edgetts_tools.report.plots import distortion_plot, pitch_plot

_MOST_GAPS = 30
_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2529; max-width: 52rem; margin: 2rem auto;
  padding: 0 1rem; overflow-wrap: anywhere }
h2 { border-bottom: 1px solid #d5dde0; margin-top: 2.2rem }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; padding: .15rem 1rem .15rem 0; vertical-align: top }
td:first-child { min-width: 9rem }
tr:nth-child(even) { background: #f3f6f7 }
img, audio { width: 100% }
figure { margin: 1.5rem 0 }
"""


def report_page(
    pack: Pack,
    voice: Voice,
    sentences: Sequence[str],
    templates: Sequence[Template] = (),
    lexicon: UserLexicon | None = None,
) -> str:
    summary = read_summary(pack)
    sizes = [(n, f"{s:,}", f"{s / pack.container.size:.1%}") for n, s in section_sizes(pack)]
    sections = {
        "Samples and their pitch": "".join(_sample(voice, text, lexicon) for text in sentences),
        "Coverage gaps": _gaps(pack, voice),
        "Clips left out": _rejections(
            summary.get("rejected", []), summary.get("rejected_count", 0)
        ),
        "Quantiser distortion": _distortion(summary.get("distortion_db")),
        "Bytes by section": table(sizes, ("Section", "Bytes", "Share")),
    }
    if templates:
        sections = {"Your phrases": phrases_section(pack, voice, templates, lexicon), **sections}
    title = f"The voice {escape(pack.name)}"
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{_STYLE}{PHRASE_STYLE}</style>"
        f"<h1>{title}</h1>{table(overview(pack))}"
        + "".join(f"<h2>{heading}</h2>{body}" for heading, body in sections.items())
    )


def _sample(voice: Voice, sentence: str, lexicon: UserLexicon | None) -> str:
    speech = voice.synthesize(sentence, lexicon=lexicon)
    wav = wav_header(speech.sample_rate, 2 * len(speech)) + speech.tobytes()
    return (
        f"<figure><figcaption>{escape(sentence)}</figcaption>"
        f'<audio controls src="{data_url("audio/wav", wav)}"></audio>'
        f"{image(pitch_plot(speech), 'The pitch contour of this sample')}</figure>"
    )


def _gaps(pack: Pack, voice: Voice) -> str:
    covered, gaps = coverage_gaps(pack, voice)
    text = f"<p>The pack has {covered:.2%} of the pairs of sounds in typical text."
    if not gaps:
        return text
    text += f" {len(gaps)} pairs borrow a similar context. Recording the commonest helps most."
    return text + table(gaps[:_MOST_GAPS], ("Sounds", "Times needed", "As in"))


def _rejections(listed: list[list[str]], count: int) -> str:
    if not listed:
        return "<p>Every clip was used."
    more = f"<p>These are the first {len(listed)} of {escape(str(count))}." * (count != len(listed))
    return more + table(listed, ("Clip", "Reason"))


def _distortion(by_band: list[float] | None) -> str:
    if not by_band:
        return "<p>This pack does not record it."
    return (
        f"<p>The decoded spectrum differs from the recordings' by "
        f"{np.sqrt(np.mean(np.square(by_band))):.1f} dB RMS, "
        "in mel bands over 20 ms windows of speech."
        + image(distortion_plot(by_band), "Spectral error against frequency")
    )
