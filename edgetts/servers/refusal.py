"""Why a request was not served, in a form that either protocol can send."""

import traceback

from edgetts.errors import EdgeTTSError, OptionError, TextError
from edgetts.servers.log import log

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
    """`code` is for programs, and never changes. The message is for people.

    The log gets `logged` in place of a message that may quote the client's text.
    """

    def __init__(
        self, code: str, message: str, headers: dict[str, str] | None = None, *, logged: str = ""
    ) -> None:
        # A message may quote a long value; the cause is before it and the remedy after.
        if len(message) > 2 * _KEPT_CHARACTERS:
            message = f"{message[:_KEPT_CHARACTERS]}...{message[-_KEPT_CHARACTERS:]}"
        super().__init__(" ".join(message.encode(errors="replace").decode().splitlines()))
        self.code, self.status, self.headers = code, _STATUSES[code], headers or {}
        self.logged = logged or str(self)


def logged_refusal(error: Exception) -> Refusal:
    """Logs why a request failed, and returns what its client is to be told."""
    refusal = _as_refusal(error)
    log(f"refused a request ({refusal.code}): {refusal.logged}")
    return refusal


def _as_refusal(error: Exception) -> Refusal:
    """The server's own faults are logged, and not shown, since they may name its files."""
    if isinstance(error, Refusal):
        return error
    if isinstance(error, OptionError):
        return Refusal("bad_request", str(error))
    if isinstance(error, TextError):
        logged = "the text or its markup cannot be read: `edgetts say` shows why"
        return Refusal("bad_request", str(error), logged=logged)
    if not isinstance(error, EdgeTTSError):
        for line in "".join(traceback.format_tb(error.__traceback__)).splitlines():
            log(line)
    logged = f"{type(error).__name__}: {error}"
    return Refusal("internal", "the server failed: see its log", logged=logged)


def busy(what: str) -> Refusal:
    message = f"the server is at its limit of {what}: try again, or raise --max-requests"
    return Refusal("busy", message, {"Retry-After": "1"})
