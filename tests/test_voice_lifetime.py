"""A voice, while the files under it change, and after it is closed."""

import copy
import gc
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import edgetts
from edgetts.text.user_lexicon import UserLexicon

VOICES = edgetts.installed_voices()
TEXT = "One sentence comes first. Then another follows it."


@pytest.fixture
def pack(tmp_path):
    return Path(shutil.copyfile(VOICES["tiny"], tmp_path / "my.voice"))


def test_an_overwritten_pack_is_opened_again(pack):
    with edgetts.load(pack) as voice:
        voice.synthesize(TEXT)
        pack.write_bytes(Path(VOICES["ja"]).read_bytes()[:5000])
        with pytest.raises(edgetts.PackError, match="truncated"):
            voice.synthesize(TEXT)
        shutil.copyfile(VOICES["ja"], pack)
        assert voice.synthesize("あめ") == edgetts.load("ja").synthesize("あめ")
        assert (voice.name, voice.language) == ("ja", "ja")


def test_a_change_is_seen_even_if_the_size_and_time_are_kept(pack):
    with edgetts.load(pack) as voice:
        status = pack.stat()
        pack.write_bytes(bytes(status.st_size))
        os.utime(pack, ns=(status.st_atime_ns, status.st_mtime_ns))
        with pytest.raises(edgetts.PackError):
            voice.synthesize(TEXT)


def test_a_speech_under_way_fails_cleanly_wherever_it_is(pack):
    original = pack.read_bytes()
    with edgetts.load(pack) as voice:
        voice.name = "served"
        for count in range(0, len(list(voice.stream(TEXT))) - 8, 2):
            chunks = voice.stream(TEXT)
            for _ in range(count):
                next(chunks)
            os.truncate(pack, 0)
            with pytest.raises(edgetts.PackError):
                list(chunks)
            pack.write_bytes(original)
        assert voice.name == "served"


@pytest.mark.parametrize("as_guest", [False, True])
def test_a_pack_may_be_overwritten_while_text_is_awaited(pack, as_guest):
    def pieces():
        yield '<voice name="tiny">Hello there. And '
        os.truncate(pack, 0)
        yield "now for something else.</voice>"

    mine = edgetts.load(pack)
    voice = edgetts.load("ja", guests={"tiny": mine}) if as_guest else mine
    with pytest.raises(edgetts.PackError, match="overwritten"):
        list(voice.stream(pieces(), ssml=True))


def test_a_rename_over_the_pack_disturbs_nothing(pack, tmp_path):
    with edgetts.load(pack) as voice:
        wanted, chunks = list(voice.stream(TEXT)), voice.stream(TEXT)
        first = next(chunks)
        os.replace(shutil.copyfile(VOICES["ja"], tmp_path / "new"), pack)
        assert [first, *chunks] == wanted == list(voice.stream(TEXT))


@pytest.mark.parametrize("text", ["<speak>Hi.</speak>", '<voice name="my">Hi.</voice>'])
def test_closing_unmaps_the_pack_after_markup(pack, monkeypatch, text):
    monkeypatch.setenv("EDGETTS_VOICES", str(pack.parent))
    descriptors = set(os.listdir("/proc/self/fd"))
    gc.disable()
    try:
        with edgetts.load("tiny" if "my" in text else pack) as voice:
            voice.synthesize(text, ssml=True)
            assert str(pack) in Path("/proc/self/maps").read_text()
        assert str(pack) not in Path("/proc/self/maps").read_text()
        assert len(os.listdir("/proc/self/fd")) <= len(descriptors)
    finally:
        gc.enable()


def test_a_lexicon_file_is_parsed_once_for_each_edit(voice, tmp_path, monkeypatch):
    path, loads, load = tmp_path / "words.txt", [], UserLexicon.load
    monkeypatch.setattr(UserLexicon, "load", lambda path: loads.append(path) or load(path))
    for animal in ("cat", "dog"):
        path.write_text(f"zork = {animal}")
        os.utime(path, (0, 0))
        for _ in range(3):
            assert voice.synthesize("zork", lexicon=path) == voice.synthesize(animal)
    assert len(loads) == 2
    path.unlink()
    with pytest.raises(edgetts.TextError):
        voice.synthesize("zork", lexicon=path)


def test_a_lexicon_may_be_a_mapping(voice):
    assert voice.synthesize("zork", lexicon={"zork": "K AE1 T"}) == voice.synthesize("cat")
    with pytest.raises(edgetts.OptionError, match="mapping"):
        voice.synthesize("zork", lexicon=["zork"])


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
def test_a_copy_of_a_chunk_is_a_chunk(voice, duplicate):
    chunk = list(voice.stream("Hello."))[1]
    twin = duplicate(chunk)
    assert (twin, twin.sample_rate, twin.position) == (chunk, chunk.sample_rate, chunk.position)
    assert repr(twin.events) == repr(chunk.events)
    twin[0] ^= 1
    assert twin != chunk


def test_saving_a_chunk_follows_the_extension(voice, tmp_path):
    chunk = voice.synthesize("Hi.")
    chunk.save(tmp_path / "a.ulaw")
    chunk.save(tmp_path / "b.ulaw", format="raw")
    assert (tmp_path / "a.ulaw").stat().st_size == len(chunk)
    assert (tmp_path / "b.ulaw").read_bytes() == chunk.tobytes()


@pytest.mark.parametrize("ssml", [False, True])
def test_start_gives_the_rest_of_what_the_whole_text_would(voice, ssml):
    def words(**options):
        items = voice.read(text, ssml=ssml, **options)
        return [(w.text, w.start, w.end) for item in items for w in getattr(item, "words", ())]

    text = "".join(f"Dr. Lee paid ${n}.50 for it, Tom." + " \n"[n % 7 == 0] for n in range(160))
    whole = words()
    for sentence in (text.index("Dr. Lee paid $1."), text.index("Dr. Lee paid $155.")):
        wanted = [word for word in whole if word[1] >= sentence]
        for start in (sentence - 1, sentence, sentence + 20):
            assert words(start=start) == wanted
    assert words(start=len(text)) == words(start=10**9) == []


def test_an_unsupported_system_is_told_which_are_supported():
    code = "import os, sys; del os.uname; sys.platform = 'win32'; import edgetts"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stderr.splitlines()[-1].startswith("ImportError: edgetts supports only Linux")
