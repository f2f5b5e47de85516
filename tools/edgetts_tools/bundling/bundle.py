"""Chooses what a board's wheel holds."""

import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import edgetts
from edgetts.errors import EdgeTTSWarning
from edgetts.files.atomic import write_bytes
from edgetts.pack.container import Container
from edgetts.settings import catalogue
from edgetts.settings.profile import BUNDLE_CHOICE, SUFFIX, Profile, find_profile, profile_names
from edgetts.text.espeak.library import PACKAGE
from edgetts.text.languages import LANGUAGES
from edgetts_tools.aot.library import kernel_library
from edgetts_tools.aot.targets import TARGETS
from edgetts_tools.bundling.metadata import information_files
from edgetts_tools.bundling.product import product_files, toml_lines
from edgetts_tools.bundling.runtime import launcher, runtime_files
from edgetts_tools.bundling.wheel import make_wheel
from edgetts_tools.errors import BuildError


def bundle(
    profile: Profile,
    folder: Path,
    voices: Sequence[str] = (),
    defaults: Mapping[str, Any] | None = None,
    on_step: Callable[[str], object] = lambda step: None,
) -> Path:
    """Writes a wheel that speaks with `profile` by default, and returns its path.

    `voices` are names or paths. Without any, the wheel holds the profile's voice. `defaults`
    are options of `Voice.read`, whose files go into the wheel too.
    """
    if not re.fullmatch(r"[^\W_][\w .+-]*", profile.name):
        raise BuildError(f"the profile's name is {profile.name!r}: use letters, digits and hyphens")
    on_step("1 of 3: checking the voices and settings")
    packs = _checked_packs(voices or [profile.voice], profile)
    product = product_files(defaults or {}, packs.values(), profile)
    folder.mkdir(parents=True, exist_ok=True)  # finding out now saves the minutes of compiling
    target = TARGETS[profile.target]
    label = ".".join(re.findall(r"[a-z0-9]+", profile.name.lower())) or "custom"
    version = f"{edgetts.__version__}+{label}"
    package = runtime_files() | _voice_files(packs) | _profile_files(profile, list(packs))
    on_step(f"2 of 3: compiling for {profile.target}, which takes minutes the first time")
    package |= product | {"engine/kernels.so": kernel_library(target)}
    on_step("3 of 3: packing the wheel")
    name, data = make_wheel(
        version,
        target.wheel_platforms,
        package=package,
        scripts={"edgetts": launcher()},
        information=information_files(version),
    )
    path = folder / name
    replaces_another = path.is_file() and path.read_bytes() != data
    write_bytes(path, data)
    if replaces_another:
        message = (
            f"{path} replaced a different wheel of the same name: install it with "
            "--force-reinstall, and give each product its own -o or its own profile's name"
        )
        warnings.warn(message, EdgeTTSWarning, stacklevel=2)
    return path


def _checked_packs(voices: Sequence[str], profile: Profile) -> dict[str, Path]:
    """Maps names to packs, having opened each as the board will."""
    packs: dict[str, Path] = {}
    for voice in voices:
        with edgetts.load(voice, profile=profile) as opened:
            path = Path(opened.path)
            if opened.language not in LANGUAGES:
                message = (
                    f"{path.name} needs eSpeak NG, which is GPL software and is not in the wheel: "
                    f"on the board, run `sudo apt install {PACKAGE}`"
                )
                warnings.warn(message, EdgeTTSWarning, stacklevel=3)
        container = Container.open(path)
        for section in container.sections:
            container.verify(section)
        name = _installed_name(path)
        if not packs.setdefault(name, path).samefile(path):
            raise BuildError(f"{packs[name]} and {path} would both be named {name}: rename one")
    return packs


def _installed_name(voice: str | Path) -> str:
    return Path(voice).name.removesuffix(catalogue.SUFFIX)


def _voice_files(packs: dict[str, Path]) -> dict[str, bytes]:
    files = {}
    for name, path in packs.items():
        files[f"voices/{name}{catalogue.SUFFIX}"] = path.read_bytes()
        if (model_card := path.with_name(f"{name}.md")).is_file():
            files[f"voices/{model_card.name}"] = model_card.read_bytes()
    return files


def _profile_files(chosen: Profile, voices: list[str]) -> dict[str, bytes]:
    """Returns every profile, each naming a voice that the wheel holds."""
    files = {f"firmware_profiles/{BUNDLE_CHOICE}": chosen.name.encode()}
    for profile in (*map(find_profile, profile_names()), chosen):
        voice = _installed_name(profile.voice)
        fields = vars(profile.changed(voice=voice if voice in voices else voices[0]))
        files[f"firmware_profiles/{profile.name}{SUFFIX}"] = toml_lines(fields).encode()
    return files
