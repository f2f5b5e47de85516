"""Builds in the languages of eSpeak NG, from its own speech."""

import itertools
import json
import random
import shutil
import subprocess
from collections import Counter

import numpy as np
import parselmouth
import pytest

import edgetts
from edgetts.pack.pack import Pack
from edgetts.pack.phones import VOWEL
from edgetts.text.espeak import ipa
from edgetts.text.espeak.library import library
from edgetts.text.reader import Reader
from edgetts_tools.building.labelling import takes
from edgetts_tools.cli import main
from edgetts_tools.languages import language, language_of
from edgetts_tools.languages.espeak.phone_set import derive_phones
from edgetts_tools.teachers.piper_voices import read_settings
from edgetts_tools.teachers.spelling import Speller

pytestmark = pytest.mark.skipif(not shutil.which("espeak-ng"), reason="needs Debian's espeak-ng")
WORDS = (
    "hôm nay trời rất đẹp và mát mẻ mẹ tôi đã mua cá ở chợ bạn có muốn uống một ly trà "
    "không chúng ta sẽ đi học vào buổi sáng con mèo nhỏ đang ngủ dưới bàn bà nội kể chuyện "
    "cho các cháu nghe những bông hoa này nở mùa xuân anh ấy làm việc tại nhà máy mới xin "
    "hãy đóng cửa khi ra ngoài em bé "
).split() + "ma mà má ba bà bá ta tà tá la là lá".split() * 2
SWAPPED = {4: 21, 21: 4}


def tools(*arguments):
    return main([str(argument) for argument in arguments])


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder, chance = tmp_path_factory.mktemp("corpora") / "lan", random.Random(0)
    folder.mkdir()
    lines = [" ".join(chance.choices(WORDS, k=8)) + "." for _ in range(40)]
    for number, line in enumerate(lines):
        subprocess.run(["espeak-ng", "-v", "vi", "-w", folder / f"{number}.wav", line], check=True)
        (folder / f"{number}.txt").write_text(lines[SWAPPED.get(number, number)])
    (folder / "LANGUAGE").write_text("vi\n")
    return folder


@pytest.fixture(scope="module")
def pack(corpus):
    path = corpus.with_name("lan.voice")
    options = ["--sample-rate", 16000, "--max-size", "600K", "--prosody", "tree"]
    with pytest.MonkeyPatch.context() as patch:
        # So the swapped clips must be found by models of the speaker, not by those of English.
        patch.setattr(takes, "_worst_foreign_fit", lambda fits: -np.inf)
        assert tools("build", corpus, "-o", path, *options) == 0
    return path


def test_swapped_transcripts_are_left_out(pack):
    summary = json.loads(bytes(Pack.open(pack).container.section("summary")))
    left_out = {int(row[0]) for row in summary["rejected"]}
    assert SWAPPED.keys() <= left_out and len(left_out) <= 4


def test_tones_are_heard(pack):
    voice = edgetts.load(pack)

    def rise(word):
        speech = voice.synthesize(f"ta {word} ta ba")
        event = [e for e in speech.events if e.kind == "word"][1]
        sound = parselmouth.Sound(np.asarray(speech) / 32768, speech.sample_rate)
        pitch = sound.to_pitch(0.005, 60, 250)
        f0, times = pitch.selected_array["frequency"], pitch.xs() * speech.sample_rate
        own = f0[(f0 > 0) & (times > event.sample) & (times < event.end_sample)]
        return 12 * np.log2(np.median(own[-len(own) // 3 :]))

    for rising, falling in (("má", "mà"), ("lá", "là"), ("ná", "nà")):
        assert rise(rising) > rise(falling) + 1


def test_it_speaks_anything_with_events_and_transforms(pack):
    text = "Phở 25 xyz weekend ngoằn ngoèo?"
    speech = edgetts.load(pack).synthesize(text, persona="deep")
    spans = [text[e.start : e.end] for e in speech.events if e.kind == "word"]
    assert list(dict.fromkeys(spans)) == text[:-1].split()
    assert np.abs(np.asarray(speech)).max() > 1000


def test_the_pack_keeps_what_other_commands_need(pack, corpus):
    opened = Pack.open(pack)
    assert opened.language == "vi"
    assert f"espeak-ng {library().version}\n".encode() in bytes(opened.container.section("lexicon"))
    lines = list(itertools.islice(language_of(opened).sentences.typical_text(), 20))
    assert not {path.read_text() for path in corpus.glob("*.txt")} & set(lines)
    assert len(set(" ".join(lines).split()) & set(WORDS)) > 30


def test_check_counts_the_sounds(corpus, capsys):
    assert tools("check", corpus) == 0
    assert "vi, with " in capsys.readouterr().out


def test_every_language_gives_a_phone_set():
    text = " ".join(map(str, [*range(21), 30, 47, 58, 69, 100, 1000])) + " mata шалом שלום ᎣᏏᏲ"
    for code in {voice: code for code, voice in library().voices.items()}.values():
        code = {"en": "en-gb", "es": "es-es", "ja": "ja-jp"}.get(code, code)
        words = [w for p in takes._phrases(Reader(code, b""), text, None) for w in p.words]
        rules = language(code).heard_in([text], words * 3)
        phones = rules.PHONES
        assert VOWEL in phones.kinds and len(phones.names) > 5, code
        for symbol in {symbol for word in words for symbol in word.phones}:
            assert ipa.is_symbol(symbol) and symbol in phones.symbols, (code, symbol)


def test_a_phone_set_never_overflows():
    vowels = [first + last for first in "aeiouɛɔəɨy" for last in "aeiou"]
    phones = derive_phones(Counter({f"{v}{tone}": 9 for v in vowels for tone in range(1, 8)}))
    assert len(phones.names) == 255
    assert phones.tones["ˈyu7"] == 7 and phones.names[phones.symbols["ˈyu7"][0]][:2] == "yu"


def test_a_script_comes_from_the_users_text(tmp_path, capsys):
    text, script = tmp_path / "text", tmp_path / "script"
    text.write_text("मैं घर जा रहा हूँ। वह computer पर है। आप कैसे हैं?\n")
    assert tools("script", "--language", "hi", "-o", script) == 1
    assert "--text" in capsys.readouterr().err
    assert tools("script", "--language", "hi", "--text", text, "--count", 5, "-o", script) == 0
    lines = script.read_text().splitlines()
    assert {line for line in lines if not line[0].isdigit()} == {"मैं घर जा रहा हूँ।", "आप कैसे हैं?"}


@pytest.mark.parametrize(
    ("voice", "code"), [("en", "en-gb"), ("en-us", "en"), ("pt-BR", "pt-br"), ("de", "de")]
)
def test_a_piper_voice_names_its_language(tmp_path, voice, code):
    (tmp_path / "settings").write_text(json.dumps({"espeak": {"voice": voice}}))
    assert read_settings(tmp_path / "settings").language == code


def test_kokoro_is_given_its_own_tokens():
    assert Speller("en-gb")("Joy, go home?") == "ʤˈY, ɡˌQ hˈQm?"
    assert Speller("fr")("Les enfants.") == "lez ɑ̃fˈɑ̃."
