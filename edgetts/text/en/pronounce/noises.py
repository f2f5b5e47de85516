"""Noises written without a vowel, such as "Shhh" and "Pfft", which would otherwise be spelled."""

from __future__ import annotations

# Each is written here with no letter doubled.
_NOISES = {
    "br": "B ER1",
    "bz": "B Z",
    "gr": "G ER1",
    "hm": "HH M",
    "hmph": "HH AH1 M F",
    "m": "M",
    "mhm": "AH0 M HH AH1 M",
    "pf": "P F",
    "pft": "P F T",
    "psh": "P SH",
    "pst": "P S T",
    "s": "S",
    "sh": "SH",
    "z": "Z",
}


def noise_phones(written: str) -> tuple[str, ...]:
    """Returns nothing for what is more likely an abbreviation: gr, mm, ssh, GRR or MMM."""
    word = written.lower()
    single = "".join([c for at, c in enumerate(word) if word[at - 1 : at] != c])
    if single not in _NOISES or len(word) < 3 or word == "ssh":
        return ()
    if written[1:].islower():
        is_noise = word != single or single in ("hmph", "mhm", "pft", "psh")
    else:
        is_noise = written.isupper() and len(word) > len(single) + 1 > 2
    return tuple(_NOISES[single].split()) if is_noise else ()
