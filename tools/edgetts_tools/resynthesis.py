"""Copy synthesis: a recording through a pack's quantisers and the runtime's decoder."""

from pathlib import Path

import numpy as np

from edgetts.pack.pack import Pack
from edgetts.settings.controls import Controls
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.analysis.measure import frames_of, measure
from edgetts_tools.audio import SPEECH_RMS, levelled, speech_level
from edgetts_tools.corpus.sound import load_clip
from edgetts_tools.encoders.decode import decode
from edgetts_tools.encoders.registry import encoder_class
from edgetts_tools.encoders.round_trip import even_cuts
from edgetts_tools.encoders.shared.range_encoder import range_encode
from edgetts_tools.errors import BuildError
from edgetts_tools.pack_writer import pack_tables
from edgetts_tools.report.describe import unit_seconds

_SEARCH_CLIPS = 50


class Resynthesiser:
    """Cuts audio into units as long as the pack's, so that restart points cost what they would."""

    def __init__(self, pack: Pack) -> None:
        self.rate, self._codec = pack.sample_rate, pack.codec
        self.current = Path()
        self._tables = pack_tables(pack)
        self._encoder = encoder_class(pack.codec)(self._tables, self.rate)
        self._codes = self._tables["units.codes"].reshape(self._encoder.code_count, -1)
        self._unit_samples = np.clip(unit_seconds(pack).mean(), 0.02, 0.1) * self.rate
        self._bytes = self._samples = 0
        try:
            self._quality = float(
                np.clip(float(pack.meta["codec_quality"]), *self._encoder.quality_range)
            )
        except (KeyError, ValueError):
            raise pack.container.damaged("it does not state its codec's quality") from None

    @property
    def kilobits(self) -> float:
        """The rate of all the frame data copied so far, in kbit/s."""
        return self._bytes / self._samples * self.rate / 125

    def aim_at(self, kilobits: float, paths: list[Path]) -> None:
        if not 2 <= kilobits <= 128:
            raise BuildError(f"the bit rate is {kilobits}: give 2 to 128 kbit/s")
        clips = [self._load(path)[:2] for path in paths[:: (len(paths) - 1) // _SEARCH_CLIPS + 1]]
        seconds = sum(len(audio) for audio, _ in clips) / self.rate
        self._quality = self._encoder.quality_for(
            kilobits,
            lambda q: sum(len(u) for clip in clips for u in self._encode(*clip, q)) / seconds / 125,
        )

    def copy(self, path: Path, controls: Controls) -> np.ndarray:
        audio, frames, level = self._load(path)
        units = self._encode(audio, frames, self._quality)
        self._bytes += sum(map(len, units))
        self._samples += len(audio)
        decoded = decode(
            self._codec, self._tables, units, stretch=1 / controls.rate, semitones=controls.pitch
        )
        restored = decoded * (level / SPEECH_RMS / 32768)
        return restored / max(np.abs(restored).max(), 1.0)

    def _load(self, path: Path) -> tuple[np.ndarray, Frames, float]:
        self.current = path
        sound = load_clip(path, self.rate)
        audio = levelled(sound.speech, self.rate)
        frames = frames_of(measure(audio, self.rate, sound.laryngograph))
        return audio, frames, speech_level(sound.speech, self.rate)

    def _encode(self, audio: np.ndarray, frames: Frames, quality: float) -> list[bytes]:
        cuts = even_cuts(frames, self._unit_samples)
        tokens = self._encoder.tokens(audio, frames, cuts, np.full(len(cuts) - 1, quality))
        return [range_encode(unit, self._codes).tobytes() for unit in tokens]
