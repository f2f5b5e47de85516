"""The voices on offer. They are opened at the start, so no request ever leads to a file."""

import os
import warnings
from collections.abc import Mapping, Sequence

from edgetts.catalogue import SUFFIX, find_voice, installed_voices
from edgetts.errors import EdgeTTSWarning, OptionError, PackError, ProfileError
from edgetts.profile import Profile
from edgetts.text.items import Phrase
from edgetts.text.notices import Notices
from edgetts.voice import Voice


class ServedVoice(Voice):
    """A voice whose markup can change to a served voice, and not to any installed one."""

    def __init__(self, path: str, profile: Profile, served: Mapping[str, Voice]) -> None:
        super().__init__(path, profile=profile)
        self.name = _name_of(path)
        self._served = served

    def _voice_for(self, phrase: Phrase, notices: Notices) -> Voice:
        name = phrase.words[0].controls.voice or self.name
        voice = self._served.get(name)
        if voice and voice.language == self.language:
            return voice
        notices.warn(
            f"voice {name}",
            f"no served {self.language} voice is named {name[:40]!r}, so {self.name} speaks "
            f"instead: use {', '.join(self._served)}",
        )
        return self


def open_voices(wanted: Sequence[str], profile: Profile) -> dict[str, Voice]:
    """Opens names or paths, or else all that are installed. The first is the default."""
    served: dict[str, Voice] = {}
    for path in map(find_voice, wanted or [profile.voice]):
        name = _name_of(path)
        if name in served:
            raise OptionError(f"two voices are named {name}: rename one file, or leave it out")
        served[name] = ServedVoice(path, profile, served)
    others = {} if wanted else installed_voices()
    for name, path in others.items():
        try:
            if name not in served:
                served[name] = ServedVoice(path, profile, served)
        except (PackError, ProfileError) as error:
            warnings.warn(f"{name} is not served: {error}", EdgeTTSWarning, stacklevel=1)
    return served


def _name_of(path: str) -> str:
    return os.path.basename(path).removesuffix(SUFFIX)
