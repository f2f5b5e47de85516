"""The report's figures, as SVG."""

import io
import warnings

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from edgetts import Chunk
from edgetts_tools.analysis.pitch import HOP_SECONDS, track_pitch
from edgetts_tools.analysis.spectrum import CENTRE_HZ

_INK = "#1f6f8b"


def pitch_plot(speech: Chunk) -> bytes:
    f0 = track_pitch(np.asarray(speech) / 32768, speech.sample_rate)
    axes = _axes("seconds", "F0, Hz", 2.0)
    axes.plot(np.arange(len(f0)) * HOP_SECONDS, np.where(f0 > 0, f0, np.nan), color=_INK)
    for event in speech.events:
        if event.kind == "word":
            seconds = event.sample / speech.sample_rate
            axes.axvline(seconds, color="0.88", linewidth=0.8, zorder=0)
            place = axes.get_xaxis_transform()
            axes.text(
                seconds,
                1.02,
                event.value,
                transform=place,
                fontsize=8,
                rotation=25,
                parse_math=False,
            )
    axes.set_xlim(0, speech.seconds)
    return _svg(axes)


def distortion_plot(distortion_db: list[float]) -> bytes:
    axes = _axes("Hz", "RMS error, dB", 2.4)
    axes.plot(CENTRE_HZ, distortion_db, color=_INK, marker=".")
    axes.set_ylim(bottom=0)
    return _svg(axes)


def _axes(x_label: str, y_label: str, height: float) -> Axes:
    axes = Figure(figsize=(8, height), layout="constrained").add_subplot()
    axes.set(xlabel=x_label, ylabel=y_label)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def _svg(axes: Axes) -> bytes:
    buffer = io.BytesIO()
    assert isinstance(axes.figure, Figure)
    # The browser draws the words, since matplotlib's font lacks most scripts.
    with rc_context({"svg.fonttype": "none"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        axes.figure.savefig(buffer, format="svg", metadata={"Date": None})
    return buffer.getvalue()
