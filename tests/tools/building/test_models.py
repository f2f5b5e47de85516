import tomllib
from pathlib import Path

import numpy as np
import pytest

import edgetts
from edgetts.engine.engine import Engine
from edgetts.engine.state import Target
from edgetts.kernels.base import record_type
from edgetts.kernels.plan.predict import leaf
from edgetts.pack.container import Container
from edgetts.pack.features import FEATURES
from edgetts.pack.pack import Pack
from edgetts.pack.tables import (
    DURATION_STEP_SECONDS,
    EDGE_PITCH,
    EDGE_SIZE,
    NETWORK_OUTPUTS,
    NUCLEUS,
    PITCH_STEPS_PER_DEVIATION,
    Span,
)
from edgetts.settings.profile import Profile
from edgetts.text.items import Ending
from edgetts_tools.analysis.framing import Frames
from edgetts_tools.building.units.cycle_shapes import STEPS_PER_AMPLITUDE, cycle_shapes
from edgetts_tools.building.units.pruning import best_that_fit
from edgetts_tools.pack_writer import pack_bytes, pack_tables
from edgetts_tools.training.network import network_tables, run_network, train_network
from edgetts_tools.training.prosody import Models
from edgetts_tools.training.trees import grow_tree, run_tree

ENDING, STRESS = (list(FEATURES).index(name) for name in ("ending", "stress"))


@pytest.fixture(scope="module")
def examples():
    random = np.random.default_rng(0)
    sizes = np.minimum(list(FEATURES.values()), 64)
    features = random.integers(sizes, size=(3000, len(FEATURES))).astype(np.uint8)
    return features, 0.5 * (features[:, STRESS] == 1) + 0.3 * (
        features[:, ENDING] == Ending.WH_QUESTION
    ) - 2.5


def compiled_predictions(tables, text):
    """Returns a phrase's features, and what the runtime predicts for them with other models."""
    voice = edgetts.load("tiny")
    pack = Pack.open(voice.path)
    data = pack_bytes(pack.meta, {}, pack_tables(pack) | tables)
    engine = Engine(Pack(Container(bytearray(data), "test")), Profile())
    engine.validate()
    engine.plan(next(voice.read(text)))
    count = engine.state.phrase.target_count
    targets = np.frombuffer(engine.arrays["targets"], record_type(Target), count)
    predictions = np.frombuffer(engine.arrays["predictions"], np.float32)
    return targets["features"], predictions.reshape(-1, NETWORK_OUTPUTS)[:count]


def test_a_tree_recovers_a_rule_and_the_kernel_follows_it(examples):
    features, wanted = examples
    durations = grow_tree(features, wanted[:, None], 8)
    assert run_tree(durations, features)[:, 0] == pytest.approx(wanted, abs=1e-5)
    pitches = grow_tree(features, wanted[:, None] + [2, 3, 2.5], 8)
    trees = {"prosody.duration_tree": durations, "prosody.pitch_tree": pitches}
    spoken, predictions = compiled_predictions(trees, "It is a cheap sack.")
    assert predictions[:, -1] == pytest.approx(run_tree(durations, spoken)[:, 0])
    nuclei = spoken[:, list(FEATURES).index("place_in_syllable")] == NUCLEUS
    points = predictions[nuclei, EDGE_PITCH::EDGE_SIZE] / PITCH_STEPS_PER_DEVIATION
    assert points == pytest.approx(run_tree(pitches, spoken[nuclei]), abs=1e-4)


def test_a_tree_tells_apart_all_255_phones(examples):
    features = examples[0].copy()
    features[:, 0] = np.resize([5, 133, 254, 126], len(features))
    wanted = np.resize([1.0, 2, 3, 4], len(features))
    tree = grow_tree(features, wanted[:, None], 4)
    assert run_tree(tree, features)[:, 0].tolist() == wanted.tolist()
    span = np.array([(tree.ctypes.data, len(tree), 0)], record_type(Span))[0]
    assert [leaf(span, row)["values"][0] for row in features[:4]] == [1, 2, 3, 4]


def test_the_network_learns_a_rule_and_the_kernel_agrees_with_it(examples):
    features, wanted = examples
    targets = np.tile(wanted[:, None], NETWORK_OUTPUTS).astype(np.float32)
    network = train_network(features[:2500], targets[:2500], np.full(NETWORK_OUTPUTS, 0.2, "f"), 32)
    assert np.abs(run_network(network, features[2500:]) - targets[2500:]).mean() < 0.04
    tables = network_tables(network, np.arange(NETWORK_OUTPUTS))
    no_trees = {"prosody.duration_tree": [], "prosody.pitch_tree": []}
    spoken, predictions = compiled_predictions(tables | no_trees, "It is a cheap sack.")
    assert predictions == pytest.approx(run_network(network, spoken), abs=0.02)


def test_the_best_units_that_fit_are_kept():
    scores, sizes = np.array([1.0, 5, -np.inf, 3, 4]), np.array([1, 10, 1, 10, 10])
    assert best_that_fit(scores, lambda kept: sizes[kept].sum(), 25).tolist() == [0, 1, 0, 0, 1]
    assert best_that_fit(scores, lambda kept: sizes[kept].sum(), 99).tolist() == [1, 1, 0, 1, 1]


@pytest.mark.parametrize("phase", [0, 1, -2.5])
def test_a_cycles_shape_is_its_harmonics_phases_at_any_level(phase):
    turns = 2 * np.pi * np.arange(600) / 100
    audio = 0.6 * np.cos(turns) + 0.8 * np.cos(2 * turns + phase)
    frames = Frames(np.arange(0, 601, 100), np.arange(6) < 4)
    wanted = STEPS_PER_AMPLITUDE * np.array([0.6, 0, 0.8 * np.cos(phase), 0.8 * np.sin(phase)])
    for gain in (1, 0.05):
        first, voiced, last = cycle_shapes(gain * audio, frames, np.array([0, 2, 4]))
        assert voiced == pytest.approx(wanted, abs=1)
        assert not first.any() and not last.any()


def _errors_left(weights):
    """Returns how far the planned vowels stay from their predicted ln length and ln pitch."""
    voice = edgetts.load("tiny")
    pack = Pack.open(voice.path)
    tables = pack_tables(pack) | {
        f"prosody.{name}": value for name, value in weights.items() if name != "lengthening"
    }
    engine = Engine(Pack(Container(bytearray(pack_bytes(pack.meta, {}, tables)), "")), Profile())
    engine.validate()
    engine.plan(next(voice.read("Nine lions ran along a narrow lane in the morning.")))
    wanted = np.frombuffer(engine.arrays["predictions"], np.float32).reshape(-1, NETWORK_OUTPUTS)
    speaker, errors = tables["prosody.speakers"][0], []
    for step in engine.steps[1 : engine.state.phrase.step_count - 1 : 2]:
        seconds = 2 * DURATION_STEP_SECONDS * tables["units.traits"][step.unit]["duration"]
        height = wanted[step.target, EDGE_SIZE + EDGE_PITCH] / PITCH_STEPS_PER_DEVIATION
        pitch = np.log(pack.sample_rate) - step.log_period[1] + step.shift[1]
        errors.append(
            (
                np.log(step.stretch * seconds) - wanted[step.target, -1],
                pitch - speaker["pitch_mean"] - height * speaker["pitch_deviation"],
            )
        )
    return np.median(np.abs(errors), axis=0)


def test_eides_recipe_imposes_the_predictions_and_the_default_does_not():
    recipe = tomllib.loads((Path(__file__).parents[3] / "voices" / "eide.toml").read_text())
    assert all(_errors_left(recipe["weights"]) < (0.001, 0.025))  # bends under 0.02 are not made
    assert all(_errors_left({}) > (0.05, 0.03))


def test_duration_errors_count_the_lengthening():
    models = Models({}, np.zeros(0), {"pitch": 1.0}, {"tree": np.array([[0.1], [0.1]])})
    errors = models.errors_as_used(np.log(1.2))
    assert errors == pytest.approx({"pitch": 1, "duration_ms_tree": 20})
