"""The sounds of English endings, which depend on the phone before them."""

Phones = tuple[str, ...]

_SIBILANTS = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH", "S", "SH", "CH")


def add_s(stem: Phones) -> Phones:
    if stem[-1] in _SIBILANTS:
        return (*stem, "IH0", "Z")
    return (*stem, "S" if stem[-1] in _VOICELESS else "Z")


def add_ed(stem: Phones) -> Phones:
    if stem[-1] in ("T", "D"):
        return (*stem, "IH0", "D")
    return (*stem, "T" if stem[-1] in _VOICELESS else "D")


def add_suffix(stem: Phones, sound: str) -> Phones:
    """Adds "s" or "ed" by rule, or else the phones that `sound` lists, saying none twice."""
    if sound == "s":
        return add_s(stem)
    if sound == "ed":
        return add_ed(stem)
    phones = tuple(sound.split())
    return stem + phones[phones[:1] == stem[-1:] == ("L",) :]
