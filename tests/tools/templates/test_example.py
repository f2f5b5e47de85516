"""Runs the lift's make.sh, with the bundled voice in the teacher's place."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from base64 import b64decode
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
import soundfile

import edgetts
from edgetts_tools.cli import main, parse
from edgetts_tools.corpus.templates import draw_fillings, read_templates
from edgetts_tools.report import coverage
from edgetts_tools.report.describe import open_checked
from edgetts_tools.report.joins import JoinFinder
from edgetts_tools.report.phrases import phrases_section

ROOT = Path(__file__).resolve().parents[3]
LIFT = ROOT / "examples/lift"


def commands(path):
    return re.findall(r"^edgetts-tools (.*)", path.read_text("utf-8"), re.MULTILINE)


def read_aloud(voice, options):
    options.output.mkdir()
    for number, line in enumerate(options.script.read_text("utf-8").splitlines()):
        voice.synthesize(line).save(options.output / f"{number}.wav")
        (options.output / f"{number}.txt").write_text(line, "utf-8")


@pytest.fixture(scope="module")
def made(tmp_path_factory, voice):
    folder = shutil.copytree(LIFT, tmp_path_factory.mktemp("example") / "lift")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setattr(coverage, "_SENTENCES", 50)
        for command in commands(LIFT / "make.sh"):
            arguments = shlex.split(command.replace("pi-zero", "desktop"))
            if arguments[0] == "distill":
                read_aloud(voice, parse(arguments))
            else:
                assert main(arguments) == 0
    return folder


def test_the_manual_shows_the_example(made):
    page = ROOT / "docs/phrases.md"
    assert commands(page) == commands(LIFT / "make.sh")
    assert (LIFT / "phrases.txt").read_text("utf-8").partition("\n")[2] in page.read_text("utf-8")
    lines = len((made / "script.txt").read_text("utf-8").splitlines())
    things = sum(template.parts.count for template in read_templates(LIFT / "phrases.txt"))
    assert f"has {lines} lines, which cover all {things} things" in page.read_text("utf-8")


def test_the_report_shows_whole_lines_and_playable_samples(made):
    page = (made / "lift.html").read_text("utf-8")
    assert "3 of 3 are whole" in page and '<span class="whole">doors closing</span>' in page
    samples = re.findall(r'data:audio/flac;base64,([^"]+)', page)
    assert len(samples) == 3 + 2 * 2
    assert all(soundfile.info(BytesIO(b64decode(sample))).duration > 0.4 for sample in samples)


def test_unrecorded_fillings_have_far_fewer_joins(made):
    script = (made / "script.txt").read_text("utf-8").splitlines()
    fillings = draw_fillings(read_templates(LIFT / "phrases.txt"), 10, unlike=script)
    old, new = (
        sum(
            line.joins for line in map(JoinFinder(open_checked(name), edgetts.load(name)), fillings)
        )
        for name in ("heart", str(made / "lift.voice"))
    )
    assert new < old / 3


def test_the_wheel_speaks_with_the_new_voice(made, tmp_path):
    (wheel,) = (made / "dist").iterdir()
    ZipFile(wheel).extractall(tmp_path)
    program = "import edgetts; v = edgetts.Voice(); v.synthesize('Going up.').save('up.wav')"
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    subprocess.run([sys.executable, "-Sc", program], cwd=tmp_path, env=environment, check=True)
    expected = edgetts.load(made / "lift.voice", profile="desktop").synthesize("Going up.")
    assert soundfile.read(tmp_path / "up.wav", dtype="int16")[0].tolist() == list(expected)


def test_a_voice_without_the_phrases_shows_its_joins_and_keeps_text_as_text(voice, tmp_path):
    (tmp_path / "a").write_text('Zorblax "<img src=x>" waits.\n{<b>Quix</b>|Vorn} left.\n---')
    page = phrases_section(open_checked("heart"), voice, read_templates(tmp_path / "a"), None)
    assert "0 of 2 are whole" in page and '<span class="pieced">zorblax</span>' in page
    assert "<img" not in page and "<b>" not in page and "&lt;b&gt;Quix" in page
