"""Folds personas and markup's transformations into the controls of each word."""

from __future__ import annotations

from edgetts.errors import OptionError
from edgetts.settings.controls import Controls
from edgetts.text.items import Phrase
from edgetts.text.warn_once import Warner

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Collection, Iterable, Iterator, Mapping
    from typing import Any

    from edgetts.settings.personas import Persona
    from edgetts.text.items import Item

# Options adjust these settings of a persona, and replace its others.
_PROSODY = ("rate", "pitch", "pitch_range", "volume")


class PersonaApplier:
    """The personas of one text. `persona` is the caller's, and `given` names its other options."""

    def __init__(
        self,
        persona: str | None,
        personas: Mapping[str, Persona] | str | os.PathLike[str] | None,
        given: Collection[str],
    ) -> None:
        self._known = None if persona is None and personas is None else _known(personas)
        self._warner = Warner()
        self._callers: Mapping[str, Any] = {}
        if persona is not None:
            settings = self._settings(persona)
            if settings is None:
                raise OptionError(f"no persona is named {persona!r}: use {self._names()}")
            self._callers = {k: v for k, v in settings.items() if k in _PROSODY or k not in given}

    def items(self, items: Iterable[Item]) -> Iterator[Item]:
        last = folded = None
        for item in items:
            for word in item.words if isinstance(item, Phrase) else ():
                if word.controls is not last or folded is None:
                    last, folded = word.controls, self.folded(word.controls)
                word.controls = folded
            yield item

    def folded(self, controls: Controls) -> Controls:
        settings = self._callers if controls.persona is None else self._named(controls.persona)
        prosody = {name: value for name, value in settings.items() if name in _PROSODY}
        others = {name: value for name, value in settings.items() if name not in _PROSODY}
        for name in ("speaker", "style"):
            if getattr(controls, name) is not None:
                others.pop(name, None)
        folded = controls.changed(**others, persona=None, transformation=None)
        folded = folded.combined(Controls(**prosody))
        return folded.combined(controls.transformation) if controls.transformation else folded

    def _named(self, name: str) -> Mapping[str, Any]:
        settings = self._settings(name)
        if settings is None:
            message = f"the SSML persona {name[:40]!r} is unknown, so ignored: use {self._names()}"
            self._warner.warn(name, message)
        return self._callers if settings is None else settings

    def _settings(self, name: object) -> Mapping[str, Any] | None:
        known = self._known = self._known or _known(None)
        persona = known.get(name.strip().lower()) if isinstance(name, str) else None
        return persona.settings if persona else None

    def _names(self) -> str:
        return ", ".join(self._known or ())


def _known(personas: Mapping[str, Persona] | str | os.PathLike[str] | None) -> dict[str, Persona]:
    from edgetts.settings.personas import known_personas

    return known_personas(personas)
