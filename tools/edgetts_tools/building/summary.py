"""The record of a build that a pack carries for `inspect` and `report`. The runtime ignores it."""

import json
import math
from collections.abc import Iterable
from typing import Any

from edgetts.pack.pack import Pack
from edgetts_tools.building.material import Material

_MOST_REJECTIONS = 200


def summary_section(material: Material, distortion_db: Iterable[float]) -> bytes:
    used = [take for take in material.takes if not take.held_out]
    errors = material.models.errors_as_used(material.weights.lengthening)
    errors |= material.phrasing.scores if material.phrasing else {}
    summary = {
        "clips": len(used),
        "minutes": round(sum(take.seconds for take in used) / 60, 1),
        "rejected_count": len(material.rejected),
        "rejected": [(r.id[:80], r.reason[:120]) for r in material.rejected[:_MOST_REJECTIONS]],
        "words_dropped": {
            fault: int(words.sum()) for fault, words in material.inventory.word_faults.items()
        },
        "distortion_db": [round(float(error), 1) for error in distortion_db],
        "errors": {name: round(e, 2) for name, e in errors.items() if math.isfinite(e)},
    }
    if material.accents_as_written is not None:
        summary["accents_as_written"] = round(material.accents_as_written, 3)
    return json.dumps(summary, separators=(",", ":")).encode()


def read_summary(pack: Pack) -> dict[str, Any]:
    try:
        return dict(json.loads(bytes(pack.container.section("summary"))))
    except (ValueError, TypeError, RecursionError):
        raise pack.container.damaged("its summary is malformed") from None
