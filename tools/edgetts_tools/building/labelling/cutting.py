"""Cuts aligned takes into phones, each with its context and what was measured of it."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy import ndimage

from edgetts.engine.context import context_rows
from edgetts.engine.engine import QUESTION_STYLE
from edgetts.pack.features import FEATURE_COUNT, column
from edgetts.pack.phones import PhoneSet
from edgetts.pack.tables import EDGE_LEVEL, MAX_UNIT_FRAMES, PAUSE, PITCH_STEPS_PER_DEVIATION
from edgetts.pack.words import word_keys
from edgetts.text.items import Ending, Phrase
from edgetts.text.phrasing_model import PhrasingModel
from edgetts_tools.analysis.pitch import HOP_SECONDS, continuous_log_pitch
from edgetts_tools.analysis.speaker import Speaker
from edgetts_tools.analysis.spectrum import VOICED_STEPS, cepstra_and_level
from edgetts_tools.building.labelling.line_words import line_words
from edgetts_tools.building.labelling.takes import MAX_PHRASE_PHONES, Take
from edgetts_tools.building.recipe import NEUTRAL_STYLE
from edgetts_tools.cache import Arrays
from edgetts_tools.corpus.word_prosody import SHORTEST_PAUSE_SECONDS
from edgetts_tools.training.segments import Segments

_CREAKY_JITTER = 0.06
# How much of a pause goes with a phrase. The voice dies away slowly, and draws breath between
# phrases; with silence in place of those, the speech sounds clipped.
_OPENING_SECONDS, _FADING_SECONDS = 0.04, 0.22
_SHORTEST_CLOSING_SECONDS, _LONGEST_CLOSING_SECONDS = 0.07, 0.45


def cut_take(
    number: int,
    take: Take,
    phones: PhoneSet,
    speakers: list[Speaker],
    styles: list[str],
    join_spectra: np.ndarray | None,
    phrasing: PhrasingModel | None,
    *,
    keeps_pauses: bool = False,
) -> Segments:
    """`join_spectra`, a row for each frame, takes the place of cepstra if it is given.

    A phrase's last unit holds the speaker's pause if there is `phrasing`, or with `keeps_pauses`.
    """
    speaker_number = [speaker.name for speaker in speakers].index(take.speaker)
    speaker, measured = speakers[speaker_number], take.measured()
    rows, times, keys, doubts = [], [], [], []
    spoken = list(_spoken_phrases(take, keeps_pauses or bool(phrasing)))
    for phrase, phrase_times, doubt in spoken:
        if phrasing:
            phrasing.mark_accents(phrase)
        is_question = phrase.ending == Ending.YES_NO_QUESTION and QUESTION_STYLE in styles
        style = QUESTION_STYLE if is_question and take.style == NEUTRAL_STYLE else take.style
        data = bytearray().join(context_rows(phrase, phones))
        rows.append(np.frombuffer(data, np.uint8).reshape(-1, FEATURE_COUNT))
        rows[-1][:, [column("speaker"), column("style")]] = speaker_number, styles.index(style)
        times.append(phrase_times)
        keys += word_keys(word.phones for word in phrase.words)
        doubts += [0, *doubt, 0]

    bound_times = measured["bounds"] / take.rate
    phrase_cuts = [_frame_cuts(each, bound_times) for each in times]
    cuts = np.concatenate(phrase_cuts)
    silences = [bound_times[b[0, 1]] - bound_times[a[-1, 1]] for a, b in pairwise(phrase_cuts)]
    start, middle, end = bound_times[cuts].T
    point_times = np.stack([start, (start + middle) / 2, middle, (middle + end) / 2, end], axis=1)
    hops = np.minimum(np.round(point_times / HOP_SECONDS).astype(int), len(measured["f0"]) - 2)

    # Smoothing lets the slope of a unit's pitch, not the jitter of one cycle, meet the next unit's.
    pitch = ndimage.gaussian_filter1d(continuous_log_pitch(measured["f0"]), 1.0)
    deviations = (pitch - speaker.pitch_mean) / speaker.pitch_deviation
    voicing = ndimage.uniform_filter1d(np.where(measured["f0"] > 0, 1.0, -1.0), 3)
    points = np.dstack(
        [
            cepstra_and_level(speaker.as_target(measured["mel"][hops])),
            voicing[hops] * VOICED_STEPS,
            deviations[hops] * PITCH_STEPS_PER_DEVIATION,
        ]
    )
    if join_spectra is not None:
        frames = np.interp(point_times, bound_times, np.arange(len(bound_times))).round()
        points[:, :, :EDGE_LEVEL] = join_spectra[
            np.minimum(frames.astype(int), len(join_spectra) - 1)
        ]
    features = np.concatenate(rows)
    # Only one half of a pause is played, so it counts twice, as a phone's half would.
    seconds = (end - start) * np.where(features[:, column("phone")] == PAUSE, 2, 1)
    return Segments(
        take=np.full(len(keys), number, np.int32),
        features=features,
        points=np.clip(np.round(points), -127, 127).astype(np.int8),
        cuts=cuts,
        half_seconds=np.diff(bound_times[cuts]).astype(np.float32),
        roughness=_roughness(measured, cuts),
        log_duration=np.log(np.maximum(seconds, 0.01) / speaker.pace).astype(np.float32),
        word_keys=np.array(keys, np.int32),
        doubt=np.array(doubts, np.float32),
        line_words=line_words(take, [each[0] for each in spoken], silences, speaker_number, styles),
    )


def _frame_cuts(times: np.ndarray, bound_times: np.ndarray) -> np.ndarray:
    """Turns a phrase's times into frames. A half that no unit could hold would break its line."""
    last = len(bound_times) - 1
    frames = np.round(np.interp(times, bound_times, np.arange(last + 1))).astype(np.int32)
    chain = frames[:, 1:].ravel()[:-1]  # the start of each half that is played, then the end
    steps = np.arange(len(chain))
    chain = np.minimum(np.maximum.accumulate(chain - steps), last - steps[-1]) + steps
    chain[-1] = min(chain[-1], chain[-2] + MAX_UNIT_FRAMES)
    chain = np.pad(np.maximum(chain, 0), 1, "edge").astype(np.int32)
    return np.stack([chain[:-2:2], chain[1::2], chain[2::2]], axis=1)


def _roughness(measured: Arrays, cuts: np.ndarray) -> np.ndarray:
    lengths = np.log(np.diff(measured["bounds"]))
    jitter = np.abs(lengths - ndimage.gaussian_filter1d(lengths, 1.5))
    rough = np.where(measured["voiced"], np.clip(jitter / _CREAKY_JITTER - 0.2, 0, 1), 1)
    totals = np.append(0, np.cumsum(rough))
    return (np.diff(totals[cuts]) / np.maximum(np.diff(cuts), 1)).astype(np.float32)


def _spoken_phrases(
    take: Take, keeps_pauses: bool
) -> Iterator[tuple[Phrase, np.ndarray, np.ndarray]]:
    """Yields the phrases that were really spoken, their rows' times, and their phones' doubt."""
    assert take.spans is not None
    spans = take.spans.copy()
    gaps = np.append(spans[1:, 0] - spans[:-1, 1], np.inf)
    # A short gap is a closure, which belongs to the phone after it.
    closures = np.flatnonzero(gaps < SHORTEST_PAUSE_SECONDS)
    spans[closures + 1, 0] = spans[closures, 1]
    doubt, first = np.zeros(len(spans)) if take.doubt is None else take.doubt, 0
    for phrase in take.word_prosody().spoken_phrases(MAX_PHRASE_PHONES // 1.25):
        stop = first + sum(len(word.phones) for word in phrase.words)
        longest = _LONGEST_CLOSING_SECONDS if keeps_pauses else _SHORTEST_CLOSING_SECONDS
        closing = min(
            phrase.pause - _OPENING_SECONDS, longest if phrase.place[1] else _FADING_SECONDS
        )
        closing = max(closing, _SHORTEST_CLOSING_SECONDS)
        yield phrase, _row_times(spans[first:stop], closing), doubt[first:stop]
        first = stop


def _row_times(spans: np.ndarray, closing_seconds: float) -> np.ndarray:
    """Returns [start, middle, end] for a pause, each phone and a pause."""
    start, end = spans[0, 0], spans[-1, 1]
    opening = [start - _OPENING_SECONDS, start - _OPENING_SECONDS, start]
    closing = [end, end + closing_seconds, end + closing_seconds]
    return np.vstack([opening, np.insert(spans, 1, spans.mean(axis=1), axis=1), closing])
