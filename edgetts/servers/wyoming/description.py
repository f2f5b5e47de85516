"""The answer to `describe`."""

from wyoming.info import Attribution, Info, TtsProgram, TtsVoice, TtsVoiceSpeaker

from edgetts import __version__
from edgetts.servers.fallbacks.scripts import kanji_shortfall
from edgetts.servers.service import Service
from edgetts.text.languages import standard_tag
from edgetts.voice import Voice

_ATTRIBUTION = Attribution(name="edgetts", url="")


def describe(service: Service, *, lists_all: bool) -> Info:
    """Home Assistant has a menu only for voices, so each persona is listed as one.

    A voice that could read little of what it would be sent is left out, unless `lists_all`.
    """
    listed = [
        voice
        for voice in service.voices.values()
        if lists_all or voice is service.default_voice or not kanji_shortfall(voice)
    ]
    program = TtsProgram(
        name="edgetts",
        description="Offline text-to-speech for small boards",
        attribution=_ATTRIBUTION,
        installed=True,
        version=__version__,
        voices=[
            _entry(voice, name, label)
            for voice in listed
            for name, label in service.names_for(voice).items()
        ],
        supports_synthesize_streaming=True,
    )
    return Info(tts=[program])


def _entry(voice: Voice, name: str, label: str) -> TtsVoice:
    return TtsVoice(
        name=name,
        description=label,
        attribution=_ATTRIBUTION,
        installed=True,
        version=None,
        languages=[standard_tag(voice.language)],
        speakers=[TtsVoiceSpeaker(speaker) for speaker in voice.speakers],
    )
