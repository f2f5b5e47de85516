"""Turns an utterance into the bytes of an answer."""

import io
from binascii import b2a_base64
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain
from typing import Any

from edgetts.audio.files import wav_header
from edgetts.servers.http.reply import json_line
from edgetts.servers.refusal import Refusal, as_refusal
from edgetts.servers.service import Utterance

MEDIA_TYPES = {
    "wav": "audio/wav",
    "pcm": "audio/pcm",
    "jsonl": "application/x-ndjson",
    "flac": "audio/flac",
    "mp3": "audio/mpeg",
    "opus": "audio/ogg",
}
# format: (libsndfile's container, its encoding)
COMPRESSED = {"flac": ("FLAC", "PCM_16"), "mp3": ("MP3", "MPEG_LAYER_III"), "opus": ("OGG", "OPUS")}
SAMPLE_RATES = {
    "mp3": (8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000),
    "opus": (8000, 12000, 16000, 24000, 48000),
}


def is_available(name: str) -> bool:
    if name in COMPRESSED:
        return bool(_soundfile() and _soundfile().check_format(*COMPRESSED[name]))
    return name in MEDIA_TYPES


def check_format(name: str) -> None:
    if name not in MEDIA_TYPES:
        message = f"the format {name[:40]!r} is not offered: use {', '.join(MEDIA_TYPES)}"
        raise Refusal("unsupported_format", message)
    if not is_available(name):
        raise Refusal(
            "unsupported_format",
            f"the server cannot make {name}: ask for wav or pcm, or `pip install soundfile` there",
        )


def streamed(name: str, utterance: Utterance) -> Iterator[bytes]:
    if name == "jsonl":
        yield from _json_lines(utterance)
        return
    header = wav_header(utterance.sample_rate) if name == "wav" else b""
    for chunk in utterance.chunks:
        yield header + chunk.tobytes()
        header = b""


def whole(name: str, utterance: Utterance, on_progress: Callable[[int], None]) -> bytes:
    """Returns a file that states its true length. `on_progress` gets its size as it grows."""
    file = io.BytesIO()
    if name in COMPRESSED:
        container, encoding = COMPRESSED[name]
        with _soundfile().SoundFile(
            file, "w", utterance.sample_rate, 1, encoding, format=container
        ) as encoder:
            for chunk in utterance.chunks:
                encoder.buffer_write(chunk.tobytes(), "int16")
                on_progress(file.tell())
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
        refusal = as_refusal(error)
        yield json_line({"kind": "error", "code": refusal.code, "message": str(refusal)})
    else:
        yield json_line({"kind": "end", "sample": samples, "seconds": round(samples / rate, 4)})


@cache
def _soundfile() -> Any:
    """It brings numpy with it, so it waits until a client wants one of its formats."""
    try:
        import soundfile
    except (ImportError, OSError):
        return None
    return soundfile
