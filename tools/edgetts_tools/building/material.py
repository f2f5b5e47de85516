"""The first half of a build: from a recipe to labelled units and trained models."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from edgetts.engine.engine import QUESTION_STYLE
from edgetts.pack.phones import PhoneSet
from edgetts.pack.tables import PAUSE
from edgetts.text.items import Ending
from edgetts.text.reader import Reader
from edgetts_tools.analysis.measure import frames_of
from edgetts_tools.analysis.speaker import Speaker
from edgetts_tools.building.labelling.accents import check_accents
from edgetts_tools.building.labelling.cutting import cut_take
from edgetts_tools.building.labelling.new_language import (
    TONE_WEIGHTS,
    adopt_phones,
    without_mismatches,
)
from edgetts_tools.building.labelling.realign import realign
from edgetts_tools.building.labelling.speakers import describe_speakers
from edgetts_tools.building.labelling.takes import (
    MAX_PHRASE_PHONES,
    Take,
    levelled_speech,
    prepare_takes,
)
from edgetts_tools.building.recipe import MAX_SPEAKERS, MAX_STYLES, NEUTRAL_STYLE, Recipe
from edgetts_tools.building.units.cycle_shapes import cycle_shapes
from edgetts_tools.building.units.inventory import Inventory
from edgetts_tools.building.weights import Weights, weights_for
from edgetts_tools.corpus.clips import Rejection
from edgetts_tools.corpus.word_prosody import WordProsody, read_word_prosody
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.errors import BuildError
from edgetts_tools.languages import Language, Sentences, language
from edgetts_tools.languages.espeak import EspeakLanguage
from edgetts_tools.languages.espeak.phone_set import feature_distances
from edgetts_tools.parallel import note, parallel_map, progress
from edgetts_tools.training.phrasing import Phrasing, train_phrasing
from edgetts_tools.training.prosody import Models, train_models
from edgetts_tools.training.segments import Segments

LEAST_SECONDS = 60
_FEWEST_QUESTIONS = 20
_TEST_EVERY = 40  # takes, when the recipe holds none out
_SMALL_PACK_BYTES = 5 * 10**6
_COMPACT_PACK_BYTES = 2 * 10**6  # under this, units are worth more than names and phrasing


@dataclass
class Material:
    lexicon: bytes
    phrasing: Phrasing | None
    reader: Reader
    phones: PhoneSet
    takes: list[Take]
    rejected: list[Rejection]
    speakers: list[Speaker]
    styles: list[str]
    segments: Segments
    models: Models
    inventory: Inventory
    usable: np.ndarray
    weights: Weights
    accents_as_written: float | None  # the share of accent phrases, if the language has them
    sentences: Sentences
    feature_distances: np.ndarray | None  # [phone, phone], if the phones are named in IPA


def gather(recipe: Recipe) -> Material:
    rules = language(recipe.language)
    is_compact = recipe.most_bytes < _COMPACT_PACK_BYTES
    lexicon = rules.lexicon(is_compact)
    reader = Reader(recipe.language, lexicon, max_phones=MAX_PHRASE_PHONES)
    planned = read_word_prosody(recipe.phrasing) if recipe.phrasing else []
    takes, rejected = prepare_takes(recipe, reader)
    _name_rejections(rejected)
    if isinstance(rules, EspeakLanguage):
        _require_enough(takes)
        takes, mismatched = without_mismatches(takes, rules)
        rejected += _name_rejections(mismatched)
        _require_enough(takes)
        rules = adopt_phones(takes, rules)
        lexicon = rules.lexicon()

    gives_units = np.array([take.gives_units and not take.held_out for take in takes], bool)
    phones = _phones_heard([t for t, gives in zip(takes, gives_units, strict=True) if gives], rules)
    agreement = _label(takes, phones)
    speakers = describe_speakers(takes, _target_speaker(recipe, takes), phones)
    styles = _styles(takes)
    if len(speakers) > MAX_SPEAKERS or len(styles) > MAX_STYLES:
        raise BuildError(f"a pack holds {MAX_SPEAKERS} speakers and {MAX_STYLES} styles: use fewer")
    phrasing = None if is_compact else _phrasing(takes, planned, rules)
    model = phrasing.model if phrasing else None
    segments = Segments.joined(
        [
            cut_take(number, take, phones, speakers, styles, spectra, model)
            for number, (take, spectra) in enumerate(
                zip(takes, join_spectra(recipe.codec, takes), strict=True)
            )
        ]
    )

    held_out = np.array([take.held_out for take in takes])
    if not held_out.any():
        held_out[_TEST_EVERY - 1 :: _TEST_EVERY] = True
    trains = ~held_out[segments.take]
    tests = ~trains & (segments.column("speaker") == 0)
    width = 128 if recipe.most_bytes < _SMALL_PACK_BYTES else 192
    models = train_models(segments, trains, tests, speakers[0], recipe.prosody, width, phones)

    inventory = Inventory(segments, models.misfit, phones, len(styles))
    given = (TONE_WEIGHTS if phones.tones else {}) | recipe.weights
    weights = weights_for(recipe.codec, recipe.language, given)
    if weights.join_shape:
        add_cycle_shapes(inventory, takes, segments)
    usable = inventory.usable(gives_units)
    if missing := inventory.missing_phones(usable):
        raise _too_little(inventory.seconds[usable].sum(), [phones.names[n] for n in missing])
    return Material(
        lexicon,
        phrasing,
        Reader(recipe.language, lexicon, max_phones=MAX_PHRASE_PHONES, phrasing=model),
        phones,
        takes,
        rejected,
        speakers,
        styles,
        segments,
        models,
        inventory,
        usable,
        weights,
        agreement,
        rules.sentences,
        feature_distances(phones) if isinstance(rules, EspeakLanguage) else None,
    )


def _name_rejections(rejected: list[Rejection]) -> list[Rejection]:
    for rejection in rejected:
        note(f"Left out {rejection.id}: {rejection.reason}")
    return rejected


def _require_enough(takes: list[Take]) -> None:
    seconds = sum(take.seconds for take in takes if take.gives_units and not take.held_out)
    if seconds < LEAST_SECONDS:
        raise _too_little(seconds, [])


def _label(takes: list[Take], phones: PhoneSet) -> float | None:
    """Fits boundaries to each speaker. Returns the share of accents spoken as written."""
    shares = []
    for speaker in dict.fromkeys(take.speaker for take in takes):
        own = [take for take in takes if take.speaker == speaker]
        realign(own, phones)
        if phones.nuclei:
            shares.append(check_accents(own, phones))
    return shares[0] if shares else None


def _phrasing(takes: list[Take], planned: list[WordProsody], rules: Language) -> Phrasing | None:
    families = rules.sentences.word_families()
    if not families:
        return None
    note("Learning the phrasing")
    speakers = [
        [take.word_prosody() for take in takes if take.speaker == name and not take.held_out]
        for name in dict.fromkeys(take.speaker for take in takes)
    ]
    return train_phrasing([lines for lines in (*speakers, planned) if lines], families)


def join_spectra(codec: str, takes: list[Take]) -> Iterator[np.ndarray | None]:
    if encoder_class(codec).join_spectra is None:
        return progress([None] * len(takes), "Cutting")
    return parallel_map(_take_spectra, [(codec, take) for take in takes], "Cutting")


def _take_spectra(codec: str, take: Take) -> np.ndarray:
    audio = levelled_speech(take.clip.path, take.rate)
    return encoder_class(codec).join_spectra(audio, frames_of(take.measured()), take.rate)


def add_cycle_shapes(inventory: Inventory, takes: list[Take], segments: Segments) -> None:
    cuts = np.split(segments.cuts, np.flatnonzero(np.diff(segments.take)) + 1)
    shapes = parallel_map(_take_shapes, list(zip(takes, cuts, strict=True)), "Reading cycles")
    inventory.set_cycle_shapes(np.concatenate(list(shapes)))


def _take_shapes(take: Take, cuts: np.ndarray) -> np.ndarray:
    audio = levelled_speech(take.clip.path, take.rate)
    return cycle_shapes(audio, frames_of(take.measured()), cuts.ravel()).reshape(*cuts.shape, -1)


def _target_speaker(recipe: Recipe, takes: list[Take]) -> str:
    names = list(dict.fromkeys(t.speaker for t in takes if t.gives_units and not t.held_out))
    if recipe.speaker and recipe.speaker not in names:
        raise BuildError(
            f"no units are by {recipe.speaker!r}: the speaker can be {', '.join(names)}"
        )
    return recipe.speaker or names[0]


def _styles(takes: list[Take]) -> list[str]:
    """Neutral comes first. Yes/no questions are a style of their own when there are enough."""
    questions = sum(p.ending == Ending.YES_NO_QUESTION for take in takes for p in take.phrases)
    styles = {take.style for take in takes} | {
        QUESTION_STYLE for _ in range(questions >= _FEWEST_QUESTIONS)
    }
    return sorted(styles, key=lambda style: (style != NEUTRAL_STYLE, style))


def _phones_heard(takes: list[Take], rules: Language) -> PhoneSet:
    """Returns the language's phones, with stand-ins for rare ones that were never spoken."""
    phones = rules.PHONES
    symbols = {s for take in takes for p in take.phrases for w in p.words for s in w.phones}
    heard = {phones.names[PAUSE], *(phones.names[phones.symbols[s][0]] for s in symbols)}
    missing = [name for name in phones.names if name not in heard]
    seconds = sum(take.seconds for take in takes)
    if seconds < LEAST_SECONDS or any(rules.STAND_INS.get(name) not in heard for name in missing):
        raise _too_little(seconds, missing)
    for name in missing:
        note(f"No recording has the sound {name}, so {rules.STAND_INS[name]} stands in for it")
    entries = phones.description["phones"].split()
    return PhoneSet(
        " ".join(entry for entry in entries if entry.partition(":")[0] in heard),
        " ".join(
            f"{symbol}:{rules.STAND_INS[name] if name in missing else name}:{stress}"
            + (f":{phones.tones[symbol]}" if symbol in phones.tones else "")
            for symbol, (number, stress) in phones.symbols.items()
            for name in [phones.names[number]]
        ),
        phones.description["nuclei"],
    )


def _too_little(seconds: float, missing: list[str]) -> BuildError:
    lacking = f" and lacks the sounds {' '.join(missing)}" if missing else ""
    return BuildError(
        f"the usable speech lasts {seconds:.0f} s{lacking}; a voice needs every sound and at least "
        f"{LEAST_SECONDS} s, and sounds good from 20 minutes: record more of `edgetts-tools script`"
    )
