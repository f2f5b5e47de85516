"""Records the audio samples in docs/samples, and lists them in its README.

python -m benchmarks.samples
"""

from pathlib import Path

import numpy as np
import soundfile

import edgetts

FOLDER = Path(__file__).parents[1] / "docs" / "samples"
_TRAIN = "The 6:15 to Denver is on platform 4. Would you like a ticket?"
# File: voice, persona, text
SAMPLES = {
    "heart": ("heart", None, _TRAIN),
    "tiny": ("tiny", None, _TRAIN),
    "giant": ("heart", "giant", "Who has been walking over my bridge?"),
    "es": ("es", None, "El tren de las 6:15 sale del andén 4. ¿Quiere un billete?"),
    "ja": ("ja", None, "次の電車は6時15分に出ます。切符はお持ちですか？"),
    "ja-accents": ("ja", None, "箸があります。橋があります。端があります。"),
}
_OPENING = """\
# Samples

These are whole, unedited outputs, which `benchmarks/samples.py` records.

| Listen | Options | Text |
|---|---|---|
"""


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    rows = []
    for name, (voice, persona, text) in SAMPLES.items():
        speech = edgetts.load(voice, profile="desktop").synthesize(text, persona=persona)
        soundfile.write(FOLDER / f"{name}.flac", np.asarray(speech), speech.sample_rate)
        options = f"-v {voice}" + (f" --persona {persona}" if persona else "")
        rows.append(f"| [{name}.flac]({name}.flac) | `{options}` | {text} |\n")
    (FOLDER / "README.md").write_text(_OPENING + "".join(rows), "utf-8")


if __name__ == "__main__":
    main()
