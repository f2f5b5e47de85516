"""Reads the corpora that are to be added, as the pack's own front end pronounces them."""

from dataclasses import dataclass, field
from pathlib import Path

from edgetts.pack.pack import Pack
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.building.extending.pace import needed_stretch, stretched_take
from edgetts_tools.building.extending.request import Request
from edgetts_tools.building.labelling.new_language import without_mismatches
from edgetts_tools.building.labelling.takes import (
    MAX_PHRASE_PHONES,
    Take,
    analyse_takes,
    prepare_takes,
)
from edgetts_tools.building.recipe import Recipe, Source
from edgetts_tools.cache import digest
from edgetts_tools.corpus.clips import Rejection
from edgetts_tools.errors import BuildError
from edgetts_tools.languages import language_of
from edgetts_tools.languages.espeak import EspeakLanguage
from edgetts_tools.parallel import note

CLIPS_SECTION = "added_clips"
_MARK_BYTES = 8
_LEAST_TRAINING_SECONDS = 30  # with less, models of the speaker would learn the aligner's errors


@dataclass
class Recordings:
    """`marks` are those of the section "added_clips": the pack's, and then the takes'."""

    marks: list[bytes]
    corpora: dict[Path, list[Take]] = field(default_factory=dict)
    rejected: list[Rejection] = field(default_factory=list)

    @property
    def takes(self) -> list[Take]:
        return [take for takes in self.corpora.values() for take in takes]


def read_recordings(pack: Pack, request: Request, scratch: Path) -> Recordings:
    """Clips that have to change their pace are written to `scratch`."""
    known = bytes(pack.container.sections.get(CLIPS_SECTION, b""))
    found = Recordings([known[at : at + _MARK_BYTES] for at in range(0, len(known), _MARK_BYTES)])
    lexicon = UserLexicon.load(request.lexicon) if request.lexicon else None
    for number, path in enumerate(dict.fromkeys(request.corpora)):
        usable, rejected = _analysed(path, pack, request)
        new = {mark: take for take in usable if (mark := _mark(take)) not in found.marks}
        if len(new) < len(usable):
            note(f"Skipped {len(usable) - len(new)} clips of {path} that are added already")
        takes = list(new.values())
        factor = needed_stretch(takes, pack, lexicon) if takes and not request.keep_pace else 1.0
        if factor != 1:
            change = "slowed down" if factor > 1 else "sped up"
            note(f"{path} is {change} to {factor:.2f} times its length, to match the voice's pace")
            takes = [
                stretched_take(take, factor, scratch / f"{number}-{place}.wav")
                for place, take in enumerate(takes)
            ]
            takes, unusable = analyse_takes(takes, pack.language, "Analysing again")
            rejected += unusable
        for rejection in rejected:
            note(f"Left out {rejection.id}: {rejection.reason}")
        kept = {take.clip.id for take in takes}
        found.marks += [mark for mark, take in new.items() if take.clip.id in kept]
        _note_stand_ins(takes, pack)
        found.corpora[path] = takes
        found.rejected += rejected
    return found


def can_train_aligner(takes: list[Take]) -> bool:
    return sum(take.seconds for take in takes) >= _LEAST_TRAINING_SECONDS


def _analysed(path: Path, pack: Pack, request: Request) -> tuple[list[Take], list[Rejection]]:
    source = Source(path, request.speaker or pack.speakers[0], request.style or pack.styles[0])
    recipe = Recipe(
        (source,), language=pack.language, sample_rate=pack.sample_rate, lexicon=request.lexicon
    )
    # The runtime finds a recording by the phones that it would say, whatever a teacher was told.
    reader = Reader(pack.language, pack.container.section("lexicon"), max_phones=MAX_PHRASE_PHONES)
    takes, rejected = prepare_takes(recipe, reader, as_read=False)
    rules = language_of(pack)
    if isinstance(rules, EspeakLanguage) and can_train_aligner(takes):
        takes, mismatched = without_mismatches(takes, rules)
        rejected += mismatched
    if not takes:
        example = f" ({rejected[0].id}: {rejected[0].reason})" if rejected else ""
        raise BuildError(
            f"no clip of {path} can be used{example}: give recordings in the voice's language, "
            f"{pack.language}, and see what `edgetts-tools check` says of them"
        )
    return takes, rejected


def _note_stand_ins(takes: list[Take], pack: Pack) -> None:
    """A pack that never heard a rare sound files it under another, and so must its new units."""
    every = language_of(pack).PHONES
    symbols = {s for take in takes for p in take.phrases for w in p.words for s in w.phones}
    pairs = {
        (every.names[every.symbols[symbol][0]], pack.phones.names[pack.phones.symbols[symbol][0]])
        for symbol in symbols & every.symbols.keys()
    }
    for sound, stand_in in sorted(pairs):
        if sound != stand_in:
            note(f"The voice lacks the sound {sound}, so the new ones are filed under {stand_in}")


def _mark(take: Take) -> bytes:
    phones = [(p.ending, [word.phones for word in p.words]) for p in take.phrases]
    name = digest(take.audio_key, repr(phones), take.speaker, take.style)
    return bytes.fromhex(name)[:_MARK_BYTES]
