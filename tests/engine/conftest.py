import pytest

import edgetts


@pytest.fixture(scope="session")
def voice():
    return edgetts.load("heart", profile="desktop")
