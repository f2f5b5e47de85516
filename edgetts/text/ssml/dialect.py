"""Tells Azure's dialect, in which some values mean other things, from other SSML."""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.text.ssml.xml_events import XmlParser
from edgetts.text.tokeniser import slices

# Google's names, such as en-US-Neural2-A, end otherwise.
_VOICE_ENDINGS = ("neural", "neuralhd", "-apollo")


class DialectScout:
    """Reads ahead of the real parser, since the sign may come after a value that it decides."""

    def __init__(self) -> None:
        self.is_azure = False
        self._parser: XmlParser | None = XmlParser(self)

    def look_at(self, text: str) -> None:
        try:
            for piece in slices([text]):
                if self._parser and not self.is_azure:
                    self._parser.feed(piece)
        except TextError:
            self._parser = None  # the real parser will report it

    def open(self, name: str, attributes: dict[str, str], offset: int) -> None:
        self.is_azure = (
            self.is_azure
            or name.startswith("mstts:")
            or any(_is_mstts(attribute, value) for attribute, value in attributes.items())
            or (name == "voice" and _is_azure_voice(attributes.get("name", "").strip()))
            or (name == "prosody" and _is_zero_percent(attributes.get("rate", "").strip()))
        )

    def close(self, offset: int) -> None:
        pass

    def text(self, text: str, offset: int, written_length: int) -> None:
        pass


def _is_mstts(attribute: str, value: str) -> bool:
    return attribute == "xmlns:mstts" or (attribute.startswith("xmlns") and "/mstts" in value)


def _is_azure_voice(name: str) -> bool:
    has_locale = name.count("-") >= 2
    return name.startswith("Microsoft Server Speech") or (
        has_locale
        and (name.lower().endswith(_VOICE_ENDINGS) or name.endswith("RUS") or ":" in name)
    )


def _is_zero_percent(written: str) -> bool:
    """Elsewhere, this rate would be a standstill."""
    return written.endswith("0%") and not written[:-1].strip("0.")
