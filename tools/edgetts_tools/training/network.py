"""Trains the small network that `edgetts.kernels.plan.predict` runs.

scikit-learn's MLP has no dropout, robust loss or decaying Adam step, all of which matter with an
hour of automatically aligned speech.
"""

from typing import Any

import numpy as np
from scipy import sparse

from edgetts.pack.features import FEATURES
from edgetts_tools.cache import Arrays
from edgetts_tools.parallel import progress

_LAYERS = ("embedding", "hidden", "output")
_BATCH = 256
_EPOCHS = 24
_MOST_STEPS = 16_000
_LEARNING_RATE = 3e-3
_WEIGHT_DECAY = 0.05
_DROPOUT = 0.1
_OUTLIER = 1.5  # errors beyond this many deviations pull no harder


def one_hot(features: np.ndarray, sizes: np.ndarray) -> sparse.csr_array:
    columns = (np.minimum(features, sizes - 1) + np.cumsum(sizes) - sizes).astype(np.int32).ravel()
    starts = np.arange(len(features) + 1, dtype=np.int32) * len(sizes)
    return sparse.csr_array(
        (np.ones(len(columns), np.float32), columns, starts), (len(features), sizes.sum())
    )


def train_network(
    features: np.ndarray, targets: np.ndarray, deviations: np.ndarray, width: int
) -> Arrays:
    """Returns each layer's weights and bias. An error counts in units of its output's deviation."""
    # One row more than was seen stays empty, for the values that were not.
    sizes = np.minimum(features.max(axis=0).astype(int) + 2, list(FEATURES.values()))
    random = np.random.default_rng(0)
    means = targets.mean(axis=0, dtype=np.float64).astype(np.float32)
    shapes = ((int(sizes.sum()), width), (width, width), (width, targets.shape[1]))
    spreads = (0.08, (2 / width) ** 0.5, 0.01)
    parameters = [
        array.astype(np.float32)
        for shape, spread in zip(shapes, spreads, strict=True)
        for array in (random.normal(0, spread, shape), np.zeros(shape[1]))
    ]
    momenta, energies = ([np.zeros_like(p) for p in parameters] for _ in range(2))
    steps = min(_EPOCHS * len(features) // _BATCH + 100, _MOST_STEPS)
    for step in progress(range(steps), "Training the network"):
        batch = random.integers(len(features), size=_BATCH)
        wanted = ((targets[batch] - means) / deviations).astype(np.float32)
        gradients = _gradients(parameters, one_hot(features[batch], sizes), wanted, random)
        rate = _LEARNING_RATE * min((step + 1) / 100, 1 - step / steps)
        for parameter, gradient, momentum, energy in zip(
            parameters, gradients, momenta, energies, strict=True
        ):
            # The offsets keep idle rows out of the denormal range, where arithmetic crawls.
            momentum += 0.1 * (gradient - momentum + 1e-20)
            energy += 0.01 * (gradient * gradient - energy + 1e-12)
            parameter -= rate * (momentum / np.sqrt(energy) + _WEIGHT_DECAY * parameter)

    # A value never seen in training should add nothing, rather than its random starting row.
    parameters[0][one_hot(features, sizes).sum(axis=0) == 0] = 0
    parameters[4] *= deviations
    parameters[5] = (parameters[5] * deviations + means).astype(np.float32)
    names = [name + suffix for name in _LAYERS for suffix in ("", "_bias")]
    return dict(zip(names, parameters, strict=True), sizes=sizes)


def _gradients(
    parameters: list[np.ndarray], inputs: Any, wanted: np.ndarray, random: np.random.Generator
) -> list[np.ndarray]:
    embedding, first_bias, hidden, second_bias, output, output_bias = parameters
    first = inputs @ embedding + first_bias
    kept = random.random(first.shape, np.float32) > _DROPOUT
    first_gate = ((first > 0) & kept) * np.float32(1 / (1 - _DROPOUT))
    first *= first_gate
    second = np.maximum(first @ hidden + second_bias, 0)
    error = np.clip(second @ output + output_bias - wanted, -_OUTLIER, _OUTLIER) / len(wanted)
    second_error = (error @ output.T) * (second > 0)
    first_error = (second_error @ hidden.T) * first_gate
    layers = ((inputs, first_error), (first, second_error), (second, error))
    return [g for below, above in layers for g in (below.T @ above, above.sum(axis=0))]


def run_network(network: Arrays, features: np.ndarray) -> np.ndarray:
    results = []
    for start in range(0, len(features), 8192):
        values = one_hot(features[start : start + 8192], network["sizes"])
        for layer in _LAYERS:
            values = values @ network[layer] + network[f"{layer}_bias"]
            values = values if layer == "output" else np.maximum(values, 0)
        results.append(values)
    return np.concatenate(results)


def network_tables(network: Arrays, outputs: np.ndarray) -> dict[str, Any]:
    """Quantises the network to bytes, keeping only the given outputs."""
    tables: dict[str, Any] = {
        "network.width": len(network["hidden"]),
        "network.sizes": network["sizes"],
    }
    scales, biases = [], []
    for layer in _LAYERS:
        columns = outputs if layer == "output" else slice(None)
        weights = network[layer][:, columns]
        scales.append(np.abs(weights).max(axis=0) / 127 + 1e-12)
        biases.append(network[f"{layer}_bias"][columns])
        tables[f"network.{layer}"] = np.round(weights / scales[-1]).astype(np.int8)
    return tables | {"network.scales": np.hstack(scales), "network.biases": np.hstack(biases)}
