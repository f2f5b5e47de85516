"""This checkout's edgetts, unpacked from the wheel that a board would be given."""

import sys
from pathlib import Path
from zipfile import ZipFile

from benchmarks.support.peers.system import System
from edgetts.settings.profile import find_profile
from edgetts_tools.bundling.bundle import bundle
from edgetts_tools.cache import source_digest

VOICES = ("heart", "tiny")


def bundled(profile: str, folder: Path, target: str | None = None) -> list[System]:
    """Returns a system for each voice. `target` replaces the CPU that the profile names."""
    settings = find_profile(profile)
    settings = settings.changed(target=target or settings.target)
    site = folder / f"{profile}-{settings.target}"
    with ZipFile(bundle(settings, folder, VOICES)) as wheel:
        wheel.extractall(site)
    package = site / "edgetts"
    code = [
        path
        for path in sorted(package.rglob("*"))
        if path.is_file() and path.suffix != ".pyc" and path.parent.name != "voices"
    ]
    say = (sys.executable, "-P", "-m", "edgetts", "say", "--profile", profile)
    return [
        System(
            f"edgetts {voice}",
            source_digest(*code, pack := package / "voices" / f"{voice}.voice")[:12],
            (*say, "-v", voice, "-f", "{text}", "-o", "{wav}"),
            (pack,),
            variables={"PYTHONPATH": str(site), "PYTHONHASHSEED": "0"},
        )
        for voice in VOICES
    ]
