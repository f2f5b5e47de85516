"""The voices on offer. They are opened at the start, so no request ever leads to a file."""

import os
import warnings
from collections.abc import Mapping, Sequence

from edgetts.errors import EdgeTTSWarning, OptionError, PackError, ProfileError
from edgetts.settings.catalogue import SUFFIX, find_voice, installed_voices
from edgetts.settings.profile import Profile
from edgetts.voice import Voice


def open_voices(wanted: Sequence[str], profile: Profile) -> dict[str, Voice]:
    """Opens names or paths, or else all that are installed. The first is the default."""
    served: dict[str, Voice] = {}
    for path in map(find_voice, wanted or [profile.voice]):
        name = _name_of(path)
        if name in served:
            raise OptionError(f"two voices are named {name}: rename one file, or leave it out")
        served[name] = _opened(path, profile, served)
    others = {} if wanted else installed_voices()
    for name, path in others.items():
        try:
            if name not in served:
                served[name] = _opened(path, profile, served)
        except (PackError, ProfileError) as error:
            warnings.warn(f"{name} is not served: {error}", EdgeTTSWarning, stacklevel=1)
    return served


def _opened(path: str, profile: Profile, served: Mapping[str, Voice]) -> Voice:
    voice = Voice(path, profile=profile, guests=served)
    voice.name = _name_of(path)
    return voice


def _name_of(path: str) -> str:
    return os.path.basename(path).removesuffix(SUFFIX)
