"""Kokoro with the melody of Open JTalk's voice, which was trained on a person.

Kokoro's phonemes cannot mark a Japanese accent, and left alone it often guesses wrong.
"""

import json
from functools import cached_property

import numpy as np

from edgetts.text.ja.pronounce import dictionary
from edgetts_tools.cache import digest
from edgetts_tools.corpus.pronunciations import phrase_from, phrase_to
from edgetts_tools.languages import ja
from edgetts_tools.languages.ja.hts_voice import HtsVoice, installed_voice
from edgetts_tools.languages.ja.kokoro import phone_spellings
from edgetts_tools.languages.ja.melody import Melody
from edgetts_tools.parallel import note
from edgetts_tools.teachers.kokoro.borrowed_melody import (
    STEP_SECONDS,
    Register,
    sound_edges,
    vowel_log_f0,
    with_melody,
)
from edgetts_tools.teachers.kokoro.model import RATE
from edgetts_tools.teachers.kokoro.voice import Kokoro
from edgetts_tools.teachers.teacher import Speech, Teacher

_METHOD = "slow pitch, 3"  # names the cached readings, so it changes when their sound does
_LINES_FOR_A_REGISTER = 16


def with_accents(kokoro: Kokoro) -> Teacher:
    """Returns Kokoro as it is, and says why, if it cannot be given a melody."""
    if not dictionary.is_installed():
        note(f"Kokoro will guess the accents, since Open JTalk is missing: {dictionary.INSTALL}")
    elif not kokoro.shows_prosody:
        note("Kokoro will guess the accents, since this export hides its pitch: leave out --model")
    else:
        return AccentedKokoro(kokoro, installed_voice())
    return kokoro


class AccentedKokoro:
    batch_size = 1

    def __init__(self, kokoro: Kokoro, source: HtsVoice) -> None:
        self._kokoro, self._source = kokoro, source
        self.phrases, self.workers = kokoro.phrases, kokoro.workers
        self.description = f'{kokoro.description}, with the pitch of the HTS voice "Mei"'
        self.identity = digest(kokoro.identity, source.identity, _METHOD)

    def prompt(self, line: str) -> str:
        """Holds the words too, since lines that differ only in accent have the same phonemes."""
        return json.dumps([self._kokoro.prompt(line), list(map(phrase_to, self.phrases(line)))])

    def speak(self, prompts: list[str]) -> list[Speech | None]:
        return [Speech(self._spoken(*json.loads(prompt)), RATE) for prompt in prompts]

    def _spoken(self, phonemes: str, stored: list[dict]) -> np.ndarray:
        phrases = [phrase_from(**phrase) for phrase in stored]
        prosody, melody = self._kokoro.prosody(phonemes), Melody(self._source, phrases, ja.PHONES)
        if len(melody.voiced_log_f0):
            edges = sound_edges([phone_spellings(p.words) for p in phrases], prosody.frames)
            steps = STEP_SECONDS * np.arange(len(prosody.f0))
            log_f0 = melody.log_f0_at(np.interp(steps, edges, np.arange(len(edges))))
            source, own = self._registers
            prosody = with_melody(prosody, source.moved_to(own, log_f0))
        return self._kokoro.perform(phonemes, prosody)

    @cached_property
    def _registers(self) -> tuple[Register, Register]:
        """The source's and Kokoro's, on fixed lines: a line's own would hide how high it is."""
        lines = ja.sentences.prompts()[:_LINES_FOR_A_REGISTER]
        source = [Melody(self._source, self.phrases(x), ja.PHONES).voiced_log_f0 for x in lines]
        own = [vowel_log_f0(self._kokoro.prosody(self._kokoro.prompt(x))) for x in lines]
        return Register.of(np.concatenate(source)), Register.of(np.concatenate(own))
