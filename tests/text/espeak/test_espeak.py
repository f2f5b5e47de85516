"""Languages that the system's eSpeak NG pronounces."""

import locale
import os
import random
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from edgetts.errors import EdgeTTSWarning, PackError, TextError
from edgetts.servers.fallbacks.names import piper_language, voice_of_language
from edgetts.speechd.markup import character_markup, text_markup
from edgetts.speechd.settings import Settings
from edgetts.text.espeak.library import library
from edgetts.text.espeak.repertoire import nearest
from edgetts.text.items import Ending, Mark, Phrase, Silence
from edgetts.text.languages import standard_tag
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon

try:
    library()
except PackError as error:
    pytest.skip(str(error), allow_module_level=True)


def phrases(code, text, section=b"", **options):
    return [i for i in Reader(code, section).read(text, **options) if isinstance(i, Phrase)]


def words(code, text, section=b"", **options):
    """Returns what was written and what is said, without stress."""
    return [
        (text[word.start : word.end], "".join(phone.lstrip("ˈˌ") for phone in word.phones))
        for phrase in phrases(code, text, section, **options)
        for word in phrase.words
    ]


def said(code, text, section=b"", **options):
    return " ".join(sounds for _, sounds in words(code, text, section, **options))


def test_words_keep_their_spans_when_joined_or_divided():
    assert words("en-gb", "“It is in the 21 (of a) box.”") == [
        ("It", "ɪt"), ("is", "ɪz"), ("in", "ɪn"), ("the", "ðə"), ("21", "twɛnti"), ("21", "wɒn"),
        ("of", "əv"), ("a", "ə"), ("box", "bɒks"),
    ]  # fmt: skip
    assert words("fr", "les amis, le week-end") == [
        ("les", "lez"), ("amis", "ami"), ("le", "lə"), ("week-end", "wiːkɛnd"),
    ]  # fmt: skip


def test_numbers_keep_their_value():
    assert said("fr", "-5") == "mwɛ̃ sɛ̃k"
    assert said("ru", "12 000") == said("ru", "12000")
    assert {written for written, _ in words("ru", "12 000")} == {"12 000"}


@pytest.mark.parametrize(
    ("code", "sentences", "endings"),
    [
        ("hi", ["मैं घर जा रहा हूँ।", "आप ठीक हैं?"], "SY"),
        ("zh", ["你好。", "你好吗？", "好！"], "SYE"),
        ("ar", ["كيف حالك؟", "أنا بخير."], "YS"),
        ("el", ["Είσαι καλά;", "Ναι."], "YS"),
        ("hy", ["Լա՞վ ես։", "Այո։"], "YS"),
        ("de", ["Am 3. Mai kam Dr. Lang, z.B. hier.", "Wo ist er?"], "SW"),
        ("fr", ["« Tu viens ? » dit M. Durand.", "Oui !"], "SE"),
    ],
)
def test_sentences_end_as_the_script_ends_them(code, sentences, endings):
    text = ("" if code == "zh" else " ").join(sentences)
    read = phrases(code, text)
    assert [text[slice(*p.sentence)] for p in read if p.sentence] == sentences
    names = {
        Ending.STATEMENT: "S",
        Ending.YES_NO_QUESTION: "Y",
        Ending.WH_QUESTION: "W",
        Ending.EXCLAMATION: "E",
    }
    assert "".join(names.get(phrase.ending, "") for phrase in read) == endings
    assert repr(phrases(code, iter(text))) == repr(read)


def test_stress_and_tone_survive():
    assert (
        len({phrases("vi", word)[0].words[0].phones for word in "ma mà má mả mã mạ".split()}) == 6
    )
    assert [(w, s[-1]) for w, s in words("cmn", "妈麻骂马")] == list(
        zip("妈麻骂马", "1243", strict=True)
    )
    assert [sounds[-1] for _, sounds in words("cmn", "你好")] == ["2", "3"]
    assert phrases("it", "città")[0].words[0].phones[-1] == "ˈa"


def test_text_is_never_a_command():
    before = said("en-gb", "hello")
    assert said("en-gb", "x[[h@loU]]") == said("en-gb", "x h@loU")
    assert said("en-gb", "\x0118Y hello\0there") == said("en-gb", "18Y hello there")
    assert said("en-gb", "hello") == before


@pytest.mark.parametrize(("code", "unit"), [("de", "bal"), ("th", "มา"), ("de", "777777 ")])
def test_nothing_is_lost_from_a_long_stretch(code, unit):
    consonant = said(code, unit)[0]
    assert said(code, unit * 90).count(consonant) == 90 * said(code, unit).count(consonant)


def test_any_text_gives_words_in_order_and_in_the_packs_phones():
    chance = random.Random(0)
    signs = "aeé kst  0123.,-'?[]<&—…\n\x01\u0301\u200d\ud800😀中हिمЖ€"
    for code in ("fr", "hi", "cmn", "ar"):
        for _ in range(15):
            text = "".join(chance.choices(signs, k=40))
            with warnings.catch_warnings(action="ignore"):
                read = [w for p in phrases(code, text, b"phones a i t s n") for w in p.words]
            assert all(word.phones and 0 <= word.start < word.end <= 40 for word in read)
            assert [word.start for word in read] == sorted(word.start for word in read)
            assert {s.lstrip("ˈˌ") for word in read for s in word.phones} <= set("aitsn")


@pytest.mark.parametrize(
    ("phone", "expected"),
    [("ʒ", "ʃ"), ("ɹ", "ʁ"), ("ɡʰ", "ɡ"), ("ʈ", "t"), ("ɪ", "i"), ("aʊ", "a u"), ("θ", "s")],
)
def test_a_phone_that_was_never_heard_takes_the_nearest(phone, expected):
    assert nearest(phone, "a i u p t k ɡ s ʃ m n l ʁ".split()) == expected.split()


def test_ssml():
    def spoken(markup):
        return said("fr", f"<speak>{markup}</speak>", ssml=True)

    assert spoken('<phoneme alphabet="ipa" ph="bɔ̃ˈʒuʁ">x</phoneme>') == "bɔ̃ʒuʁ"
    assert spoken('<say-as interpret-as="characters">b.2</say-as> bonjour') == "be pwɛ̃ dø bɔ̃ʒuʁ"
    assert spoken('<say-as interpret-as="digits">12</say-as>') == "œ̃ dø"
    assert spoken('<say-as interpret-as="ordinal">1</say-as>') == "pʁəmje"
    assert spoken('<lang xml:lang="fr-CA"><sub alias="oui">x</sub></lang>') == "wi"
    with pytest.raises(TextError, match="not an IPA symbol"):
        spoken('<phoneme ph="b%">x</phoneme>')
    markup = '<speak>un <mark name="a"/>ami<break time="1s"/><mark name="b"/></speak>'
    phrase, silence, mark = Reader("fr", b"").read(markup, ssml=True)
    assert [word.marks for word in phrase.words] == [(), ("a",)]
    assert isinstance(silence, Silence) and isinstance(mark, Mark)


def test_a_lexicon_in_any_notation():
    entries = {"Hérault": "/eˈɽo/", "SNCF": "la gare", "Bob": "B IY1 B", "银行": "/in2χɑŋ2/"}
    lexicon = UserLexicon(entries)
    assert said("fr", "l'Hérault, sncf, Bob", lexicon=lexicon) == "l eɽo la ɡaʁ bib"
    assert words("cmn", "去银行", lexicon=lexicon)[1] == ("银行", "i2nχɑ2ŋ")
    assert lexicon.lookup("Hérault")[-1] == "OW1"  # an English voice can use it too


def test_only_a_version_that_pronounces_differently_is_warned_of():
    with warnings.catch_warnings(action="error"):
        Reader("fr", "espeak-ng 0.1\nprobe ami a m ˈi".encode())
    with pytest.warns(EdgeTTSWarning, match="built with eSpeak NG 0.1"):
        Reader("fr", "espeak-ng 0.1\nprobe ami ˈa m i".encode())


def test_threads_in_different_languages_do_not_mix():
    jobs = [("fr", "les enfants 21"), ("de", "die Kinder 21"), ("hi", "बच्चे 21")] * 10
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda job: said(*job), jobs)) == [said(*job) for job in jobs[:3]] * 10


def run(program, **variables):
    command = [sys.executable, "-c", f"from edgetts.text.reader import Reader\n{program}"]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)


def test_the_library_is_needed_only_by_such_a_voice():
    program = "Reader('ja', b''); print('fine'); Reader('fr', b'')"
    result = run(program, EDGETTS_ESPEAK_LIBRARY="absent.so")
    assert result.stdout == "fine\n"
    assert "apt install libespeak-ng1" in result.stderr


def test_long_chains_of_letters_do_not_crash_the_library():
    texts = ["a." * 70, "a. " * 70, "l'" * 60, "ж." * 70]
    program = f"[list(Reader(c, b'').read(t)) for c in ('grc', 'ky', 'mk') for t in {texts}]"
    assert run(program).returncode == 0


def test_the_programs_locale_is_left_alone():
    query = f"locale.setlocale({locale.LC_CTYPE})"
    assert run(f"import locale; Reader('fr', b''); print({query})", LC_ALL="C").stdout == "C\n"


def test_a_client_gets_the_voice_of_its_country():
    codes = {"cori": "en-gb", "heart": "en", "hua": "cmn", "faber": "pt-br"}
    voices = {name: SimpleNamespace(language=code) for name, code in codes.items()}
    tags = ["en_GB", "en-US", "en", "zh-CN", "pt", piper_language("en_GB-alan-low"), "fr"]
    chosen = [voice_of_language(voices, tag) for tag in tags]
    assert chosen == ["cori", "heart", "heart", "hua", "faber", "cori", None]
    assert list(map(standard_tag, codes.values())) == ["en-GB", "en", "zh", "pt-BR"]


def test_speech_dispatcher_names_signs_in_the_language():
    settings = Settings()
    settings.punctuation_mode = "all"
    for markup in (
        character_markup(".", settings, "fr"),
        text_markup("a &amp; b.", settings, "fr"),
    ):
        assert said("fr", f"<speak>{markup}</speak>", ssml=True).endswith("pwɛ̃")
