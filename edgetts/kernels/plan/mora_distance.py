"""How unlike a target's surroundings a unit's are (Mori et al. 2002, section 4.4)."""

from edgetts.kernels.base import Record, f32, floats, kernel, octets, surroundings_in, targets_in
from edgetts.kernels.plan.predict import FAR_LEFT, FAR_RIGHT, LEFT, RIGHT
from edgetts.pack.morae import NEIGHBOURS


@kernel
def mora_distance(state: Record, target: int, half: int, unit: int, traits: Record) -> float:
    """Returns equation 10, plus a price if the unit lacks the target's phoneme 4-gram."""
    morae, phones = state.tables.morae, state.tables.phone_count
    found, distances = (
        surroundings_in(morae.surroundings)[unit],
        floats(state.tables.costs.contexts),
    )
    features = targets_in(state.phrase.targets)[target].features
    fourth_phone = features[FAR_RIGHT] if half else features[FAR_LEFT]
    has_trigram = traits.left == features[LEFT] and traits.right == features[RIGHT]
    cost = f32(0) if has_trigram and found.fourth_phone == fourth_phone else morae.four_gram
    for slot in range(2 * NEIGHBOURS):
        wanted = octets(state.phrase.neighbours)[2 * NEIGHBOURS * target + slot]
        recorded = octets(morae.phones)[2 * found.morae[slot // 2] + slot % 2]
        side = slot // NEIGHBOURS
        distance = distances[(side * phones + wanted) * phones + recorded]
        cost += floats(morae.context_weights)[slot] * distance
    return cost
