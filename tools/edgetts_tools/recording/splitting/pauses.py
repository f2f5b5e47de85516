"""Where a recording may be cut. All times are in frames of 10 ms."""

from collections.abc import Iterator

import numpy as np

from edgetts_tools.recording.loudness import quiet_frames, runs

_SAME_LEVEL_FRAMES = 3000  # the speaker and the room are taken to stay the same for this long
_SILENT_DB = -80
_SHORTEST_PAUSE = 10
_MARGIN = 20
# How far from a pause the recogniser may put the edge of a word: short of it, or into it.
_SHORT_OF_PAUSE, _INTO_PAUSE = 30, 4
_SHORTEST_WINDOW, _LONGEST_WINDOW = 800, 2000


class Pauses:
    def __init__(self, levels: np.ndarray) -> None:
        self.length = len(levels)
        parts = np.array_split(levels, max(self.length // _SAME_LEVEL_FRAMES, 1))
        self._is_quiet = np.concatenate([quiet_frames(part) for part in parts])
        self._is_quiet |= levels < _SILENT_DB
        # The file's own ends count as pauses.
        edge = np.ones(2 * _MARGIN, bool)
        found = runs(np.concatenate([edge, self._is_quiet, edge])) - len(edge)
        self._starts, self._ends = found[found[:, 1] - found[:, 0] >= _SHORTEST_PAUSE].T.copy()

    def windows(self) -> Iterator[tuple[int, int]]:
        """Yields stretches to recognise, each ending in the longest pause within reach."""
        start = 0
        while start < self.length:
            end = min(start + _LONGEST_WINDOW, self.length)
            reach = start + _SHORTEST_WINDOW
            if end < self.length and len(quiet := runs(self._is_quiet[reach:end])):
                end = reach + int(quiet[np.argmax(quiet[:, 1] - quiet[:, 0])].mean())
            if np.count_nonzero(~self._is_quiet[start:end]) >= _SHORTEST_PAUSE:
                yield start, end
            start = end

    def cut_before(self, word_start: int, previous_end: int, doubt: int) -> int | None:
        """Returns where a clip can begin, or None if the speech before runs into its first word.

        The word may really start up to `doubt` frames earlier.
        """
        index = np.searchsorted(self._starts, word_start + _INTO_PAUSE) - 1
        start, end = int(self._starts[index]), int(self._ends[index])
        if end < max(word_start - _SHORT_OF_PAUSE - doubt, previous_end - _INTO_PAUSE):
            return None
        return max(min(end, word_start) - _MARGIN, (start + min(end, word_start)) // 2, start, 0)

    def cut_after(self, word_end: int, next_start: int, doubt: int) -> int | None:
        index = np.searchsorted(self._ends, min(word_end, self.length) - _INTO_PAUSE, "right")
        start, end = int(self._starts[index]), int(self._ends[index])
        if start > min(word_end + _SHORT_OF_PAUSE + doubt, next_start + _INTO_PAUSE):
            return None
        start = max(start, word_end)
        return min(start + _MARGIN, (start + end) // 2, end, self.length)

    def speech_between(self, start: int, end: int) -> tuple[int, int] | None:
        """Returns the span from the first sound to the last, unless there is next to none."""
        loud = np.flatnonzero(~self._is_quiet[start:end])
        if len(loud) < 2 * _SHORTEST_PAUSE:
            return None
        return start + int(loud[0]), start + int(loud[-1]) + 1
