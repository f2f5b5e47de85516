"""Makes yes/no questions rise, from their last accent on.

This is a rule and not a model, because few corpora hold enough questions that really rise.
"""

import math

from edgetts.kernels.base import Record, clamp, f32, kernel, speakers_in, targets_in
from edgetts.kernels.plan.predict import CARRIES_PITCH, SETTING, SPEAKER, duration, set_pitch
from edgetts.pack.tables import RISING

# In ln F0, from the speaker's mean.
_LOW, _HIGH = -1.5 * math.log(2) / 12, 7.5 * math.log(2) / 12


@kernel
def is_rising(target: Record) -> bool:
    return target.features[SETTING] & RISING != 0


@kernel
def raise_question(state: Record) -> None:
    phrase = state.phrase
    targets = targets_in(phrase.targets)[: phrase.target_count]
    total = elapsed = f32(0)
    for index in range(len(targets)):
        total += _rising_seconds(phrase, targets[index], index)
    for index in range(len(targets)):
        if not is_rising(targets[index]):
            continue
        seconds = _rising_seconds(phrase, targets[index], index)
        speaker = speakers_in(state.tables.prosody.speakers)[targets[index].features[SPEAKER]]
        for point in range(3):
            progress = (elapsed + f32(0.5 * point) * seconds) / total
            # The top comes early, since the very end of a phrase is faint.
            height = f32(_LOW) + f32(_HIGH - _LOW) * clamp(
                f32(1.3) * progress - f32(0.1), f32(0), f32(1)
            )
            set_pitch(phrase, index, point, height / speaker.pitch_deviation)
        elapsed += seconds


@kernel
def _rising_seconds(phrase: Record, target: Record, index: int) -> float:
    return (
        duration(phrase, index) if is_rising(target) and target.features[CARRIES_PITCH] else f32(0)
    )
