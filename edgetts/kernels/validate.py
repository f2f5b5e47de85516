"""Checks every size and index that the other kernels take on trust."""

import numpy as np

from edgetts.kernels.base import (
    Record,
    fill,
    integers,
    kernel,
    local_floats,
    nodes_in,
    octets,
    shorts,
    traits_in,
    u32,
)
from edgetts.kernels.codecs import dispatch
from edgetts.pack.features import FEATURE_COUNT, MAX_PHONES
from edgetts.pack.morae import (
    BOUNDARIES,
    DOWNSTEPS,
    EDGE_PLACES,
    MAX_VECTOR_MORAE,
    MORA_NUMBERS,
    NEIGHBOURS,
    NO_PHRASE,
)
from edgetts.pack.tables import (
    EDGE_SIZE,
    MAX_NETWORK_WIDTH,
    NETWORK_OUTPUTS,
    SETTINGS,
)


@kernel
def validate(state: Record) -> int:
    """Returns 0, or the first faulty part's place in `tables.CHECKED_PARTS`, counted from 1.

    It reads no table that grows with the pack. `validate_phone` does that.
    """
    tables = state.tables
    if not _counts_are_valid(tables):
        return 1
    if not (_index_is_valid(tables) and _sizes_are_valid(tables)):
        return 2
    if not (_costs_are_valid(tables) and _surroundings_are_valid(tables)):
        return 3
    if not (_models_are_valid(tables) and _mora_models_are_valid(tables)):
        return 4
    return 0 if dispatch.tables_are_valid(tables) else 5


@kernel
def _counts_are_valid(tables: Record) -> bool:
    return (
        8000 <= tables.sample_rate <= 48000
        and 1 <= tables.phone_count <= MAX_PHONES
        and 1 <= tables.style_count <= 16
        and 1 <= tables.prosody.speakers.count <= 16
        and tables.units.count > 0
    )


@kernel
def _ascends_to(values: np.ndarray, count: int, last: int) -> bool:
    if len(values) != count + 1 or values[0] != 0 or values[count] != last:
        return False
    later, ascending = values[1:], True
    for index in range(count):
        ascending &= values[index] <= later[index]
    return ascending


@kernel
def _index_is_valid(tables: Record) -> bool:
    first, phones = integers(tables.units.first), tables.phone_count
    if not _ascends_to(first, 2 * phones * phones, tables.units.count):
        return False
    every_half_has_units = True
    for half_phone in range(2 * phones):
        every_half_has_units &= first[half_phone * phones] < first[(half_phone + 1) * phones]
    return every_half_has_units


@kernel
def _sizes_are_valid(tables: Record) -> bool:
    units, count = tables.units, tables.units.count
    return (
        units.traits.count == units.successors.count == count <= units.edges.count // EDGE_SIZE
        and tables.file.offsets.count == count + 1
        and integers(tables.file.offsets)[count] == tables.file.frame_bytes
        and units.word_keys.count == units.word_starts.count
        and units.word_tags.count == (count if units.word_keys.count else 0)
        and (units.uses.count == 0 or units.uses.count == count)
    )


@kernel
def validate_words(state: Record) -> int:
    """Only finds damage: selection would drop a reading that is not of the wanted phone."""
    units, valid = state.tables.units, True
    for unit in integers(units.word_starts):
        valid &= u32(unit) < u32(units.count)
    return 0 if valid else 2


@kernel
def validate_phone(state: Record) -> int:
    """Checks the units of one phone, after `validate`. No kernel reads those of any other."""
    tables, units, phone = state.tables, state.tables.units, state.tables.file.checked_phone
    phones, attributes = tables.phone_count, tables.prosody.speakers.count * tables.style_count
    first, stop = (
        integers(units.first)[2 * phone * phones],
        integers(units.first)[2 * (phone + 1) * phones],
    )
    offsets, edges = integers(tables.file.offsets)[first : stop + 1], units.edges.count // EDGE_SIZE
    valid = offsets[0] >= 0 and offsets[stop - first] <= tables.file.frame_bytes
    later = offsets[1:]
    for index in range(len(later)):
        valid &= offsets[index] <= later[index]
    traits = traits_in(units.traits)[first:stop]
    for index in range(len(traits)):
        unit = traits[index]
        valid &= (unit.left < phones) & (unit.right < phones) & (unit.attribute < attributes)
    successors = integers(units.successors)[first:stop]
    for index in range(len(successors)):
        valid &= u32(successors[index]) < u32(edges)
    return 0 if valid else 2


@kernel
def _costs_are_valid(tables: Record) -> bool:
    costs, phones = tables.costs, tables.phone_count
    attributes = tables.prosody.speakers.count * tables.style_count
    if not (
        costs.target_weights.count == costs.join_weights.count == EDGE_SIZE
        and costs.join_prices.count == 2 * phones
        and costs.contexts.count == costs.back_off.count == 2 * phones * phones
        and costs.settings.count == SETTINGS
        and costs.attributes.count == attributes * attributes
    ):
        return False
    # Each order must name every phone, or backing off might find no unit at all.
    back_off, last_seen_in = octets(costs.back_off), local_floats(256)
    fill(last_seen_in, -1)
    for order in range(2 * phones):
        for phone in back_off[order * phones : (order + 1) * phones]:
            if phone >= phones or last_seen_in[phone] == order:
                return False
            last_seen_in[phone] = order
    return True


@kernel
def _tree_is_valid(nodes: np.ndarray) -> bool:
    valid = True
    for index in range(len(nodes)):
        node = nodes[index]
        valid &= node.yes == 0 or (index < node.yes < len(nodes) and node.feature < FEATURE_COUNT)
    return valid


@kernel
def _models_are_valid(tables: Record) -> bool:
    network, prosody, width = tables.network, tables.prosody, tables.network.width
    rows, has_rows = 0, True
    for size in shorts(network.sizes):
        rows, has_rows = rows + size, has_rows and size > 0
    return (
        1 <= width <= MAX_NETWORK_WIDTH
        and has_rows
        and network.sizes.count <= FEATURE_COUNT
        and network.embedding.count == rows * width
        and network.hidden.count == width * width
        and network.output.count == width * NETWORK_OUTPUTS
        and network.scales.count == network.biases.count == 2 * width + NETWORK_OUTPUTS
        and prosody.smoothing.count == tables.phone_count
        and _tree_is_valid(nodes_in(prosody.duration_tree))
        and _tree_is_valid(nodes_in(prosody.pitch_tree))
    )


@kernel
def _surroundings_are_valid(tables: Record) -> bool:
    morae = tables.morae
    valid = morae.surroundings.count == tables.units.count
    valid &= (
        morae.phones.count == 2 * MORA_NUMBERS and morae.context_weights.count == 2 * NEIGHBOURS
    )
    for phone in octets(morae.phones):
        valid &= phone < tables.phone_count
    return valid or not morae.surroundings.count


@kernel
def _mora_models_are_valid(tables: Record) -> bool:
    morae = tables.morae
    return not morae.vectors.count or (
        morae.vectors.count == MAX_VECTOR_MORAE * (MAX_VECTOR_MORAE + 1) * MAX_VECTOR_MORAE
        and morae.coarticulation.count == (NO_PHRASE + 1) * EDGE_PLACES
        and morae.boundary_tones.count == 2 * BOUNDARIES * EDGE_PLACES
        and morae.downsteps.count == DOWNSTEPS
        and morae.vowel_lines.count == 2 * tables.phone_count
        and morae.duration_tree.count > 0
        and _tree_is_valid(nodes_in(morae.duration_tree))
    )
