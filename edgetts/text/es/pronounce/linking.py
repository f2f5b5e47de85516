"""Runs a phrase's words together: b, d and g soften, and n takes the place of the next sound."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.items import Word

_SOFT = {"b": "β", "d": "ð", "g": "ɣ"}
_CLOSED = ("", "m", "n", "ɲ", "ŋ")
_NASAL_BEFORE = dict(zip("bpfmgkx", "mmmmŋŋŋ", strict=True))


def link(words: list[Word]) -> None:
    before = ""
    for index, word in enumerate(words, 1):
        following = words[index].phones[0] if index < len(words) else ""
        phones = list(word.phones)
        for at, after in enumerate((*word.phones[1:], following)):
            phone = phones[at]
            if phone == "n":
                phones[at] = _NASAL_BEFORE.get(after, phone)
            elif phone in _SOFT and before not in _CLOSED and before + phone != "ld":
                phones[at] = _SOFT[phone]
            before = phone
        word.phones = tuple(phones)
