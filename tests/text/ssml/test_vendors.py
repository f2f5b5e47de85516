"""Markup as Azure, Google, Polly and Alexa document it."""

import struct

import pytest

from edgetts.errors import EdgeTTSWarning, TextError
from edgetts.text.items import Phrase, Recording, Silence
from edgetts.text.reader import Reader
from edgetts.text.ssml.recordings import BLEEP

pytestmark = pytest.mark.filterwarnings("error")

AZURE = '<speak xmlns:mstts="https://www.w3.org/2001/mstts">{}</speak>'


@pytest.mark.parametrize(
    ("document", "rate"),
    [
        (AZURE, 1.8),
        ('<speak xmlns:ms="http://www.w3.org/2001/mstts">{}</speak>', 1.8),
        ('<voice name="en-US-JennyNeural">{}</voice>', 1.8),
        ('<voice name="en-US-Ava:DragonHDLatestNeural">{}</voice>', 1.8),
        ('<voice name="Microsoft Server Speech Text to Speech Voice (en-US, Guy)">{}</voice>', 1.8),
        ('{} <prosody rate="0.00%">later</prosody>', 1.8),
        ("{}", 0.8),
        ('<voice name="en-US-Neural2-A">{}</voice>', 0.8),
        ('<voice name="Joanna">{} rate="0%" mstts</voice>', 0.8),
        ('{} <prosody rate="+0%" pitch="0%">later</prosody>', 0.8),
        ('{} <prosody rate="100%">later</prosody>', 0.8),
    ],
)
def test_only_azure_reads_a_percentage_as_a_change(words, document, rate):
    markup = document.format('<prosody rate="80%">one</prosody>')
    for text in (markup, iter([markup])):
        assert words(text, ssml=True)[0].controls.rate == pytest.approx(rate)


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ('rate="0%" pitch="0%" volume="0%" range="0%"', (1, 0, 1)),
        ('rate="20%" pitch="-50%" volume="50%"', (1.2, -12, 1.5)),
        ('rate="1.5" pitch="+0Hz" volume="75"', (1.5, 0, 0.75)),
        ('rate="x-fast" pitch="medium" volume="soft"', (2, 0, 0.4)),
    ],
)
def test_azure_s_prosody(words, attributes, expected):
    markup = AZURE.format(f"<prosody {attributes}>one</prosody>")
    (word,) = words(iter(markup), ssml=True)
    assert (word.controls.rate, word.controls.pitch, word.controls.volume) == pytest.approx(
        expected
    )


def in_voice(text, **silences):
    tags = (
        f'<mstts:silence type="{kind.replace("_", "-")}" value="{value}"/>'
        for kind, value in silences.items()
    )
    return f'<voice name="en-US-AvaNeural">\n{"".join(tags)}\n{text}</voice>'


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (
            in_voice("Ask Dr. Lee. Go. Now.", Sentenceboundary="200ms"),
            [("ask doctor lee", 0), 0.55, ("go", 0), 0.55, ("now", 0.35)],
        ),
        (
            in_voice("<s>One</s><s>Two</s>", Sentenceboundary_exact="50ms", Sentenceboundary="9s"),
            [("one", 0), 0.05, ("two", 0.35)],
        ),
        (in_voice("One.", Leading="1s", Tailing_exact="2s"), [1, ("one", 0), 2]),
        ('<mstts:silence type="Tailing" value="300"/>One', [("one", 0), 0.3]),
        (
            in_voice("One, 2,000; go", comma_exact="50ms", semicolon_exact="1s"),
            [("one", 0), 0.05, ("two thousand", 0), 1, ("go", 0.35)],
        ),
        (
            in_voice("One.", Sentenceboundary="1s", Tailing="2s") + in_voice("Two. Go."),
            [("one", 0), 2.35, ("two", 0.35), ("go", 0.35)],
        ),
        (
            in_voice('One. <break time="20ms"/> Two.', Sentenceboundary="1s"),
            [("one", 0), 0.02, ("two", 0.35)],
        ),
        (in_voice('<mstts:viseme type="x"/>One <break/> two'), [("one", 0), 0.75, ("two", 0.35)]),
    ],
)
def test_azure_s_silences(outline, markup, expected):
    assert outline(markup, ssml=True) == outline(iter(markup), ssml=True) == expected


def japanese(markup):
    items = Reader("ja", b"").read(markup, ssml=True)
    return [
        "".join(word.text for word in item.words) if isinstance(item, Phrase) else item.seconds
        for item in items
        if isinstance(item, Phrase | Silence)
    ]


def test_silences_need_no_spaces():
    markup = in_voice(
        "アメ、カサ。ハレ。", Enumerationcomma_exact="1s", Sentenceboundary_exact="2s"
    )
    assert japanese(markup) == ["アメ", 1, "カサ", 2, "ハレ"]


def test_a_bookmark_is_a_mark(words):
    found = words("Sell <bookmark mark='flower_1'/>roses", ssml=True)
    assert [word.marks for word in found] == [(), ("flower_1",)]


@pytest.mark.parametrize(
    ("kind", "form", "text", "expected"),
    [
        ("number_digit", "", "120", "one two zero"),
        ("date", "", "????0314", "march fourteenth"),
        ("date", "yyyymmdd", "202703??", "march twenty twenty seven"),
        ("date", "mdy", "0314????", "march fourteenth"),
        ("date", "", "1999????", "nineteen ninety nine"),
        ("date", "", "????-09-22", "september twenty second"),
        ("date", "ddmmyyyy", "10091960", "september tenth nineteen sixty"),
        ("date", "yyyymmdd", " 1960-09-10 ", "september tenth nineteen sixty"),
        ("date", "", "10-12-2016", "october twelfth twenty sixteen"),
        ("ordinal", "", "3rd", "third"),
        ("time", "", "1'21\"", "one minute twenty one seconds"),
    ],
)
def test_say_as(spoken, kind, form, text, expected):
    markup = f'<say-as interpret-as="{kind}" format="{form}">{text}</say-as>'
    assert spoken(markup, ssml=True) == expected


@pytest.mark.parametrize(
    ("asked", "plain"),
    [('"date">????0314', '"date" format="md">3/14'), ('"number_digit">12', '"digits">12')],
)
def test_japanese_has_the_same_kinds(asked, plain):
    markup = "<say-as interpret-as={}</say-as>"
    assert japanese(markup.format(asked)) == japanese(markup.format(plain))


@pytest.mark.parametrize("kind", ["expletive", "bleep"])
def test_an_expletive_is_bleeped(outline, voice, kind):
    bleep = f'<say-as interpret-as="{kind}">darn it</say-as>'
    assert outline(f"Oh {bleep}! Go.", ssml=True) == [("oh", 0.35), BLEEP, ("go", 0.35)]
    sound = voice.synthesize(bleep, ssml=True)
    middle = sound[sound.sample_rate // 10 : 3 * sound.sample_rate // 10]
    cycles = sum(middle[at - 1] < 1000 <= middle[at] for at in range(1, len(middle)))
    assert cycles == pytest.approx(200, abs=1)
    assert sound.events == []


@pytest.mark.parametrize(
    ("role", "word", "phones"),
    [
        ("amazon:VB", "read", "R IY1 D"),
        ("amazon:VBD", "Read", "R EH1 D"),
        ("ivona:NN", "record", "R EH1 K ER0 D"),
        ("amazon:JJ", "live", "L AY1 V"),
        ("amazon:SENSE_1", "bass", "B AE1 S"),
        ("amazon:DEFAULT", "bass", "B EY1 S"),
        ("amazon:VB", "cat", "K AE1 T"),
    ],
)
def test_a_role_chooses_the_reading(words, outline, role, word, phones):
    markup = f'They <w role="{role}">{word}</w>. Go.'
    assert " ".join(words(markup, ssml=True)[1].phones) == phones
    assert outline(markup, ssml=True) == [(f"they {word.lower()}", 0.35), ("go", 0.35)]


@pytest.mark.parametrize(
    "attributes",
    ["""alphabet="x-sampa" ph='pI"kA:n'""", 'alphabet="sapi" ph="p ih - k aa 1 n"'],
)
def test_the_vendors_alphabets(words, attributes):
    (word,) = words(f"<phoneme {attributes}>pecan</phoneme>", ssml=True)
    assert " ".join(word.phones) == "P IH0 K AA1 N"


@pytest.mark.parametrize(
    ("markup", "options"),
    [
        ('<amazon:effect name="whispered">Hush</amazon:effect>', {"persona": "whisper"}),
        ('<mstts:express-as style="whispering">Hush</mstts:express-as>', {"persona": "whisper"}),
        ('<amazon:effect phonation="soft">Hush</amazon:effect>', {"persona": "soft"}),
        ('<amazon:effect vocal-tract-length="+25%">Hush</amazon:effect>', {"timbre": 0.8}),
    ],
)
def test_effects(voice, markup, options):
    assert voice.synthesize(markup, ssml=True) == voice.synthesize("Hush", **options)


@pytest.fixture
def audio(reader, tmp_path):
    def audio(attributes, code=1, bits=16, extension=b""):
        form = struct.pack("<HHIIHH", code, 1, 16000, 2000 * bits, bits // 8, bits) + extension
        body = b"WAVEJUNK\1\0\0\0\0\0fmt " + struct.pack("<I", len(form)) + form
        body += b"data\x60\0\0\0" + bytes(96)
        (tmp_path / "a.wav").write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)
        markup = f'<audio src="a.wav" {attributes}>bell</audio>'
        return list(reader.read(markup, ssml=True, audio_folder=tmp_path))

    return audio


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ("", (1, 0, None, 1)),
        (
            'soundLevel="-20dB" clipBegin="250ms" clipEnd="2s" repeatCount="2.5"',
            (0.1, 0.25, 2, 2.5),
        ),
        ('soundLevel="+999dB" repeatCount="0"', (100, 0, None, 1)),
    ],
)
def test_audio_attributes(audio, attributes, expected):
    (item,) = audio(attributes)
    assert (item.gain, item.begin, item.end, item.repeats) == pytest.approx(expected)


def test_audio_limits(audio):
    assert audio('clipBegin="2s" clipEnd="1s"') == []
    with pytest.warns(EdgeTTSWarning, match="cut to 100"):
        assert audio('repeatCount="1000000"')[0].repeats == 100
    for wrong in ('repeatCount="-1"', 'soundLevel="loud"', 'clipEnd="5"'):
        with pytest.raises(TextError, match=f"{wrong.partition('=')[0]} is"):
            audio(wrong)


def test_audio_may_be_float_or_extensible_but_not_compressed(audio):
    assert isinstance(audio("", 3, 32)[0], Recording)
    extension = struct.pack("<HHIH", 22, 24, 4, 1) + bytes.fromhex("000000001000800000aa00389b71")
    assert isinstance(audio("", 0xFFFE, 24, extension)[0], Recording)
    with pytest.warns(EdgeTTSWarning, match="compressed"):
        assert isinstance(audio("", 0x55, 16)[0], Phrase)
