import wave

import pytest

from edgetts.errors import EdgeTTSWarning, TextError
from edgetts.settings.controls import Controls

pytestmark = pytest.mark.filterwarnings("error")

DOCUMENT = """
<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE speak PUBLIC "-//W3C//DTD SYNTHESIS 1.0//EN" "synthesis.dtd">
<speak version="1.1" xmlns="http://www.w3.org/2001/10/synthesis" xml:lang="en-US">
  <!-- é --><metadata><about>Not this</about></metadata>
  Café
</speak>
"""


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("", []),
        (DOCUMENT, [("cafe", 0.35)]),
        ("One\n\ntwo", [("one two", 0.35)]),
        ("<p><s>One</s><s>two</s></p><p>three</p>", [("one", 0.35), ("two", 0.6), ("three", 0.6)]),
        ('One<break time="1.5s"/>two', [("one", 0), 1.5, ("two", 0.35)]),
        ('One. <break time="20ms"/> Two.', [("one", 0), 0.02, ("two", 0.35)]),
        ('<p>One</p><break strength="weak"/><p>Two</p>', [("one", 0), 0.15, ("two", 0.6)]),
        ("<break/>One, <break/>", [0.35, ("one", 0), 0.35]),
        ('One <break strength="none"/> two', [("one two", 0.35)]),
        ('One, <break strength="none"/> two', [("one", 0), 0, ("two", 0.35)]),
        (
            '<voice name="a">One.</voice><voice name="b">Two.</voice>',
            [("one", 0.35), ("two", 0.35)],
        ),
        ('One.<mark name="a"/><break/><mark name="b"/>', [("one", 0), "#a", 0.35, "#b"]),
        ('<s>One</s><mark name="a"/><p><break/></p>', [("one", 0), "#a", 0.35]),
        ('One <voice name="b">two</voice>.', [("one", 0.05), ("two", 0.35)]),
        ("<emphasis>Sam</emphasis>'s here", [("sam's here", 0.35)]),
        ('<sub alias="World Wide Web">WWW</sub>!', [("world wide web", 0.35)]),
        ("<![CDATA[a <b> &c]]>", [("a b and c", 0.35)]),
    ],
)
def test_structure(outline, markup, expected):
    assert outline(markup, ssml=True) == expected
    assert outline(iter(markup), ssml=True) == expected


@pytest.mark.parametrize(
    ("kind", "form", "text", "expected"),
    [
        ("characters", "", "Cat-9", "c a t dash nine"),
        ("digits", "", "2027", "two zero two seven"),
        ("cardinal", "", "1984", "one thousand nine hundred eighty four"),
        ("cardinal", "", "XIV", "fourteen"),
        ("ordinal", "", "22", "twenty second"),
        ("fraction", "", "1+2/9", "one and two ninths"),
        ("date", "dmy", "3/4/2027", "april third twenty twenty seven"),
        ("date", "md", "3/4", "march fourth"),
        ("date", "y", "1066", "ten sixty six"),
        ("date", "", "20270314", "march fourteenth twenty twenty seven"),
        ("time", "hms12", "2:30pm", "two thirty p m"),
        ("duration", "", "1:05", "one minute five seconds"),
        ("telephone", "", "5550142", "five five five zero one four two"),
        ("currency", "", "$2", "two dollars"),
        ("ordinal", "", "last", "last"),
    ],
)
def test_say_as(spoken, kind, form, text, expected):
    markup = f'<say-as interpret-as="{kind}" format="{form}">{text}</say-as>'
    assert spoken(markup, ssml=True) == expected


@pytest.mark.parametrize(
    ("tags", "control", "value"),
    [
        ('<prosody rate="150%">', "rate", 1.5 * 1.2),
        ('<prosody rate="slow"><prosody rate="+50%">', "rate", 1.2 * 0.8 * 1.5),
        ('<prosody rate="x-fast"><prosody rate="default">', "rate", 1.2),
        ('<prosody rate="9000%">', "rate", 3),
        ('<prosody pitch="+2st"><prosody pitch="-0.5st">', "pitch", 1.5),
        ('<prosody pitch="-50%">', "pitch", -12),
        ('<prosody range="+50%">', "pitch_range", 1.5),
        ('<prosody volume="-20dB">', "volume", 0.1),
        ('<prosody volume="silent"><prosody volume="+6dB">', "volume", 0),
    ],
)
def test_prosody(words, tags, control, value):
    markup = f"{tags}in{'</prosody>' * tags.count('<')} out"
    controls = Controls(rate=1.2)
    inside, outside = words(markup, ssml=True, controls=controls)
    assert getattr(inside.controls, control) == pytest.approx(value)
    assert outside.controls is controls


def test_emphasis_is_slower_higher_and_louder(words):
    plain, stressed = (word.controls for word in words("a <emphasis>b</emphasis>", ssml=True))
    assert stressed.rate < plain.rate
    assert stressed.pitch > plain.pitch
    assert stressed.volume > plain.volume


@pytest.mark.parametrize("attributes", ['ph="təˈmɑtoʊ"', 'alphabet="cmu" ph="T AH0 M AA1 T OW0"'])
def test_phoneme(words, attributes):
    (word,) = words(f"<phoneme {attributes}>Tomato</phoneme>", ssml=True)
    assert (word.text, " ".join(word.phones)) == ("tomato", "T AH0 M AA1 T OW0")


def test_marks_go_with_the_next_word(words):
    markup = '<mark name="a"/>Hi. <mark name="b"/><mark name="c"/>"$5" now'
    assert [word.marks for word in words(markup, ssml=True)] == [("a",), ("b", "c"), (), ()]


def test_spans_point_into_the_markup(words):
    markup = ' <speak>😀 caf&#233;\r\nR&amp;D <sub alias="a b"> x </sub> é<break/>end</speak>'
    spans = [markup[word.start : word.end] for word in words(markup, ssml=True)]
    assert spans == ["caf&#233;", "R", "&amp;", "D", "x", "x", "é", "end"]


@pytest.mark.parametrize(
    ("markup", "message"),
    [
        ("<s>One</p>", "line 1, column 9: mismatched tag: close <s>"),
        ("\n<speak>\n  Fish & chips</speak>", "line 3, column 9: .*&amp;"),
        ("One. Two. <s>Three", "line 1, column 19: <s> is never closed"),
        ("One</s>", "no element is open"),
        ("One <break", "line 1, column 11"),
        ("a &nbsp; b", "undefined entity"),
        ('<!DOCTYPE s [<!ENTITY e "x">]><s>&e;</s>', "may not declare entities"),
        ('<!DOCTYPE s SYSTEM "s.dtd"><s>&e;</s>', "undefined entity"),
        ("<s>" * 33, "nested over 32 deep"),
        ("<!--" + "x" * 20000, "over 16,384 bytes"),
        ('<sub alias="a">' + "x" * 3000, "at most 2,000 characters"),
        ('é <break time="soon"/>', "line 1, column 3: time is 'soon'"),
        ('<break time="-1s"/>', "zero or more"),
        ('<prosody rate="nan">a</prosody>', "rate is 'nan'"),
        ('<emphasis level="huge">a</emphasis>', "use one of strong"),
        ("<mark/>", "has no name"),
        ('<phoneme ph="QQ">a</phoneme>', "not an ARPAbet phone"),
    ],
    ids=lambda value: value[:30],
)
def test_mistakes_are_placed_before_anything_is_spoken(reader, markup, message):
    with pytest.raises(TextError, match=message):
        next(reader.read(markup, ssml=True))


@pytest.mark.parametrize(
    "markup",
    [
        "<x:y>one</x:y><x:y/>",
        '<prosody duration="2s">one</prosody>',
        '<say-as interpret-as="poem">one</say-as>',
        '<phoneme alphabet="ups" ph="W AH N">one</phoneme>',
        '<voice gender="male">one</voice>',
        'one<break time="999s"/>',
        '<audio src="ding.wav">one<desc>a bell</desc></audio>',
    ],
)
def test_what_cannot_be_obeyed_is_spoken_with_a_warning(spoken, markup):
    with pytest.warns(EdgeTTSWarning) as caught:
        assert spoken(markup, ssml=True) == "one"
    assert len(caught) == 1


def test_markup_is_not_obeyed_unless_asked(outline):
    assert outline('<break time="5s"/>') == [("break time equals five seconds", 0.35)]


@pytest.fixture
def sounds(tmp_path):
    folder = tmp_path.resolve() / "sounds"
    folder.mkdir()
    for path in (folder / "ding.wav", tmp_path / "outside.wav"):
        with wave.open(str(path), "wb") as file:
            file.setparams((1, 2, 16000, 0, "NONE", ""))
            file.writeframes(bytes(64))
    (folder / "link.wav").symlink_to(tmp_path / "outside.wav")
    (folder / "text.wav").write_text("not a sound")
    return folder


def test_audio_takes_the_place_of_its_content(outline, sounds):
    markup = 'One <audio src="ding.wav">a <break/>bell</audio> two'
    expected = [("one", 0.05), str(sounds / "ding.wav"), ("two", 0.35)]
    assert outline(markup, ssml=True, audio_folder=sounds) == expected


@pytest.mark.parametrize(
    "source", ["../outside.wav", "link.wav", "text.wav", "none.wav", "", "x://sounds/ding.wav"]
)
def test_audio_must_be_a_wav_file_in_the_folder(outline, sounds, source):
    with pytest.warns(EdgeTTSWarning, match="is not played"):
        items = outline(f'<audio src="{source}">bell</audio>', ssml=True, audio_folder=sounds)
    assert items == [("bell", 0.35)]
