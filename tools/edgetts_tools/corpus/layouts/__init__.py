"""Works out how a corpus is laid out, and pairs its recordings with their text."""

import os
import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from edgetts_tools.corpus.clips import Corpus
from edgetts_tools.corpus.files import AUDIO_SUFFIXES, list_files
from edgetts_tools.corpus.layouts.discovery import Listing, read_lists, search_lists, usual_lists
from edgetts_tools.corpus.layouts.pairing import add_rows
from edgetts_tools.corpus.layouts.recordings import Recordings
from edgetts_tools.corpus.layouts.sidecars import add_sidecars, find_sidecars
from edgetts_tools.corpus.layouts.speakers import speaker_by_name
from edgetts_tools.errors import BuildError

_MOST_TAKES = 5
_LISTS_NAMED = 3
_FOLDER_OF_LISTS = re.compile(r".*lists?|manifests?|metadata|data|transcripts?|te?xt", re.I)


@dataclass
class FoundCorpus(Corpus):
    layout: str = ""  # how the files were understood, for the user to confirm


def read_corpus(path: Path) -> FoundCorpus:
    """Reads a corpus from its folder or its list of transcripts. No audio is opened."""
    if not path.exists():
        raise BuildError(f"{path} does not exist: name a folder of recordings")
    if path.suffix.lower() in AUDIO_SUFFIXES and path.is_file():
        raise BuildError(f"{path} is one recording: name the folder that holds the corpus")
    root = path if path.is_dir() else path.parent
    if not path.is_dir() and root.resolve().name == "etc":
        root = root.resolve().parent
    files = list_files(root)
    recordings = Recordings(root, files)
    sidecars = find_sidecars(files, recordings)
    if named := usual_lists(root, files) if path.is_dir() else [path]:
        listing: Listing | None = read_lists(named, recordings)
    else:
        listing = _listing_unless_sidecars(files, sidecars, recordings)
    if not (listing.recordings if listing else recordings).paths:
        raise BuildError(
            f"{root} holds no WAV, FLAC, Ogg, MP3, M4A or WebM files, and no list there leads to "
            "any: name a folder that does"
        )
    corpus = FoundCorpus(root.resolve().name)
    if listing:
        add_rows(corpus, listing.lists, listing.recordings)
        corpus.layout = _described(listing)
    else:
        add_sidecars(corpus, sidecars, recordings)
        corpus.layout = "a text file for each clip"
    _refuse_useless(corpus, listing.lists[0].path if listing else root)
    if not recordings.paths and _FOLDER_OF_LISTS.fullmatch(corpus.name):
        corpus.name = root.resolve().parent.name
    _name_speakers(corpus)
    _shorten_ids(corpus)
    return corpus


def _listing_unless_sidecars(
    files: list[Path], sidecars: dict[Path, Path], recordings: Recordings
) -> Listing | None:
    """One text file that is named like the clips may be their list: anna.txt for anna-01.wav."""
    matching = [base for base in sidecars if recordings.knows(base.name)]
    if len(matching) > 1 or (matching and recordings.named(matching[0].name)):
        return None
    try:
        return search_lists(files, recordings)
    except BuildError:
        if matching and len(recordings.paths) <= _MOST_TAKES:
            return None
        raise


def _described(listing: Listing) -> str:
    lists, recordings = listing
    names = [os.path.relpath(each.path, recordings.root) for each in lists[:_LISTS_NAMED]]
    more = f" and {len(lists) - len(names)} more" * (len(lists) > len(names))
    forms = " or ".join(list(dict.fromkeys(each.understood for each in lists))[:_LISTS_NAMED])
    by_number = "; recordings matched by their numbers" * (recordings.prefix is not None)
    return f"{', '.join(names)}{more}: {forms}{by_number}"


def _refuse_useless(corpus: Corpus, source: Path) -> None:
    if not corpus.clips:
        first = corpus.rejected[0]
        raise BuildError(
            f"{source} pairs no recording with a text ({first.id[:60]}: {first.reason}): give a "
            "metadata.csv of id|text lines, or put a .txt beside each clip"
        )
    if len(corpus.clips) > _MOST_TAKES and len({clip.text for clip in corpus.clips}) == 1:
        raise BuildError(
            f'every clip in {source} has the text "{corpus.clips[0].text[:80]}": '
            "give each its own transcript"
        )


def _name_speakers(corpus: FoundCorpus) -> None:
    if any(clip.speaker for clip in corpus.clips):
        return
    speakers = [speaker_by_name(clip.path) for clip in corpus.clips]
    if all(speakers):
        corpus.clips = [replace(c, speaker=s) for c, s in zip(corpus.clips, speakers, strict=True)]
        corpus.layout += "; speakers from the files' names"


def _shorten_ids(corpus: Corpus) -> None:
    """An id keeps its folders only where another clip has the same stem."""
    stems = [clip.id.rpartition("/")[2] for clip in corpus.clips]
    counts = Counter(stems)
    corpus.clips = [
        replace(clip, id=stem) if counts[stem] == 1 else clip
        for clip, stem in zip(corpus.clips, stems, strict=True)
    ]
    corpus.clips.sort(key=lambda clip: clip.id)
