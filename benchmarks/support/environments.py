"""Keeps large or copyleft packages from PyPI in virtual environments of their own."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass

from edgetts_tools.cache import cache_folder, digest

_PRINT_VERSIONS = "import sys, importlib.metadata as m; print(*map(m.version, sys.argv[1:]))"


@dataclass(frozen=True)
class Environment:
    name: str
    packages: tuple[str, ...]
    without_dependencies: tuple[str, ...] = ()

    @property
    def variable(self) -> str:
        return f"{self.name.upper()}_PYTHON"

    def python(self) -> str:
        """Returns the interpreter that the variable names, or else installs one in the cache."""
        if not (named := os.environ.get(self.variable)):
            return self._installed()
        if not (found := shutil.which(named)):
            sys.exit(f"${self.variable} is {named}, which is not a program: correct or unset it")
        return os.path.abspath(found)

    def versions(self, *packages: str) -> list[str]:
        command = [self.python(), "-I", "-c", _PRINT_VERSIONS, *packages]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        if result.returncode:
            sys.exit(f"{command[0]} needs {', '.join(packages)}; or unset ${self.variable}")
        return result.stdout.split()

    def _installed(self) -> str:
        folder = cache_folder("environments") / f"{self.name}-{digest(repr(self), sys.version)[:8]}"
        python, finished = str(folder / "bin/python"), folder / "finished"
        if not finished.exists():
            print(f"Installing the {self.name} environment in {folder}", file=sys.stderr)
            # Compiling every module of torch takes longer than compiling those that are used.
            install = [python, "-m", "pip", "install", "--quiet", "--no-compile"]
            steps = [[sys.executable, "-m", "venv", str(folder)], [*install, *self.packages]]
            if self.without_dependencies:
                steps.append([*install, "--no-deps", *self.without_dependencies])
            for step in steps:
                if subprocess.run(step, stdout=sys.stderr, check=False).returncode:
                    sys.exit(f"this failed: {' '.join(step)}")
            finished.touch()
        return python
