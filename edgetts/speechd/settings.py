"""What a client has set for the messages to come."""

from typing import Any

_CHOICES = ("punctuation_mode", "spelling_mode", "cap_let_recogn", "voice", "language")


class Settings:
    """The attributes have the protocol's names. Numbers run from -100 to 100."""

    def __init__(self) -> None:
        self.rate = self.pitch = self.pitch_range = 0
        self.volume = 100
        self.punctuation_mode = self.spelling_mode = self.cap_let_recogn = ""
        self.voice = self.language = self.synthesis_voice = ""

    def update(self, values: dict[str, str]) -> None:
        """Ignores what it does not know: after a refusal, the server would drop the message."""
        for name, value in values.items():
            value = "" if value == "NULL" else value
            if name in ("rate", "pitch", "pitch_range", "volume"):
                if value.removeprefix("-").isdecimal() and len(value) < 12:
                    setattr(self, name, min(max(int(value), -100), 100))
            elif name in _CHOICES:
                setattr(self, name, value.lower())
            elif name == "synthesis_voice":
                self.synthesis_voice = value

    def controls(self) -> dict[str, Any]:
        return {
            "rate": 1 + self.rate / (50 if self.rate > 0 else 200),
            "pitch": self.pitch * 12 / 100,
            "pitch_range": 1 + self.pitch_range / 100,
            "volume": (self.volume + 100) / 200,
        }
