"""Timbres: warps of the frequency axis that move a voice's formants (Sorin 2017, section 5)."""

from __future__ import annotations

from edgetts.errors import OptionError
from edgetts.pack.tables import MAX_TIMBRE_NODES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

__all__ = ["NAMED_TIMBRES", "Timbre", "as_timbre"]

_LEAST_FACTOR, _MOST_FACTOR = 0.5, 2.0
_LOWEST_HERTZ, _HIGHEST_HERTZ = 20, 24_000
_EXAMPLE = "500:600,1500:1650"


class Timbre:
    """Moves each node's first frequency to its second, in hertz, then multiplies all by `scale`.

    Between nodes the warp is a straight line, and it ends at the voice's Nyquist frequency.
    """

    __slots__ = ("_nodes", "_scale")

    def __init__(self, *, scale: float = 1.0, nodes: Iterable[Sequence[float]] = ()) -> None:
        if not _is_number(scale) or not _LEAST_FACTOR <= scale <= _MOST_FACTOR:
            raise OptionError(
                f"timbre is {scale!r}: give a factor from {_LEAST_FACTOR:g} to {_MOST_FACTOR:g}, "
                f"a name, or nodes such as {_EXAMPLE}"
            )
        self._scale, self._nodes = float(scale), _checked_nodes(nodes)

    @property
    def scale(self) -> float:
        return self._scale

    @property
    def nodes(self) -> tuple[tuple[float, float], ...]:
        return self._nodes

    def weakened(self, share: float) -> Timbre:
        """Returns the warp that goes a `share`, from 0 to 1, of the way to this one."""
        if share == 1:
            return self
        nodes = [(old, old + share * (new - old)) for old, new in self._nodes]
        return Timbre(scale=self._scale**share, nodes=nodes)

    def over(self, other: Timbre | None) -> Timbre:
        """Multiplies the two scales, and keeps the other's nodes only if this has none."""
        if other is None:
            return self
        scale = min(max(self._scale * other.scale, _LEAST_FACTOR), _MOST_FACTOR)
        return Timbre(scale=scale, nodes=self._nodes or other.nodes)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Timbre) and (self.scale, self.nodes) == (other.scale, other.nodes)

    def __hash__(self) -> int:
        return hash((self._scale, self._nodes))

    def __repr__(self) -> str:
        return f"Timbre(scale={self._scale!r}, nodes={self._nodes!r})"


def as_timbre(value: Timbre | str | float | Iterable[Sequence[float]]) -> Timbre:
    """Reads a name, a scale factor, pairs of hertz, or text such as "500:600,1500:1650"."""
    if isinstance(value, Timbre):
        return value
    if isinstance(value, str):
        return _from_text(value.strip())
    if isinstance(value, int | float) or not hasattr(value, "__iter__"):
        return Timbre(scale=value)  # type: ignore[arg-type]
    return Timbre(nodes=value)


def _from_text(text: str) -> Timbre:
    if text.lower() in NAMED_TIMBRES:
        return NAMED_TIMBRES[text.lower()]
    words = " ".join(text.split()).replace(" :", ":").replace(": ", ":").replace(",", " ").split()
    try:
        groups = [[float(number) for number in word.split(":")] for word in words]
    except ValueError:
        groups = []
    if len(groups) == 1 and len(groups[0]) == 1:
        return Timbre(scale=groups[0][0])
    if not groups or any(len(group) != 2 for group in groups):
        raise OptionError(
            f"timbre is {text[:60]!r}: use {', '.join(NAMED_TIMBRES)}, a factor such as 1.15, "
            f"or nodes such as {_EXAMPLE}"
        )
    return Timbre(nodes=groups)


def _checked_nodes(given: Any) -> tuple[tuple[float, float], ...]:
    try:
        pairs = [(old, new) for old, new in given]
    except (TypeError, ValueError):
        pairs = [(None, None)]
    if not all(_is_number(hertz) for pair in pairs for hertz in pair):
        raise OptionError("timbre nodes are not pairs of numbers: give [[500, 600], [1500, 1650]]")
    nodes = pairs[1:] if pairs[:1] == [(0, 0)] else pairs
    if len(nodes) > MAX_TIMBRE_NODES:
        raise OptionError(f"the timbre has {len(nodes)} nodes: give at most {MAX_TIMBRE_NODES}")
    for node in nodes:
        if not all(_LOWEST_HERTZ <= hertz <= _HIGHEST_HERTZ for hertz in node):
            raise OptionError(
                f"the timbre node {_written(node)} is out of range: "
                f"give frequencies from {_LOWEST_HERTZ} to {_HIGHEST_HERTZ} Hz"
            )
    for before, node in zip(nodes, nodes[1:], strict=False):  # noqa: RUF007
        if node[0] <= before[0] or node[1] <= before[1]:
            raise OptionError(
                f"the timbre node {_written(node)} is out of order after {_written(before)}: "
                "make both frequencies increase from each node to the next"
            )
    for node in nodes:
        if not _LEAST_FACTOR <= node[1] / node[0] <= _MOST_FACTOR:
            raise OptionError(
                f"the timbre node {_written(node)} moves too far: keep it within an octave"
            )
    if all(old == new for old, new in nodes):
        return ()
    return tuple((float(old), float(new)) for old, new in nodes)


def _is_number(value: object) -> bool:
    return hasattr(value, "__float__") and not isinstance(value, bool)


def _written(node: Sequence[float]) -> str:
    return ":".join(str(hertz).removesuffix(".0")[:20] for hertz in node)


def _from_paper(*moved: float) -> Timbre:
    return Timbre(nodes=zip((200, 600, 1200, 2200, 3600), moved, strict=True))


NAMED_TIMBRES = {
    "small": Timbre(scale=1.18),
    "large": Timbre(scale=0.85),
    "voctract-1": _from_paper(250, 700, 1300, 1900, 3000),
    "voctract-2": _from_paper(150, 500, 1100, 2100, 3000),
}
# IBM's markup uses these two names, and its documentation does not give their nodes.
NAMED_TIMBRES |= {"sunrise": NAMED_TIMBRES["voctract-1"], "breeze": NAMED_TIMBRES["voctract-2"]}
