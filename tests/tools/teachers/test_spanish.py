import itertools
from pathlib import Path

from edgetts_tools.corpus.lists import read_lines
from edgetts_tools.languages import es
from edgetts_tools.teachers.spelling import Speller

ROOT = Path(__file__).parents[3]


def test_kokoro_is_given_espeaks_spelling():
    """The expected text is eSpeak NG 1.51's, with misaki's letters for diphthongs."""
    spelled = Speller("es")("El perro bebe agua en un banco amarillo, hay treinta ruedas.")
    assert spelled == "el pˈero βˈeβe ˈaɣwa en ˈum bˈanko ˌamaɾˈiʎo, ˈI tɾˈAnta ruˈeðas."


def test_our_sentences_have_every_phone_and_none_of_the_measuring_ones():
    lines = es.sentences.prompts() + es.sentences.script_text()
    speller = Speller("es")
    words = [word for line in lines for phrase in speller.phrases(line) for word in phrase.words]
    used = {phone.rstrip("012") for word in words for phone in word.phones}
    assert used == set(es.PHONES.names[1:])
    script = read_lines(ROOT / "voices/es.script.txt")
    assert set(read_lines(ROOT / "benchmarks/data/spanish.txt")).isdisjoint(lines + script)


def test_typical_text_is_always_the_same_and_goes_beyond_the_script():
    first, second = (list(itertools.islice(es.sentences.typical_text(), 400, 500)) for _ in "12")
    words = [word.strip(".,?!") for line in first for word in line.lower().split()]
    unknown = sum(word not in known for known in [es.sentences.word_shares()] for word in words)
    assert first == second and 0.1 < unknown / len(words) < 0.35
