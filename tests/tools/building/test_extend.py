"""`extend`, on the small frozen packs, with recordings that the bundled voice makes."""

import re
import shutil
import warnings
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
import soundfile
from scipy import signal

import edgetts
from edgetts.engine.engine import Engine
from edgetts.pack.container import assemble
from edgetts.pack.pack import Pack
from edgetts.pack.tables import EDGE_PITCH, EDGE_SIZE
from edgetts.settings.catalogue import find_voice
from edgetts.text.items import Phrase
from edgetts_tools.audio import speech_level
from edgetts_tools.building.extending.stock import ADDED, Batch, Stock
from edgetts_tools.building.summary import read_summary
from edgetts_tools.building.units.pruning import PROFILE
from edgetts_tools.cli import main
from edgetts_tools.pack_writer import pack_bytes, pack_tables

RELEASED = Path(__file__).parents[2] / "pack" / "released"
LINES = [
    "Please take your ticket, and wait for the green light.",
    "Your usual order is ready at the window.",
    "The machine is out of paper.",
]
MORE = ["Thank you for coming today."]


def extend(pack, *arguments):
    return main(["extend", *map(str, (pack, *arguments))])


def extended(pack, corpus, path, *arguments):
    assert extend(pack, corpus, "-o", path, *arguments) == 0
    return path


def units_of(path):
    """Describes each unit without its number, which changes from pack to pack."""
    tables = pack_tables(Pack.open(path))
    edges, offsets = tables["units.edges"].reshape(-1, EDGE_SIZE), tables["units.offsets"]
    diphones = np.searchsorted(tables["units.first"], range(tables["units.count"]), "right")
    surroundings = tables.get("morae.surroundings")
    return Counter(
        (
            tables["units.frames"][offsets[unit] : offsets[unit + 1]].tobytes(),
            tables["units.traits"][unit].tobytes(),
            edges[[unit, successor]].tobytes(),
            diphones[unit],
            surroundings is not None
            and tables["morae.phones"].view("<u2")[surroundings["morae"][unit]].tobytes(),
        )
        for unit, successor in enumerate(tables["units.successors"])
    )


def added_share(path, text, **controls):
    pack, marks = Pack.open(path), []
    engine, uses = Engine(pack, PROFILE), pack_tables(pack)["units.uses"]
    for item in edgetts.load(path).read(text, **controls):
        if isinstance(item, Phrase):
            engine.plan(item)
            marks += [uses[s.unit] == ADDED for s in engine.steps[: engine.state.phrase.step_count]]
    return np.mean(marks)


def sound_of(path, text):
    return np.asarray(edgetts.load(path).synthesize(text), float)


def with_lexicon(name, folder):
    """The frozen packs have no dictionary, and so spell every word."""
    old = Pack.open(RELEASED / name).container
    sections = {name: bytes(data) for name, data in old.sections.items()}
    sections["lexicon"] = bytes(Pack.open(find_voice("tiny")).container.section("lexicon"))
    (folder / "old.voice").write_bytes(assemble(sections, old.version))
    return folder / "old.voice"


@pytest.fixture(scope="module")
def fir(tmp_path_factory):
    return with_lexicon("format-2/fir.voice", tmp_path_factory.mktemp("packs"))


@pytest.fixture(scope="module")
def kiosk(record):
    return record("kiosk", LINES)


@pytest.fixture(scope="module")
def more(record):
    return record("more", MORE)


@pytest.fixture(scope="module")
def pack(fir, kiosk):
    return extended(fir, kiosk, kiosk.parent / "kiosk.voice")


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/f[io]r*.voice")), ids=str)
def test_units_that_are_read_back_and_written_again_are_the_same(path, tmp_path):
    old = Pack.open(path)
    tables = pack_tables(old)
    stock = Stock([Batch(tables, b"")], len(old.phones.names))
    again = stock.batch(np.ones(tables["units.count"], bool)).tables
    (tmp_path / "again.voice").write_bytes(pack_bytes(old.meta, {}, tables | again))
    assert units_of(tmp_path / "again.voice") == units_of(path)
    assert list(again["units.word_keys"]) == list(tables["units.word_keys"])
    assert len(again["units.edges"].ravel()) == len(tables["units.edges"])


def test_the_old_units_are_copied_and_the_new_lines_come_from_their_recordings(fir, pack):
    assert units_of(fir) < units_of(pack)
    assert all(added_share(pack, line) == 1 for line in LINES)
    assert added_share(pack, "Your usual order is ready at the door.") > 0.6
    assert added_share(pack, "Five big zebras jumped.") < 0.5


def test_the_other_commands_take_the_result(fir, pack, tmp_path, capsys):
    assert main(["verify", str(pack)]) == main(["inspect", str(pack)]) == 0
    assert Pack.open(fir).meta["credits"] in capsys.readouterr().out
    summaries = [read_summary(Pack.open(path)) for path in (fir, pack)]
    assert summaries[1]["clips"] - summaries[0]["clips"] == summaries[1]["added_clips"] == 3


def test_ten_minutes_would_add_under_four_megabytes(fir, pack, kiosk):
    seconds = sum(soundfile.info(path).duration for path in kiosk.glob("*.wav"))
    assert 2e6 < (pack.stat().st_size - fir.stat().st_size) * 600 / seconds < 4e6


def test_the_same_input_gives_the_same_bytes_and_no_clip_is_added_twice(fir, pack, kiosk, tmp_path):
    assert extended(fir, kiosk, tmp_path / "a.voice").read_bytes() == pack.read_bytes()
    assert units_of(extended(pack, kiosk, tmp_path / "b.voice")) == units_of(pack)


def test_a_second_run_in_place_drops_only_the_least_used_general_units(fir, pack, more, tmp_path):
    path, most = shutil.copy(pack, tmp_path / "mine.voice"), fir.stat().st_size - 20_000
    extended(path, more, path, "--max-size", most)
    assert most - 5000 < path.stat().st_size <= most
    assert units_of(pack) - units_of(fir) < units_of(path)
    # Were words cut apart at random, few would be left whole.
    words = [len(pack_tables(Pack.open(each))["units.word_keys"]) for each in (fir, path)]
    assert words[1] > 0.6 * words[0]
    assert all(added_share(path, line) == 1 for line in LINES + MORE)
    before, after = (pack_tables(Pack.open(each))["units.uses"] for each in (fir, path))
    after = after[after != ADDED]
    assert len(after) < 0.8 * len(before) and after.mean() > before.mean() + 2
    assert main(["verify", str(path)]) == 0


def test_the_least_size_that_it_names_is_enough_for_every_phone(fir, more, tmp_path, capsys):
    assert extend(fir, more, "-o", tmp_path / "new.voice", "--max-size", "100K") != 0
    least = re.search(r"--max-size of at least (\d+K)", capsys.readouterr().err)[1]
    with warnings.catch_warnings(action="default"):
        path = extended(fir, more, tmp_path / "new.voice", "--max-size", least)
    assert "other text will sound poor" in capsys.readouterr().err
    assert main(["verify", str(path)]) == 0 and added_share(path, MORE[0]) == 1


@pytest.mark.parametrize("codec", ["cepstral", "fir-vq", "glottal", "sinusoidal"])
def test_every_codec_plays_a_new_line_like_its_recording(codec, more, tmp_path):
    old = with_lexicon(f"format-2/{codec}.voice", tmp_path)
    path = extended(old, more, tmp_path / "new.voice", "--keep-pace")
    assert added_share(path, MORE[0]) == 1
    recorded, played = soundfile.read(more / "more0.wav")[0], sound_of(path, MORE[0])
    contours = [np.convolve(np.abs(each), np.hanning(480))[::80] for each in (recorded, played)]
    contours = [each / np.linalg.norm(each) for each in contours]
    assert signal.correlate(*contours).max() > 0.95


def test_a_format_1_pack_counts_its_uses(kiosk, tmp_path):
    old = with_lexicon("format-1/fir.voice", tmp_path)
    path = extended(old, kiosk, tmp_path / "new.voice", "--max-size", old.stat().st_size)
    assert path.stat().st_size <= old.stat().st_size
    assert all(added_share(path, line) == 1 for line in LINES)
    uses = pack_tables(Pack.open(path))["units.uses"]
    assert np.median(uses[uses != ADDED]) > 8
    assert added_share(path, "Your usual order is ready at the door.") > 0.6


def test_a_japanese_pack_keeps_its_morae(tmp_path):
    pytest.importorskip("pyopenjtalk")
    old, line = RELEASED / "format-2" / "formant.voice", "まもなく電車がまいります。"
    edgetts.load("ja").synthesize(line).save(tmp_path / "a.wav")
    (tmp_path / "a.txt").write_text(line, encoding="utf-8")
    path = extended(old, tmp_path, tmp_path / "new.voice")
    assert units_of(old) < units_of(path) and added_share(path, line) == 1


def test_level_and_pace_are_matched(fir, record, pack, tmp_path):
    hurried = record("hurried", LINES, rate=1.5, volume=0.2)
    path = extended(fir, hurried, tmp_path / "new.voice")
    kept = extended(fir, hurried, tmp_path / "kept.voice", "--keep-pace")
    usual, matched, fast = (sound_of(each, " ".join(LINES[1:])) for each in (fir, path, kept))
    assert len(fast) < 0.85 * len(matched)
    assert len(matched) == pytest.approx(len(usual), rel=0.12)
    assert speech_level(matched, 16000) == pytest.approx(speech_level(usual, 16000), rel=0.25)
    pitches = [
        np.median(t["units.edges"][EDGE_PITCH::EDGE_SIZE][np.flatnonzero(t["units.uses"] == ADDED)])
        for t in (pack_tables(Pack.open(each)) for each in (kept, path))
    ]
    assert abs(pitches[0] - pitches[1]) < 8


@pytest.mark.parametrize(
    ("controls", "warning"),
    [({}, ""), ({"pitch": -7}, "semitones lower"), ({"timbre": 1.25}, "another timbre")],
)
def test_only_another_speaker_gets_a_warning(fir, record, controls, warning, tmp_path, capsys):
    with warnings.catch_warnings(action="default"):
        extended(fir, record("who", LINES + MORE, **controls), tmp_path / "new.voice")
    said = capsys.readouterr().err
    assert warning in said and ("different speaker" in said) == bool(warning)


def test_a_later_speaker_is_equalised_to_the_first(fir, kiosk, pack, tmp_path):
    old = Pack.open(fir)
    tables = pack_tables(old)
    tables["prosody.speakers"] = np.tile(tables["prosody.speakers"], 2)
    tables["costs.attributes"] = 2 - 2 * np.eye(2)
    sections = {name: bytes(old.container.section(name)) for name in ("lexicon", "summary")}
    pooled = tmp_path / "pooled.voice"
    pooled.write_bytes(pack_bytes(old.meta | {"speakers": "a b"}, sections, tables))
    dull = shutil.copytree(kiosk, tmp_path / "dull")
    for clip in dull.glob("*.wav"):
        audio, rate = soundfile.read(clip)
        soundfile.write(clip, signal.lfilter([0.15], [1, -0.85], audio), rate)

    def tilt(path, **controls):
        audio = np.asarray(edgetts.load(path).synthesize(LINES[1], **controls), float)
        return 20 * np.log10(np.std(np.diff(audio)) / np.std(audio))

    path = extended(pooled, dull, tmp_path / "new.voice", "--speaker", "b")
    assert added_share(path, LINES[1], speaker="b") == 1
    assert tilt(extended(pooled, dull, tmp_path / "a.voice")) < tilt(pack) - 5
    assert tilt(path, speaker="b") == pytest.approx(tilt(pack), abs=3)


def test_a_sound_that_the_pack_lacks_is_filed_under_its_stand_in(fir, record, tmp_path, capsys):
    assert "OY" not in Pack.open(fir).phones.names
    path = extended(fir, record("toy", ["Enjoy your new toy."]), tmp_path / "new.voice")
    assert "lacks the sound OY" in capsys.readouterr().err
    assert added_share(path, "Enjoy your new toy.") == 1


def test_what_it_does_not_know_is_kept_and_credits_are_added(fir, more, tmp_path):
    old = Pack.open(fir)
    sections = {name: bytes(data) for name, data in old.container.sections.items()}
    meta = sections["meta"].replace(b"Synthetic speech", b"Speech") + b"colour=blue\n"
    (tmp_path / "old.voice").write_bytes(assemble(sections | {"meta": meta, "later": b"abc"}))
    corpus = shutil.copytree(more, tmp_path / "read")
    (corpus / "SYNTHETIC.txt").write_text("This is synthetic speech, read by a teacher.\n")
    arguments = "--credits", "Lines: Acme.", "--name", "acme"
    new = Pack.open(extended(tmp_path / "old.voice", corpus, tmp_path / "new.voice", *arguments))
    assert (new.meta["colour"], new.container.section("later"), new.name) == (
        "blue",
        b"abc",
        "acme",
    )
    assert new.meta["credits"].startswith("Speech from Kokoro")
    assert new.meta["credits"].endswith(
        "Lines: Acme. It holds synthetic speech, read by a teacher."
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--bit-rate", "nan"], "give 2 to 128"),
        (["--speaker", "bob"], "no speaker 'bob'"),
        (["--style", "gruff"], "no style 'gruff'"),
        (["--credits", "x" * 5000], "--credits cannot be stored"),
        (["--lexicon", "absent.txt"], "absent.txt"),
        (["-o", "absent/new.voice"], "a folder that exists"),
    ],
)
def test_a_bad_request_is_explained_and_harms_nothing(
    fir, more, tmp_path, capsys, arguments, message
):
    path = shutil.copy(fir, tmp_path / "mine.voice")
    assert extend(path, more, "-o", path, *arguments) != 0
    assert message in capsys.readouterr().err.splitlines()[-1]
    assert path.read_bytes() == fir.read_bytes()


def test_bad_inputs_are_refused(fir, more, tmp_path, capsys):
    def refusal(pack, corpus, output=tmp_path / "new.voice"):
        assert extend(pack, corpus, "-o", output) != 0 and not (tmp_path / "new.voice").exists()
        return capsys.readouterr().err.splitlines()[-1]

    assert "would overwrite" in refusal(fir, more, more / "more0.wav")
    data = bytearray(fir.read_bytes())
    data[data.index(bytes(Pack.open(fir).container.section("units.frames")[:64]))] ^= 1
    (tmp_path / "damaged.voice").write_bytes(data)
    assert "fails its checksum" in refusal(tmp_path / "damaged.voice", more)
    silent = shutil.copytree(more, tmp_path / "silent")
    soundfile.write(silent / "more0.wav", np.zeros(16000), 16000)
    assert "it is silent" in refusal(fir, silent)
