"""Notices when the system's eSpeak NG pronounces a language unlike the one that built a voice."""

from __future__ import annotations

import warnings

from edgetts.errors import EdgeTTSWarning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.espeak.repertoire import Repertoire
    from edgetts.text.espeak.transcriber import Transcriber

MOST_PROBES = 100
_HARMLESS_SHARE = 0.05  # every release corrects a few words


def probe(transcriber: Transcriber, word: str) -> str:
    """Returns a word and its reading, as a pack keeps them."""
    return " ".join([word, *(symbol for spoken in transcriber.words(word) for symbol in spoken)])


def warn_of_changes(transcriber: Transcriber, repertoire: Repertoire) -> None:
    if repertoire.version == transcriber.version:
        return
    probes = repertoire.values("probe")[:MOST_PROBES]
    changed = sum(probe(transcriber, each.partition(" ")[0][:40]) != each for each in probes)
    if changed > _HARMLESS_SHARE * len(probes):
        warnings.warn(
            f"the voice was built with eSpeak NG {repertoire.version}, and {transcriber.version} "
            f"says {changed} of its {len(probes)} commonest words differently, so it may be less "
            "clear: install that version, or build the voice again with this one",
            EdgeTTSWarning,
            stacklevel=2,
        )
