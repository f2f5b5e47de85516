"""`edgetts say` starts and ends by short cuts, which must change nothing else."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import edgetts

REPORT = """
import sys
from edgetts.cli import main
from edgetts.cli.importer import install
install()
assert main(["say", "-v", sys.argv[1], "-o", sys.argv[2], sys.argv[3]]) == 0
print(*sys.modules)
"""


def python(*arguments, **variables):
    environment = {k: v for k, v in os.environ.items() if "BYTECODE" not in k} | variables
    command = [sys.executable, "-P", *map(str, arguments)]
    return subprocess.run(
        command, env=environment, capture_output=True, text=True, check=True
    ).stdout


def test_one_sentence_needs_no_structure_of_the_kernels(tmp_path):
    modules = python("-c", REPORT, "tiny", tmp_path / "a.wav", "Hello there.").split()
    assert "edgetts.engine.engine" in modules
    assert not {"edgetts.engine.state", "edgetts.pack.schema", "edgetts.events"} & set(modules)


def test_the_quick_importer_uses_fresh_bytecode_only(tmp_path):
    package = tmp_path / "edgetts"
    (package / "cli").mkdir(parents=True)
    shutil.copy(Path(edgetts.__file__).parent / "cli" / "importer.py", package / "cli")
    for name in "__init__.py", "cli/__init__.py":
        (package / name).touch()
    (package / "part").mkdir()
    (package / "part" / "__init__.py").write_text("from edgetts.part.value import VALUE")
    program = (
        "from edgetts.cli.importer import install; install();"
        "from edgetts.part import value as m;"
        "print(m.VALUE, hasattr(m, '__cached__'), m.__file__)"
    )
    seen = []
    for text in "VALUE = 1", None, "VALUE = 22", None:
        if text:
            (package / "part" / "value.py").write_text(text)
        value, is_usual, file = python("-c", program, PYTHONPATH=str(tmp_path)).split(maxsplit=2)
        assert file.strip() == str(package / "part" / "value.py")
        seen.append((value, is_usual == "False"))
    assert seen == [("1", False), ("1", True), ("22", False), ("22", True)]
