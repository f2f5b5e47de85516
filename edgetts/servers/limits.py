"""How much the servers will do for their clients."""

from edgetts.errors import OptionError

_DAY_SECONDS = 86_400


class Limits:
    """Shared by both servers. Each argument is named after its flag."""

    slot_wait_seconds = 1.0
    head_bytes = 32_768
    whole_answer_bytes = 16_000_000
    # A text this short is made before it is sent, so that its WAV can state its length.
    short_text_characters = 300
    held_bytes = 2_000_000

    def __init__(
        self,
        *,
        max_text: int = 10_000,
        max_speech: float = 1800,
        max_requests: int = 16,
        idle_timeout: float = 30,
    ) -> None:
        for flag, value, low, high in (
            ("--max-text", max_text, 1, 1_000_000),
            ("--max-speech", max_speech, 1, _DAY_SECONDS),
            ("--max-requests", max_requests, 1, 128),
            ("--idle-timeout", idle_timeout, 0.1, _DAY_SECONDS),
        ):
            if not low <= value <= high:
                raise OptionError(f"{flag} is {value}: give a number from {low} to {high}")
        self.text_characters = max_text
        self.speech_seconds = max_speech
        self.requests = max_requests
        self.idle_seconds = idle_timeout
        # JSON may spend twelve bytes on one character.
        self.body_bytes = max(16 * max_text, 16_000)
        self.connections = max(4 * max_requests, 16)
        self.followers = self.connections // 2
        self.queued = 2 * self.connections
