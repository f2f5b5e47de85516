"""What the compiled library exports: functions from a pointer to one structure to an int32."""

from collections.abc import Callable

from edgetts.audio.mixing.jobs import DownmixJob, MixJob, SmallSpeakerJob
from edgetts.audio.resample import ResampleJob
from edgetts.engine.jobs import ChecksumJob, LetterJob, WordsJob
from edgetts.engine.state import State
from edgetts.kernels.base import Record, kernel
from edgetts.kernels.checksum import checksum
from edgetts.kernels.dsp.resample import resample
from edgetts.kernels.mixing.downmix import downmix
from edgetts.kernels.mixing.mix import mix_in, mix_out
from edgetts.kernels.mixing.polyphase import resample_by_table
from edgetts.kernels.mixing.small_speaker import small_speaker
from edgetts.kernels.plan.letter_network import letter_scores
from edgetts.kernels.plan.mora_prosody import follow_pitch, predict_morae
from edgetts.kernels.plan.predict import predict
from edgetts.kernels.plan.question import raise_question
from edgetts.kernels.plan.recorded_line import plan_recorded
from edgetts.kernels.plan.select import select
from edgetts.kernels.plan.shape import shape
from edgetts.kernels.plan.word_network import word_outputs
from edgetts.kernels.render.chunks import render
from edgetts.kernels.validate import validate, validate_phone, validate_words


@kernel
def plan(state: Record) -> int:
    predict(state)
    predict_morae(state)
    raise_question(state)
    select(state)
    shape(state)
    follow_pitch(state)
    return 0


ENTRY_POINTS: dict[str, tuple[Callable[[Record], int], type]] = {
    "edgetts_checksum": (checksum, ChecksumJob),
    "edgetts_validate": (validate, State),
    "edgetts_validate_phone": (validate_phone, State),
    "edgetts_validate_words": (validate_words, State),
    "edgetts_word_outputs": (word_outputs, WordsJob),
    "edgetts_letter_scores": (letter_scores, LetterJob),
    "edgetts_plan": (plan, State),
    "edgetts_plan_recorded": (plan_recorded, State),
    "edgetts_render": (render, State),
    "edgetts_resample": (resample, ResampleJob),
    "edgetts_resample_by_table": (resample_by_table, ResampleJob),
    "edgetts_downmix": (downmix, DownmixJob),
    "edgetts_mix_in": (mix_in, MixJob),
    "edgetts_mix_out": (mix_out, MixJob),
    "edgetts_small_speaker": (small_speaker, SmallSpeakerJob),
}
