"""Foresees whether the server will fail to open its audio output.

The server tries only once, and if it has failed it hangs when a module sends it samples. So a
module must decline its offer to play, and it makes that offer before it tells its settings.
"""

import os
import shutil

from edgetts.errors import AudioError
from edgetts.speechd.config import setting_lines

# method: (the route of ours that plays in the same way, the server's setting for its device)
_ROUTES = {
    "alsa": ("aplay", "audioalsadevice"),
    "pulse": ("paplay", "audiopulsedevice"),
    "pipewire": ("pw-play", ""),
}
_RATE, _BUFFER_SECONDS = 24000, 0.1


def server_cannot_play(module_config: str) -> bool:
    """`module_config` is the path that the server gave. In any doubt, the answer is no."""
    path = os.path.join(os.path.dirname(os.path.dirname(module_config)), "speechd.conf")
    if not os.path.isfile(path):
        return False
    settings = {name: value for _, name, value in setting_lines(path)}
    for method in settings.get("audiooutputmethod", "pulse").split(","):
        route, device_setting = _ROUTES.get(method.strip(), ("", ""))
        device = settings.get(device_setting, "default")
        if not shutil.which(route) or _opens(route if device == "default" else f"{route}:{device}"):
            return False
    return True


def _opens(device: str) -> bool:
    from edgetts.audio.playback.sinks.routes import open_sink

    try:
        open_sink(device, _RATE, _BUFFER_SECONDS).close(drain=False)
    except AudioError:
        return False
    return True
