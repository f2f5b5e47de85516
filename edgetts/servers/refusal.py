"""Why a request was not served, in a form that either protocol can send."""

import traceback

from edgetts.errors import EdgeTTSError, OptionError, TextError

_STATUSES = {
    "bad_request": 400,
    "unknown_voice": 400,
    "unsupported_format": 400,
    "unauthorized": 401,
    "forbidden": 403,
    "not_found": 404,
    "wrong_method": 405,
    "timeout": 408,
    "too_large": 413,
    "wrong_content_type": 415,
    "internal": 500,
    "busy": 503,
}
_KEPT_CHARACTERS = 200


class Refusal(EdgeTTSError):
    """`code` is for programs, and never changes. The message is for people."""

    def __init__(self, code: str, message: str, headers: dict[str, str] | None = None) -> None:
        # A message may quote a long value; the cause is before it and the remedy after.
        if len(message) > 2 * _KEPT_CHARACTERS:
            message = f"{message[:_KEPT_CHARACTERS]}...{message[-_KEPT_CHARACTERS:]}"
        super().__init__(" ".join(message.encode(errors="replace").decode().splitlines()))
        self.code, self.status, self.headers = code, _STATUSES[code], headers or {}


def as_refusal(error: Exception) -> Refusal:
    """The server's own faults are logged, and not shown, since they may name its files."""
    if isinstance(error, Refusal):
        return error
    if isinstance(error, OptionError | TextError):
        return Refusal("bad_request", str(error))
    traceback.print_exception(error)
    return Refusal("internal", "the server failed: see its log")


def busy(what: str) -> Refusal:
    message = f"the server is at its limit of {what}: try again, or raise --max-requests"
    return Refusal("busy", message, {"Retry-After": "1"})
