"""The second half of a build: fits the material into a pack of the allowed size."""

from functools import cached_property
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from edgetts.pack.container import ALIGNMENT, BLOCK_BYTES, Container
from edgetts.pack.features import feature_names
from edgetts.pack.pack import Pack
from edgetts.text.items import Phrase
from edgetts_tools.analysis.spectrum import BANDS
from edgetts_tools.building.material import Material, gather
from edgetts_tools.building.recipe import Recipe
from edgetts_tools.building.summary import summary_section
from edgetts_tools.building.trial_text import trial_phrases
from edgetts_tools.building.units import costs
from edgetts_tools.building.units.audibility import faint_words
from edgetts_tools.building.units.encoding import UnitEncoder
from edgetts_tools.building.units.pruning import best_that_fit, count_choices, prune, worth
from edgetts_tools.building.units.questions import flat_question_ends
from edgetts_tools.encoders.shared.range_encoder import train_codes
from edgetts_tools.errors import BuildError
from edgetts_tools.pack_writer import pack_bytes
from edgetts_tools.parallel import note

_LEAST_ROOM_BYTES = 150_000
_SPARE_UNITS = 1.06  # encode this much more than should fit, then trim to the exact size
_AUDIBILITY_ROUNDS = 4
USE_STEPS_PER_DOUBLING = 8
_QUALITY_PER_DOUBLING_OF_USE, _MOST_QUALITY_OFFSET = 1.2, 4.0


def build_pack(recipe: Recipe) -> bytes:
    """Returns the pack that a recipe describes. The same input gives the same bytes."""
    # Threads would add up floats in an order that depends on the number of cores.
    with threadpool_limits(1):
        return Packer(recipe, gather(recipe)).pack()


class Packer:
    """After `pack`, `unit_numbers` says which of the inventory's units each of the pack's is."""

    def __init__(self, recipe: Recipe, material: Material) -> None:
        self._recipe, self._material, self._inventory = recipe, material, material.inventory
        # Played whole, such a question would miss the rise that the runtime gives to any other.
        self._inventory.lines = self._inventory.lines.without(flat_question_ends(material.segments))
        self._speakers = [speaker for speaker in material.speakers if speaker.gives_units]
        self._tables = self._shared_tables()
        self.encoder = UnitEncoder.train(
            recipe.codec,
            recipe.settings(),
            material.takes,
            material.speakers,
            material.inventory,
            material.usable,
        )
        self._tables |= self.encoder.encoder.tables
        self._tables["units.codes"] = train_codes(np.zeros((self.encoder.encoder.code_count, 16)))
        self._quality = 0.0
        self._uses = np.zeros(len(material.usable))
        self._distortion_db = np.full(BANDS, 10.0)  # holds its place until it is measured

    def pack(self) -> bytes:
        inventory, usable = self._inventory, self._material.usable
        room = self._room()
        kilobits = self._recipe.bit_rate or self._bit_rate(room)
        kept, uses = self.pruned(usable, room * _SPARE_UNITS, kilobits)
        self._uses = uses
        encoded = self.encoded(np.where(kept, _quality_offsets(uses, kept), np.nan), kilobits)
        self._distortion_db = self.encoder.distortion(
            self._recipe.codec, self._tables, np.where(usable, self._quality, np.nan)
        )

        sizes = np.zeros(len(kept), int)
        sizes[list(encoded)] = [len(unit) for unit in encoded.values()]
        kept = best_that_fit(
            worth(inventory, kept, uses), lambda k: inventory.table_bytes(k) + sizes[k].sum(), room
        )
        kept = self._audible(kept, encoded)
        self.unit_numbers = inventory.tables(kept)[0]
        data = self.assemble(kept, encoded)
        if len(data) > self._recipe.most_bytes:
            raise self._too_small(len(data))
        return data

    def pruned(
        self, kept: np.ndarray, room: float, kilobits: float
    ) -> tuple[np.ndarray, np.ndarray]:
        """Returns the units that should fit in `room` bytes, and how often each is then chosen."""
        inventory = self._inventory

        def estimated_size(kept: np.ndarray) -> float:
            return inventory.table_bytes(kept) + 125 * kilobits * inventory.seconds[kept].sum()

        def count_uses(kept: np.ndarray) -> np.ndarray:
            uses = np.zeros(len(kept))
            pack = _opened(self.assemble(kept, {}))
            label = f"Trying {kept.sum()} units"
            uses[inventory.tables(kept)[0]] = count_choices(pack, self._trial_phrases, label)
            return uses

        return prune(inventory, kept, count_uses, estimated_size, room)

    def encoded(self, offsets: np.ndarray, kilobits: float) -> dict[int, bytes]:
        """Sets the quality and the codes, and encodes each unit whose offset is not NaN."""
        self._quality = self.encoder.find_quality(offsets, kilobits)
        codes = self._tables["units.codes"] = self.encoder.train_codes(self._quality + offsets)
        return self.encoder.encode(self._quality + offsets, codes)

    @cached_property
    def _trial_phrases(self) -> list[tuple[Phrase, float]]:
        return trial_phrases(self._recipe, self._material)

    def _audible(self, kept: np.ndarray, encoded: dict[int, bytes]) -> np.ndarray:
        """Drops the units that make a short word faint, until selection finds louder ones."""
        words = self._material.sentences.words_to_check()
        for rounds_left in range(_AUDIBILITY_ROUNDS, -1, -1):
            faint = dict(faint_words(_opened(self.assemble(kept, encoded)), words))
            fewer, order = kept.copy(), self._inventory.tables(kept)[0]
            fewer[order[[unit for units in faint.values() for unit in units]]] = False
            if not (faint and rounds_left) or self._inventory.missing_phones(fewer):
                break
            kept = fewer
        if faint:
            note(f"Too faint: {', '.join(list(faint)[:10])}; add clear recordings of those words")
        return kept

    def _room(self) -> int:
        """Returns the bytes that are left for units."""
        empty = self.assemble(np.zeros(len(self._material.usable), bool), {})
        # Padding and the figures in the description grow a little as units are added.
        fixed = len(empty) + 24 * ALIGNMENT + self._recipe.most_bytes // BLOCK_BYTES * 4 + 1280
        if self._recipe.most_bytes < fixed + _LEAST_ROOM_BYTES:
            raise self._too_small(fixed + _LEAST_ROOM_BYTES)
        return self._recipe.most_bytes - fixed

    def _too_small(self, needed: int) -> BuildError:
        return BuildError(
            f"this voice does not fit in {self._recipe.most_bytes} bytes: "
            f"give a --max-size of at least {needed // 1000 + 1}K"
        )

    def _bit_rate(self, room: int) -> float:
        """Trades bit rate against units, and spends any room that the speech leaves on quality."""
        usable = self._material.usable
        spare = room - self._inventory.table_bytes(usable)
        for_everything = spare / 125 / self._inventory.seconds[usable].sum()
        codec = self.encoder.encoder
        for_room = np.interp(room / 1e6, *np.transpose(codec.bit_rates))
        return float(min(max(for_room, for_everything), codec.highest_bit_rate))

    def _shared_tables(self) -> dict[str, Any]:
        material, recipe, weights = self._material, self._recipe, self._material.weights
        names = [speaker.name for speaker in self._speakers]
        return {
            "sample_rate": material.takes[0].rate,
            "phone_count": len(material.phones.names),
            "style_count": len(material.styles),
            "prosody.speakers": [
                (s.pitch_mean, s.pitch_deviation, s.pace, s.formant_scale) for s in self._speakers
            ],
            "costs.attributes": costs.attribute_costs(
                costs.substitution_costs(
                    names, recipe.speaker_costs, costs.OTHER_SPEAKER_COST, "speaker_costs"
                ),
                costs.substitution_costs(
                    material.styles, recipe.style_costs, costs.OTHER_STYLE_COST, "style_costs"
                ),
            ),
            **material.models.lengthened(weights.lengthening),
            **costs.cost_tables(
                material.segments,
                material.phones,
                self._speakers[0],
                weights,
                material.feature_distances,
            ),
        }

    def assemble(self, kept: np.ndarray, encoded: dict[int, bytes]) -> bytes:
        order, unit_tables = self._inventory.tables(kept)
        units = [encoded.get(number, b"") for number in order.tolist()]
        unit_tables["units.offsets"] = np.cumsum([0, *map(len, units)])
        doublings = np.log2(1 + self._uses[order])
        unit_tables["units.uses"] = np.minimum(np.round(USE_STEPS_PER_DOUBLING * doublings), 255)
        unit_tables["units.frames"] = np.frombuffer(b"".join(units), np.uint8)
        meta = {
            "name": self._recipe.name or self._speakers[0].name,
            "language": self._recipe.language,
            "credits": self._recipe.credits,
            "speakers": " ".join(speaker.name for speaker in self._speakers),
            "styles": " ".join(self._material.styles),
            "codec_name": self._recipe.codec,
            "codec_quality": self._quality,
            "features": " ".join(feature_names(bool(self._material.phones.nuclei))),
            "edge_spectrum": self._edge_spectrum(),
            **self._material.phones.description,
        }
        sections = {
            "lexicon": self._material.lexicon,
            "summary": summary_section(self._material, self._distortion_db),
        }
        if self._material.phrasing:
            sections["phrasing"] = self._material.phrasing.section
        if lines := self._inventory.line_index(kept):
            sections["lines"] = lines
        return pack_bytes(meta, sections, self._tables | unit_tables)

    def _edge_spectrum(self) -> str:
        if self.encoder.encoder.join_spectra is not None:
            return "formants"
        return "cepstra+shape" if self._material.weights.join_shape else "cepstra"


def _opened(data: bytes) -> Pack:
    return Pack(Container(bytearray(data), "under construction"))


def _quality_offsets(uses: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """Gives more bits to the units that are heard most."""
    doublings = np.log2(uses / uses[kept].mean() + 0.25)
    return np.clip(
        _QUALITY_PER_DOUBLING_OF_USE * doublings, -_MOST_QUALITY_OFFSET, _MOST_QUALITY_OFFSET
    )
