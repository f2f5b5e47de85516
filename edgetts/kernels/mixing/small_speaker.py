"""Takes out the bass that a small loudspeaker cannot play, and spends the room on the rest."""

import numpy as np

from edgetts.kernels.base import Record, f32, i32, kernel, real, samples


@kernel
def small_speaker(job: Record) -> int:
    """Takes all of the source, and returns how many samples of the result are ready."""
    source, result = samples(job.source), samples(job.result)
    size = job.frame_samples
    read = written = 0
    while read < len(source):
        frame = job.frames[job.filling][:size]
        count = min(size - job.filled, len(source) - read)
        _high_pass(job, source[read : read + count], frame[job.filled :])
        read += count
        job.filled += count
        if job.filled < size:
            break
        job.filling, job.filled = 1 - job.filling, 0
        safe = min(job.most_gain, job.ceiling / (_peak(frame) + f32(1e-3)))
        if job.gain > 0:
            # The gain at each boundary suits the frames on both sides, so nothing between clips.
            last = min(safe, job.waiting_gain, job.gain * job.recovery)
            _amplify(job.frames[job.filling][:size], result[written:], job.gain, last)
            written += size
            job.gain = last
        else:
            job.gain = safe
        job.waiting_gain = safe
    return written


@kernel
def _high_pass(job: Record, source: np.ndarray, result: np.ndarray) -> None:
    scale, pole_1, pole_2 = job.scale, job.poles[0], job.poles[1]
    in_1, in_2, out_1, out_2 = job.inputs[0], job.inputs[1], job.outputs[0], job.outputs[1]
    for n in range(len(source)):
        value = f32(source[n])
        # The offset keeps silence from decaying into denormal numbers, which are slow.
        out = scale * (value - in_1 - in_1 + in_2) + f32(1e-9) - pole_2 * out_2 - pole_1 * out_1
        result[n] = out
        in_1, in_2, out_1, out_2 = value, in_1, out, out_1
    job.inputs[0], job.inputs[1], job.outputs[0], job.outputs[1] = in_1, in_2, out_1, out_2


@kernel
def _peak(frame: np.ndarray) -> float:
    peak = f32(0)
    for n in range(len(frame)):
        peak = max(peak, abs(frame[n]))
    return peak


@kernel
def _amplify(frame: np.ndarray, result: np.ndarray, first: float, last: float) -> None:
    slope = (last - first) / real(len(frame))
    for n in range(len(frame)):
        result[n] = i32(frame[n] * (first + slope * real(n)))
