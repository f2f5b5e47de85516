"""The telephone's mu-law and A-law (ITU-T G.711): one byte for each sample."""

from __future__ import annotations

from functools import cache

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Buffer

SAMPLE_RATE = 8000  # what a reader of these bytes assumes, unless a header says otherwise


def encode(samples: Buffer, law: str) -> bytes:
    """Encodes 16-bit samples. `law` is "ulaw" or "alaw"."""
    return bytes(map(_codes(law).__getitem__, memoryview(samples).cast("B").cast("H")))


@cache
def _codes(law: str) -> bytes:
    """Returns each sample's code, indexed by the sample's bits as an unsigned number."""
    # The 128 magnitudes come in 8 segments of 16. A segment's steps are twice the last one's.
    if law == "ulaw":
        widths = [8 << (code >> 4) for code in range(128)]
        widths[0] -= 4  # zero lies in the middle of the first step
        widths[-1] += 32768 - sum(widths)
        # As in the reference coder, dropping the two lowest bits rounds negative samples down.
        negative_widths = [0, *widths[1:-1], widths[-1] + 4]
        positive_mask, negative_mask = 0xFF, 0x7F
    elif law == "alaw":
        widths = negative_widths = [8 << max(code >> 4, 1) for code in range(128)]
        positive_mask, negative_mask = 0xD5, 0x55
    else:
        raise ValueError(f"{law!r} is not a G.711 law: use ulaw or alaw")
    return _runs(widths, positive_mask) + _runs(negative_widths, negative_mask)[::-1]


def _runs(widths: list[int], mask: int) -> bytes:
    return b"".join(bytes([code ^ mask]) * width for code, width in enumerate(widths))
