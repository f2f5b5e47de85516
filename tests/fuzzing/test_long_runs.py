import time

import pytest

from edgetts_tools.corpus.layouts.transcripts import ListFile


@pytest.mark.parametrize("run", ["\r", " "])
def test_a_long_run_in_metadata_is_read_quickly(tmp_path, run):
    path = tmp_path / "txt.done.data"
    path.write_text(f'( a "One{run * 200_000}two.\n( b "Two." )\n( c "Three." )\n', newline="")
    start = time.process_time()
    assert ListFile(path).read(lambda name: len(name) == 1).rows[-1].text == "Three."
    assert time.process_time() - start < 2
