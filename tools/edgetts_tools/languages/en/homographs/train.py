"""Trains the homograph classifier's weights.bin, by logistic regression.

python -m edgetts_tools.languages.en.homographs.train train.tsv --leave-out prose.txt

train.tsv is the training split of Google's Wikipedia homograph data (Gorman, Mazovetskiy and
Nikolaev 2018, Apache License 2.0). A tenth of it, and half of WordNet's examples, are held out.
"""

import argparse
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import numpy as np
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression

from edgetts.files.atomic import write_bytes
from edgetts.text.en.pronounce.homographs import classifier, find_homograph
from edgetts_tools.languages.en.homographs import examples
from edgetts_tools.languages.en.homographs.examples import Example
from edgetts_tools.languages.en.homographs.word_kinds import kind_table, parts_of_speech

EVERYDAY = Path(__file__).with_name("everyday.txt")
_COMMON_WORDS, _KEPT_FEATURES = 12_000, 22_000
_EVERYDAY_WEIGHT, _STAND_IN_WEIGHT = 3.0, 0.25
_INVERSE_PENALTY = 2.0
_SURE_SHARE = 0.97
_STEPS_A_NAT = 20

Row = tuple[list[str], bool, float]  # features, whether the reading is the second, and a weight


def train(wikipedia: list[Example]) -> bytes:
    wordnet = [example for example in examples.wordnet_examples() if example.fold(2)]
    everyday = list(examples.marked_examples(EVERYDAY))
    counts = Counter(word.lower() for e in wikipedia + wordnet + everyday for word in e.pieces()[0])
    forms = parts_of_speech()
    kinds = kind_table(forms, [word for word, _ in counts.most_common(_COMMON_WORDS)])
    kind_of = cache(classifier.Table(encode_table(kinds)).kind)
    rows = [
        *_rows(wikipedia + wordnet, 1.0, kind_of),
        *_rows(everyday, _EVERYDAY_WEIGHT, kind_of),
        *_stand_ins(wikipedia, forms, kind_of),
    ]
    return encode_table(_fit(rows) | kinds)


def _rows(labelled: list[Example], weight: float, kind_of: Callable[[str], int]) -> Iterator[Row]:
    for example in labelled:
        written, at = example.pieces()
        if not find_homograph(written[at].lower()):
            yield _stand_in(written, at, example.reading == 2, "WordNet", kind_of)
        elif example.reading < 3:
            yield classifier.features(written, at, kind_of), example.reading == 2, weight


def _stand_ins(
    sentences: list[Example], forms: dict[str, Counter[str]], kind_of: Callable[[str], int]
) -> Iterator[Row]:
    """Words that are nearly always verbs, or never, show what a verb's neighbours look like."""
    is_verb = {}
    for word, counts in forms.items():
        ((part, count),) = counts.most_common(1)
        if count >= max(_SURE_SHARE * counts.total(), 5) and part[-3:] not in ("+ed", "ing", "adv"):
            is_verb[word] = part.startswith("verb")
    for example in sentences:
        written, _ = example.pieces()
        for at, word in enumerate(written):
            is_plain = word in is_verb and kind_of(word) >= classifier.FIRST_OPEN_KIND
            if is_plain and not find_homograph(word) and (is_verb[word] or at % 2):
                yield _stand_in(written, at, is_verb[word], "Wikipedia", kind_of)


def _stand_in(
    written: list[str], at: int, is_verb: bool, source: str, kind_of: Callable[[str], int]
) -> Row:
    has_s = written[at][-1] == "s" and written[at][-2] not in "sui"
    shared = classifier.verb_features(*classifier.neighbours(written, at, kind_of), "a", has_s)
    # Its source's own share of verbs must not bias the homographs.
    return [*shared, f"from {source} {has_s}"], is_verb, _STAND_IN_WEIGHT


def _fit(rows: list[Row]) -> dict[str, int]:
    """Fits every feature, and then again with only those that matter most."""
    features, answers, weights = zip(*rows, strict=True)
    vectoriser = CountVectorizer(analyzer=list)
    matrix = vectoriser.fit_transform(features).astype(float)
    model = LogisticRegression(
        C=_INVERSE_PENALTY, fit_intercept=False, solver="liblinear", dual=True, random_state=0
    )
    first = model.fit(matrix, answers, weights).coef_[0]
    kept = np.argsort(-np.abs(first) * (matrix.T @ np.array(weights)) ** 0.25)[:_KEPT_FEATURES]
    second = model.fit(matrix[:, kept], answers, weights).coef_[0]
    steps = np.rint(second * _STEPS_A_NAT).clip(-127, 127).astype(int)
    return dict(zip(vectoriser.get_feature_names_out()[kept], steps.tolist(), strict=True))


def encode_table(values: dict[str, int]) -> bytes:
    """Of names that share a key, the last is kept."""
    by_key = {classifier.key_of(name): value for name, value in values.items() if value}
    entries = [key << 8 | value + 128 for key, value in sorted(by_key.items())]
    return np.array([*entries, 0xFFFFFFFF], "<u4").tobytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--leave-out", type=Path, help="sentences not to learn from, one a line")
    arguments = parser.parse_args()
    left_out = arguments.leave_out.read_text("utf-8").splitlines() if arguments.leave_out else []
    unwanted = {tuple(examples.split(line)) for line in left_out}
    wikipedia = [
        example
        for example in examples.wikipedia_examples(arguments.data)
        if example.fold(10) and tuple(examples.split(example.sentence)) not in unwanted
    ]
    write_bytes(Path(classifier.WEIGHTS), train(wikipedia))


if __name__ == "__main__":
    main()
