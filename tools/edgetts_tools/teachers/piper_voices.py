"""Finds a Piper voice by its name, and reads its settings."""

import json
import re
from pathlib import Path
from typing import NamedTuple

from edgetts.text.languages import plain_code
from edgetts_tools.errors import BuildError
from edgetts_tools.parallel import note

REPOSITORY = "rhasspy/piper-voices"
_NAME = re.compile(r"(([a-z]{2,3})_[A-Z]{2})-(\w+)-(x_low|low|medium|high)")
# To eSpeak NG, "en" is British. Our own rules for it are American.
_OUR_CODES = {"en": "en-gb", "en-us": "en"}


class Settings(NamedTuple):
    length_scale: float
    language: str  # empty if the voice names none


def model_file(model: Path) -> Path:
    """Returns the file itself, or fetches a voice that is named, such as de_DE-thorsten-medium."""
    parts = _NAME.fullmatch(str(model))
    if model.exists() or not parts:
        return model
    from huggingface_hub import hf_hub_download, try_to_load_from_cache

    locale, family, speaker, quality = parts.groups()
    paths = []
    for name in (f"{model}.onnx", f"{model}.onnx.json"):
        where = f"{family}/{locale}/{speaker}/{quality}/{name}"
        paths.append(try_to_load_from_cache(REPOSITORY, where))
        if not isinstance(paths[-1], str):
            note(f"Fetching {name} from {REPOSITORY}")
            try:
                paths[-1] = hf_hub_download(REPOSITORY, where)
            except Exception as error:  # The hub's errors and its client's share no narrower base.
                raise BuildError(
                    f"cannot fetch {name} from {REPOSITORY} ({type(error).__name__}): check the "
                    "name and the network, or give the voice's .onnx file"
                ) from None
    return Path(str(paths[0]))


def read_settings(path: Path) -> Settings:
    try:
        table = json.loads(path.read_bytes())
        voice = table.get("espeak", {}).get("voice") or table.get("language", {}).get("code", "")
        code = plain_code(voice)
        scale = float(table.get("inference", {}).get("length_scale", 1))
    except (ValueError, TypeError, AttributeError, RecursionError):
        raise BuildError(f"{path} is not a Piper voice's settings: fetch it again") from None
    return Settings(scale, _OUR_CODES.get(code, code))
