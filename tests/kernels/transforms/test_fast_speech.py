"""Where fast speech saves its time."""

import numpy as np
import pytest

TEXT = "The judge spoke of a shallow creek beside the old mill."


def phone_lengths(voice, text, **options):
    """Returns the samples of each phone, and last those of the closing pause."""
    events = voice.synthesize(text, **options).events
    return np.array([each.end_sample - each.sample for each in events if each.kind == "phone"])


@pytest.mark.parametrize("rate", [1.5, 2, 3])
def test_pauses_give_up_the_most_and_short_phones_the_least(voice, rate):
    plain, fast = phone_lengths(voice, TEXT), phone_lengths(voice, TEXT, rate=rate)
    short, long = np.array_split(np.argsort(plain[:-1]), 2)
    kept = [fast[each].sum() / plain[each].sum() for each in ([-1], long, short)]
    assert kept[0] < 0.7 * kept[1]
    assert kept[1] < 0.95 * kept[2]


@pytest.mark.parametrize("text", ["Eight.", TEXT])
@pytest.mark.parametrize("rate", [1.2, 2, 3])
def test_the_whole_takes_the_time_asked_and_even_one_word_is_faster(voice, text, rate):
    plain, fast = (voice.synthesize(text, rate=each).events for each in (1, rate))
    ends = [max(event.end_sample for event in events) for events in (plain, fast)]
    assert ends[1] == pytest.approx(ends[0] / rate, abs=0.02 * voice.sample_rate)
    words = [phone_lengths(voice, text, rate=each)[:-1].sum() for each in (1, rate)]
    assert words[1] < words[0] / rate**0.25


def test_a_fast_span_takes_no_time_from_its_neighbours(voice):
    markup = (
        'The judge spoke <prosody rate="200%">of a shallow creek</prosody> beside the old mill.'
    )
    plain, mixed = (
        {event.value: event.sample for event in speech.events if event.kind == "word"}
        for speech in (voice.synthesize(TEXT), voice.synthesize(markup, ssml=True))
    )
    for first, last, rate in (("judge", "of", 1), ("of", "beside", 2), ("beside", "mill", 1)):
        wanted = (plain[last] - plain[first]) / rate
        assert mixed[last] - mixed[first] == pytest.approx(wanted, abs=0.03 * voice.sample_rate)
