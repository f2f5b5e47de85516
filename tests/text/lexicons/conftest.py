import pytest

from edgetts.text.user_lexicon import UserLexicon


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        path = tmp_path / "words.txt"
        path.write_bytes(text.encode(encoding))
        return UserLexicon.load(path)

    return load
