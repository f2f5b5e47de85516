"""The import paths that a release has published keep working, wherever the code moves."""

import subprocess
import sys

import pytest

RELEASED = {
    "edgetts": "AudioError Chunk EdgeTTSError EdgeTTSWarning Event KernelError OptionError "
    "PackError Player ProfileError QueueFullError Speech TextError Voice installed_voices load say",
    "edgetts.cli": "main",
    "edgetts.personas": "Persona known_personas",
    "edgetts.profile": "Profile find_profile profile_names",
    "edgetts.text.user_lexicon": "UserLexicon",
    "edgetts.timbre": "NAMED_TIMBRES Timbre as_timbre",
    "edgetts_tools.cli": "main",
}


@pytest.mark.parametrize("module", RELEASED)
def test_a_released_path_imports(module):
    names = ", ".join(RELEASED[module].split())
    subprocess.run([sys.executable, "-c", f"from {module} import {names}"], check=True)


def test_profiles_need_no_import_of_their_own():
    code = "import edgetts; edgetts.profile.find_profile('desktop')"
    subprocess.run([sys.executable, "-c", code], check=True)
