"""For each text format, a maker of cases: damage a sample, read it, and use what was read."""

import contextlib
import dataclasses
import io
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random

from edgetts.errors import TextError
from edgetts.pack.schema import CODECS
from edgetts.settings.personas import known_personas
from edgetts.voice import Voice
from fuzz.texts import damaged_file, damaged_text

Case = Callable[[Random], object]

_SAMPLES = Path(__file__).with_name("samples")
_DOCUMENTS = ["{}", "<speak>{}</speak>", '<?xml version="1.0"?><!DOCTYPE speak><speak>{}</speak>']
_TABLES = [
    ("", "{id}|It is 9, clip {id}.|It is nine, clip {id}."),
    ("", "wavs/{id}.wav|ann|Hello, {id}."),
    ("file,speaker,text\n", '{id},ann,"Say ""{id}"", please."'),
    ("sep=;\ntext;id\n", "One; two {id};{id}"),
    ("client_id\tpath\tsentence\n", "7\t{id}.wav\tHello {id}."),
    ("", '( {id} "Say \\"{id}\\"." )'),
]
_CLIPS = ["a1", "a2", "a2_2", "b3"]


def _sample(name: str) -> str:
    return (_SAMPLES / name).read_text("utf-8")


def _written(path: Path, text: str, rng: Random) -> Path:
    path.write_bytes(damaged_file(text, rng))
    return path


def _ssml(folder: Path) -> Case:
    voices, lines = (Voice("tiny"), Voice("ja")), _sample("markup.ssml").splitlines()

    def case(rng: Random) -> None:
        text = damaged_text(rng.choice(_DOCUMENTS).format("\n".join(rng.sample(lines, 2))), rng)
        (folder / "input.ssml").write_text(text, "utf-8", "surrogatepass")
        size = rng.choice([1, 7, 1000])
        pieces = (text[at : at + size] for at in range(0, len(text), size))
        list(rng.choice(voices).read(rng.choice([text, pieces]), ssml=True, audio_folder=folder))

    return case


def _lexicon(folder: Path, names: Sequence[str] = ("lexicon.txt", "lexicon.csv")) -> Case:
    voices, samples = (Voice("tiny"), Voice("ja")), [_sample(name) for name in names]
    text = "Siobhan's tomatos, SQL in the US: read 1,000 gifs at a café. 八戸の浩一です。"

    def case(rng: Random) -> None:
        path = _written(folder / "input.txt", rng.choice(samples), rng)
        list(rng.choice(voices).read(text, lexicon=path))

    return case


def _speechd(folder: Path) -> Case:
    """Damages the module's settings, or the server's commands. A refusal is a reply from 300."""
    from edgetts.speechd.config import read_config
    from edgetts.speechd.module import Module
    from edgetts.speechd.protocol import Connection

    commands, settings = _sample("speechd.txt").split("\n\n"), _sample("speechd.conf")
    opening = b"INIT\nAUDIO\naudio_output_method=server\n.\n"

    def case(rng: Random) -> None:
        with contextlib.redirect_stderr(io.StringIO()):  # the module's log
            converse(rng)

    def converse(rng: Random) -> None:
        read_config(str(_written(folder / "input.conf", settings, rng)))
        sample = "\n".join([commands[0], *rng.sample(commands[1:], 2)]) + "\n"
        session = _written(folder / "input.txt", sample, rng).read_bytes()
        replies, faults = io.BytesIO(), list[object]()
        threading.excepthook = faults.append
        Module(Connection(io.BytesIO(opening + session), replies), {"voice": "tiny"}).run()
        codes = [line[:4] for line in replies.getvalue().split(b"\n")[:-1]]
        assert not faults, faults
        assert all(code[:3].isdigit() for code in codes)
        assert codes.count(b"701 ") == sum(map(codes.count, (b"702 ", b"703 ", b"704 ")))
        if any(code.startswith(b"3") for code in codes):
            raise TextError("a command was refused")

    return case


def _profile(folder: Path) -> Case:
    sample = _sample("profile.toml")

    def case(rng: Random) -> None:
        Voice("tiny", profile=_written(folder / "input.toml", sample, rng)).synthesize("Hi")

    return case


def _personas(folder: Path) -> Case:
    voice, sample = Voice("tiny"), _sample("personas.toml")

    def case(rng: Random) -> None:
        known = known_personas(_written(folder / "input.toml", sample, rng))
        voice.synthesize("Hi", persona=rng.choice(list(known)[-3:]), personas=known)

    return case


def _recipe(folder: Path) -> Case:
    from edgetts_tools.building.recipe import load_recipe
    from edgetts_tools.encoders.registry import encoder_class

    samples = []
    for codec in CODECS:
        settings = dataclasses.asdict(encoder_class(codec).Settings())
        lines = "".join(f"{key} = {str(value).lower()}\n" for key, value in settings.items())
        samples.append(_sample("recipe.toml").replace('"fir"', f'"{codec}"') + lines)
    return lambda rng: load_recipe(_written(folder / "input.toml", rng.choice(samples), rng))


def _corpus(folder: Path) -> Case:
    from edgetts_tools.corpus import read_corpus, read_ids

    root = folder / "corpus"
    (root / "wavs").mkdir(parents=True, exist_ok=True)
    for clip in _CLIPS:
        (root / "wavs" / f"{clip}.wav").touch()

    def case(rng: Random) -> None:
        header, row = rng.choice(_TABLES)
        sample = header + "".join(row.format(id=clip) + "\n" for clip in _CLIPS)
        path = _written(root / "metadata.csv", sample, rng)
        read_ids(path)
        read_corpus(root)

    return case


PARSERS: dict[str, Callable[[Path], Case]] = {
    "ssml": _ssml,
    "lexicon": _lexicon,
    "pls": lambda folder: _lexicon(folder, ["lexicon.pls"]),
    "speechd": _speechd,
    "profile": _profile,
    "personas": _personas,
    "recipe": _recipe,
    "corpus": _corpus,
}
