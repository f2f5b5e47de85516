"""The defaults that `edgetts-tools bundle` put in a product's wheel."""

from __future__ import annotations

import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Within the package. The controls are a persona file's one table, named CONTROLS_TABLE.
FOLDER, CONTROLS, CONTROLS_TABLE = "product", "controls.toml", "controls"
PATHS = {"lexicon": "lexicon.txt", "audio_folder": "sounds"}
# As defaults, these would undo a persona that the caller names.
_PERSONAS_OWN = ("tension", "breathiness", "timbre", "speaker", "style")

_loaded: list[dict[str, Any]] = []


def with_product_defaults(options: dict[str, Any]) -> dict[str, Any]:
    """Returns the options of `Voice.read`, with the product's in place of any missing or None."""
    if not _loaded:
        _loaded.append(_load(os.path.join(os.path.dirname(os.path.dirname(__file__)), FOLDER)))
    left_out = _PERSONAS_OWN if options.get("persona") is not None else ()
    return options | {
        name: value
        for name, value in _loaded[0].items()
        if options.get(name) is None and name not in left_out
    }


def _load(folder: str) -> dict[str, Any]:
    present = os.listdir(folder) if os.path.isdir(folder) else []
    defaults = {name: os.path.join(folder, file) for name, file in PATHS.items() if file in present}
    if CONTROLS in present:
        from edgetts.settings.persona_file import read_tables

        defaults |= read_tables(os.path.join(folder, CONTROLS))[CONTROLS_TABLE]
    return defaults
