"""Writes a split as a corpus, in place of an earlier one."""

import json
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from edgetts.files.atomic import write_bytes
from edgetts_tools.recording.folder import CLIPS, METADATA, claimed, clip_path, write_metadata
from edgetts_tools.recording.loudness import FRAMES_A_SECOND
from edgetts_tools.recording.splitting.omissions import lines_left_out, sound_left_out
from edgetts_tools.recording.splitting.split import Split

LEFT_OUT, TIMES = "left-out.txt", "times.json"

_CLIP_NAME = re.compile(r"sentence\d{5,}\.wav")


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """Claims the folder, and yields a hidden one in it, from which clips can be moved quickly."""
    with claimed(folder, LEFT_OUT):
        scratch = folder / ".splitting"
        scratch.mkdir(exist_ok=True)  # A run that was killed leaves it behind.
        try:
            yield scratch
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


def save(result: Split, folder: Path) -> None:
    clips = {f"sentence{r.cut.lines.start + 1:05}": r for r in result.kept}
    report = ["Text that is in no clip:", *(lines_left_out(result) or ["None."])]
    report += ["", "Sound that is in no clip:", *(sound_left_out(result) or ["None."]), ""]
    write_bytes(folder / LEFT_OUT, "\n".join(report).encode(errors="replace"))
    # Old metadata must never describe new audio, so it goes first and comes back last.
    (folder / METADATA).unlink(missing_ok=True)
    (folder / CLIPS).mkdir(exist_ok=True)
    for stale in (folder / CLIPS).iterdir():
        if _CLIP_NAME.fullmatch(stale.name):
            stale.unlink()
    for name, reading in clips.items():
        shutil.move(reading.clip, clip_path(folder, name))
    times = {
        name: {
            "recording": reading.recording.name,
            "start": reading.cut.start / FRAMES_A_SECOND,
            "end": reading.cut.end / FRAMES_A_SECOND,
        }
        for name, reading in clips.items()
    }
    write_bytes(folder / TIMES, json.dumps(times, indent=1).encode())
    write_metadata(folder, ((name, reading.line.text) for name, reading in clips.items()))
