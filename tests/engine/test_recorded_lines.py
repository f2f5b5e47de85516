"""A pack that holds a sentence plays it as it was spoken.

The stand-in recordings are units of `tiny`, linked up anew, so that no voice need be built.
"""

import contextlib
import copy
from types import SimpleNamespace

import numpy as np
import pytest

import edgetts
from edgetts.cli import main
from edgetts.engine.engine import Engine
from edgetts.pack.container import assemble
from edgetts.pack.lines import HEADER
from edgetts.pack.pack import Pack
from edgetts.settings.catalogue import find_voice
from edgetts.settings.profile import Profile
from edgetts.text.items import Phrase
from edgetts.text.reader import Reader
from edgetts_tools.building.labelling.line_words import line_words
from edgetts_tools.building.units.lines import Lines
from edgetts_tools.corpus.pronunciations import written_phrases
from edgetts_tools.corpus.word_prosody import WordProsody
from edgetts_tools.pack_writer import pack_tables
from fuzz.tables import damaged_lines

# Each bar is a pause of the speaker's, with this much silence.
SILENCE = 0.42
SCRIPT = [
    "Please take | your ticket, and mind the step.",
    "Is that all for today?",
    "Sorry. | The shop is closed.",
    "The shop is closed.",
    "Thank you for waiting, | your number is five.",
    "Welcome back to the game, Anna.",
    "The lift on the far side of the main hall will take you to the roof garden and the cafe.",
]
PLAIN = [line.replace("| ", "") for line in SCRIPT]


def recorded_words(reader, line):
    """Returns a take's rows for the index, and the phones of its spoken phrases."""
    phrases = written_phrases(reader, line.replace("| ", ""))
    words = [word for phrase in phrases for word in phrase.words]
    pauses = np.zeros(len(words))
    pauses[np.cumsum([len(part.split()) for part in line.split("|")]) - 1] = 1
    spoken = WordProsody(phrases, pauses, pauses).spoken_phrases()
    take = SimpleNamespace(
        phrases=phrases, written_phones=[word.phones for word in words], style="neutral"
    )
    rows = line_words(take, spoken, [SILENCE] * (len(spoken) - 1), 0, ["neutral"])
    return rows, [[s for word in phrase.words for s in word.phones] for phrase in spoken]


@pytest.fixture(scope="module")
def recording():
    pack = Pack.open(find_voice("tiny"))
    tables, reader = pack_tables(pack), Reader("en", pack.container.section("lexicon"))
    takes = [recorded_words(reader, line) for line in SCRIPT]
    unused = tables["units.first"][:: pack.tables.phone_count].copy()
    successors, phrases, places = tables["units.successors"].copy(), [], []
    for symbols in (each for _, spoken in takes for each in spoken):
        phones = [pack.phones.symbols[symbol][0] for symbol in symbols]
        units = []
        for half in (1, *(2 * phone + half for phone in phones for half in (0, 1)), 0):
            units.append(int(unused[half]))
            unused[half] += 1
        successors[units[:-1]] = units[1:]
        phrases.append(units)
        places += [0, *units, 0]
    lines = Lines.of_segments(SimpleNamespace(line_words=np.concatenate([t[0] for t in takes])))
    sections = {name: bytes(data) for name, data in pack.container.sections.items()}
    sections["units.successors"] = successors.tobytes()
    sections["lines"] = lines.section(np.array(places))
    return SimpleNamespace(sections=sections, phrases=phrases, lines=lines, places=places)


@pytest.fixture(scope="module")
def path(recording, tmp_path_factory):
    path = tmp_path_factory.mktemp("lines") / "shop.voice"
    path.write_bytes(assemble(recording.sections))
    return path


@pytest.fixture(scope="module")
def shop(path):
    return edgetts.load(path, profile="desktop")


def phrases_of(voice, text, **options):
    return [item for item in voice.read(text, **options) if isinstance(item, Phrase)]


def plans(voice, text, **options):
    """Returns each phrase's steps, or None for one that is not played as recorded."""
    engine, found = Engine(Pack.open(voice.path), voice.profile), []
    for phrase in phrases_of(voice, text, **options):
        is_recorded = engine.plan(phrase)
        steps = engine.steps[: engine.state.phrase.step_count]
        found.append(list(map(copy.copy, steps)) if is_recorded else None)
    return found


def units_of(voice, text, **options):
    return [steps and [step.unit for step in steps] for steps in plans(voice, text, **options)]


@pytest.mark.parametrize("max_phones", [32, 120])
def test_each_line_is_played_from_its_own_units_on_any_profile(recording, path, max_phones):
    voice = edgetts.load(path, profile=Profile(max_phones=max_phones))
    assert [units for line in PLAIN for units in units_of(voice, line)] == recording.phrases


def test_nothing_is_shaped_not_even_a_question(shop):
    for steps in plans(shop, " ".join(PLAIN)):
        assert [step.stretch for step in steps] == pytest.approx([1] * len(steps), abs=1e-4)
        assert max(abs(value) for step in steps for value in (*step.shift, *step.bend)) < 1e-4


def test_the_speakers_pauses_replace_the_punctuations(shop, path, capsys):
    assert main(["say", "-v", str(path), "--words", PLAIN[0]]) in (0, None)
    assert capsys.readouterr().out == "please take\nyour ticket and mind the step\n"
    for line in PLAIN[0], PLAIN[2]:
        assert phrases_of(shop, line)[0].pause == SILENCE


def test_a_sentence_is_found_in_a_longer_text_however_it_arrives(recording, shop):
    text = f"Good morning. {PLAIN[1].upper()} Goodbye."
    assert units_of(shop, text) == [None, recording.phrases[2], None]
    assert units_of(shop, iter(text)) == units_of(shop, text)


def test_a_phrase_beside_a_slot_is_whole(recording, shop):
    whole = recording.phrases[6]
    assert units_of(shop, "Thank you for waiting, your number is nine.") == [whole, None]
    assert units_of(shop, "Bob, your number is five.") == [None, recording.phrases[7]]


def test_a_run_keeps_its_phrasing_beside_a_slot(shop):
    assert len(phrases_of(shop, "Welcome back to the game, Peter.")) == 1
    assert len(phrases_of(shop, "Welcome back to the match, Peter.")) == 2
    changed = phrases_of(shop, PLAIN[-1].replace("cafe", "bar"))
    assert [phrase.recorded for phrase in changed] == [None]


def test_the_runs_on_either_side_of_a_slot_keep_their_units(recording, shop):
    engine, own = Engine(Pack.open(shop.path), shop.profile), recording.phrases[-1]
    [phrase] = phrases_of(shop, PLAIN[-1].replace("main", "zoo"))
    assert not engine.plan(phrase)
    units = [step.unit for step in engine.steps[: engine.state.phrase.step_count]]
    before, after = (
        2 * sum(len(w.phones) for w in p) for p in (phrase.words[:8], phrase.words[9:])
    )
    # The half-phones that touch the slot are left to the search.
    assert units[:before] == own[:before] and units[-after:] == own[-after:]


@pytest.mark.parametrize(
    "text", ["The shop is closed?", "I think the shop is closed.", "The shop is closed now."]
)
def test_other_punctuation_or_another_place_is_not_the_recording(shop, text):
    assert units_of(shop, text) == [None]


def test_controls_still_apply(shop):
    plain = shop.synthesize(PLAIN[0])
    assert shop.synthesize(PLAIN[0], rate=2).seconds == pytest.approx(plain.seconds / 2, rel=0.1)
    quiet = np.asarray(shop.synthesize(PLAIN[0], volume=0.25), float)
    assert quiet.std() == pytest.approx(np.asarray(plain, float).std() / 4, rel=0.1)
    for steps in plans(shop, PLAIN[0], pitch=12):
        assert np.allclose([step.shift[:] for step in steps], np.log(2), atol=1e-3)
    assert all(plans(shop, PLAIN[0], persona="soft"))
    assert bytes(shop.synthesize(PLAIN[0], persona="soft")) != bytes(plain)


def test_another_style_is_synthesised(recording, tmp_path):
    sections = dict(recording.sections)
    styles = Pack.open(find_voice("tiny")).styles
    assert "question" in styles
    (tmp_path / "shop.voice").write_bytes(assemble(sections))
    voice = edgetts.load(tmp_path / "shop.voice")
    assert units_of(voice, PLAIN[3], style="question") == [None]
    assert units_of(voice, PLAIN[1], style="question") == [recording.phrases[2]]
    (tmp_path / "personas.toml").write_text('[asker]\nstyle = "question"\n')
    markup = f'<speak><voice persona="asker">{PLAIN[3]}</voice></speak>'
    assert units_of(voice, markup, ssml=True, personas=tmp_path / "personas.toml") == [None]


def test_marks_and_events_keep_their_places(shop):
    text = (
        '<speak>Please take your <mark name="a"/>ticket<mark name="b"/>, and mind the step.</speak>'
    )
    speech = shop.synthesize(text, ssml=True)
    assert bytes(speech) == bytes(shop.synthesize(PLAIN[0]))
    at = {event.value: event for event in speech.events if event.kind in ("word", "mark")}
    assert (at["a"].sample, at["b"].sample) == (at["ticket"].sample, at["and"].sample)
    assert at["your"].seconds - at["take"].end_seconds > SILENCE
    [sentence] = [event for event in speech.events if event.kind == "sentence"]
    assert sentence.end_sample == at["step"].end_sample


def test_a_break_in_markup_takes_the_recorded_pauses_place(shop):
    text = '<speak>Sorry.<break time="2s"/>The shop is closed.</speak>'
    assert all(plans(shop, text, ssml=True))
    assert phrases_of(shop, text, ssml=True)[0].pause == 0


def test_a_sentence_that_loses_any_unit_leaves_the_index(recording):
    places = np.array(recording.places)
    numbers = np.zeros(places.max() + 1, int)
    numbers[places] = np.arange(len(places))
    lines = Lines.of_section(recording.sections["lines"], numbers)
    assert lines.section(places) == recording.sections["lines"]
    assert lines.size == len(recording.sections["lines"])
    question = recording.phrases[2]
    for unit in question[0], question[5], question[-1]:
        assert len(lines.without(places == unit).words) == len(lines.words) - 5


def test_wrong_units_in_the_index_are_not_played(recording, tmp_path):
    for wrong in -5, 2**31 - 1, 1:
        lines = recording.lines.section(np.full(len(recording.places), wrong))
        (tmp_path / f"{wrong}.voice").write_bytes(assemble(recording.sections | {"lines": lines}))
        assert units_of(edgetts.load(tmp_path / f"{wrong}.voice"), PLAIN[1]) == [None]


@pytest.mark.parametrize("lines", [b"1", HEADER.pack(1, 9), HEADER.pack(0, 201)])
def test_a_malformed_index_is_refused(recording, tmp_path, lines):
    (tmp_path / "bad.voice").write_bytes(assemble(recording.sections | {"lines": lines}))
    with pytest.raises(edgetts.PackError, match="index of recorded lines is malformed"):
        edgetts.load(tmp_path / "bad.voice")


def test_a_damaged_index_is_refused_or_harmless(recording, tmp_path):
    rng, spoken = np.random.default_rng(0), 0
    for _ in range(40):
        lines, _ = damaged_lines(recording.sections["lines"], rng)
        (tmp_path / "damaged.voice").write_bytes(assemble(recording.sections | {"lines": lines}))
        with (
            contextlib.suppress(edgetts.PackError),
            edgetts.load(tmp_path / "damaged.voice") as voice,
        ):
            spoken += voice.synthesize(" ".join(PLAIN[:3]), events=False).seconds > 2
    assert spoken > 25
