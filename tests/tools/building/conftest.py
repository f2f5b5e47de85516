"""The bundled voice reads a small corpus, so that builds are tested without any recordings."""

import pytest

import edgetts
from edgetts_tools.languages.en.sentences import prompts


@pytest.fixture(scope="session")
def record(tmp_path_factory):
    voice = edgetts.load("heart", profile="desktop")

    def record(name, lines, **controls):
        folder = tmp_path_factory.mktemp("corpora") / name
        folder.mkdir()
        for number, line in enumerate(lines):
            voice.synthesize(line, sample_rate=16000, **controls).save(
                folder / f"{name}{number}.wav"
            )
            (folder / f"{name}{number}.txt").write_text(line)
        return folder

    return record


@pytest.fixture(scope="session")
def lines():
    return [line for line in prompts() if len(line) > 42 and "?" not in line]
