"""What the page can ask of the booth. Any thread may call it."""

import io
import threading
from pathlib import Path

import soundfile

from edgetts.servers.refusal import Refusal
from edgetts_tools.cache import digest
from edgetts_tools.corpus.lists import tidy
from edgetts_tools.corpus.script import Sentence
from edgetts_tools.corpus.sound import LONGEST_SECONDS, LOWEST_RATE
from edgetts_tools.recording.booth.checks import check
from edgetts_tools.recording.booth.coverage import Coverage
from edgetts_tools.recording.booth.script import MOST_CHARACTERS
from edgetts_tools.recording.booth.takes import Take, Takes
from edgetts_tools.recording.lines import Pronouncer
from edgetts_tools.recording.proofing import Proofreader

HIGHEST_RATE = 192_000


class Booth:
    def __init__(self, script: list[Sentence], pronouncer: Pronouncer, folder: Path) -> None:
        self._texts = [sentence.text for sentence in script]
        self._pronouncer, self._proofreader = pronouncer, Proofreader(pronouncer.code)
        self._coverage = Coverage(script)
        self._folder = folder.resolve()
        self._takes = Takes(folder)
        self._lock = threading.Lock()
        # Tells the page that a take which it still holds was made for this corpus.
        self.identity = digest(bytes(self._folder))
        for takes in self._takes.by_text.values():
            for take in takes:
                self._check(take)  # The booth may have been stopped before it could.
        self._takes.publish()

    def state(self) -> dict[str, object]:
        with self._lock:
            best = {index: self._takes.best(text) for index, text in enumerate(self._texts)}
            verdicts = {i: take.verdict for i, take in best.items() if take and take.verdict}
            skipped = {i for i, text in enumerate(self._texts) if text in self._takes.skipped}
            progress = self._coverage.progress(set(verdicts), skipped)
            return {
                "identity": self.identity,
                "corpus": self._folder.name,
                "language": self._pronouncer.code,
                "longestSeconds": LONGEST_SECONDS,
                "lines": [
                    self._line(text, best[i], i in skipped) for i, text in enumerate(self._texts)
                ],
                "recorded": len(verdicts),
                "seconds": sum(verdict.end - verdict.start for verdict in verdicts.values()),
                "pairs": progress.pairs,
                "possiblePairs": progress.possible_pairs,
                "suggestions": progress.suggestions,
            }

    def add_take(self, text: str, wav: bytes) -> None:
        """The text need not be in the script, which may have changed while the take waited."""
        is_plain = text == tidy(text) and "|" not in text and len(text) <= MOST_CHARACTERS
        if not (is_plain and self._pronouncer.phrases(text)):
            raise Refusal("bad_request", "that is not a line to read: reload the page")
        _check_format(wav)
        with self._lock:
            self._check(self._takes.add(text, wav))
            self._takes.publish()

    def keep(self, text: str) -> None:
        with self._lock:
            take = self._latest(text)
            take.is_kept = True
            self._takes.save(take)
            self._takes.publish()

    def skip(self, text: str) -> None:
        if text not in self._texts:
            raise Refusal("not_found", "the script has no such line: reload the page")
        with self._lock:
            self._takes.skip(text)

    def latest_audio(self, text: str) -> bytes:
        with self._lock:
            return self._takes.path(self._latest(text)).read_bytes()

    def _latest(self, text: str) -> Take:
        if take := self._takes.latest(text):
            return take
        raise Refusal("not_found", "that line has no take: record one first")

    def _check(self, take: Take) -> None:
        if take.verdict is None:
            line = self._pronouncer.line(take.text, self._pronouncer.phrases(take.text))
            take.verdict = check(self._takes.path(take), line, self._proofreader)
            self._takes.save(take)

    def _line(self, text: str, best: Take | None, is_skipped: bool) -> dict[str, object]:
        latest = self._takes.latest(text)
        faults = latest.verdict.faults if latest and latest.verdict and not latest.is_kept else []
        return {
            "text": text,
            "takes": len(self._takes.by_text.get(text, [])),
            "isRecorded": best is not None,
            "isSkipped": is_skipped,
            "usesLatest": best is not None and best is latest,
            "faults": [{"kind": fault.kind, "message": fault.message} for fault in faults],
        }


def _check_format(wav: bytes) -> None:
    try:
        info = soundfile.info(io.BytesIO(wav)) if wav.startswith(b"RIFF") else None
    except soundfile.SoundFileError:
        info = None
    if not (
        info
        and (info.format, info.subtype, info.channels) == ("WAV", "PCM_16", 1)
        and LOWEST_RATE <= info.samplerate <= HIGHEST_RATE
        and info.frames
    ):
        message = f"the take is not 16-bit mono WAV at {LOWEST_RATE} to {HIGHEST_RATE} Hz"
        raise Refusal("bad_request", f"{message}: record it in the booth's page")
    if info.duration > LONGEST_SECONDS:
        raise Refusal("too_large", f"the take is over {LONGEST_SECONDS} s: read one line")
