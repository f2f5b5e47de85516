"""Asks Debian's package database what is installed."""

import shutil
import subprocess
import sys
from pathlib import Path


def require(*packages: str) -> None:
    if not shutil.which("dpkg-query"):
        sys.exit(f"this needs Debian, with these packages: {' '.join(packages)}")
    if missing := [each for each in packages if _field(each, "db:Status-Status") != "installed"]:
        sys.exit(f"first run: sudo apt-get install --no-install-recommends {' '.join(missing)}")


def version(package: str) -> str:
    return _field(package, "Version")


def files(package: str, *patterns: str) -> tuple[Path, ...]:
    """Returns the package's one file for each pattern."""
    paths = [*map(Path, _query("--listfiles", package).splitlines())]
    found = tuple(path for path in paths if any(map(path.match, patterns)))
    if len(found) != len(patterns):
        sys.exit(f"{package} should have one file each for {', '.join(patterns)}")
    return found


def _field(package: str, name: str) -> str:
    return _query("--show", f"--showformat=${{{name}}}", package)


def _query(*arguments: str) -> str:
    command = ["dpkg-query", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout
