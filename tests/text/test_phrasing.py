import pytest

from edgetts.errors import OptionError, PackError
from edgetts.text.items import Ending, Phrase
from edgetts.text.reader import Reader


@pytest.mark.parametrize(
    "marked",
    [
        "One.| Two!| Three?| four",
        "Dr. Lee met J. K. Rowling and John F. Kennedy.| Then he left.",
        "The U.S. Army left the U.S.| They flew.",
        "Come at 5 p.m.| Sam will.",
        "Come at 5 p.m. Monday, e.g. For tea.",
        "I live on Elm Dr.| It is near Dr. Who.",
        "See No. 5.| He said no.| 5 came.",
        "It costs $3.50.| Go to Gate B.| Sam is there.",
        '"Stop!" she said.| "Why?"| He ran.',
        "Wait... what?| Well...| Fine.",
        "We all went down to see\nJohn and then\nhe slept.",
        "Milk|\nEggs|\nBread",
        "# Steps|\nyou need:|\n- flour|\n- sugar and\n  salt",
        "1. Mix it|\n2. Bake it",
        "No full stop|\n\nhere either",
        "[INFO] the door is now open|\n[WARN] it is cold",
    ],
)
def test_sentences(reader, marked):
    text = marked.replace("|", "")
    spans = [item.sentence for item in reader.read(text) if getattr(item, "sentence", None)]
    assert [text[start:end] for start, end in spans] == [s.strip() for s in marked.split("|")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("One, two; three.", [("one", 0.15), ("two", 0.25), ("three", 0.35)]),
        ("One — two... three", [("one", 0.25), ("two", 0.35), ("three", 0.35)]),
        ("One (two) three", [("one", 0.15), ("two", 0.15), ("three", 0.35)]),
        ("One\n\nTwo", [("one", 0.6), ("two", 0.35)]),
        ("One.\r\n\r\nTwo.\n\n", [("one", 0.35), 0.25, ("two", 0.35)]),
        ("One\r\ntwo", [("one two", 0.35)]),
        ("", []),
        ("... ?! -- *** , 🎉", []),
    ],
)
def test_pauses(outline, text, expected):
    assert outline(text) == expected


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("It is on.", Ending.STATEMENT),
        ("It is on!", Ending.EXCLAMATION),
        ("You need:", Ending.CONTINUATION),
        ("Is it on?", Ending.YES_NO_QUESTION),
        ("Really?!", Ending.YES_NO_QUESTION),
        ("It's hot, isn't it?", Ending.YES_NO_QUESTION),
        ("Do you know what it is?", Ending.YES_NO_QUESTION),
        ("When you arrive, will you call?", Ending.YES_NO_QUESTION),
        ("What's the time?", Ending.WH_QUESTION),
        ("And to whom?", Ending.WH_QUESTION),
        ("If it rains, where do we go?", Ending.WH_QUESTION),
    ],
)
def test_endings(reader, text, ending):
    *earlier, last = reader.read(text)
    assert last.ending == ending
    assert all(phrase.ending == Ending.CONTINUATION for phrase in earlier)


def test_a_long_sentence_breaks_between_clauses(reader):
    text = (
        "the council decided to build the new bridge across the river near the old mill because "
        "the traffic in the middle of the town had grown much worse during the last ten years"
    )
    assert [phrase.words[0].text for phrase in reader.read(text)] == ["the", "because"]


def pulled_before_first_phrase(reader, pieces, **options):
    source = iter(pieces)
    assert isinstance(next(reader.read(source, **options)), Phrase)
    return len(pieces) - len(list(source))


@pytest.mark.parametrize(
    ("pieces", "needed"),
    [
        (["Hello ", "there. ", "More"], 2),
        (["Door open.\n", "More"], 1),
        (["# Title\n", "More"], 1),
        (["It is 3.", "5 now", ". ", "More"], 3),
        (["At 5 p.m. ", "Then ", "more"], 2),
        (["Hello there.", "", "More"], 2),
        (["Door open\n", "", "More"], 2),
        (["At 5 p.m. ", "", "More"], 2),
        (["Ask Mr.", "", " Le", "", "e. ", "More"], 5),
    ],
)
def test_a_sentence_is_spoken_once_complete(reader, pieces, needed):
    assert pulled_before_first_phrase(reader, pieces) == needed


def test_ssml_waits_only_for_a_possible_break(reader):
    pieces = ["<speak>One. ", "Two ", "three.", "</speak>"]
    assert pulled_before_first_phrase(reader, pieces, ssml=True) == 2
    assert pulled_before_first_phrase(reader, ["<s>One</s>", "", "Two"], ssml=True) == 2


def test_reads_may_overlap(reader):
    first, second = reader.read("One. Two."), reader.read("Three. Four.")
    order = [next(items).words[0].text for items in (first, second, first, second)]
    assert order == ["one", "three", "two", "four"]


def test_bad_settings_are_refused():
    with pytest.raises(PackError, match="'xx'"):
        Reader("xx", b"")
    with pytest.raises(OptionError, match="32 or more"):
        Reader("en", b"", max_phones=8)
