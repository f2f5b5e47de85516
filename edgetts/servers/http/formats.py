"""Turns an utterance into the bytes of an answer."""

import io
from binascii import b2a_base64
from collections.abc import Callable, Iterator
from itertools import chain

from edgetts.audio.chunk import Chunk
from edgetts.audio.files import wav_header
from edgetts.audio.formats import compressed, g711
from edgetts.servers.http.reply import json_line
from edgetts.servers.refusal import Refusal, logged_refusal
from edgetts.servers.service import Utterance

MEDIA_TYPES = {
    "wav": "audio/wav",
    "pcm": "audio/pcm",
    "ulaw": "audio/PCMU",
    "alaw": "audio/PCMA",
    "jsonl": "application/x-ndjson",
    "flac": "audio/flac",
    "mp3": "audio/mpeg",
    "opus": "audio/ogg",
}
_LAWS = ("ulaw", "alaw")
_SAMPLE_RATES = {
    "mp3": (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000),
    "opus": (8000, 12000, 16000, 24000, 48000),
}
_RATE_OF_EVERY_FORMAT = 24_000


def lacks_encoder(name: str) -> bool:
    return name in compressed.FORMATS and not compressed.is_available()


def check_format(name: str) -> None:
    if name not in MEDIA_TYPES:
        message = f"the format {name[:40]!r} is not offered: use {', '.join(MEDIA_TYPES)}"
        raise Refusal("unsupported_format", message)
    if lacks_encoder(name):
        message = f"the server cannot make {name}: ask for wav or pcm, or {compressed.REMEDY} there"
        raise Refusal("unsupported_format", message)


def sample_rate(name: str, asked: int | None, usual: int) -> int:
    allowed = _SAMPLE_RATES.get(name)
    if asked is None and name in _LAWS:
        return g711.SAMPLE_RATE
    if asked is None:
        return usual if not allowed or usual in allowed else _RATE_OF_EVERY_FORMAT
    if allowed and asked not in allowed:
        rates = ", ".join(map(str, allowed))
        raise Refusal("bad_request", f"{name} has no sample rate of {asked}: use {rates}")
    return asked


def streamed(name: str, utterance: Utterance) -> Iterator[bytes]:
    if name == "jsonl":
        yield from _json_lines(utterance)
    elif name in compressed.FORMATS:
        yield from compressed.encode(utterance.chunks, name, utterance.sample_rate)
    else:
        header = wav_header(utterance.sample_rate) if name == "wav" else b""
        for chunk in utterance.chunks:
            yield header + (g711.encode(chunk, name) if name in _LAWS else chunk.tobytes())
            header = b""


def whole(name: str, utterance: Utterance, on_progress: Callable[[int], None]) -> bytes:
    """Returns a file that states its true length. `on_progress` gets its size as it grows."""
    file = io.BytesIO()

    def watched() -> Iterator[Chunk]:
        for chunk in utterance.chunks:
            yield chunk
            on_progress(file.tell())

    if name in compressed.FORMATS:
        compressed.write(watched(), file, name, utterance.sample_rate)
        return file.getvalue()
    for piece in streamed(name, utterance):
        file.write(piece)
        on_progress(file.tell())
    if name == "wav":
        data_bytes = file.tell() - len(wav_header(utterance.sample_rate))
        file.seek(0)
        file.write(wav_header(utterance.sample_rate, data_bytes))
    return file.getvalue()


def _json_lines(utterance: Utterance) -> Iterator[bytes]:
    rate, samples = utterance.sample_rate, 0
    first = next(utterance.chunks)  # bad input fails here, before anything is sent
    yield json_line({"kind": "start", "sample_rate": rate})
    try:
        for chunk in chain([first], utterance.chunks):
            lines: list[object] = [
                {"kind": "warning", "message": m} for m in utterance.client_warnings
            ]
            utterance.client_warnings.clear()
            lines += (event.as_dict(rate) for event in chunk.events)
            data = b2a_base64(chunk, newline=False).decode()
            lines.append({"kind": "audio", "sample": chunk.position, "data": data})
            samples += len(chunk)
            yield b"".join(map(json_line, lines))
    except Exception as error:
        refusal = logged_refusal(error)
        yield json_line({"kind": "error", "code": refusal.code, "message": str(refusal)})
    else:
        yield json_line({"kind": "end", "sample": samples, "seconds": round(samples / rate, 4)})
