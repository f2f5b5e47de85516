import pytest

from edgetts.cli import main


@pytest.fixture
def say(tmp_path, monkeypatch, capsys):
    """Runs `edgetts say` in an empty folder. Returns its exit status and its standard error."""
    monkeypatch.chdir(tmp_path)

    def say(*arguments):
        return main(["say", *map(str, arguments)]), capsys.readouterr().err

    return say
