"""The expected readings are model-labelled."""

import random
import subprocess
import sys
from pathlib import Path
from xml.sax.saxutils import escape

import pytest

from edgetts.errors import EdgeTTSWarning, TextError
from edgetts.text.items import Ending, Mark, Phrase, Silence
from edgetts.text.reader import Reader
from edgetts.text.user_lexicon import UserLexicon
from edgetts_tools.languages.es import PHONES

READER = Reader("es", b"", max_phones=60)
TABLE = (Path(__file__).parent / "data/spanish_readings.tsv").read_text("utf-8")
ROWS = [line.replace("\\n", "\n").split("\t") for line in TABLE.splitlines() if line[0] != "#"]


def phrases(text, **options):
    return [item for item in READER.read(text, **options) if isinstance(item, Phrase)]


def words(text, **options):
    return [word for phrase in phrases(text, **options) for word in phrase.words]


def spoken(text, **options):
    said = [
        "| " * bool(p.sentence) + " ".join(w.text for w in p.words)
        for p in phrases(text, **options)
    ]
    return " ".join(said).removeprefix("| ")


def sounds(text, **options):
    return " ".join("".join(word.phones).replace("0", "") for word in words(text, **options))


def test_written_forms_are_read_as_a_person_would():
    assert [(text, spoken(text)) for text, _ in ROWS] == [tuple(row) for row in ROWS]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("casa cantan papel árbol reloj", "ka1sa ka1ntam pape1l a1ɾβol relo1x"),
        ("guerra pingüino queso gente", "ge1ra piŋgwi1no ke1so xe1nte"),
        ("país aire ciudad cuidado hoy muy", "pai1s a1jɾe θjuða1ð kwiða1ðo o1j mu1j"),
        ("pero, perro, honra, subrayar", "pe1ɾo pe1ro o1nra suβraʝa1ɾ"),
        ("examen xilófono piscina acción", "eksa1men silo1fono pisθi1na akθjo1n"),
        ("llave yo hielo huevo psicólogo", "ʝa1βe ʝo1 ʝe1lo we1βo siko1loɣo"),
        ("fácilmente aumente", "fa1θilme1nte awme1nte"),
        ("un vaso de vino, el dedo", "u1m ba1so ðe βi1no el de1ðo"),
        ("para la casa", "pa2ɾa la ka1sa"),
        ("México, wifi, whisky, robots", "me1xiko gwi1fi gwi1ski roβo1ts"),
        ("pingu\u0308ino, an\u0303o, CANCIO\u0301N", "piŋgwi1no a1ɲo kanθjo1n"),
    ],
)
def test_spelling_gives_sounds_and_stress(text, expected):
    assert sounds(text) == expected


@pytest.mark.parametrize(
    ("text", "endings"),
    [
        ("¿Vienes?", [Ending.YES_NO_QUESTION]),
        ("¿Que no vienes?", [Ending.YES_NO_QUESTION]),
        ("¿Sabes dónde está?", [Ending.YES_NO_QUESTION]),
        ("¿Y por qué no?", [Ending.WH_QUESTION]),
        ("donde estas?", [Ending.WH_QUESTION]),
        ("¿Vienes", [Ending.YES_NO_QUESTION]),
        ("Qué frío, ¿no?", [Ending.CONTINUATION, Ending.YES_NO_QUESTION]),
        ("«¿Cómo?», dijo.", [Ending.WH_QUESTION, Ending.STATEMENT]),
        ("¡Qué bien!", [Ending.EXCLAMATION]),
        ("Lista:", [Ending.CONTINUATION]),
    ],
)
def test_punctuation_and_question_words_choose_the_melody(text, endings):
    assert [phrase.ending for phrase in phrases(text)] == endings


def test_each_word_knows_where_it_was_written():
    text = "¿Pago\u0301 <b>21 €</b> el Sr. Mu&ntilde;oz?"
    spans = [text[word.start : word.end] for word in words(text)]
    assert spans == ["Pago\u0301", "21 €", "21 €", "el", "Sr.", "Mu&ntilde;oz"]


@pytest.mark.parametrize(
    ("kind", "form", "text", "expected"),
    [
        ("characters", "", "año-1", "a eñe o guion uno"),
        ("digits", "", "120", "uno dos cero"),
        ("cardinal", "", "612345678", "seiscientos doce millones trescientos cuarenta y cinco mil "
         "seiscientos setenta y ocho"),
        ("cardinal", "feminine", "201", "doscientas una"),
        ("ordinal", "", "XII", "duodécimo"),
        ("fraction", "", "2/3", "dos tercios"),
        ("date", "mdy", "3/4/2020", "cuatro de marzo de dos mil veinte"),
        ("time", "hms24", "9.05", "nueve y cinco"),
        ("duration", "", "1:21", "un minuto y veintiún segundos"),
        ("telephone", "", "91-20", "nueve uno dos cero"),
        ("currency", "", "$2", "dos dólares"),
    ],
)  # fmt: skip
def test_say_as(kind, form, text, expected):
    markup = f'<say-as interpret-as="{kind}" format="{form}">{text}</say-as>'
    assert spoken(markup, ssml=True) == expected


def test_say_as_agrees_with_the_noun_after_it_and_is_not_read_across():
    assert spoken('<say-as interpret-as="ordinal">3</say-as> piso', ssml=True) == "tercer piso"
    assert spoken('5 <say-as interpret-as="characters">km</say-as>', ssml=True) == "cinco ka eme"


def test_phoneme_takes_ipa_and_refuses_what_is_not():
    assert sounds('una <phoneme ph="ˈbeθ.t͡ʃo">x</phoneme>', ssml=True) == "u1na βe1θʧo"
    assert sounds('<phoneme alphabet="x-sampa" ph="kaJon">x</phoneme>', ssml=True) == "ka1ɲon"
    with pytest.raises(TextError, match="'7' is not an IPA letter"):
        sounds('<phoneme ph="a7">x</phoneme>', ssml=True)


def test_marks_and_breaks_keep_their_places():
    markup = 'Son <mark name="a"/>2 €<break time="1s"/>ya<mark name="b"/>'
    first, silence, last, mark = READER.read(markup, ssml=True)
    assert [word.marks for word in first.words] == [(), ("a",), ()]
    assert isinstance(silence, Silence) and last.words[0].text == "ya"
    assert isinstance(mark, Mark) and mark.name == "b"


def test_a_lexicon_gives_respellings_phones_and_the_currency():
    entries = {"Xola": "shola", "Leeds": "L IY1 D Z", "IES": "instituto", "$": "pesos"}
    lexicon = UserLexicon(entries)
    assert sounds("¿Xola, Leeds?", lexicon=lexicon) == "ʃo1la li1ðs"
    assert sounds("Rioja", lexicon=UserLexicon({"Rioja": "/ˈrjoxa/"})) == "rjo1xa"
    assert spoken("(IES) $ 21", lexicon=lexicon) == "instituto veintiún pesos"


def test_another_script_is_skipped_with_a_warning():
    with pytest.warns(EdgeTTSWarning, match="a Spanish voice cannot speak"):
        assert spoken("Hola 世界 Привет amigo") == "hola amigo"


def test_a_sentence_is_spoken_before_the_next_arrives():
    pieces = iter("¿Está el Sr. Gil? No.")
    assert next(READER.read(pieces)).words[-1].text == "gil"
    assert "".join(pieces) == "No."


def test_a_plain_sentence_loads_no_rules():
    program = (
        "import sys; from edgetts.text.reader import Reader;"
        "list(Reader('es', b'').read('A ver, ¿qué tal está el niño? ¡Muy bien! Ya voy.'));"
        "print([name for name in sys.modules if name == 're' or name.endswith('dispatch')])"
    )
    root = Path(__file__).parents[3]
    result = subprocess.run([sys.executable, "-S", "-c", program], cwd=root, capture_output=True)
    assert result.stdout.strip() == b"[]"


FRAGMENTS = [
    *"0 1 5 07 12 21 31 555 000 2027 1234567890123456789012345 a A y I V x h m s er km ha p.m. Sr. "
    "No. mar feb de la las mil millones euros US$ EE.UU. siglo XXI com www :// código Hola iPhone "
    "personas é Ñ ü ß İ ² ½ º ª 😀 世 。 α ٣ \u0301 \u200b \ufffc \0".split(" "),
    *".,.,::;--//$€%°+=*#@&()[]<>'\"¡!¿?«»_^|\\–—…×’",
    *[" "] * 30,
    *["\n", "\n\n", "\r\n"],
]
KINDS = "characters digits cardinal ordinal fraction date time duration telephone unit".split()
TAGS = [
    *("{}", "{}<break/>", '<mark name="m"/>{}', '<sub alias="a 1">{}</sub>'),
    *(f'<say-as interpret-as="{kind}">{{}}</say-as>' for kind in KINDS),
]


def random_text(rng):
    if rng.random() < 0.1:
        return "".join(chr(rng.randrange(rng.choice((128, 0x3400, 0x20000)))) for _ in range(20))
    return "".join(rng.choices(FRAGMENTS, k=rng.randrange(20)))


def random_markup(rng):
    texts = ("".join(rng.choices(FRAGMENTS, k=rng.randrange(6))) for _ in range(4))
    return "".join(rng.choice(TAGS).format(escape(text.replace("\0", ""))) for text in texts)


@pytest.mark.filterwarnings("ignore::edgetts.errors.EdgeTTSWarning")
@pytest.mark.parametrize("ssml", [False, True])
def test_any_text_is_read_and_the_same_a_character_at_a_time(ssml):
    rng, lexicon = random.Random(1), UserLexicon({"Hola": "2 ñus", "km": "K AA1"})
    for _ in range(500):
        text = random_markup(rng) if ssml else random_text(rng)
        options = {"ssml": ssml, "lexicon": rng.choice([None, lexicon])}
        whole, position = phrases(text, **options), 0
        assert repr(phrases(iter(text), **options)) == repr(whole), text
        for word in (word for phrase in whole for word in phrase.words):
            assert word.phones and set(word.phones) <= PHONES.symbols.keys(), text
            assert position <= word.start <= word.end <= len(text), text
            position = word.start


def test_a_huge_number_is_read_digit_by_digit():
    assert [word.text for word in words("7" * 5000)] == ["siete"] * 5000
