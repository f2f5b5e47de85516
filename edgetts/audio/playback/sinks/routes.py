"""Finds a route that works."""

from types import ModuleType

from edgetts.audio.playback.sinks.sink import NotInstalledError, Sink, SinkError
from edgetts.errors import AudioError

ROUTES = ("portaudio", "pw-play", "paplay", "aplay")  # in order of preference
DEVICE_REMEDY = (
    "check that it is plugged in and free, choose another from `edgetts devices`, "
    "or write a file with -o FILE"
)
_INSTALL_REMEDY = (
    "install alsa-utils (`sudo apt install alsa-utils`) or PyAudio (the `audio` extra), "
    "or write a file with -o FILE"
)
# By device. Trying the others first every time would delay each speech.
_route_that_worked: dict[str, str] = {}


def open_sink(device: str, rate: int, buffer_seconds: float) -> Sink:
    """Opens "", "ROUTE", "ROUTE:NAME" or "NAME", at `rate` and in mono if the output allows."""
    first, _, rest = device.partition(":")
    routes, name = ([first], rest) if first in ROUTES else (list(ROUTES), device)
    failures: dict[str, SinkError] = {}
    for route in sorted(routes, key=lambda route: route != _route_that_worked.get(device)):
        try:
            sink = _module(route).open_sink(name, rate, buffer_seconds)
        except SinkError as error:
            failures[route] = error.with_traceback(None)
        else:
            _route_that_worked[device] = route
            return sink
    subject = f"cannot play on {repr(device) if device else 'the default output'}"
    raise _explained(subject, failures, DEVICE_REMEDY)


def list_devices() -> dict[str, str]:
    """Maps each output's full name to its description."""
    found: dict[str, str] = {}
    failures: dict[str, SinkError] = {}
    for route in ROUTES:
        try:
            outputs = _module(route).devices()
        except SinkError as error:
            failures[route] = error
            continue
        if not outputs:
            failures[route] = SinkError("it lists none")
        found |= {f"{route}:{name}": description for name, description in outputs.items()}
    if not found:
        remedy = "plug one in, or write a file with -o FILE"
        raise _explained("there is no audio output", failures, remedy)
    return found


def _module(route: str) -> ModuleType:
    """Imports a route only when its turn comes."""
    match route:
        case "portaudio":
            from edgetts.audio.playback.sinks import portaudio

            if not portaudio.is_inherited():
                return portaudio
            from edgetts.audio.playback.sinks import portaudio_program

            return portaudio_program
        case "pw-play":
            from edgetts.audio.playback.sinks import pipewire

            return pipewire
        case "paplay":
            from edgetts.audio.playback.sinks import pulseaudio

            return pulseaudio
        case "aplay":
            from edgetts.audio.playback.sinks import alsa

            return alsa
    raise KeyError(route)


def _explained(subject: str, failures: dict[str, SinkError], remedy: str) -> AudioError:
    causes = [
        f"{route}: {error}"
        for route, error in failures.items()
        if not isinstance(error, NotInstalledError)
    ]
    if causes:
        return AudioError(f"{subject} ({'; '.join(causes)}); {remedy}")
    if len(failures) == 1:
        return AudioError(f"{subject}: {failures.popitem()[1]}; install it, or name another route")
    return AudioError(f"{subject}: no audio player is installed; {_INSTALL_REMEDY}")
