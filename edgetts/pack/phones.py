"""A pack's phone set."""

PAUSE_KIND, VOWEL, SONORANT, OBSTRUENT = range(4)
_KINDS = {"pause": PAUSE_KIND, "vowel": VOWEL, "sonorant": SONORANT, "obstruent": OBSTRUENT}
_TONES = {str(tone): tone for tone in range(16)}
_STRESSES = {"0": 0, "1": 1, "2": 2}


class PhoneSet:
    """Parses three lines of a pack's description, raising KeyError or ValueError if they are bad.

    `phones` lists name:kind:viseme, starting with the pause. `symbols` lists symbol:phone:stress,
    and :tone if it has one, for everything that the language's front end may write. `nuclei` names
    the phones that end a mora, and is empty unless the language is mora-timed.
    """

    def __init__(self, phones: str, symbols: str, nuclei: str = "") -> None:
        self.description = {"phones": phones, "symbols": symbols, "nuclei": nuclei}
        self.names, kinds, self.visemes = zip(*(p.split(":") for p in phones.split()), strict=True)
        self.kinds = [_KINDS[kind] for kind in kinds]
        numbers = {name: number for number, name in enumerate(self.names)}
        self.nuclei = {numbers[name] for name in nuclei.split()}
        self.symbols: dict[str, tuple[int, int]] = {}
        self.tones: dict[str, int] = {}
        for entry in symbols.split():
            name, phone, stress = entry.split(":", 2)
            if stress not in _STRESSES:
                stress, _, tone = stress.partition(":")
                self.tones[name] = _TONES[tone]
            self.symbols[name] = numbers[phone], _STRESSES[stress]
