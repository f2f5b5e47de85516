"""Finds where each of the analyser's words was written, though it respells numbers and more."""

from __future__ import annotations

import re

from edgetts.text.ja.patterns import Pattern

# A whole number is one symbol, since 1380 comes back as 千, 三, 百, 八 and 十.
_NUMERAL = "[0-9〇零一二三四五六七八九十百千万億兆京]"
_SYMBOL = Pattern(f"({_NUMERAL}+)|[^ ]")


def align(text: str, words: list[str]) -> list[tuple[int, int]]:
    """Returns each word's range in `text`. The words of one number share theirs."""
    written, spelled = list(_SYMBOL.finditer(text)), list(_SYMBOL.finditer("".join(words)))
    ranges = [(0, 0)] * sum(map(len, words))
    for symbol, (first, last) in zip(spelled, _pair(written, spelled), strict=True):
        if first < last:
            start, end = written[first].start(), written[last - 1].end()
            is_kept = symbol[0] == text[start:end]
            for at in range(len(symbol[0])):
                own = (start + at, start + at + 1)
                ranges[symbol.start() + at] = own if is_kept else (start, end)
    spans, at, latest = [], 0, (0, min(1, len(text)))
    for word in words:
        if found := [span for span in ranges[at : at + len(word)] if span[1]]:
            latest = (found[0][0], found[-1][1])
        spans.append(latest)
        at += len(word)
    return spans


def _pair(written: list[re.Match[str]], spelled: list[re.Match[str]]) -> list[tuple[int, int]]:
    """Returns, for each spelled symbol, the range of written ones that it stands for."""
    old, new = (["0" if m[1] else m[0] for m in symbols] for symbols in (written, spelled))
    if old == new:
        return [(at, at + 1) for at in range(len(old))]
    from difflib import SequenceMatcher

    pairs = []
    for _, first, last, start, end in SequenceMatcher(None, old, new, False).get_opcodes():
        if last - first == end - start:
            pairs += [(at, at + 1) for at in range(first, last)]
        else:
            pairs += [(first, last)] * (end - start)
    return pairs
