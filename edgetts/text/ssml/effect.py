"""What the reader of an element is given, and what it returns."""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.text.tokeniser import Gap

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Callable

    from edgetts.settings.controls import Controls
    from edgetts.text.items import Recording, Silence
    from edgetts.text.languages import Language
    from edgetts.text.tokeniser import Token
    from edgetts.text.warn_once import Warner


class Context:
    """What holds for a whole document. `base` is the caller's controls, SSML's "default"."""

    def __init__(
        self,
        language_of: Callable[[Controls], Language],
        base: Controls,
        audio_folder: str | os.PathLike[str] | None,
        warner: Warner,
    ) -> None:
        self.language_of = language_of
        self.base = base
        self.audio_folder = audio_folder
        self.warner = warner
        self.is_azure = False


class Element:
    """A start tag, and the controls in force where it stands."""

    def __init__(self, name: str, attributes: dict[str, str], controls: Controls) -> None:
        self.name = name[:40]
        self.attributes = attributes
        self.controls = controls

    def required(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise TextError(f'<{self.name}> has no {attribute}: add {attribute}="..."')
        return self.attributes[attribute]


class Effect:
    """What an element does to its content.

    `gap` goes on both sides of it, and `mark` and `item` before it. `replace` takes the content's
    text and returns the token to speak instead. `silence` is a kind of pause and its length, for
    the rest of the nearest element around it that `is_voice`.
    """

    def __init__(
        self,
        *,
        controls: Controls | None = None,
        gap: int = Gap.NONE,
        mark: str | None = None,
        item: Silence | Recording | None = None,
        replace: Callable[[str], Token] | None = None,
        is_muted: bool = False,
        silence: tuple[str, float] | None = None,
        is_voice: bool = False,
    ) -> None:
        self.controls = controls
        self.gap = gap
        self.mark = mark
        self.item = item
        self.replace = replace
        self.is_muted = is_muted
        self.silence = silence
        self.is_voice = is_voice
