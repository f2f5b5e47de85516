"""Builds a very small pack for each codec, and records its speech, for the tests of old packs.

python scripts/freeze_packs.py

Run it once for each format version (a draft's packs may be deleted and made again),
with the bundled voices' corpora in voices/corpora.
"""

import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import soundfile

import edgetts
from edgetts.pack.container import VERSION
from edgetts_tools.building.material import gather
from edgetts_tools.building.pipeline import Packer
from edgetts_tools.building.recipe import Recipe, Source, load_recipe
from edgetts_tools.corpus.pronunciations import FILE_NAME
from edgetts_tools.languages.en.pronunciations.dictionary import english_dictionary
from edgetts_tools.languages.en.pronunciations.encode import encode_lexicon

ROOT = Path(__file__).parents[1]
FOLDER = ROOT / "tests" / "pack" / "released" / f"format-{VERSION}"
TEXTS = {"en": "Old packs still speak.", "ja": "ムカシノ/コ'エデス。"}
# Between them, these hold every kind of table.
PACKS = {
    "fir": ("heart", "network"),
    "fir-vq": ("heart", "network"),
    "cepstral": ("heart", "tree"),
    "sinusoidal": ("heart", "network"),
    "glottal": ("heart", "network"),
    "formant": ("ja", "best"),
}
_CLIPS, _BYTES, _WORDS_FOR_EACH_KEPT = 50, 560_000, 400
_ROOMY_BYTES = 3_000_000  # so that every model is trained


def small_lexicon() -> bytes:
    dictionary = english_dictionary()
    words = [*list(dictionary)[::_WORDS_FOR_EACH_KEPT], *TEXTS["en"].lower().rstrip(".").split()]
    return encode_lexicon({word: dictionary[word] for word in words})


def excerpt(corpus: Path, folder: Path) -> Path:
    """Copies a few clips, so that the rest need no analysis."""
    if not folder.exists():
        (folder / "wavs").mkdir(parents=True)
        rows = (corpus / "metadata.csv").read_text("utf-8").splitlines(keepends=True)
        rows = rows[:: max(len(rows) // _CLIPS, 1)]
        for row in rows:
            shutil.copy(corpus / "wavs" / f"{row.partition('|')[0]}.flac", folder / "wavs")
        shutil.copy(corpus / FILE_NAME, folder)
        (folder / "metadata.csv").write_text("".join(rows), "utf-8")
    return folder


def freeze(codec: str, folder: Path) -> None:
    voice, prosody = PACKS[codec]
    bundled = load_recipe(ROOT / "voices" / f"{voice}.toml")
    recipe = Recipe(
        (Source(excerpt(bundled.corpus[0].path, folder.parent / voice)),),
        name=codec,
        language=bundled.language,
        credits=bundled.credits,
        sample_rate=16000,
        codec=codec,
        max_size=_ROOMY_BYTES,
        prosody=prosody,
        codec_settings={"stages": 1} if codec == "fir-vq" else {},
    )
    material = gather(recipe)
    if material.lexicon:
        material.lexicon = small_lexicon()
    path, text = folder / f"{codec}.voice", TEXTS[recipe.language]
    path.write_bytes(Packer(replace(recipe, max_size=_BYTES), material).pack())
    path.with_suffix(".txt").write_text(text + "\n", "utf-8")
    speech = edgetts.load(path, profile="desktop").synthesize(text)
    soundfile.write(path.with_suffix(".flac"), np.asarray(speech), speech.sample_rate)


def main() -> None:
    if FOLDER.exists():
        sys.exit(f"{FOLDER} exists, and stands for packs that users have: leave it as it is")
    with tempfile.TemporaryDirectory() as scratch:
        built = Path(scratch, FOLDER.name)
        built.mkdir()
        for codec in PACKS:
            freeze(codec, built)
        FOLDER.parent.mkdir(exist_ok=True)
        shutil.move(built, FOLDER)


if __name__ == "__main__":
    main()
