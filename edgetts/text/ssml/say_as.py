"""Rewrites the vendors' kinds of <say-as> as those that every language reads."""

from __future__ import annotations

BLEEPED = ("expletive", "bleep")
_OTHER_NAMES = {"number_digit": "digits", "alphanumeric": "characters"}


def common_kind(written: str) -> str:
    kind = written.strip().lower().removeprefix("vxml:")
    return _OTHER_NAMES.get(kind, kind)


def separated_date(text: str, form: str) -> tuple[str, str]:
    """Returns `????0314` as ("03-14", "md"), and `14032027` in "ddmmyyyy" with hyphens too."""
    digits = "".join(character for character in text if character not in "-/. ")
    if not digits.isascii() or not digits.replace("?", "0").isdigit():
        return text, form
    letters = [letter for letter in form if letter in "ymd"]
    order = "".join(dict.fromkeys(letters)) or "ymd"
    if len(letters) != len(digits):
        letters = [letter for letter in order for _ in range(4 if letter == "y" else 2)]
    if len(letters) != len(digits) or (digits != text and "?" not in text):
        return text, form
    fields = dict.fromkeys(order, "")
    for letter, digit in zip(letters, digits, strict=True):
        fields[letter] += digit
    known = {letter: field for letter, field in fields.items() if "?" not in field}
    return ("-".join(known.values()), "".join(known)) if known else (text, form)
