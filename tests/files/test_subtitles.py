import pytest

from edgetts.files.subtitles import spoken_text

SUBRIP = """1
00:00:01,000 --> 00:00:03,000
{\\an8}<i>The train now
standing</i>

2
00:00:03,100 --> 00:00:05,000 X1:10 X2:20
is for <font color="red">Leeds</font>.

3
00:00:09,000 --> 00:00:10,000
- Which platform?
- Number
12

4
00:00:10,000 --> 00:00:11,000
13
"""
WEBVTT = """WEBVTT - A journey
Kind: captions

STYLE
::cue { color: red }

NOTE not to be
spoken

opening
00:01.000 --> 00:03.000 align:start
<v Guard>The train now
standing</v>

00:03.100 --> 00:05.000
is&nbsp;for <c.loud>Leeds</c>.

3
00:09.000 --> 00:10.000
&gt;&gt; Which platform?
&gt;&gt; Number
12

00:10.000 --> 00:11.000
13"""
CAPTIONS = "The train now standing is for Leeds.\n\nWhich platform?\nNumber 12 13\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "text", [SUBRIP, WEBVTT, "\ufeff\n" + SUBRIP, SUBRIP[2:], SUBRIP.replace("\n\n", "\n")]
)
def test_only_captions_are_spoken(text, line_end):
    text = text.replace("\n", line_end)
    assert "".join(spoken_text([text])) == CAPTIONS
    assert "".join(spoken_text(iter(text))) == CAPTIONS


def test_rolling_captions_are_said_once():
    text = (
        "WEBVTT\n\n00:00.000 --> 00:02.000\n \ngood<00:00:01.000><c> morning</c>\n\n"
        "00:02.000 --> 00:04.000\ngood morning\nto<00:00:03.000><c> you</c>\n"
    )
    assert "".join(spoken_text([text])) == "good morning to you\n"


@pytest.mark.parametrize(
    "text",
    ["", "1", "1\n2\n3\n", "12:30 --> lunch", "WEBVTTs", "1. Milk", "10:00:00 up", " " * 999],
)
def test_other_text_is_unchanged(text):
    assert "".join(spoken_text([text])) == text
    assert "".join(spoken_text(iter(text))) == text


@pytest.mark.parametrize("pieces", [["Hello"], ["3 eggs"], ["42. "], ["42\n", ""], ["", "Hi", ""]])
def test_a_live_stream_is_not_held_back(pieces):
    def source():
        yield from pieces
        pytest.fail("waited for more text")

    stream = spoken_text(source())
    assert [next(stream) for _ in pieces] == pieces
