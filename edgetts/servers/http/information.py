"""The routes that make no sound: health, the list of voices, and the studio's files."""

import os

from edgetts import __version__
from edgetts.servers.http.reply import Reply
from edgetts.servers.http.request import Request
from edgetts.servers.service import Service
from edgetts.settings.catalogue import installed_voices
from edgetts.settings.controls import LIMITS, NEUTRAL
from edgetts.settings.timbre import NAMED_TIMBRES

_STUDIO = os.path.join(os.path.dirname(os.path.dirname(__file__)), "studio")
_MEDIA_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
}
STUDIO_FILES = {"/": "index.html"} | {
    f"/studio/{name}": name
    for name in os.listdir(_STUDIO)
    if name.endswith((".css", ".js", ".svg"))
}


def health(service: Service, request: Request, reply: Reply) -> None:
    reply.send_json({"status": "ok", "version": __version__, "speaking": service.slots.taken})


def voices(service: Service, request: Request, reply: Reply) -> None:
    installed = installed_voices()
    served = [
        {
            "name": name,
            "language": voice.language,
            "sample_rate": voice.sample_rate,
            "speakers": voice.speakers,
            "styles": voice.styles,
            "installed": installed.get(name) == voice.path,
        }
        for name, voice in service.voices.items()
    ]
    personas = [
        {"name": name, "description": persona.description, "settings": dict(persona.settings)}
        for name, persona in service.personas.items()
    ]
    controls = {
        name: {"min": low, "max": high, "default": getattr(NEUTRAL, name)}
        for name, (low, high) in LIMITS.items()
    }
    reply.send_json(
        {
            "voices": served,
            "personas": personas,
            "timbres": list(NAMED_TIMBRES),
            "controls": controls,
            "max_text": service.limits.text_characters,
            "lexicon": service.lexicon is not None,
        }
    )


def studio(service: Service, request: Request, reply: Reply) -> None:
    name = STUDIO_FILES[request.path]
    with open(os.path.join(_STUDIO, name), "rb") as file:
        reply.send(_MEDIA_TYPES[os.path.splitext(name)[1]], file.read())
