"""The first seeds of `python -m fuzz`, with the kernels as they are shipped."""

from collections import Counter

import pytest

import edgetts
from fuzz.parsers import PARSERS
from fuzz.runner import FAULT, run_cases


@pytest.mark.parametrize("target", [*PARSERS, "pack"])
def test_damage_gives_a_result_or_a_one_line_error(tmp_path, target):
    target = edgetts.installed_voices()["tiny"] if target == "pack" else target
    results = list(run_cases(target, range(200), tmp_path))
    assert [result for result in results if result.outcome == FAULT] == []
    counts = Counter(result.outcome for result in results)
    assert counts["accepted"] >= 5 and counts["refused"] >= 5
