"""Writes the section that the runtime's `Repertoire` reads."""

from collections import Counter
from collections.abc import Sequence

from edgetts.pack.phones import PhoneSet
from edgetts.text.espeak import ipa
from edgetts.text.espeak.transcriber import Transcriber
from edgetts.text.espeak.versions import MOST_PROBES, probe
from edgetts.text.items import Word

_MOST_TEXT_BYTES = 12_000  # enough for a report, or for extending the voice


def repertoire_section(
    transcriber: Transcriber, phones: PhoneSet, lines: Sequence[str], words: Sequence[Word]
) -> bytes:
    names = sorted({ipa.parts_of(symbol)[0] for symbol in phones.symbols})
    written = Counter(w.text for w in words if len(w.text) <= 40 and len(w.text.split()) == 1)
    plain = [" ".join(line.split()) for line in lines]
    step = sum(len(line.encode()) for line in plain) // _MOST_TEXT_BYTES + 1
    rows = [
        f"espeak-ng {transcriber.version}",
        f"phones {' '.join(names)}",
        f"tones {' '.join(map(str, sorted(set(phones.tones.values()))))}",
        *(f"probe {probe(transcriber, word)}" for word, _ in written.most_common(MOST_PROBES)),
        *(f"line {line}" for line in plain[::step]),
    ]
    return "\n".join(rows).encode()
