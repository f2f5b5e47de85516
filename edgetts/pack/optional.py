"""What a pack may lack, and the values that then make it speak as format 1 did."""

# Each feature's rows in a format 1 network, as little-endian 16-bit numbers.
_FORMAT_1_SIZES = (
    b"\x40\0\x40\0\x40\0\x40\0\x40\0\4\0\3\0\2\0\x80\0\x40\0\4\0\4\0\4\0\4\0\4\0\x0c\0\x10\0\6\0"
    b"\6\0\x08\0\x08\0\x08\0\x08\0\5\0\2\0\x10\0\x10\0"
)

OPTIONAL: dict[str, bytes | str] = {
    "network.sizes": _FORMAT_1_SIZES,
    "units.is_indexed": "0",
    "units.word_tags": b"",
    "units.uses": b"",
    "units.word_keys": b"",
    "units.word_starts": b"",
    "costs.other_word": "0",
    "costs.word_promise": "0",
    "prosody.pitch_tolerance": "0",
    "morae.pitch_tolerance": "0",  # where format 1 kept it
}
