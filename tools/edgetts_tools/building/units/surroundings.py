"""Notes the morae around each unit of a mora-timed voice, for Mori's contextual distance."""

import numpy as np

from edgetts.engine.mora_context import neighbouring_morae
from edgetts.kernels.base import record_type
from edgetts.pack.morae import MORA_NUMBERS, NEIGHBOURS, Surroundings
from edgetts.pack.tables import PAUSE
from edgetts_tools.training.segments import Segments


def unit_surroundings(segments: Segments) -> tuple[np.ndarray, np.ndarray]:
    """Returns each unit's `Surroundings`, and the phones of the morae that those number."""
    pauses = np.flatnonzero(segments.column("phone") == PAUSE).reshape(-1, 2)
    neighbours = b"".join(
        neighbouring_morae([row.tobytes() for row in segments.features[opening : closing + 1]])
        for opening, closing in pauses
    )
    morae, numbers = np.unique(np.frombuffer(neighbours, "<u2"), return_inverse=True)
    phones = np.zeros(MORA_NUMBERS, "<u2")
    phones[: len(morae)] = morae[:MORA_NUMBERS]
    surroundings = np.zeros(2 * len(segments.take), record_type(Surroundings))
    surroundings["morae"] = np.repeat(numbers.reshape(-1, NEIGHBOURS) % MORA_NUMBERS, 2, axis=0)
    fourth = np.column_stack([segments.column("far_left"), segments.column("far_right")])
    surroundings["fourth_phone"] = fourth.ravel()
    return surroundings, phones.view(np.uint8)
