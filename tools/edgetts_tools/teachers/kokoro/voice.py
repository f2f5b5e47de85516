"""One of Kokoro's styles, reading the phonemes that our own front end asks for."""

import json
from pathlib import Path

import joblib
import numpy as np

from edgetts.text.items import Phrase
from edgetts_tools.cache import digest
from edgetts_tools.corpus.clips import UnusableClipError
from edgetts_tools.errors import BuildError
from edgetts_tools.teachers.kokoro.model import RATE, STYLE_WIDTH, Model, Prosody
from edgetts_tools.teachers.kokoro.sources import model_files, style_file
from edgetts_tools.teachers.spelling import Speller
from edgetts_tools.teachers.teacher import Speech

STYLE_LENGTH = 130  # phonemes: a long sentence, which Kokoro reads at an easy pace
_MOST_TOKENS = 510
# A word or two come out garbled in a long sentence's style, and with a stray vowel before them
# unless the opening silence is cut short.
_MOST_IN_A_PROMPT, _OPENING_SPEED = 18, 1.15


class Kokoro:
    """A style holds a row for each length of utterance. `style_length` names the row for every
    sentence, so that short ones and long ones sound alike. With 0, each takes its own."""

    batch_size = 1

    def __init__(
        self,
        style: Path,
        model: Path | None,
        vocabulary: Path | None,
        speed: float,
        spell: Speller,
        style_length: int = STYLE_LENGTH,
    ) -> None:
        self._styles = _read_styles(style_file(style))
        model, vocabulary = model_files(model, vocabulary)
        self._vocabulary = _read_vocabulary(vocabulary)
        self._speed, self.spell = speed, spell
        self._length = min(style_length, len(self._styles))
        self.description = f"Kokoro, style {style.stem}, speed {speed:g}"
        tokens = json.dumps(self._vocabulary, sort_keys=True)
        weights = digest(model.read_bytes(), self._styles.tobytes())
        self.identity = digest(weights, "float convolutions", tokens, speed, self._length)
        self.workers = joblib.cpu_count()
        self._model = Model(model)
        self._model.check_speed(speed)
        self.shows_prosody = self._model.shows_prosody

    def prompt(self, line: str) -> str:
        phonemes = self.spell(line)
        if not phonemes:
            raise UnusableClipError("it has no words")
        if unknown := set(phonemes) - self._vocabulary.keys():
            raise UnusableClipError(f"the vocabulary lacks {' '.join(sorted(unknown))}")
        if len(phonemes) > min(len(self._styles), _MOST_TOKENS):
            raise UnusableClipError("it is too long for Kokoro: split it into sentences")
        return phonemes

    def phrases(self, line: str) -> list[Phrase]:
        return self.spell.phrases(line)

    def speak(self, prompts: list[str]) -> list[Speech | None]:
        return [Speech(self._model.speak(*self._inputs(prompt)), RATE) for prompt in prompts]

    def prosody(self, prompt: str) -> Prosody:
        return self._model.prosody(*self._inputs(prompt))

    def perform(self, prompt: str, prosody: Prosody) -> np.ndarray:
        tokens, style, _ = self._inputs(prompt)
        return self._model.perform(tokens, style, prosody)

    def _inputs(self, phonemes: str) -> tuple[list[int], np.ndarray, np.ndarray]:
        tokens = [self._vocabulary[symbol] for symbol in phonemes]
        if self._length and len(tokens) > _MOST_IN_A_PROMPT:
            return tokens, self._styles[self._length - 1], np.full(1, self._speed)
        speeds = np.full(len(tokens) + 2, self._speed)
        speeds[0] = max(self._speed, _OPENING_SPEED)
        return tokens, self._styles[len(tokens) - 1], speeds


def _read_styles(path: Path) -> np.ndarray:
    """Returns one style for each length of utterance."""
    data = path.read_bytes()
    if data and len(data) % (4 * STYLE_WIDTH) == 0:
        styles = np.frombuffer(data, "<f4").reshape(-1, STYLE_WIDTH)
        if np.isfinite(styles).all():
            return styles
    raise BuildError(f"{path} is not a Kokoro style: give one of kokoro-js's voices/*.bin")


def _read_vocabulary(path: Path) -> dict[str, int]:
    try:
        table = json.loads(path.read_bytes())
        table = table.get("model", table)
        return {symbol: int(token) for symbol, token in table.get("vocab", table).items()}
    except (ValueError, TypeError, AttributeError):
        raise BuildError(
            f"{path} is not a Kokoro vocabulary: give its config.json or tokenizer.json"
        ) from None
