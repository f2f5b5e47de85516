"""What the models learn from: each phone's context, and what was measured of it."""

from dataclasses import dataclass, field, fields

import numpy as np

from edgetts.pack.features import column

POINTS = 5  # measured in each phone: the ends of its halves, and their middles
# What the index of recorded lines needs of a word, as `edgetts.pack.lines` describes it.
LINE_WORD = np.dtype([("code", "u4"), ("pause", "u2"), ("phones", "u1"), ("mark", "u1")])


@dataclass
class Segments:
    """A row for each phone, with a pause before and after each phrase. Half h of row r is unit
    2r + h, so a unit's successor in the recording is the next number."""

    take: np.ndarray
    features: np.ndarray  # [row, feature]
    points: np.ndarray  # [row, point, edge dimension]
    cuts: np.ndarray  # [row, 3]: the frames at which the halves start and end
    half_seconds: np.ndarray  # [row, half]; 0 for a half that has no frames
    roughness: np.ndarray  # [row, half]: the share of frames that are not regular voiced cycles
    log_duration: np.ndarray  # at the target speaker's pace
    word_keys: np.ndarray  # as `edgetts.pack.words.word_keys` gives them
    doubt: np.ndarray  # how much a recogniser prefers other sounds, in ln likelihood a frame
    # [row]: zeros but where a word starts, in a sentence that could be played as it was spoken
    line_words: np.ndarray = field(default_factory=lambda: np.zeros(0, LINE_WORD))

    def column(self, feature: str) -> np.ndarray:
        return self.features[:, column(feature)]

    @staticmethod
    def joined(parts: list["Segments"]) -> "Segments":
        columns = ([getattr(part, each.name) for part in parts] for each in fields(Segments))
        return Segments(*map(np.concatenate, columns))
