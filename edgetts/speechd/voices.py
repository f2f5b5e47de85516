"""The voices on offer: each installed one, alone and as `NAME+PERSONA`."""

import os
from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from edgetts.errors import EdgeTTSError
from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import SUFFIX, installed_voices
from edgetts.settings.personas import KnownPersonas, built_in_personas, known_personas
from edgetts.settings.profile import find_profile
from edgetts.speechd.log import log
from edgetts.speechd.settings import Settings
from edgetts.text.languages import best_match, primary_language, standard_tag
from edgetts.text.user_lexicon import UserLexicon
from edgetts.voice import Voice

Value = TypeVar("Value")

# The server's default is male1, so that and female1 are the voice as it is.
_PERSONA_OF_TYPE = {
    "male2": "deep",
    "male3": "giant",
    "female2": "soft",
    "female3": "whisper",
    "child_male": "young",
    "child_female": "young",
}


class Voices:
    """Only the default voice is opened at once. A setting that fails is logged and left out."""

    def __init__(self, config: Mapping[str, str]) -> None:
        self.profile = _tried(find_profile, config.get("profile")) or find_profile(None)
        self.lexicon = _tried(UserLexicon.load, config["lexicon"]) if "lexicon" in config else None
        self.personas = _tried(known_personas, config.get("personas")) or KnownPersonas(
            built_in_personas()
        )
        self.default = _tried(self._open, config.get("voice")) or self._open(None)
        self._default_name = os.path.basename(self.default.path).removesuffix(SUFFIX)
        self._opened = {self._default_name: self.default}
        self._languages = {self._default_name: self.default.language}
        for name, path in installed_voices().items():
            if name not in self._languages and (pack := _tried(Pack.open, path)):
                self._languages[name] = pack.language

    def listed(self, language: str = "", variant: str = "") -> Iterator[tuple[str, str, str]]:
        """Yields the name, language and variant of those that match."""
        for name, code in self._languages.items():
            for persona in self.personas:
                own = "none" if persona == "plain" else persona
                is_spoken = primary_language(language) in ("", primary_language(code))
                if is_spoken and variant.lower() in ("", own):
                    yield (
                        name if persona == "plain" else f"{name}+{persona}",
                        standard_tag(code),
                        own,
                    )

    def chosen(self, settings: Settings) -> tuple[Voice, str | None]:
        """Returns a voice and a persona. A name counts for more than a language or a type."""
        wanted = settings.synthesis_voice
        name, _, persona = (wanted, "", "") if wanted in self._languages else wanted.partition("+")
        if name not in self._languages:
            persona = persona or name or _PERSONA_OF_TYPE.get(settings.voice, "")
            name = best_match(self._languages, settings.language) or self._default_name
        if name not in self._opened:
            self._opened[name] = _tried(self._open, name) or self.default
        return self._opened[name], persona if persona.lower() in self.personas else None

    def _open(self, name: str | None) -> Voice:
        return Voice(name, profile=self.profile)


def _tried(load: Callable[..., Value], name: str | None) -> Value | None:
    try:
        return load(name)
    except EdgeTTSError as error:
        log(error)
        return None
