"""Reads a recipe's corpora, and measures and aligns each clip."""

import copy
import fnmatch
import re
import warnings
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from edgetts.text.espeak import ipa
from edgetts.text.items import Phrase
from edgetts.text.languages import LANGUAGES
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools import audio
from edgetts_tools.analysis.align import align
from edgetts_tools.analysis.measure import measure
from edgetts_tools.analysis.pitch import HOP_SECONDS
from edgetts_tools.building.recipe import Recipe, Source
from edgetts_tools.cache import Arrays, cached_arrays, digest
from edgetts_tools.corpus import is_listed, read_corpus, read_ids
from edgetts_tools.corpus.clips import Clip, Corpus, Rejection, UnusableClipError
from edgetts_tools.corpus.pronunciations import stored_phrases, written_phrases
from edgetts_tools.corpus.sound import load_clip, native_rate
from edgetts_tools.corpus.word_prosody import WordProsody
from edgetts_tools.errors import BuildError
from edgetts_tools.languages import language
from edgetts_tools.parallel import parallel_map
from edgetts_tools.sources import code_digest

MAX_PHRASE_PHONES = 200
_MAX_TEXT_CHARACTERS = 2000
# PocketSphinx scores matching speech near -20 a frame, and another sentence's text near -55.
_WORST_FIT = -42.0
# Another language's own text may score that badly, so there a clip must also trail the others.
_WORST_FOREIGN_FIT, _FOREIGN_LAG = -62.0, 22.0
MISMATCH = "its audio does not match its text"


@dataclass
class Take:
    """A clip on its way into a pack. `held_out` clips only measure the models."""

    clip: Clip
    speaker: str
    style: str
    gives_units: bool
    held_out: bool
    phrases: list[Phrase]
    rate: int
    audio_key: str = ""
    spans: np.ndarray | None = None  # [phone, start and end] in seconds
    seconds: float = 0.0
    doubt: np.ndarray | None = None  # [phone], as in `Segments`
    misfit: float = 0.0  # what its text costs a frame of speech, beside the likeliest sounds
    written_phones: list[tuple[str, ...]] = field(init=False)  # each word's, before any labelling

    def __post_init__(self) -> None:
        self.written_phones = [word.phones for phrase in self.phrases for word in phrase.words]

    def measured(self) -> Arrays:
        """Reads the measurements back from the cache, which keeps them out of memory."""
        return _measured(self.clip.path, self.rate, self.audio_key)

    def word_prosody(self) -> WordProsody:
        assert self.spans is not None
        stops = np.cumsum([len(word.phones) for phrase in self.phrases for word in phrase.words])
        starts, ends = self.spans[np.append(0, stops[:-1]), 0], self.spans[stops - 1, 1]
        f0 = self.measured()["f0"]
        voiced = [
            part[part > 0]
            for start, end in zip(starts / HOP_SECONDS, ends / HOP_SECONDS, strict=True)
            for part in [f0[round(start) : round(end)]]
        ]
        pitches = [np.log(part).mean() if len(part) else np.nan for part in voiced]
        return WordProsody(self.phrases, np.append(starts[1:] - ends[:-1], 1), np.array(pitches))


def levelled_speech(path: Path, rate: int) -> np.ndarray:
    return audio.levelled(load_clip(path, rate).speech, rate)


def prepare_takes(
    recipe: Recipe, reader: Reader, *, as_read: bool = True
) -> tuple[list[Take], list[Rejection]]:
    """Returns the usable takes, which all have one sample rate, and the clips left out.

    Without `as_read`, a teacher's stored phones give way to the reader's.
    """
    excluded = read_ids(recipe.exclude) if recipe.exclude else set()
    lexicon = UserLexicon.load(recipe.lexicon) if recipe.lexicon else None
    corpora = [read_corpus(source.path) for source in recipe.corpus]
    rate = recipe.sample_rate or _usual_rate(corpora[0].clips)
    takes: list[Take] = []
    rejected: list[Rejection] = []
    for source, corpus in zip(recipe.corpus, corpora, strict=True):
        stored = _stored(source.path, recipe.language) if as_read else {}
        candidates = [
            Take(
                clip,
                speaker,
                _style(clip, source, recipe),
                gives_units=source.units,
                held_out=is_listed(clip.id, excluded),
                phrases=phrase_copies(stored.get(clip.text, []))
                or _phrases(reader, clip.text, lexicon),
                rate=rate,
            )
            for clip, speaker in zip(corpus.clips, speaker_names(corpus, source), strict=True)
        ]
        usable, unusable = analyse_takes(
            candidates, recipe.language, f"Analysing {corpus.name}"[:21]
        )
        takes += _first_minutes(usable, source.minutes)
        prefix = f"{corpus.name}/" if len(corpora) > 1 else ""
        rejected += [Rejection(prefix + r.id, r.reason) for r in corpus.rejected + unusable]
    return takes, rejected


def speaker_names(corpus: Corpus, source: Source) -> list[str]:
    """Returns each clip's speaker, as the pack will name them."""
    several = len({clip.speaker for clip in corpus.clips}) > 1
    return [
        source.speaker or _plain_name((several and clip.speaker) or corpus.name)
        for clip in corpus.clips
    ]


def _plain_name(name: str) -> str:
    return re.sub(r"[^\w.-]+", "-", name)[:40] or "speaker"


def _usual_rate(clips: list[Clip]) -> int:
    rates: Counter[int] = Counter()
    for clip in clips[:: len(clips) // 50 + 1]:
        try:
            rates[native_rate(clip.path)] += 1
        except UnusableClipError:
            continue
    usual = max(rates, key=rates.__getitem__, default=16000)
    return 16000 if usual < 22050 else 22050 if usual % 22050 == 0 else 24000


def _style(clip: Clip, source: Source, recipe: Recipe) -> str:
    for name, rule in recipe.styles.items():
        if fnmatch.fnmatch(clip.id, rule.ids) and re.search(rule.text, clip.text):
            return name
    return source.style


def _phrases(reader: Reader, text: str, lexicon: UserLexicon | None) -> list[Phrase]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return written_phrases(reader, text[:_MAX_TEXT_CHARACTERS], lexicon)


def phrase_copies(phrases: list[Phrase]) -> list[Phrase]:
    """Labelling changes a take's words, and two takes may have one text."""
    return [Phrase(list(map(copy.copy, p.words)), p.ending, sentence=p.sentence) for p in phrases]


def _stored(corpus: Path, code: str) -> dict[str, list[Phrase]]:
    stored = stored_phrases(corpus)
    symbols = {s for phrases in stored.values() for p in phrases for w in p.words for s in w.phones}
    if code in LANGUAGES:
        unknown = symbols - language(code).PHONES.symbols.keys()
    else:
        unknown = {symbol for symbol in symbols if not ipa.is_symbol(symbol)}
    if unknown:
        raise BuildError(
            f"{corpus} was read with the phone {min(unknown)[:20]!r}, which {code} lacks: "
            "give the --language that it was read in"
        )
    return stored


def _first_minutes(takes: list[Take], minutes: float) -> list[Take]:
    elapsed = np.cumsum([0 if take.held_out else take.seconds for take in takes])
    limit = 60 * minutes or np.inf
    return [t for t, end in zip(takes, elapsed, strict=True) if t.held_out or end <= limit]


def analyse_takes(takes: list[Take], code: str, label: str) -> tuple[list[Take], list[Rejection]]:
    aligner_phone = language(code).aligner_phone
    jobs = [
        (
            take.clip.path,
            take.rate,
            [[aligner_phone(s) for s in w.phones] for p in take.phrases for w in p.words],
        )
        for take in takes
    ]
    usable, rejected = [], []
    results = list(parallel_map(_analyse, jobs, label))
    fits = [result.fit for result in results if not isinstance(result, str)]
    worst_fit = _WORST_FIT if code in LANGUAGES else _worst_foreign_fit(fits)
    for take, result in zip(takes, results, strict=True):
        if isinstance(result, str):
            rejected.append(Rejection(take.clip.id, result))
        elif result.fit < worst_fit:
            rejected.append(Rejection(take.clip.id, MISMATCH))
        else:
            take.audio_key, take.spans, take.seconds, _ = result
            usable.append(take)
    return usable, rejected


def _worst_foreign_fit(fits: list[float]) -> float:
    """Where most clips fit very badly, the text is wrong throughout and no allowance is made."""
    usual = float(np.median(fits)) if fits else 0.0
    if usual < _WORST_FIT - _FOREIGN_LAG / 2:
        return _WORST_FIT
    return min(_WORST_FIT, max(usual - _FOREIGN_LAG, _WORST_FOREIGN_FIT))


class _Analysis(NamedTuple):
    audio_key: str
    spans: np.ndarray
    seconds: float
    fit: float


def _analyse(path: Path, rate: int, words: list[list[str]]) -> _Analysis | str:
    """Returns why, if the clip cannot be used."""
    if not words:
        return "its text has nothing to pronounce"
    try:
        native_rate(path)
        key = digest(path.read_bytes(), rate)
        seconds = _measured(path, rate, key)["bounds"][-1] / rate
        aligned = cached_arrays(
            "alignments",
            digest(key, repr(words), code_digest(align, audio, load_clip)),
            lambda: align(levelled_speech(path, rate), rate, words),
        )
    except UnusableClipError as error:
        return str(error)
    if not len(aligned["spans"]):
        return MISMATCH
    return _Analysis(key, aligned["spans"], seconds, float(aligned["fit"]))


def _measured(path: Path, rate: int, key: str) -> Arrays:
    def compute() -> Arrays:
        sound = load_clip(path, rate)
        return measure(audio.levelled(sound.speech, rate), rate, sound.laryngograph)

    method = code_digest(measure, audio, load_clip)
    return cached_arrays("measurements", digest(key, method), compute)
