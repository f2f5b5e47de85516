import warnings

import pytest

from edgetts_tools.corpus.templates import draw_fillings, read_templates
from edgetts_tools.errors import BuildError


@pytest.fixture
def read(tmp_path):
    def read(text, language="en", encoding="utf-8", name="phrases.txt"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return read_templates(tmp_path / name, language)

    return read


def everything(templates):
    fixed = [template.fixed_text for template in templates if template.is_fixed]
    return {*fixed, *draw_fillings(templates, 100)}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Take {a|the} bus.", "Take a bus./Take the bus."),
        ("Two {cat | dog}s", "Two cats/Two dogs"),
        (
            "A {very |}big one {now|}.",
            "A very big one now./A big one now./A very big one./A big one.",
        ),
        ("Go{, please|}!", "Go, please!/Go!"),
        ("{1 day|{2..3} days}", "1 day/2 days/3 days"),
        ("{no|1..2}", "no/1/2"),
        ("{08..10}", "08/09/10"),
        ("{ 0 .. 10 .. 5 }", "0/5/10"),
        ("{-1..1}", "-1/0/1"),
        ("{1…2} {3...3}", "1 3/2 3"),
        ("{999..1,000}", "999/1,000"),
        ("{1..2..0.5}", "1/1.5/2"),
        ("{$0.95..$1.05..0.05}", "$0.95/$1.00/$1.05"),
        ("{1,50 €..2,50 €..1}", "1,50 €/2,50 €"),
        ("{10..20%..10}", "10%/20%"),
        ("{11th..23rd..10}", "11th/21st"),
        ("{A..C}", "A/B/C"),
        ("{23:30..00:30..30}", "23:30/0:00/0:30"),
        ("{09:59..10:00}", "09:59/10:00"),
        ("{11:30 a.m...12:30 p.m...60}", "11:30 a.m./12:30 p.m."),
        ("{11PM..1AM}", "11PM/12AM/1AM"),
        ("{2028-02-28..2028-03-01}", "2028-02-28/2028-02-29/2028-03-01"),
        ("{Well... no|3... 2... 1}", "Well... no/3... 2... 1"),
        (r"Type \{ or \} in C:\x", r"Type { or } in C:\x"),
        ("# a {note\n// more\nPress # now.\n#1 wins", "Press # now./#1 wins"),
        ("x = 5", "x = 5"),
        ("To {Stop}.\nstop = Rye | Old Town", "To Rye./To Old Town."),
        ("stop =\n  Rye |\n\n  # shut\n  Deal\nTo {stop}.", "To Rye./To Deal."),
        ("n = 1..2\nbay = bay {n}\n{bay}", "bay 1/bay 2"),
        ("time = noon | night\nAt {time}", "At noon/At night"),
        ("hi|Hello.\nbye|{Bye|Ciao}.", "Hello./Bye./Ciao."),
        ("id\ttext\nhi\tHello, {A|B}.", "Hello, A./Hello, B."),
        ("｛晴れ｜雨｝です。", "晴れです。/雨です。"),
    ],
)
def test_what_a_file_can_say(read, text, said):
    assert everything(read(text)) == set(said.split("/"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows(read, encoding):
    text = "drink = café | thé\r\n\r\n  Un\xa0{drink}.  \r\n"
    assert everything(read(text, encoding=encoding)) == {"Un café.", "Un thé."}


def test_a_spreadsheet(read):
    text = 'id,text\nhi,"Hello, {Ann|Bo}."\n,\nbye,Bye.\n'
    assert everything(read(text, name="a.csv")) == {"Hello, Ann.", "Hello, Bo.", "Bye."}


@pytest.mark.parametrize(
    ("language", "name", "value"),
    [
        ("en", "date", "February 29"),
        ("es", "date", "29 de febrero"),
        ("ja", "date", "2月29日"),
        ("en", "time", "12:00 pm"),
        ("fr", "time", "23:00"),
        ("es", "price", "99,99 €"),
    ],
)
def test_ready_made_lists_follow_the_language(read, language, name, value):
    (template,) = read(f"{{{name}}}", language)
    assert value in [piece.text for (piece,) in template.parts.probes(())]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Take {a|b", "never closed"),
        ("Take a}", "closes nothing"),
        ("Your tea|coffee", "outside braces"),
        ("id|Your tea|coffee", "outside braces"),
        ("{}", "is empty"),
        ("{a,b}", "has one value"),
        ("{1-60}", "{1..60}"),
        ("{60..1}", "backwards"),
        ("{1..}", "not a range"),
        ("{x|1..b}", "not a range"),
        ("{1..9..0}", "above 0"),
        ("{1..2..3..4}", "too many parts"),
        ("{$1..£2}", "alike"),
        ("{1..9999999999999}", "12 digits"),
        ("{1.." + "9" * 5000 + "}", "12 digits"),
        ("{1..2..0." + "0" * 40 + "1}", "12 digits"),
        ("{9:00..25:00}", "no clock"),
        ("{9:00..5:00 pm}", "one end only"),
        ("{2027-02-30..2027-03-01}", "does not exist"),
        ("{prise}", "write {price}"),
        ("a = {b}|x\nb = {a}|y\n{b}", "holds itself"),
        ("a =\n{a}", "is empty"),
        ("{" * 5000, "nested"),
        ("word " * 500, "2,000 characters"),
        ("{" + "{1..99999999}|" * 20 + "}", "values to try"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_gets_its_line_and_cause(read, text, cause):
    with pytest.raises(BuildError, match=r"phrases.txt, line 3: ") as caught:
        read(f"# Phrases\r\nHello.\r\n{text}")
    assert cause in str(caught.value) and len(str(caught.value)) < 400


def test_lists_cannot_multiply_without_limit(read):
    lists = "".join(f"l{n} = " + f"{{l{n + 1}}}|" * 30 + "x\n" for n in range(7))
    with pytest.raises(BuildError, match="values to try"):
        read(lists + "l7 = a|b\n{l0}")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("a = b|c\na = d|e", "line 2: .* twice"), ("# none", "nothing to say"), ("{date}", "'fr'")],
)
def test_faults_of_the_whole_file(read, text, cause):
    with pytest.raises(BuildError, match=cause):
        read(text, "fr")


def test_doubtful_lists_are_pointed_out(read):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        read("size = small, medium, large\nspare = a | b\nA {size} tea.")
    first, second = (str(warning.message) for warning in caught)
    assert "line 1: the list size has one value" in first and "line 2: no line uses" in second


def test_fillings_are_seeded_and_avoid_the_script(read):
    templates = read("Hello.\nHi! Bay {1..9}.\n{a|b} {c|d}")
    drawn = draw_fillings(templates, 50, seed=3, unlike=["Hi! Bay 1.", "Bay 2.", "a c"])
    assert sorted(drawn) == [*(f"Hi! Bay {n}." for n in range(3, 10)), "a d", "b c", "b d"]
    assert draw_fillings(templates, 5, seed=3) == draw_fillings(templates, 5, seed=3)
    assert draw_fillings(templates, 5, seed=3) != draw_fillings(templates, 5, seed=4)
