"""Lists the units of a phrase's recorded runs of words, which selection must then take."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from edgetts.pack.lines import RecordedLines
    from edgetts.pack.pack import Pack
    from edgetts.text.items import Word


def pinned_units(
    pack: Pack, lines: RecordedLines, words: list[Word], places: list[int | None]
) -> Iterator[tuple[int, int]]:
    """Yields steps and their units. `places` has each word's place in `lines`, if it has one."""
    data, last = pack.table("units.successors"), len(words) - 1
    successors = data[: len(data) & -4].cast("i")
    # The end of a phrase sounds like no other place in it.
    places = [
        None if place is None or lines.pauses_before(place + 1) != (at == last) else place
        for at, place in enumerate(places)
    ]
    start = 1
    for at, (word, place) in enumerate(zip(words, places, strict=True)):
        first, start = start, start + 2 * len(word.phones)
        if place is None:
            continue
        opens = lines.pauses_before(place)
        # Where other words meet the run, the search finds a half-phone that suits both.
        is_joined = places[at - 1] == place - 1 if at else opens
        pinned_from = first - opens if is_joined else first + 1
        pinned_to = start + 1 if at == last else start - (places[at + 1] != place + 1)
        unit = lines.units[place]
        for step in range(first - opens, pinned_to):
            if not 0 <= unit < len(successors):
                break
            if step >= pinned_from:
                yield step, unit
            unit = successors[unit]
