"""The answer to `describe`."""

from wyoming.info import Attribution, Info, TtsProgram, TtsVoice, TtsVoiceSpeaker

from edgetts import __version__
from edgetts.servers.service import Service
from edgetts.voice import Voice

_ATTRIBUTION = Attribution(name="edgetts", url="")


def describe(service: Service) -> Info:
    """Home Assistant has a menu only for voices, so each persona is listed as one."""
    personas = [name for name, persona in service.personas.items() if persona.settings]
    program = TtsProgram(
        name="edgetts",
        description="Offline text-to-speech for small boards",
        attribution=_ATTRIBUTION,
        installed=True,
        version=__version__,
        voices=[
            _entry(voice, persona)
            for voice in service.voices.values()
            for persona in (None, *personas)
        ],
        supports_synthesize_streaming=True,
    )
    return Info(tts=[program])


def _entry(voice: Voice, persona: str | None) -> TtsVoice:
    return TtsVoice(
        name=f"{voice.name}:{persona}" if persona else voice.name,
        description=f"{voice.name} ({persona})" if persona else voice.name,  # the menu's label
        attribution=_ATTRIBUTION,
        installed=True,
        version=None,
        languages=[voice.language],
        speakers=[TtsVoiceSpeaker(name) for name in voice.speakers],
    )
