"""What to build, from a TOML recipe or from the command line."""

import dataclasses
import os
import re
import warnings
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from edgetts.pack.schema import CODECS
from edgetts.settings.toml_file import read_toml
from edgetts.text.languages import plain_code
from edgetts_tools.building.weights import Weights
from edgetts_tools.corpus.pronunciations import recorded_language
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.errors import BuildError

MAX_RECIPE_BYTES = 1 << 20
MAX_SPEAKERS = MAX_STYLES = 16
NEUTRAL_STYLE = "neutral"
PROSODY_MODELS = ("best", "network", "tree")
_SIZE_UNITS = {"": 1, "K": 10**3, "M": 10**6, "G": 10**9}
_NAME = re.compile(r"[\w.-]{1,40}")
_LAYOUT = 'write lines such as corpus = "recordings" or max_size = "6M"'
Section = TypeVar("Section")


@dataclass(frozen=True)
class Source:
    """One corpus. Without `units`, it trains the prosody models only."""

    path: Path
    speaker: str = ""
    style: str = NEUTRAL_STYLE
    units: bool = True
    minutes: float = 0.0  # use only this much of it; 0 is all

    def __post_init__(self) -> None:
        _require(self.minutes >= 0, f"corpus.minutes is {self.minutes}: give 0 or more")


@dataclass(frozen=True)
class StyleRule:
    """Gives a style to the clips whose id fits a glob and whose text holds a regular expression."""

    ids: str = "*"
    text: str = ""


@dataclass(frozen=True)
class Recipe:
    """The first corpus's speaker is the target, unless `speaker` names another."""

    corpus: tuple[Source, ...]
    name: str = ""
    language: str = "en"
    credits: str = ""
    speaker: str = ""
    sample_rate: int = 0  # 0 follows the recordings
    codec: str = "fir"
    max_size: int | None = None  # None is the codec's default
    bit_rate: float = 0.0  # kbit/s; 0 follows max_size
    prosody: str = "best"
    exclude: Path | None = None
    domain: Path | None = None
    styles: dict[str, StyleRule] = field(default_factory=dict)
    speaker_costs: dict[str, dict[str, float]] = field(default_factory=dict)  # [wanted][found]
    style_costs: dict[str, dict[str, float]] = field(default_factory=dict)
    codec_settings: dict[str, Any] = field(default_factory=dict)
    phrasing: Path | None = None  # what `distill --no-audio` wrote
    running_text: Path | None = None  # real sentences, to show which units get used
    weights: dict[str, float] = field(default_factory=dict)  # of `Weights`
    lexicon: Path | None = None  # how the speaker said the script's unusual words

    def __post_init__(self) -> None:
        _require(bool(self.corpus), "no corpus is given: add a [[corpus]] table with a path")
        _one_of("codec", self.codec, tuple(CODECS))
        _one_of("prosody", self.prosody, PROSODY_MODELS)
        _one_of("sample_rate", self.sample_rate, (0, 16000, 22050, 24000))
        _require(
            self.bit_rate == 0 or 2 <= self.bit_rate <= 128,
            f"bit_rate is {self.bit_rate}: give 2 to 128 kbit/s",
        )
        names = [*self.styles, *(n for s in self.corpus for n in (s.speaker, s.style) if n)]
        for name in names:
            _require(
                bool(_NAME.fullmatch(name)),
                f"{name!r} cannot name a speaker or style: use letters, digits, - and _",
            )
        for name, rule in self.styles.items():
            _check_pattern(rule.text, f"styles.{name}.text")
        self.settings()
        for name, value in vars(_section(Weights, self.weights, "weights.", Path())).items():
            _require(0 <= value <= 1000, f"weights.{name} is {value}: give 0 to 1000")

    @property
    def most_bytes(self) -> int:
        return encoder_class(self.codec).default_bytes if self.max_size is None else self.max_size

    def settings(self) -> Any:
        kind = encoder_class(self.codec).Settings
        return _section(kind, self.codec_settings, "codec_settings.", Path())


def parse_size(text: str) -> int:
    """Reads a size such as 6M, 2.5 MB or 800k. A megabyte is 1,000,000 bytes."""
    match = re.fullmatch(r"(\d{1,12}(?:\.\d+)?)\s*([KMG]?)(?:I?B)?", text.strip().upper())
    if not match:
        raise BuildError(f"the size {text!r} is not understood: write it like 6M or 2500K")
    return min(int(float(match[1]) * _SIZE_UNITS[match[2]]), 2 * 10**9)


def corpus_language(sources: tuple[Source, ...]) -> str:
    """Returns the language that `distill` recorded in the first corpus to have one, or English."""
    return next(filter(None, (recorded_language(source.path) for source in sources)), "en")


def load_recipe(path: Path) -> Recipe:
    """Paths in a recipe are relative to its own folder."""
    table = read_toml(str(path), MAX_RECIPE_BYTES, BuildError, _LAYOUT)
    try:
        table = {_plain_key(key): value for key, value in table.items()}
        if isinstance(table.get("max_size"), str):
            table["max_size"] = parse_size(table["max_size"])
        sources = table.get("corpus", [])
        table["corpus"] = tuple(
            _section(Source, {"path": s} if isinstance(s, str) else s, "corpus.", path.parent)
            for s in (sources if isinstance(sources, list) else [sources])
        )
        code = table.get("language", corpus_language(table["corpus"]))
        table["language"] = plain_code(code) if isinstance(code, str) else code
        table["styles"] = {
            name: _section(StyleRule, rule, f"styles.{name}.", path.parent)
            for name, rule in _table(table.get("styles", {}), "styles").items()
        }
        weights = _table(table.get("weights", {}), "weights")
        table["weights"] = {_plain_key(key): value for key, value in weights.items()}
        for key in ("speaker_costs", "style_costs"):
            _check_costs(table.get(key, {}), key)
        return _section(Recipe, table, "", path.parent)
    except BuildError as error:
        raise BuildError(f"{path}: {error}") from None


def _section(kind: type[Section], table: object, prefix: str, folder: Path) -> Section:
    """Builds a dataclass from a table, naming any key that is unknown, missing or mistyped."""
    fields = {each.name: each for each in dataclasses.fields(kind)}  # type: ignore[arg-type]
    values = {}
    for written, value in _table(table, prefix[:-1]).items():
        key = _plain_key(written)
        _require(key in fields, f"{prefix}{written} is unknown: use {', '.join(fields)}")
        values[key] = _converted(value, fields[key].type, prefix + key, folder)
    _require("path" in values or "path" not in fields, f"{prefix}path is missing: add it")
    return kind(**values)


def _plain_key(written: str) -> str:
    return written.lower().replace("-", "_")


def _converted(value: object, wanted: Any, key: str, folder: Path) -> object:
    if wanted in (Path, Path | None):
        is_path = isinstance(value, str) and "\0" not in value
        _require(is_path, f"{key} is {value!r}: give a path in quotes")
        # A backslash before b, f, n, r or t has already become a control character.
        _require(
            not re.search("[\b\f\n\r\t]", str(value)),
            f"{key} is {value!r}, where a backslash starts an escape: put a Windows path in "
            "single quotes, or write it with /",
        )
        return folder / os.path.expanduser(str(value))
    wanted = int if wanted == int | None else wanted
    descriptions = {
        str: "text in quotes",
        int: "a whole number",
        float: "a number",
        bool: "true or false",
    }
    if wanted in descriptions:
        fits = type(value) is wanted or (wanted is float and type(value) is int)
        _require(fits, f"{key} is {value!r}: give {descriptions[wanted]}{_unquoted(value)}")
    return value


def _unquoted(value: object) -> str:
    return ", without quotes" if isinstance(value, str) else ""


def _check_pattern(pattern: str, key: str) -> None:
    try:
        with warnings.catch_warnings(action="ignore", category=FutureWarning):
            re.compile(pattern)
    except (re.error, OverflowError, RecursionError, ValueError) as error:
        raise BuildError(f"{key} is no regular expression: {error}") from None


def _check_costs(matrix: object, key: str) -> None:
    for wanted, row in _table(matrix, key).items():
        for found, cost in _table(row, f"{key}.{wanted}").items():
            _require(
                type(cost) in (int, float) and 0 <= cost <= 1000,
                f"{key}.{wanted}.{found} is {cost!r}: give a number from 0 to 1000"
                + _unquoted(cost),
            )


def _table(value: object, key: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise BuildError(f"{key} is {value!r}: write it as a table, [{key}]")
    return value


def _one_of(key: str, value: object, allowed: tuple[object, ...]) -> None:
    _require(
        value in allowed, f"{key} is {value!r}: use {', '.join(map(str, filter(None, allowed)))}"
    )


def _require(condition: bool, message: str) -> None:
    if not condition:
        raise BuildError(message)
