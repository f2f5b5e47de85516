"""Short ramps, so that sound neither starts nor ends with a click."""

from array import array

_FADE_SECONDS = 0.005


def fade_samples(rate: int) -> int:
    return round(_FADE_SECONDS * rate)


def faded(data: bytes, rate: int, *, start: bool, end: bool) -> bytes:
    if not (start or end):
        return data
    samples = array("h", data)
    length = min(fade_samples(rate), len(samples))
    for n in range(length):
        if start:
            samples[n] = samples[n] * n // length
        if end:
            samples[~n] = samples[~n] * n // length
    return samples.tobytes()
