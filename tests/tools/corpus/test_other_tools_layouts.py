"""Corpora as other speech tools, and people without any, lay them out."""

import json

import pytest

from edgetts_tools.corpus import is_listed, read_corpus
from edgetts_tools.errors import BuildError

TEXTS = ["Well, the café is open.", "Is it nine; or ten?", "Yes.", "Go on, and shut the door now."]
SPEAKERS = ["anna", "bo", "anna", "bo"]
PHONEMES = ["wˈɛl, ðə kæfˈeɪ ɪz ˈoʊpən.", "ɪz ɪt nˈaɪn?", "jˈɛs.", "ɡˌoʊ ˈɔn."]
MOODS = ["wry", "wry", "tense", "wry"]


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content, "utf-8")
    return folder


def each(form):
    return [
        form.format(n=n, text=text, who=who, number=(n + 1) % 2, ipa=ipa, mood=mood, size=len(text))
        for n, (text, who, ipa, mood) in enumerate(
            zip(TEXTS, SPEAKERS, PHONEMES, MOODS, strict=True), 1
        )
    ]


def rows(form, part=slice(None)):
    return "".join(f"{line}\n" for line in each(form)[part])


def audio(form="wavs/c{n}.wav"):
    return dict.fromkeys(each(form), "")


def beside(form):
    return dict(zip(each(form), TEXTS, strict=True))


def understood(path):
    corpus = read_corpus(path)
    assert corpus.rejected == []
    return [clip.text for clip in corpus.clips], [clip.speaker for clip in corpus.clips]


NOBODY, NUMBERED = [""] * 4, ["0", "1", "0", "1"]
NEMO = '{{"audio_filepath": "/data/wavs/c{n}.wav", "duration": 2.{n}, "text": "{text}"}}'
RECORDS = [{"audio": {"path": f"c{n}.wav"}, "sentence": t} for n, t in enumerate(TEXTS, 1)]
LISTS = [
    ("metadata.jsonl", rows('{{"file_name": "wavs/c{n}.wav", "text": "{text}"}}'), NOBODY),
    ("metadata.csv", rows('{{"file_name": "wavs/c{n}.wav", "text": "{text}"}}'), NOBODY),
    ("manifest.json", rows(NEMO), NOBODY),
    ("manifest.json", rows(NEMO + ","), NOBODY),
    ("metadata.csv", rows("c{n}.wav|{text}|{number}.0"), each("{number}.0")),
    ("metadata.csv", rows("c{n}|p22{number}|{text}"), each("p22{number}")),
    (
        "train.json",
        rows('{{"text": "9", "normalized_text": "{text}", "speaker": {number}, "wav": "c{n}"}}'),
        NUMBERED,
    ),
    ("data.json", json.dumps(RECORDS, indent=2), NOBODY),
    ("data.json", json.dumps(RECORDS).replace("}, {", "},\n{").replace("[", "[\n"), NOBODY),
    ("data.json", json.dumps({"version": 1, "data": RECORDS}), NOBODY),
    ("data.json", json.dumps(beside("c{n}.wav"), indent=1), NOBODY),
    ("data.json", json.dumps({k: {"words": v} for k, v in beside("c{n}").items()}), NOBODY),
    ("metadata.csv", rows("c{n}.wav|{text}|{number}"), NUMBERED),
    ("metadata.csv", rows("c{n}.wav|{text}|{who}"), SPEAKERS),
    ("metadata.csv", rows("c{n}|{text}|{ipa}"), NOBODY),
    ("metadata.csv", rows("c{n}|{ipa}|{text}"), NOBODY),
    ("metadata.csv", rows("c{n}||{text}"), NOBODY),
    ("metadata.csv", rows("c{n}|{text}|{text}|{who}"), SPEAKERS),
    ("metadata.csv", rows("c{n}|{text}|Eine andere Sprache, Satz {n}."), NOBODY),
    ("metadata.csv", rows("c{n}|A calm woman speaks slowly.|{text}"), NOBODY),
    ("metadata.csv", rows("{n}|c{n}.wav|{text}"), NOBODY),
    ("metadata.csv", rows("c{n}|{n}|{text}"), NOBODY),
    ("metadata.csv", rows("c{n}|2.{number}|{text}"), NOBODY),
    ("metadata.csv", rows("c{n}|happy|{text}"), NOBODY),
    ("metadata.csv", rows("{n},c{n}.wav,{text},1.{n}"), NOBODY),
    ("metadata.csv", rows("c{n}, {who}, {text}, 1.{n}"), SPEAKERS),
    ("metadata.csv", rows("c{n}, {text}, {text}"), NOBODY),
    ("metadata.csv", rows("{text},c{n}"), NOBODY),
    (
        "metadata.csv",
        "file,speaker,emotion,utterance\n" + rows("c{n},{who},{mood},{text}"),
        SPEAKERS,
    ),
    ("metadata.csv", "file,emotion,utterance\n" + rows('c{n},{mood},"{text}"'), NOBODY),
    ("metadata.csv", ",Datei,Text\n" + rows("{n},c{n}.wav,{text}"), NOBODY),
    ("metadata.csv", "id,text,file\n" + rows("{n},{text},c{n}.wav"), NOBODY),
    ("metadata.csv", "utterance|text\n" + rows("c{n}|{text}"), NOBODY),
    (
        "metadata.csv",
        "audio_file|text|speaker_name\n" + rows("wavs/c{n}.wav|{text}|{who}"),
        SPEAKERS,
    ),
    ("train.csv", "wav_filename,wav_filesize,transcript\n" + rows("c{n}.wav,9{n},{text}"), NOBODY),
    ("anna-metadata.txt", rows("c{n}.wav|{text}|{size}"), NOBODY),
    ("anna.list", rows("D:\\sovits\\wavs/c{n}.wav|{who}|EN|{text}"), SPEAKERS),
    ("train.txt", rows("c{n}|{who}|{{HH AH0 L OW{n}}}|{text}"), SPEAKERS),
    ("transcript.txt", rows("wavs/c{n}.wav|{text} 9|{text}|3.{n}"), NOBODY),
    ("transcript_utf8.txt", rows("c{n}:{text}"), NOBODY),
    ("text", rows("c{n} {text}"), NOBODY),
    ("lines.txt", rows("c{n}.wav - {text}"), NOBODY),
    ("a.transcription", rows("<s> {text} </s> (c{n})"), NOBODY),
]


@pytest.mark.parametrize(("name", "content", "speakers"), LISTS, ids=range(len(LISTS)))
def test_columns_are_found_by_what_they_hold(tmp_path, name, content, speakers):
    others = {"README.txt": "c1 is noisy.", "lengths.txt": rows("c{n} 2.{n}"), "config.json": "{}"}
    write(tmp_path, audio() | others | {name: content})
    assert understood(tmp_path) == understood(tmp_path / name) == (TEXTS, speakers)


def test_the_layout_is_said(tmp_path):
    write(tmp_path, audio() | {"a.list": rows("c{n}.wav|{who}|EN|{text}")})
    assert read_corpus(tmp_path).layout == (
        "a.list: rows divided by pipes; audio in column 1, text in column 4, speaker in column 2; "
        "not used: column 3"
    )


@pytest.mark.parametrize(
    ("row", "text", "speaker"),
    [
        (
            "a|Dr. Li, 1469.|Doctor Lee, fourteen sixty-nine.",
            "Doctor Lee, fourteen sixty-nine.",
            "",
        ),
        ("a|花子|晴れです。", "晴れです。", "花子"),
        ("a|晴れです。|花子", "晴れです。", "花子"),
        ("a|晴れです。|ハレデス。", "ハレデス。", ""),
        ("a|晴れです。|hare desu.", "晴れです。", ""),
    ],
)
def test_a_normalised_text_is_told_from_its_neighbours(tmp_path, row, text, speaker):
    assert understood(write(tmp_path, {"a.wav": "", "metadata.csv": row})) == ([text], [speaker])


def test_whole_seconds_are_not_speakers(tmp_path):
    lines = [f"{n}|{'word ' * 3 * (n % 3 + 1)}{n}.|{n % 3 + 1}\n" for n in range(12)]
    write(tmp_path, {f"{n}.wav": "" for n in range(12)} | {"metadata.csv": "".join(lines)})
    assert set(understood(tmp_path)[1]) == {""}


def test_row_numbers_are_not_taken_for_numbered_clips(tmp_path):
    table = "".join(f"{n}|{5 - n}.wav|{TEXTS[4 - n]}\n" for n in range(1, 5))
    assert understood(write(tmp_path, audio("{n}.wav") | {"metadata.csv": table}))[0] == TEXTS


@pytest.mark.parametrize(
    "files", ["00{n}.wav", "anna-0{n}.wav", "Take 2024 {n}.wav", "0{n} hi.wav"]
)
@pytest.mark.parametrize(
    ("name", "form"),
    [("metadata.csv", "{n}|{text}"), ("anna.txt", "{n}. {text}"), ("script.txt", "{text}")],
)
def test_recordings_are_found_by_number(tmp_path, files, name, form):
    assert understood(write(tmp_path, audio(files) | {name: rows(form)})) == (TEXTS, NOBODY)


@pytest.mark.parametrize("given", ["", "filelists", "filelists/all.txt"])
@pytest.mark.parametrize("path", ["wavs/c{n}.wav", "../wavs/c{n}.wav", "DUMMY1/c{n}.wav", "c{n}"])
def test_a_list_in_a_folder_of_its_own(tmp_path, given, path):
    folder = write(tmp_path / "anna", audio() | {"filelists/all.txt": rows(path + "|{text}")})
    assert understood(folder / given) == (TEXTS, NOBODY)
    assert read_corpus(folder / given).name == "anna"


def test_absolute_paths_are_followed(tmp_path):
    manifest = rows(NEMO).replace("/data", str(tmp_path / "far/away"))
    write(tmp_path, audio("far/away/wavs/c{n}.wav") | {"a/b/manifest.json": manifest})
    assert [clip.id for clip in read_corpus(tmp_path / "a/b").clips] == each("c{n}")


def test_a_missing_clip_is_not_borrowed_from_the_corpus_above(tmp_path):
    files = {"bo/metadata.csv": rows("wavs/c{n}.wav|{text}"), "bo/c1.wav": "", "bo/c2.wav": ""}
    corpus = read_corpus(write(tmp_path, audio() | files) / "bo")
    assert [clip.path.parent.name for clip in corpus.clips] == ["bo", "bo"]


FORM = "wavs/c{n}.wav|{text}"
FOLDERS = {
    "training and validation lists": (
        audio()
        | {
            "filelists/a_train.txt": rows(FORM, slice(3)),
            "filelists/a_val.txt": rows(FORM, slice(3, 4)),
        }
        | {"filelists/a_train_phonemes.txt": rows("wavs/c{n}.wav|{ipa}")},
        NOBODY,
    ),
    "a whole list and a part": (
        audio() | {"all.txt": rows(FORM), "best.txt": rows(FORM, slice(2))},
        NOBODY,
    ),
    "Hugging Face splits": (
        dict.fromkeys(["train/c1.wav", "train/c2.wav", "train/c3.wav", "test/c4.wav"], "")
        | {"train/metadata.csv": "file_name,text\n" + rows('c{n}.wav,"{text}"', slice(3))}
        | {"test/metadata.csv": "file_name,text\n" + rows('c{n}.wav,"{text}"', slice(3, 4))},
        NOBODY,
    ),
    "Common Voice": (
        audio("clips/c{n}.mp3")
        | {"validated.tsv": "client_id\tpath\tsentence\n" + rows("{who}\tc{n}.mp3\t{text}")}
        | {"other.tsv": "client_id\tpath\tsentence\nx\tc1.mp3\tNo.\n"},
        SPEAKERS,
    ),
    "Kaldi": (
        audio()
        | {"data/text": rows("u{n} {text}"), "data/utt2spk": rows("u{n} {who}")}
        | {"data/wav.scp": rows("u{n} sox wavs/c{n}.wav -t wav - |")},
        SPEAKERS,
    ),
    "VCTK": (
        audio("wav48/p22{n}/p22{n}_001_mic1.flac")
        | audio("wav48/p22{n}/p22{n}_001_mic2.flac")
        | beside("txt/p22{n}/p22{n}_001.txt"),
        each("p22{n}"),
    ),
    "LibriTTS": (
        audio("dev/{n}/7/{n}_7_000001_000000.wav")
        | beside("dev/{n}/7/{n}_7_000001_000000.normalized.txt")
        | dict.fromkeys(each("dev/{n}/7/{n}_7_000001_000000.original.txt"), "9.")
        | dict.fromkeys(each("dev/{n}/7/{n}_7.book.tsv"), ""),
        each("{n}"),
    ),
    "LibriSpeech": (
        audio("{n}/7/{n}-7-0000.flac")
        | dict(zip(each("{n}/7/{n}-7.trans.txt"), each("{n}-7-0000 {text}"), strict=True)),
        each("{n}"),
    ),
    "text files numbered otherwise": (audio("00{n}.wav") | beside("text/{n}.txt"), NOBODY),
    "a dot in the name": (audio("{n}.normalized.wav") | beside("{n}.normalized.txt"), NOBODY),
}


@pytest.mark.parametrize("layout", FOLDERS)
def test_whole_folders(tmp_path, layout):
    files, speakers = FOLDERS[layout]
    assert understood(write(tmp_path, files)) == (TEXTS, speakers)


def test_every_take_is_returned(tmp_path):
    names = ["1", "2", "2_2", "2 (3)", "again/2-retake", "3", "3_2"]
    files = {f"{name}.wav": "" for name in names} | {"metadata.csv": "1|A.\n2|B.\n3|C.\n3_2|D."}
    clips = read_corpus(write(tmp_path, files)).clips
    takes = ["2", "2 (3)", "2-retake", "2_2"]
    assert {c.id: c.text for c in clips} == {"1": "A.", "3": "C.", "3_2": "D."} | dict.fromkeys(
        takes, "B."
    )
    assert [clip.id for clip in clips if is_listed(clip.id, {"2"})] == takes


def test_a_take_stays_with_its_own_folder(tmp_path):
    files = dict.fromkeys(["x/1.wav", "y/1.wav", "y/1_2.wav"], "") | {"a.csv": "x/1|A.\ny/1|B."}
    clips = read_corpus(write(tmp_path, files)).clips
    assert {clip.id: clip.text for clip in clips} == {"x/1": "A.", "y/1": "B.", "1_2": "B."}


def test_damaged_records_and_excerpts_are_left_out(tmp_path):
    lines = each(NEMO)
    lines[1], lines[2] = lines[1][:-9], lines[2].replace("{", '{"offset": 4.5, ')
    lines.append(lines[0].replace("c1", "c5"))
    corpus = read_corpus(write(tmp_path, audio() | {"a.json": "\n".join(lines)}))
    assert [clip.id for clip in corpus.clips] == ["c1", "c4"]
    assert [left.id for left in corpus.rejected] == ["line 2", "c3", "c5", "c2"]


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        (audio() | {"train.txt": rows("c{n}.wav|{ipa}|{who}")}, "holds no sentences"),
        (audio() | {"a.csv": "file,mood\n" + rows("c{n},{mood}")}, "holds no sentences"),
        (audio() | {"a.txt": rows(FORM), "b.txt": rows(FORM + " No.")}, "several lists"),
        (audio() | {"al.txt": rows(FORM, slice(2)), "bo.txt": rows(FORM, slice(2, 4))}, "several"),
        (audio() | {"a.json": json.dumps(RECORDS, indent=1)[:-9]}, "not valid JSON.*line"),
        (audio() | {"a.json": '{"a":' * 100_000}, "nested too deeply"),
        (audio() | {"text": rows("u{n} {text}"), "segments": ""}, "segments of long"),
        (audio() | {"script.txt": "My script\n" + rows("{text}")}, "5 lines.*up to 4"),
        (audio("0{n}.wav") | {"script.txt": rows("line{n} {text}")}, "pairs no recording"),
        (
            {f"a-{n}.wav": "" for n in range(4)} | {"metadata.csv": rows("{n}|{text}")},
            "count from 1 and the recordings from 0",
        ),
        (audio() | {"phones.jsonl": rows('{{"id": "c{n}", "text": "{text}"}}')}, "pairs no"),
        (audio() | {"SYNTHETIC.txt": rows("{text}"), "prosody.jsonl": rows(NEMO)}, "pairs no"),
    ],
)
def test_what_would_be_a_guess_is_refused(tmp_path, files, complaint):
    with pytest.raises(BuildError, match=complaint):
        read_corpus(write(tmp_path, files))
