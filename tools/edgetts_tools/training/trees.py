"""Grows decision trees whose questions ask whether a feature's value is in a set."""

import numpy as np
from sklearn.tree import DecisionTreeRegressor

from edgetts.kernels.base import record_type
from edgetts.pack.features import FEATURES
from edgetts.pack.tables import TreeNode

_MOST_ROWS = 150_000
_PAGE = 128  # values that one question can cover
_NODE = record_type(TreeNode)


def grow_tree(features: np.ndarray, targets: np.ndarray, leaves: int) -> np.ndarray:
    """Returns `TreeNode`s for [row, up to 3] targets. No question asks who the speaker is."""
    step = len(features) // _MOST_ROWS + 1
    features, targets = features[::step], targets[::step]
    questions = _questions(features, targets)
    answers = np.stack([members[features[:, column]] for column, members in questions], axis=1)
    model = DecisionTreeRegressor(max_leaf_nodes=leaves, min_samples_leaf=20, random_state=0)
    tree = model.fit(answers, targets).tree_

    nodes = np.zeros(tree.node_count, _NODE)
    pending, count = [(0, -1)], 0  # (sklearn's node, the parent that says "yes" to reach it)
    while pending:
        source, parent = pending.pop()
        if parent >= 0:
            nodes["yes"][parent] = count
        nodes["values"][count, : targets.shape[1]] = tree.value[source, :, 0]
        if tree.children_left[source] >= 0:
            column, members = questions[tree.feature[source]]
            nodes["feature"][count] = column
            page = nodes["page"][count] = int(not members[:_PAGE].any())
            own = members[_PAGE * page :][:_PAGE]
            nodes["members"][count] = np.packbits(own, bitorder="little")
            pending += [(tree.children_right[source], count), (tree.children_left[source], -1)]
        count += 1
    return nodes


def run_tree(nodes: np.ndarray, features: np.ndarray) -> np.ndarray:
    """Returns [row, 3] leaf values."""
    members = np.unpackbits(nodes["members"], axis=1, bitorder="little")
    at, rows = np.zeros(len(features), int), np.arange(len(features))
    while (asking := nodes["yes"][at] > 0).any():
        page, value = np.divmod(features[rows, nodes["feature"][at]], _PAGE)
        is_member = (members[at, value] > 0) & (page == nodes["page"][at])
        at = np.where(asking, np.where(is_member, nodes["yes"][at], at + 1), at)
    return nodes["values"][at]


def _questions(features: np.ndarray, targets: np.ndarray) -> list[tuple[int, np.ndarray]]:
    """Asks of each value alone, and of the values below each split when ranked by their effect."""
    questions = []
    for column, (name, size) in enumerate(FEATURES.items()):
        values = np.minimum(features[:, column], size - 1)
        seen = np.unique(values)
        if name == "speaker" or (len(seen) < 2 and name != "phone"):
            continue
        effects = [targets[values == value, -1].mean() for value in seen]
        ranked = seen[np.argsort(effects, kind="stable")]
        stride = len(seen) // 12 + 1
        sets = [ranked[:count] for count in range(2, len(seen) - 1, stride)]
        if name != "setting":
            sets += list(seen[:, None])
        capped = np.minimum(np.arange(256), size - 1)
        for page in np.unique(seen // _PAGE):
            on_page = np.arange(256) // _PAGE == page
            questions += [(column, np.isin(capped, members) & on_page) for members in sets]
    return questions
