"""Kernels that give the same results as this folder's networks, many times as fast.

Loading a voice fills them in. Until then, and for data that is not a pack's, Python computes.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.text.items import Word
    from edgetts.text.word_network import WordNetwork

# Takes a network, the word table, a phrase's words and its own inputs.
word_network: Callable[[WordNetwork, memoryview, list[Word], tuple[int, ...]], list[float]] | None
# Takes the network's data, and returns a function from a letter's rows to its scores.
letter_network: Callable[[memoryview], Callable[[list[int]], list[int]]] | None
word_network = letter_network = None
