import pytest

from edgetts.text.items import Mark, Phrase, Recording
from edgetts.text.reader import Reader
from edgetts_tools.languages.en.pronunciations import english_lexicon


@pytest.fixture(scope="session")
def reader():
    return Reader("en", english_lexicon())


@pytest.fixture(scope="session")
def words(reader):
    def read_words(text, **options):
        items = reader.read(text, **options)
        return [word for item in items if isinstance(item, Phrase) for word in item.words]

    return read_words


@pytest.fixture(scope="session")
def spoken(words):
    return lambda text, **options: " ".join(word.text for word in words(text, **options))


@pytest.fixture(scope="session")
def outline(reader):
    """Reads text into a list of phrases' words with their pauses, and the other items."""

    def describe(item):
        if isinstance(item, Phrase):
            return " ".join(word.text for word in item.words), item.pause
        if isinstance(item, Recording):
            return item.path
        return f"#{item.name}" if isinstance(item, Mark) else round(item.seconds, 3)

    return lambda text, **options: [describe(item) for item in reader.read(text, **options)]
