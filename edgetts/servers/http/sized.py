"""Sends a sound file whose header states its true length, in bounded memory."""

import struct
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import chain
from typing import NamedTuple

from edgetts.audio.chunk import Chunk
from edgetts.audio.files import wav_header
from edgetts.servers.http.reply import Reply
from edgetts.servers.refusal import Refusal
from edgetts.servers.service import Utterance


class Container(NamedTuple):
    media_type: str
    header: Callable[[int, int], bytes]  # from the sample rate and the size of the samples
    is_big_endian: bool


def _au_header(sample_rate: int, size: int) -> bytes:
    offset, linear_16_bit, channels = 28, 3, 1
    return struct.pack(">4s5I4x", b".snd", offset, size, linear_16_bit, sample_rate, channels)


def _aiff_header(sample_rate: int, size: int) -> bytes:
    bits = sample_rate.bit_length()
    rate_as_80_bit_float = (16382 + bits, sample_rate << 64 - bits)
    common = struct.pack(">4sIHIHHQ", b"COMM", 18, 1, size // 2, 16, *rate_as_80_bit_float)
    rest = b"AIFF" + common + struct.pack(">4sI8x", b"SSND", size + 8)
    return struct.pack(">4sI", b"FORM", len(rest) + size) + rest


WAV = Container("audio/wav", wav_header, is_big_endian=False)
AU = Container("audio/basic", _au_header, is_big_endian=True)
AIFF = Container("audio/x-aiff", _aiff_header, is_big_endian=True)
_MOST_BYTES = 2**32 - 64


def send_sized(reply: Reply, utterance: Utterance, container: Container, held_bytes: int) -> None:
    """A speech too long to hold is made twice: once to measure it, and once to send it."""
    held, size = [], 0
    for chunk in utterance.chunks:
        reply.connection.check_presence()
        size += 2 * len(chunk)
        if size <= held_bytes:
            held.append(chunk)
        else:
            held.clear()
    if size > _MOST_BYTES:
        raise Refusal("too_large", "the file would be over 4 GB: split the text")
    header = container.header(utterance.sample_rate, size)
    with closing(utterance.make()) as again:
        samples = _bytes_of(held or again, container.is_big_endian)
        reply.send_pieces(container.media_type, len(header) + size, chain([header], samples))


def send_wav_sized_if_short(reply: Reply, utterance: Utterance, held_bytes: int) -> None:
    """Turns to streaming once the speech has proved too long to hold."""
    held, size, rate = [], 0, utterance.sample_rate
    pieces = _bytes_of(utterance.chunks, is_big_endian=False)
    for piece in pieces:
        held.append(piece)
        size += len(piece)
        if size > held_bytes:
            return reply.stream(WAV.media_type, chain([wav_header(rate)], held, pieces))
    header = wav_header(rate, size)
    reply.send_pieces(WAV.media_type, len(header) + size, [header, *held])


def _bytes_of(chunks: Iterable[Chunk], is_big_endian: bool) -> Iterator[bytes]:
    for chunk in chunks:
        if is_big_endian:
            chunk.byteswap()
        yield chunk.tobytes()
