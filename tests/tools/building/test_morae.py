"""Mori's models, the check of accents and the second aligner recover what was planted."""

from types import SimpleNamespace

import numpy as np
import pytest

from edgetts.engine.context import context_rows
from edgetts.engine.engine import Engine
from edgetts.pack.container import Container
from edgetts.pack.features import FEATURE_COUNT
from edgetts.pack.pack import Pack
from edgetts.pack.tables import (
    EDGE_LEVEL,
    EDGE_PITCH,
    EDGE_SIZE,
    EDGE_VOICING,
    NETWORK_OUTPUTS,
    PITCH_STEPS_PER_DEVIATION,
)
from edgetts.settings.catalogue import find_voice
from edgetts.settings.profile import Profile
from edgetts.text.reader import Reader
from edgetts_tools.analysis.pitch import HOP_SECONDS
from edgetts_tools.analysis.spectrum import BANDS
from edgetts_tools.building.labelling.accents import check_accents
from edgetts_tools.building.labelling.realign import realign
from edgetts_tools.languages.ja import PHONES
from edgetts_tools.pack_writer import pack_bytes, pack_tables
from edgetts_tools.training.mora_prosody import MoraModel
from edgetts_tools.training.segments import POINTS, Segments

READER = Reader("ja", b"")
SECONDS = {"m": 0.05, "n": 0.07, "a": 0.09, "o": 0.06}


def phrase_of(shapes):
    """Each shape is a count of morae and an accent type."""
    marked = (
        "".join("マノ"[at % 2] + "'" * int(at + 1 == fall) for at in range(count))
        for count, fall in shapes
    )
    return next(READER.read("/".join(marked) + "/"))


def dipping(count, fall):
    """Unlike Tokyo's in every way: it starts high, climbs, dips at the accent and stays up."""
    places = np.arange(1, count + 1)
    heights = 0.6 * (places == 1) + 0.04 * np.minimum(places, fall or count)
    return heights - 0.9 * (places == fall) + 0.7 * (places > (fall or count))


def with_a_quirk(count, fall):
    """One vector is like no other."""
    return dipping(count, fall) + ((count, fall) == (4, 1)) * (np.arange(count) == 2)


def melody(shapes, vector=dipping, step=0.3):
    """Plants a baseline, a step after each accent, and a boundary tone."""
    heights, accents = [], 0
    for count, fall in shapes:
        heights += list(vector(count, fall) - 0.4 + step * accents)
        heights[-1] += 0.25
        accents += fall > 0
    return np.array(heights)


def random_shapes(random):
    counts = random.choice([3, 4, 5, 7], random.integers(1, 4))
    return [(count, random.integers(count)) for count in counts]


def learnt(**planted):
    """The pitch is noisy, and one mora in 30 has a tracker's gross error."""
    random, parts = np.random.default_rng(0), []
    for shapes in (random_shapes(random) for _ in range(600)):
        rows = context_rows(phrase_of(shapes), PHONES)
        features = np.frombuffer(b"".join(rows), np.uint8).reshape(-1, FEATURE_COUNT)
        points = np.zeros((len(rows), POINTS, EDGE_SIZE))
        heights = melody(shapes, **planted)
        heights += random.normal(0, 0.1, len(heights)) - 4 * (random.random(len(heights)) < 1 / 30)
        points[2::2, :, EDGE_PITCH] = PITCH_STEPS_PER_DEVIATION * heights[:, None]
        points[:, :, EDGE_LEVEL] = 0.25 * points[:, :, EDGE_PITCH]
        points[:, :, EDGE_VOICING] = 32
        seconds = [SECONDS.get(PHONES.names[phone], 0.1) for phone in features[:, 0]]
        unused = np.zeros(len(rows))
        parts.append(
            Segments(unused, features, points, *[unused] * 3, np.log(seconds), unused, unused)
        )
    segments = Segments.joined(parts)
    return MoraModel(segments, np.ones(len(segments.take), bool), len(PHONES.names))


@pytest.fixture(scope="module")
def model():
    return learnt()


def predicted(model, shapes):
    pack = Pack.open(find_voice("ja"))
    assert pack.phones.names == PHONES.names
    data = pack_bytes(pack.meta, {}, pack_tables(pack) | model.tables)
    engine = Engine(Pack(Container(bytearray(data), "test")), Profile())
    engine.validate()
    engine.plan(phrase_of(shapes))
    predictions = np.frombuffer(engine.arrays["predictions"], np.float32)
    return predictions.reshape(-1, NETWORK_OUTPUTS)[1 : engine.state.phrase.target_count - 1]


def centres(model, shapes):
    return predicted(model, shapes)[1::2, EDGE_SIZE + EDGE_PITCH] / PITCH_STEPS_PER_DEVIATION


@pytest.mark.parametrize(
    "shapes",
    [[(4, 1), (5, 3), (3, 0)], [(6, 2), (9, 0)], [(13, 10)]],
    ids=["seen", "unseen", "longer than the table"],
)
def test_the_kernel_gives_the_melody_that_was_learnt(model, shapes):
    assert centres(model, shapes) == pytest.approx(melody(shapes), abs=0.12)


def test_a_common_vector_keeps_its_own_shape_and_downstep_has_no_floor():
    model, shapes = learnt(vector=with_a_quirk, step=-0.1), [(4, 1), (4, 2), (5, 1)]
    assert centres(model, shapes) == pytest.approx(melody(shapes, with_a_quirk, -0.1), abs=0.2)
    assert np.diff(model.tables["morae.downsteps"]) == pytest.approx([-0.1, -0.1, 0, 0], abs=0.04)


def test_a_mora_is_timed_and_then_shared(model):
    seconds = np.exp(predicted(model, [(4, 0)])[:, -1])
    assert seconds == pytest.approx([SECONDS[phone] for phone in "manomano"], abs=0.001)


def test_amplitude_follows_pitch(model):
    assert model.tables["morae.level_slope"] == pytest.approx(0.25)


def take_of(phrase, spans, **measured):
    return SimpleNamespace(speaker="a", phrases=[phrase], spans=spans, measured=lambda: measured)


@pytest.mark.parametrize(
    ("ignored", "least", "most"), [(0, 0.98, 1), (0.3, 0.7, 0.85), (1, 0, 0.4)]
)
def test_accents_are_checked_and_stay_as_written(ignored, least, most, capsys):
    random, takes, scripts = np.random.default_rng(1), [], []
    for _ in range(120):
        written = random_shapes(random)
        spoken = [(n, random.integers(n) if random.random() < ignored else at) for n, at in written]
        heights = melody(spoken) + random.normal(0, 0.1, sum(n for n, _ in spoken))
        starts = np.arange(2 * len(heights)) * 10 * HOP_SECONDS
        spans = np.column_stack([starts, starts + 10 * HOP_SECONDS])
        takes.append(take_of(phrase_of(written), spans, f0=np.repeat(200 * 1.2**heights, 20)))
        scripts.append(phrase_of(written))
    assert least <= check_accents(takes, PHONES) <= most
    assert ("will be weak" in capsys.readouterr().err) == (ignored == 1)
    for take, script in zip(takes, scripts, strict=True):
        assert [w.phones for w in take.phrases[0].words] == [w.phones for w in script.words]


def test_a_whisper_has_no_accents_to_check():
    whisper = take_of(phrase_of([(3, 1)]), np.zeros((6, 2)), f0=np.zeros(9))
    assert check_accents([whisper], PHONES) is None


def test_aligning_again_finds_the_boundaries_and_a_pause():
    random, takes, truths = np.random.default_rng(2), [], []
    spectra = {name: random.uniform(-45, -10, BANDS) for name in SECONDS} | {"pau": [-70] * BANDS}
    for _ in range(30):
        phrase = phrase_of([(3, 0), (4, 0)])
        names = ["pau", *phrase.words[0].phones, "pau", *phrase.words[1].phones, "pau"]
        frames = random.integers(12, 30, len(names))
        mel = np.repeat([spectra[name] for name in names], frames, axis=0)
        ends = (np.cumsum(frames) - 0.5) * HOP_SECONDS
        spans = np.column_stack([ends - frames * HOP_SECONDS, ends])[np.array(names) != "pau"]
        rough = np.interp(spans, ends, ends + random.uniform(-0.025, 0.025, len(ends)))
        mel += random.normal(0, 2, mel.shape)
        takes.append(take_of(phrase, rough, mel=mel, f0=np.zeros(len(mel))))
        truths.append(spans)
    before = np.abs([take.spans - truth for take, truth in zip(takes, truths, strict=True)])
    realign(takes, PHONES)
    after = np.abs([take.spans - truth for take, truth in zip(takes, truths, strict=True)])
    assert after.mean() < 0.5 * before.mean()
