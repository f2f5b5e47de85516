import os

import pytest

import edgetts


def pytest_configure(config):
    """Keeps every test, and the programs that it starts, out of the user's cache.

    This one lasts between runs, because compiling the kernels takes minutes.
    """
    cache = config.rootpath / "build" / "test-cache"
    cache.mkdir(parents=True, exist_ok=True)
    os.environ.update(XDG_CACHE_HOME=str(cache), EDGETTS_CACHE=str(cache / "edgetts"))


@pytest.fixture(scope="session")
def voice():
    return edgetts.load("heart", profile="desktop")
