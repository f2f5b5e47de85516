"""/api/speech: text in, audio out, with every control."""

from collections.abc import Mapping
from typing import Any

from edgetts.servers.fields import optional
from edgetts.servers.http import formats
from edgetts.servers.http.own_fields import SPEECH_FIELDS, read_fields, spoken_text
from edgetts.servers.http.reply import Reply
from edgetts.servers.http.request import Request
from edgetts.servers.http.sized import send_wav_sized_if_short
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import Service


def speech(service: Service, request: Request, reply: Reply) -> None:
    send_speech(service, read_fields(request, SPEECH_FIELDS), reply)


def send_speech(
    service: Service,
    fields: Mapping[str, Any],
    reply: Reply,
    *,
    usual_rate: int | None = None,
    follows_script: bool = False,
) -> None:
    limits = service.limits
    text, voice = spoken_text(fields), optional(fields, "voice", str)
    name = optional(fields, "format", str, "wav")
    formats.check_format(name)
    usual_rate = usual_rate or service.find(voice)[0].sample_rate
    rate = formats.sample_rate(name, optional(fields, "sample_rate", int), usual_rate)
    stream = optional(fields, "stream", bool)

    def check_progress(size: int) -> None:
        reply.connection.check_presence()
        if size > (most := limits.whole_answer_bytes):
            message = f"the file is over {most} bytes: split the text, or stream it as wav or pcm"
            raise Refusal("too_large", message)

    with service.speak(
        text,
        voice,
        fields,
        ssml=optional(fields, "ssml", bool, False),
        sample_rate=rate,
        events=name == "jsonl",
        follows_script=follows_script and name != "jsonl",  # whose spans count from one start
    ) as utterance:
        reply.headers["X-Sample-Rate"] = str(utterance.sample_rate)
        if stream is False or name == "flac":  # libsndfile cannot read a FLAC of unknown length
            reply.send(formats.MEDIA_TYPES[name], formats.whole(name, utterance, check_progress))
        elif stream is None and name == "wav" and len(text) <= limits.short_text_characters:
            send_wav_sized_if_short(reply, utterance, limits.held_bytes)
        else:
            reply.stream(formats.MEDIA_TYPES[name], formats.streamed(name, utterance))
