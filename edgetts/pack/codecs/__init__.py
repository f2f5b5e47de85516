"""Each codec's structures: `Tables` in the pack, `Unit` for a unit's header, and `Decoder`."""
