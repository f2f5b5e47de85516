"""Says what a pack holds, for people."""

import numpy as np

from edgetts.engine.engine import Engine
from edgetts.pack.pack import Pack
from edgetts.pack.tables import DURATION_STEP_SECONDS
from edgetts.settings.catalogue import find_voice
from edgetts_tools.building.summary import read_summary
from edgetts_tools.building.units.pruning import PROFILE
from edgetts_tools.pack_writer import pack_tables

# A label, the figure's name and unit, the network's rival, and the table that holds the rival.
_ERRORS = (
    ("Duration error", "duration_ms", "ms", "tree", "prosody.duration_tree"),
    ("F0 error", "pitch_semitones", "semitones", "tree", "prosody.pitch_tree"),
)
_MORA_ERRORS = (
    ("Mora duration error", "mora_ms", "ms", "tree", "morae.duration_tree"),
    ("Mora F0 error", "mora_semitones", "semitones", "vector", "morae.vectors"),
)


def open_checked(voice: str) -> Pack:
    """Opens a pack by name or path, and checks its tables as the runtime would."""
    pack = Pack.open(find_voice(voice))
    Engine(pack, PROFILE).validate()
    return pack


def unit_seconds(pack: Pack) -> np.ndarray:
    return pack_tables(pack)["units.traits"]["duration"] * DURATION_STEP_SECONDS


def overview(pack: Pack) -> list[tuple[str, str]]:
    """Returns rows of a label and a value."""
    tables, summary, seconds = pack_tables(pack), read_summary(pack), unit_seconds(pack).sum()
    speakers = tables["units.traits"]["attribute"] // len(pack.styles)
    shares = np.bincount(speakers, minlength=len(pack.speakers)) / len(speakers)
    kilobits = len(tables["units.frames"]) / seconds / 125
    rows = [
        ("Voice", f"{pack.name} ({pack.language}, {pack.sample_rate} Hz)"),
        ("Size", f"{pack.container.size:,} bytes"),
        ("Source", f"{summary.get('clips')} clips, {summary.get('minutes')} minutes"),
        ("Left out", f"{summary.get('rejected_count')} clips"),
        ("Units", f"{len(speakers):,} half-phones, {seconds / 60:.1f} minutes"),
        ("Codec", f"{pack.codec} at {kilobits:.1f} kbit/s"),
        (
            "Speakers",
            ", ".join(f"{n} {s:.0%}" for n, s in zip(pack.speakers, shares, strict=False)),
        ),
        ("Styles", ", ".join(pack.styles)),
    ]
    if added := summary.get("added_clips"):
        rows.insert(3, ("Added", f"{added} clips, {summary.get('added_minutes')} minutes"))
    errors = summary.get("errors", {})
    for label, figure, unit, rival, table in (
        _MORA_ERRORS if pack.tables.morae.vectors.count else _ERRORS
    ):
        if f"{figure}_{rival}" in errors:
            both = (f"{model} {errors.get(f'{figure}_{model}')}" for model in ("network", rival))
            used = rival if len(tables[table]) else "network"
            rows.append((label, f"{', '.join(both)} {unit} RMS, held out; the {used} is used"))
    if isinstance(share := summary.get("accents_as_written"), float):
        rows.append(("Accents", f"{share:.0%} of phrases fit their written accent best"))
    return [*rows, ("Credits", pack.meta["credits"])] if pack.meta.get("credits") else rows


def section_sizes(pack: Pack) -> list[tuple[str, int]]:
    """Returns where the bytes go, largest first. The sizes add up to the file's."""
    sizes = {name: len(data) for name, data in pack.container.sections.items()}
    sizes["header and padding"] = pack.container.size - sum(sizes.values())
    return sorted(sizes.items(), key=lambda item: -item[1])
