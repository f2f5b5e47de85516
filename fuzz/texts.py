"""Damages a text file: its values, its syntax, its size and its encoding."""

import re
from random import Random

NUMBERS = [
    *"0 1 -1 2 7 255 256 65536 2147483647 2147483648 -2147483649 4294967297 0.5 -0.0".split(),
    *"1e-45 1e-320 3e38 -3e38 1e308 1e999 nan inf -inf 0x10 1_0 ٣ ²".split(),
    "9" * 400,
    "9" * 5000,
    "0x" + "f" * 5000,
    "0." + "0" * 400 + "1",
]
_VALUES = [
    *'true [] {} [[]] [1,2] [[1,2]] [[nan,inf]] {a=1} {a={b=1}} 1979-05-27 07:32:00 "" " "'.split(),
    *r'"\u0000" "a\nb" "\u2028" "~nobody/a" "~\u0000" "../a" "a{99999999999}" "(?i" "[[a"'.split(),
    *(f"[[{number},{number}]]" for number in NUMBERS[-4:]),
    "{" + "a." * 1500 + "a=1}",
    f'"{"a" * 300}"',
    f'"{"(" * 3000}"',
]
_MARKS = [
    *"\"'<>&/\\=[]{}()#,;:|.-+% \t\n\r\0\x0b\x1a\x1c\x85\xa0\u2028\ufeff\u0301\ud800İßﬁ😀あ",
    *r"\n \u0000 &#0; &#10; &#xD800; &#99999999999; &a; <![CDATA[ ]]> <!-- <? ?> ''' ~".split(),
]
_ENCODINGS = ["utf-8"] * 12 + ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "shift_jis"]
_NUMBER = re.compile(r"\d+(\.\d+)?")
_VALUE = re.compile(r'(?<== ).+|(?<==")[^"]*|(?<=\w=)[^"\n]+')
_WORD = re.compile(r"[\w-]+")
_LINE = re.compile(r"<[^<>]*>|^[^<\n]*\n", re.MULTILINE)
_KEY = re.compile(r"^[\w-]+|(?<=\[)\w+", re.MULTILINE)
_MOST_CHARACTERS = 60_000


def damaged_text(text: str, rng: Random) -> str:
    for _ in range(rng.choice([1, 1, 1, 2, 3, 8])):
        text = _damaged_once(text, rng)[:_MOST_CHARACTERS]
    return text


def damaged_file(text: str, rng: Random) -> bytes:
    data = damaged_text(text, rng).encode(rng.choice(_ENCODINGS), "replace")
    if rng.random() < 0.1:
        at = rng.randrange(len(data) + 1)
        data = data[:at] + rng.randbytes(rng.choice([1, 2, 50])) + data[at + rng.randrange(3) :]
    return data


def _damaged_once(text: str, rng: Random) -> str:
    def swap(pattern: re.Pattern[str], choices: list[str]) -> str:
        found = list(pattern.finditer(text))
        if not found or not choices:
            return text
        start, end = rng.choice(found).span()
        return text[:start] + rng.choice(choices) + text[end:]

    at = rng.randrange(len(text) + 1)
    before, after = text[:at], text[at:]
    match rng.randrange(13):
        case 0 | 1:
            return swap(_NUMBER, NUMBERS)
        case 2 | 3 | 10 | 11:
            return swap(_VALUE, rng.choice([_VALUES, _VALUES, NUMBERS, _VALUE.findall(text)]))
        case 4:
            return swap(_WORD, _WORD.findall(text))
        case 5:
            return swap(_LINE, ["", rng.choice(_LINE.findall(text) or [""])])
        case 6:
            return swap(_KEY, [value for value in _VALUES if value[0] == '"'] + ["a." * 1500 + "a"])
        case 7 | 8:
            return before + rng.choice(_MARKS) + after[rng.randrange(2) :]
        case 9:  # long runs find deep recursion and quadratic time
            run = rng.choice([rng.choice(_MARKS), after[: rng.choice([1, 2, 10])]])
            return before + run * rng.choice([2, 40, 2000, 40_000]) + after
        case _:
            return rng.choice([before, after, before + after[rng.randrange(20) :]])
