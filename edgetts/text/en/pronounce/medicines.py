"""The endings that a family of medicines shares, which sound alike in every member."""

from __future__ import annotations

from edgetts.text.en.pronounce.alphabets import PHONE_NUMBERS

# Of two that fit, the first is used.
_ENDINGS = {
    "afil": "AH0 F IH0 L",
    "asone": "AH0 S OW2 N",
    "azepam": "AE1 Z AH0 P AE2 M",
    "azosin": "EY1 Z AH0 S IH0 N",
    "barbital": "B AA1 R B IH0 T AO2 L",
    "caine": "K EY2 N",
    "cillin": "S IH1 L IH0 N",
    "conazole": "K AA1 N AH0 Z OW2 L",
    "azole": "AH0 Z OW2 L",
    "cycline": "S AY1 K L IY0 N",
    "dipine": "D IH0 P IY2 N",
    "dronate": "D R AH0 N EY2 T",
    "fenac": "F AH0 N AE2 K",
    "gliflozin": "G L IH0 F L OW1 Z IH0 N",
    "gliptin": "G L IH1 P T IH0 N",
    "glutide": "G L UW1 T AY2 D",
    "lukast": "L UW1 K AE2 S T",
    "micin": "M AY1 S IH0 N",
    "mycin": "M AY1 S IH0 N",
    "olol": "AH0 L AO2 L",
    "oxacin": "AA1 K S AH0 S IH0 N",
    "oxetine": "AA1 K S AH0 T IY2 N",
    "parin": "P EH1 R IH0 N",
    "platin": "P L AE1 T IH0 N",
    "pril": "P R IH2 L",
    "profen": "P R OW1 F AH0 N",
    "sartan": "S AA1 R T AE2 N",
    "setron": "S AH0 T R AA2 N",
    "statin": "S T AE2 T IH0 N",
    "thiazide": "TH AY1 AH0 Z AY2 D",
    "tidine": "T IH0 D IY2 N",
    "tinib": "T IH0 N IH2 B",
    "triptan": "T R IH1 P T AE2 N",
    "triptyline": "T R IH1 P T IH0 L IY2 N",
    "umab": "UW0 M AE2 B",
    "imab": "IH0 M AE2 B",
    "zolam": "Z AH0 L AE2 M",
}
_SHORTEST_NAME = 7


def medicine_ending(word: str) -> dict[int, list[bytes]]:
    """Returns the one sound that each letter of such an ending may have. The first has them all."""
    for ending, phones in _ENDINGS.items():
        if word.endswith(ending) and len(word) >= max(_SHORTEST_NAME, len(ending) + 2):
            start = len(word) - len(ending)
            sound = bytes(PHONE_NUMBERS[phone] for phone in phones.split())
            return {at: [sound if at == start else b""] for at in range(start, len(word))}
    return {}
