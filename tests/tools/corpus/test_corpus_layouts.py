import pytest

from edgetts_tools.corpus import is_listed, read_corpus, read_ids, read_lines
from edgetts_tools.errors import BuildError

TEXTS = {"a1": "Well, the café is open.", "a2": "Is it nine; or ten?", "a3": "Yes."}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def rows(form):
    return "".join(form.format(id=name, text=text) + "\n" for name, text in TEXTS.items())


def texts(corpus):
    return {clip.id: clip.text for clip in corpus.clips}


@pytest.fixture
def folder(tmp_path):
    return write(tmp_path / "anna", {f"wavs/{name}.wav": "" for name in TEXTS})


@pytest.mark.parametrize(
    "metadata",
    [
        *map(
            rows,
            [
                "{id}|{text}",
                "{id} | {text} |",
                "{id}|{text} 9|{text}",
                "{id}|anna|{text}",
                "{id}|0|{text}",
                "{id}|{text}|2.5",
                "{text}|{id}",
                "{id}\t{text}\r",
                "{id},{text}",
                "{id}, {text}",
                "{id};{text}",
                "{id},anna,{text}",
                "{id},{text},{text}",
                '"{id}","{text}"',
                '{id};"{text}";"{text}"',
                "{id}.wav|{text}",
                "wavs/{id}.mp3|{text}",
                "C:\\voice\\wavs\\{id}.WAV|{text}",
                '( {id} "{text}" )',
            ],
        ),
        "id|text\n" + rows("{id}|{text}"),
        "My voice\n\nSentence,File name\n" + rows('"{text}",{id}.wav'),
        "client_id\tpath\tsentence\tvotes\n" + rows("x\t{id}.mp3\t{text}\t2"),
        "sep=;\n" + rows('{id};"{text}"') + ";;\n",
        rows('{id},"{text}"').replace("café ", "café\n"),
        *(rows("{id}|{text}").encode(code) for code in ("utf-8-sig", "utf-16", "cp1252")),
    ],
)
def test_metadata_forms_read_alike(folder, metadata):
    corpus = read_corpus(write(folder, {"metadata.csv": metadata}))
    assert (corpus.name, texts(corpus), corpus.rejected) == ("anna", TEXTS, [])


def test_stray_quotes_swallow_no_rows(folder):
    write(folder, {"metadata.csv": 'a1|"Stop, he said.\na2|Go on."\na3|"No," said "Al"\n'})
    assert [*texts(read_corpus(folder)).values()] == [
        '"Stop, he said.',
        'Go on."',
        '"No," said "Al"',
    ]


def test_speakers_are_kept(folder):
    write(folder, {"metadata.csv": "a1|anna|Go.\na2|Bo Li|Stop.\na3|anna|Wait.\n"})
    assert [clip.speaker for clip in read_corpus(folder).clips] == ["anna", "Bo Li", "anna"]


@pytest.mark.parametrize("given", ["", "etc/txt.done.data"])
def test_festvox_prefers_its_wav_folder(tmp_path, given):
    files = {"etc/txt.done.data": '( a "Say \\"hi\\"." )', "wav/a.flac": "", "orig/a.wav": ""}
    corpus = read_corpus(write(tmp_path, files) / given)
    assert (corpus.name, texts(corpus), corpus.rejected) == (tmp_path.name, {"a": 'Say "hi".'}, [])
    assert corpus.clips[0].path == tmp_path / "wav/a.flac"


def test_what_is_left_out_is_named(folder):
    write(folder, {"metadata.csv": "a1|One.\na1|Two.\na2|\ngone|Four.\nrubbish\n"})
    corpus = read_corpus(folder)
    assert texts(corpus) == {"a1": "One."}
    assert {left.id: left.reason for left in corpus.rejected} == {
        "a1": "line 2 repeats the id of line 1",
        "a2": "line 3 has no text",
        "gone": "its audio file is missing",
        "line 5": "it is not an id and a text",
        "a3": "the metadata has no text for it",
    }


def test_takes_share_a_row(tmp_path):
    write(tmp_path, {"metadata.csv": "a|One.\nb|Two.", "a_1.wav": "", "a_2.wav": "", "b.ogg": ""})
    assert texts(read_corpus(tmp_path)) == {"a_1": "One.", "a_2": "One.", "b": "Two."}


def test_text_beside_clips(tmp_path):
    audio = ["x/1.wav", "y/1.mp3", "b.wav", "b.mp3", "b (2).wav", "wav/c.flac", "d.wav", "e.wav"]
    written = {"x/1.txt": "One\r\nmore.", "y/1.lab": "Two.", "b.txt": "Bee.", "txt/c.txt": "Sea."}
    others = {"e.lab": "0 5 pau\n5 9 ah\n", "f.txt": "Lost.", "README.txt": "Hi", "._b.wav": ""}
    corpus = read_corpus(write(tmp_path, dict.fromkeys(audio, "") | written | others))
    expected = {"x/1": "One more.", "y/1": "Two.", "b": "Bee.", "b (2)": "Bee.", "c": "Sea."}
    assert texts(corpus) == expected
    assert [left.id for left in corpus.rejected] == ["d", "e", "f"]


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        ({}, "does not exist"),
        ({"metadata.csv": "a|One."}, "holds no WAV"),
        ({"a.wav": ""}, "pairs no recording"),
        ({"a.wav": "", "metadata.csv": ""}, "pairs no recording"),
        ({"a.wav": "", "metadata.csv": bytes(range(256))}, "binary"),
        ({"a.wav": "", "x/metadata.csv": "", "y/metadata.csv": ""}, "several lists"),
        ({f"{n}.{kind}": "anna" for n in range(9) for kind in ("wav", "txt")}, "every clip"),
    ],
)
def test_what_is_no_corpus(tmp_path, files, complaint):
    with pytest.raises(BuildError, match=complaint):
        read_corpus(write(tmp_path / "corpus", files))


@pytest.mark.parametrize(
    "content",
    [
        "a1\r\n\r\n b2 \r\n".encode("utf-16"),
        "# held out\na1.wav  # noisy\nwavs\\b2.FLAC",
        "a1, b2",
        "a1 b2",
        '["a1", "b2"]',
        "a1|Yes.\nb2|No, thanks.",
        "a1,Go on.\nb2\tNot yet.",
        '( a1 "Yes." )\n( b2 "No." )',
    ],
)
def test_id_lists(tmp_path, content):
    assert read_ids(write(tmp_path, {"ids": content}) / "ids") == {"a1", "b2"}


def test_an_empty_id_list_is_an_error(tmp_path):
    with pytest.raises(BuildError, match="lists no ids"):
        read_ids(write(tmp_path, {"ids": "\n"}) / "ids")


def test_a_listed_id_covers_its_takes():
    names = ["a1", "x/a1", "a1_1592748385", "a1-take2", "a12", "b1"]
    assert [name for name in names if is_listed(name, {"a1"})] == names[:4]


def test_lines_are_tidied(tmp_path):
    write(tmp_path, {"script": "\ufeffOne\xa0 two.\r\n\r\n\tThree. \rFour."})
    assert read_lines(tmp_path / "script") == ["One two.", "Three.", "Four."]
