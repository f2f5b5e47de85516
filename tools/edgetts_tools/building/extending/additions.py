"""Cuts new takes into units, and codes them, with the models and tables of a finished pack."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from edgetts.errors import EdgeTTSWarning
from edgetts.pack.pack import Pack
from edgetts.pack.tables import MAX_UNIT_FRAMES
from edgetts.text.phrasing_model import PhrasingModel
from edgetts_tools.analysis.speaker import Speaker
from edgetts_tools.building.extending.likeness import Likeness
from edgetts_tools.building.extending.recordings import Recordings, can_train_aligner
from edgetts_tools.building.extending.stock import ADDED, Batch, frame_tables
from edgetts_tools.building.labelling.cutting import cut_take
from edgetts_tools.building.labelling.realign import realign
from edgetts_tools.building.material import add_cycle_shapes, join_spectra
from edgetts_tools.building.units.cycle_shapes import SHAPE_COLUMNS
from edgetts_tools.building.units.encoding import UnitEncoder
from edgetts_tools.building.units.inventory import Inventory
from edgetts_tools.building.units.lines import Lines
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.pack_writer import pack_tables
from edgetts_tools.training.segments import Segments


class Additions:
    """`kept` marks the units of `inventory` that are added: all that a pack can hold."""

    def __init__(self, pack: Pack, recordings: Recordings) -> None:
        self._pack, self._takes, self._tables = pack, recordings.takes, pack_tables(pack)
        self._speakers = {
            name: Speaker(name, True, *numbers.item())
            for name, numbers in zip(pack.speakers, self._tables["prosody.speakers"], strict=True)
        }
        self.clip_seconds = sum(take.seconds for take in self._takes)
        if can_train_aligner(self._takes):
            realign(self._takes, pack.phones)
        self._speaker = speaker = self._speakers[self._takes[0].speaker]
        segments, likeness = self._cut()
        # A build equalises each later speaker to the first, and a pack does not keep that filter.
        if speaker.name != pack.speakers[0] and encoder_class(pack.codec).join_spectra is None:
            speaker.equaliser_db = likeness.equaliser_db(speaker)
            segments, likeness = self._cut()
        self._warn_of_strangers(recordings, segments, likeness)
        self.inventory = units = Inventory(
            segments, likeness.misfit(), pack.phones, len(pack.styles)
        )
        if _has_cycle_shapes(pack, self._tables):
            add_cycle_shapes(units, self._takes, segments)
        units.lines = Lines.of_segments(segments)  # also those that a build would doubt
        frames = units.stop_frame - units.first_frame
        self.kept = (frames > 0) & (frames <= MAX_UNIT_FRAMES)
        self.seconds = float(units.seconds[self.kept].sum())

    def encoded(self, kilobits: float) -> Batch:
        pack, units = self._pack, self.inventory
        # Each job takes the encoder's tables to its worker, so the units must not be among them.
        own = {name: table for name, table in self._tables.items() if name.startswith(pack.codec)}
        codec = encoder_class(pack.codec)(own, pack.sample_rate)
        codes = self._tables["units.codes"].reshape(codec.code_count, -1)
        encoder = UnitEncoder(codec, self._takes, self._speakers, units)
        offsets = np.where(self.kept, 0.0, np.nan)
        coded = encoder.encode(encoder.find_quality(offsets, kilobits, codes) + offsets, codes)
        order, tables = units.tables(self.kept)
        tables |= frame_tables([coded[number] for number in order.tolist()])
        return Batch(
            tables | {"units.uses": np.full(len(order), ADDED)}, units.line_index(self.kept)
        )

    def _cut(self) -> tuple[Segments, Likeness]:
        pack, phones = self._pack, self._pack.phones
        speakers, styles = list(self._speakers.values()), list(pack.styles)
        data = pack.container.sections.get("phrasing")
        model = PhrasingModel(data) if data else None
        takes = zip(self._takes, join_spectra(pack.codec, self._takes), strict=True)
        segments = Segments.joined(
            [
                cut_take(number, take, phones, speakers, styles, spectra, model, keeps_pauses=True)
                for number, (take, spectra) in enumerate(takes)
            ]
        )
        return segments, Likeness(segments, self._tables, pack.phones)

    def _warn_of_strangers(
        self, recordings: Recordings, segments: Segments, likeness: Likeness
    ) -> None:
        speaker, stop = self._speaker, 0
        for path, takes in recordings.corpora.items():
            first, stop = stop, stop + len(takes)
            rows = (first <= segments.take) & (segments.take < stop)
            if found := likeness.differences(rows, speaker):
                warnings.warn(
                    f"{path} sounds like a different speaker from {speaker.name}: it is "
                    f"{' and '.join(found)}, so sentences will change voice midway; record the "
                    "same speaker and microphone, or `build` a voice from this one",
                    EdgeTTSWarning,
                    stacklevel=1,
                )


def _has_cycle_shapes(pack: Pack, tables: Mapping[str, Any]) -> bool:
    if "edge_spectrum" in pack.meta:
        return pack.meta["edge_spectrum"] == "cepstra+shape"
    # Format 1 does not say, but it gave shapes no weight as targets.
    return not tables["costs.target_weights"][SHAPE_COLUMNS].any()
