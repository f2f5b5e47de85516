"""Tells what a column holds from its cells alone."""

import re
from collections.abc import Callable
from statistics import correlation

from edgetts_tools.corpus.files import AUDIO_SUFFIXES

_NUMBER = re.compile(r"[-+]?\d[\d.,:/T-]*( ?m?s)?")
_WHOLE_NUMBER = re.compile(r"(\d{1,9})(\.0+)?")
_PATH = re.compile(r"(\S*[/\\]\S*|\S+\.(npy|pt|mel|lab|txt|json))")
_LABEL = re.compile(r"(\S+ ){0,2}\S*(?<![.?!。？！])")
_UNSPACED_SCRIPT = re.compile(r"[\u3040-\u30ff\u4e00-\u9fff]")
_LONGEST_UNSPACED_NAME = 6
# Not ə, ɛ or ɔ, which some languages are written with.
_IPA = re.compile("[ˈˌːɐɑɒɚɜɝɡɪɹɾʁʃʊʌʒ]")
_ARPABET_VOWEL = re.compile(r"(a[aehowxy]|e[hry]|i[hxy]|o[wy]|u[hw])\d?")
_ARPABET_OTHER = re.compile(r"[b-z]|[cdjstzh]h|ng|sp|spn|sil|pau")
_LANGUAGE = re.compile(
    r"(ar|cs|de|en|es|fr|hi|it|ja|jp|ko|kr|nl|pl|pt|ru|sv|tr|yue|zh)([-_]\w\w)?"
    r"|chinese|english|french|german|japanese|korean|spanish"
)
_REMARK = re.compile(
    r"neutral|normal|default|calm|happy|sad|angry|anger|surprised?|fear(ful)?|disgust(ed)?|excited"
    r"|amused|sleepy|whisper|question|statement|train|val|valid|dev|test"
    r"|good|bad|ok|noisy|clean|done|yes|no|true|false"
)
_FEW_ROWS = 8
_DURATION_CORRELATION = 0.7


def share(cells: list[str], test: Callable[[str], object]) -> float:
    """Returns the share of the filled cells that pass."""
    filled = [cell for cell in cells if cell]
    return sum(bool(test(cell)) for cell in filled) / max(len(filled), 1)


def are_numbers(cells: list[str]) -> bool:
    return share(cells, _NUMBER.fullmatch) > 0.8


def are_audio_files(cells: list[str]) -> bool:
    return share(cells, lambda cell: cell.lower().endswith(AUDIO_SUFFIXES)) > 0.5


def are_paths(cells: list[str]) -> bool:
    return are_audio_files(cells) or share(cells, _is_path) > 0.8


def are_phonemes(cells: list[str]) -> bool:
    return share(cells, lambda cell: _IPA.search(cell) or _is_arpabet(cell)) > 0.5


def are_labels(cells: list[str]) -> bool:
    return share(cells, _is_label) > 0.8


def are_repeated_labels(cells: list[str]) -> bool:
    return are_labels(cells) and 3 * len(set(cells)) <= 2 * len(cells)


def likeness_to_text(cells: list[str]) -> float:
    """From 0 to 2: a transcript is shaped like a sentence, and differs from row to row."""
    return 1 - share(cells, _is_label) + len(set(cells) - {""}) / len(cells)


def are_same_sentences(written: list[str], normalised: list[str]) -> bool:
    pairs = [pair for pair in zip(written, normalised, strict=True) if all(pair)]
    return bool(pairs) and 2 * sum(_is_same_sentence(*pair) for pair in pairs) >= len(pairs)


def are_speakers(cells: list[str], texts: list[str]) -> bool:
    """Speakers are labels that recur, and not languages, moods, row numbers or durations."""
    if 2 * sum(map(bool, cells)) <= len(cells) or not are_labels(cells) or are_paths(cells):
        return False
    if share(cells, _NUMBER.fullmatch) > 0.5:
        whole = [
            (int(found[1]), len(text))
            for cell, text in zip(cells, texts, strict=True)
            if (found := _WHOLE_NUMBER.fullmatch(cell))
        ]
        recur = len(cells) < 3 or 3 * len({number for number, _ in whole}) <= 2 * len(whole)
        return recur and 3 * len(whole) > 2 * len(cells) and not _grow_together(whole)
    folded = [cell.lower() for cell in cells]
    if share(folded, _LANGUAGE.fullmatch) > 0.8 or share(folded, _REMARK.fullmatch) > 0.5:
        return False
    return are_repeated_labels(cells) or len(cells) <= _FEW_ROWS


def _grow_together(numbers_and_lengths: list[tuple[int, int]]) -> bool:
    """A duration or a count of letters grows with the text, and is never 0."""
    numbers, lengths = zip(*numbers_and_lengths, strict=True)
    if len(set(numbers)) < 3 or 0 in numbers or len(set(lengths)) < 2:
        return False
    return correlation(numbers, lengths) > _DURATION_CORRELATION


def _is_path(cell: str) -> bool:
    return len(cell) < 256 and bool(_PATH.fullmatch(cell))


def _is_label(cell: str) -> bool:
    is_long = len(_UNSPACED_SCRIPT.findall(cell)) > _LONGEST_UNSPACED_NAME
    return not is_long and bool(_LABEL.fullmatch(cell))


def _is_arpabet(cell: str) -> bool:
    tokens = re.findall(r"\w+", cell.lower())
    others = [token for token in tokens if not _ARPABET_VOWEL.fullmatch(token)]
    return 0 < len(others) < len(tokens) and all(map(_ARPABET_OTHER.fullmatch, others))


def _is_same_sentence(written: str, normalised: str) -> bool:
    if _UNSPACED_SCRIPT.search(written):
        is_alike = _is_label(written) == _is_label(normalised)
        return is_alike and bool(_UNSPACED_SCRIPT.search(normalised))
    spells_out = any(map(str.isdigit, written)) and not any(map(str.isdigit, normalised))
    if spells_out and not _is_label(written) and len(normalised) > len(written):
        return True
    first, second = (set(re.findall(r"[^\W\d]+", text.lower())) for text in (written, normalised))
    return 2 * len(first & second) >= len(first)
