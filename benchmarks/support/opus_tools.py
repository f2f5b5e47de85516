"""Passes clips through opusenc and opusdec."""

import subprocess
from pathlib import Path

import soundfile

_PAGE_HEADER_BYTES = 27
_HEADER_PACKETS = 2
_FULL_SEGMENT = 255
_SET_MAX_BANDWIDTH = 4004
_BANDWIDTHS = {8000: 1101, 12000: 1102, 16000: 1103, 24000: 1104}
_FULL_BAND = 1105
_MOST_SEARCH_STEPS = 5
_CLOSE_ENOUGH = 0.005


def variable_rate_copies(clips: list[Path], kilobits: float, folder: Path) -> float:
    """Asks Opus for whatever rate makes it deliver `kilobits`, and returns what it delivered."""
    seconds, asked = sum(soundfile.info(clip).duration for clip in clips), kilobits
    for _ in range(_MOST_SEARCH_STEPS):
        streams = [_encode(clip, asked, *_speech_options(clip)) for clip in clips]
        measured = sum(map(_payload_bytes, streams)) / seconds / 125
        if abs(measured / kilobits - 1) < _CLOSE_ENOUGH:
            break
        asked *= kilobits / measured
    _decode(clips, streams, folder)
    return measured


def _speech_options(clip: Path) -> list[str]:
    # opusenc resamples to 48 kHz, so it must be told not to spend bits above the clip's band.
    rate = soundfile.info(clip).samplerate
    bandwidth = next((code for most, code in _BANDWIDTHS.items() if rate <= most), _FULL_BAND)
    return ["--speech", "--set-ctl-int", f"{_SET_MAX_BANDWIDTH}={bandwidth}"]


def _encode(clip: Path, kilobits: float, *options: str) -> bytes:
    command = ["opusenc", "--quiet", *options, "--bitrate", f"{kilobits:.3f}", str(clip), "-"]
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def _decode(clips: list[Path], streams: list[bytes], folder: Path) -> None:
    folder.mkdir()
    for clip, stream in zip(clips, streams, strict=True):
        command = ["opusdec", "--quiet", "-", str(folder / f"{clip.stem}.wav")]
        subprocess.run(command, input=stream, check=True)


def _payload_bytes(ogg: bytes) -> int:
    """Returns the size of the audio packets in an Ogg Opus stream."""
    position = packets = total = 0
    while position < len(ogg):
        table = position + _PAGE_HEADER_BYTES
        segments = ogg[table : table + ogg[table - 1]]
        for size in segments:
            total += size if packets >= _HEADER_PACKETS else 0
            packets += size < _FULL_SEGMENT
        position = table + len(segments) + sum(segments)
    return total
