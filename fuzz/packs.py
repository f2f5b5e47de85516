"""Cases that damage a pack, then speak with it."""

from collections.abc import Callable
from itertools import islice
from pathlib import Path
from random import Random
from typing import Any
from unittest.mock import patch

import numpy as np

from edgetts.engine import arena
from edgetts.pack.pack import Pack
from edgetts.pack.schema import CODECS
from edgetts.pack.tables import MAX_FRAME_SAMPLES, MAX_UNIT_FRAMES
from edgetts.settings.controls import LIMITS
from edgetts.settings.personas import built_in_personas
from edgetts.settings.profile import Profile
from edgetts.settings.timbre import NAMED_TIMBRES
from edgetts.text.items import Phrase
from edgetts.voice import LazyVoice, Voice
from fuzz.mutant_file import MutantFile
from fuzz.parsers import Case
from fuzz.tables import damaged_lines, damaged_table, element_type, resized
from fuzz.texts import NUMBERS, damaged_file

Changes = dict[str, bytes | None]

_TEXTS = {
    "en": [
        "Ship it, Joe?",
        "Oh.",
        "Zorps vex 3.",
        "Who? Me!",
        "Judge the thaw.",
        "Shh",
        "Is Al in?",
    ],
    "ja": [
        "こんにちは。",
        "あ。",
        "きって、ある？",
        "ラーメン！",
        "しんぶんです。",
        "ん",
        "ぎゅっと？",
    ],
}
_TIMBRES = [*NAMED_TIMBRES, 0.5, 2.0, 1.01, "20:40", "12000:24000", "500:999,501:1000,9000:4500"]
_PROFILES = [
    *[Profile(scan=100, candidates=12, beam=6)] * 3,
    Profile(scan=1, candidates=1, beam=1, chunk_ms=5, max_phones=32),
    Profile(scan=300, candidates=254, beam=1, chunk_ms=1000),
    Profile(scan=30, candidates=1, beam=254),
]
_SCRIPT_LINES = 100
_LOUDEST = 32000
# Two units a phone, with the most frames, at their longest, stretched as far as any is.
_MOST_PHONE_SAMPLES = 2 * MAX_UNIT_FRAMES * MAX_FRAME_SAMPLES * 8


def pack_case(path: Path, folder: Path, note: Callable[[str], None]) -> Case:
    pack, mutant = Pack.open(path), MutantFile(path, folder / "input.voice")
    texts = _TEXTS[pack.language] + _recorded_lines(path)

    def case(rng: Random) -> None:
        changes: Changes = {}
        if rng.random() < 0.05:
            note(mutant.damage_container(rng))
        else:
            for _ in range(rng.choice([1, 1, 1, 2, 3])):
                note(_damage(pack, mutant.sections, changes, rng))
            mutant.write(changes)
        kind, resident = rng.choice([Voice, LazyVoice]), rng.choice([0, arena.RESIDENT_BYTES])
        note(kind.__name__ + " that gives back" * (not resident))
        with (
            patch.object(arena, "RESIDENT_BYTES", resident),
            kind(mutant.path, profile=rng.choice(_PROFILES)) as voice,
        ):
            if "lexicon" in changes or "phrasing" in changes:
                list(voice.read(" ".join(texts)))
            text, options = rng.choice(texts), _options(voice, rng)
            note(f"{text} {options}")
            _speak(voice, text, options)

    return case


def _recorded_lines(path: Path) -> list[str]:
    """Returns some lines of NAME.script.txt, beside the pack, that it plays as recorded."""
    script = path.with_suffix(".script.txt")
    with Voice(path) as voice:
        lines = script.read_text().splitlines()[:_SCRIPT_LINES] if script.exists() else []
        whole = (
            line for line in lines if any(getattr(i, "recorded", None) for i in voice.read(line))
        )
        return list(islice(whole, 7))


def _damage(pack: Pack, sections: dict[str, bytes], changes: Changes, rng: Random) -> str:
    # The codec's few tables reach the most arithmetic, so they are favoured.
    favoured = [
        "units.frames",
        *(name for name in sections if name.startswith((pack.codec, "lines"))),
    ]
    name = rng.choice(rng.choice([["meta"], favoured, *[list(sections)] * 3]))
    if rng.random() < 0.01:
        changes[name] = None
        return f"no {name}"
    if name != "meta":
        generator = np.random.default_rng(rng.getrandbits(64))
        if name == "lines":
            changes[name], done = damaged_lines(sections[name], generator)
        else:
            changes[name], done = damaged_table(sections[name], element_type(name), generator)
        return f"{name} {done}"
    if rng.random() < 0.25:
        changes[name] = damaged_file(sections[name].decode(), rng)
        return "meta as text"
    key = rng.choice(list(pack.meta))
    old = pack.meta[key]
    new = _other_value(old, rng)
    changes[name] = "\n".join(f"{k}={v}" for k, v in (pack.meta | {key: new}).items()).encode()
    if old.isdigit() and int(old) > 1 and new.isdecimal() and len(new) < 4 and "." in key:
        changes |= _tables_to_fit(sections, key.partition(".")[0], int(old), int(new), rng)
    return f"{key}={new[:40]}"


def _other_value(old: str, rng: Random) -> str:
    try:
        number = int(old) if old.isdigit() else float(old)
    except ValueError:
        words = [word.split(":") for word in old.split()] or [[""]]
        for word in rng.choices(words, k=rng.choice([1, 5, 100])):
            at = rng.randrange(len(word))
            word[at : at + 1] = rng.choice(words)[at : at + 1] or [""]
        mixed = " ".join(map(":".join, words))
        return rng.choice([mixed] * 6 + ["", f"{old} {old}", *rng.sample([*CODECS, *_TEXTS], 2)])
    near = [number - 2, number - 1, number + 1, number + 2, 2 * number, number // 2, number // 3]
    return rng.choice([str(rng.choice(near)), rng.choice(NUMBERS)])


def _tables_to_fit(
    sections: dict[str, bytes], owner: str, old: int, new: int, rng: Random
) -> Changes:
    """Resizes the tables that a dimension seems to shape, so that the new one may be believed."""
    changes: Changes = {}
    for name, data in sections.items():
        if not name.startswith(f"{owner}."):
            continue
        table = np.frombuffer(data, element_type(name))
        if table.dtype == np.int32 and len(table) and table[0] == 0 and table[-1] in (old, old / 2):
            changes[name] = np.unique(table * new // old).tobytes()
        # Some lengths are multiples by chance, and resizing those too would always be refused.
        elif not len(table) % old and rng.random() < 0.7:
            power = 2 if len(table) in (old**2, 2 * old**2) else 1
            changes[name] = resized(data, len(data) // old**power * new**power)
    return changes


def _options(voice: Voice, rng: Random) -> dict[str, Any]:
    choices: dict[str, list[Any]] = {
        name: [low, high, round(rng.uniform(low, high), 2)] for name, (low, high) in LIMITS.items()
    }
    choices |= {
        "timbre": _TIMBRES,
        "persona": list(built_in_personas()),
        "speaker": list(voice.speakers),
        "style": list(voice.styles),
        "sample_rate": [None, None, 8000, 44100],
    }
    share = rng.choice([0, 0.3, 0.3, 0.8])
    return {name: rng.choice(values) for name, values in choices.items() if rng.random() < share}


def _speak(voice: Voice, text: str, options: dict[str, Any]) -> None:
    phrases = [item for item in voice.read(text) if isinstance(item, Phrase)]
    phones = sum(2 + sum(len(word.phones) for word in phrase.words) for phrase in phrases)
    seconds = 1 + phones * _MOST_PHONE_SAMPLES / voice.sample_rate
    for chunk in voice.stream(text, **options):
        seconds -= chunk.seconds
        if seconds < 0:
            raise AssertionError("the speech is longer than the format allows")
        # Resampling may overshoot, and then clips.
        if not options.get("sample_rate") and np.abs(np.asarray(chunk, int)).max() > _LOUDEST:
            raise AssertionError("the speech is louder than the limiter allows")
