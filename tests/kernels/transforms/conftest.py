import numpy as np
import pytest

import edgetts


@pytest.fixture(autouse=True)
def no_users_personas(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.delenv("EDGETTS_PERSONAS", raising=False)


@pytest.fixture(scope="module")
def voice():
    with edgetts.load(profile="desktop") as loaded:
        yield loaded


@pytest.fixture(scope="module")
def speak(voice):
    def speak(text="Nine yellow lorries were already on the road.", **options):
        return np.asarray(voice.synthesize(text, **options)).astype(float)

    return speak


@pytest.fixture
def controls_of(voice):
    def controls_of(text, **options):
        return [word.controls for phrase in voice.read(text, **options) for word in phrase.words]

    return controls_of
