"""Drives the engine by hand, for benchmarks that look at the units that it chooses."""

from collections.abc import Iterator

import edgetts
from edgetts.engine.engine import Engine
from edgetts.text.items import Phrase


def plans(engine: Engine, voice: edgetts.Voice, line: str) -> Iterator[tuple[Phrase, list]]:
    for phrase in (item for item in voice.read(line) if isinstance(item, Phrase)):
        engine.plan(phrase)
        yield phrase, engine.steps[: engine.state.phrase.step_count]


def rendered(engine: Engine) -> bytes:
    return b"".join(iter(lambda: bytes(engine.render()), b""))
