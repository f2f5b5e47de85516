import re
import shutil
import subprocess
from pathlib import Path

import pytest

from edgetts.cli.parser import parse

UNIT = Path(__file__).parents[2] / "system/edgetts-device.service"


def test_the_unit_verifies_and_its_command_speaks():
    (command,) = re.findall(r'EDGETTS_COMMAND=edgetts (.*)"', UNIT.read_text())
    assert parse(command.split()).text == ["Ready."]
    if not shutil.which("systemd-analyze"):
        pytest.skip("systemd-analyze is not installed")
    result = subprocess.run(["systemd-analyze", "verify", UNIT], capture_output=True, text=True)
    assert result.returncode == 0 and "edgetts" not in result.stderr, result.stderr
