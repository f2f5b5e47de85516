"""The synthesisers that edgetts is compared with. Each runs as a separate program."""

import sys
from pathlib import Path

from huggingface_hub import hf_hub_download

from benchmarks.support.environments import Environment
from benchmarks.support.peers import debian
from benchmarks.support.peers.system import System

DEBIAN_PACKAGES = ("espeak-ng", "festival", "festvox-us-slt-hts", "flite")
PIPER = Environment("piper", ("piper-tts==1.8.0",))
PIPER_VOICES = ("john", "ljspeech")
_HERE = Path(__file__).parent


def flite(voice: str) -> System:
    return System(
        f"Flite {voice}",
        debian.version("flite"),
        ("flite", "-voice", voice, "-f", "{text}", "-o", "{wav}"),
        debian.files("libflite1", f"*_us_{voice}.so.*.*", "*_cmulex.so.*.*"),
    )


def espeak() -> System:
    data = ("phondata", "phonindex", "phontab", "intonations", "en_dict")
    return System(
        "eSpeak NG",
        debian.version("espeak-ng"),
        ("espeak-ng", "-v", "en-us", "-f", "{text}", "-w", "{wav}"),
        debian.files("espeak-ng-data", *data),
    )


def festival() -> System:
    voice = "(voice_cmu_us_slt_arctic_hts)"
    return System(
        "Festival HTS slt",
        f"{debian.version('festival')}, voice {debian.version('festvox-us-slt-hts')}",
        ("text2wave", "-eval", voice, "-o", "{wav}", "{text}"),
        debian.files("festvox-us-slt-hts", "*.htsvoice")
        + debian.files("festlex-cmu", "cmudict-*.out", "cmu_lts_rules.scm")
        + debian.files("festlex-poslex", "*.poslexR", "*.ngrambin"),
        (sys.executable, str(_HERE / "festival_lines.py"), voice, "{text}", "{folder}"),
    )


def piper(voice: str) -> System:
    python, name = PIPER.python(), f"en/en_US/{voice}/medium/en_US-{voice}-medium.onnx"
    model, _ = (hf_hub_download("rhasspy/piper-voices", name + end) for end in ("", ".json"))
    piper_version, runtime_version = PIPER.versions("piper-tts", "onnxruntime")
    start = (python, "-I", str(_HERE / "one_thread.py"), "piper", "-m", model, "-i", "{text}")
    return System(
        f"Piper {voice} medium",
        f"{piper_version}, voice {voice}, ONNX Runtime {runtime_version}",
        (*start, "-f", "{wav}"),
        (Path(model), Path(f"{model}.json")),
        (*start, "-d", "{folder}"),
    )
