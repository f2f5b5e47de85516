"""Analyses text with Open JTalk, which the extra `ja` installs."""

from __future__ import annotations

import sys
import unicodedata
from _thread import allocate_lock
from itertools import pairwise

from edgetts.errors import TextError
from edgetts.text.ja.kana import KANA, KANJI, mark_fall, morae_of
from edgetts.text.ja.morphs import Kind, Morph, accent_phrases, shifted
from edgetts.text.ja.patterns import Pattern
from edgetts.text.ja.pronounce.alignment import align

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from edgetts.text.ja.kana import Mora

INSTALL = "run `pip install '.[ja]'` in the edgetts source folder"

_MODULE = "pyopenjtalk"
# Open JTalk has fixed buffers, both for a text and for the reading of one word.
_PIECE = Pattern(r".{1,200}$|.{40,200}[、。,!? ]|.{40,200}[をはがに]|.{200}")
_LONG_WORD = Pattern(
    f"[A-Za-z]{{24}}|[0-9]{{40}}|(?=[{KANA}]{{71}})(?:.{{30,69}}[をはがにて]|.{{70}})"
)
_UNREAD = Pattern(f"[^{KANA}{KANJI}A-Za-z0-9、。,.!?「」()・ -]")
_lock = allocate_lock()


def is_installed() -> bool:
    if _MODULE in sys.modules:
        return sys.modules[_MODULE] is not None
    from importlib.util import find_spec

    return find_spec(_MODULE) is not None


def analyse(text: str) -> list[Morph]:
    """Returns the morphs that have a sound."""
    text = _UNREAD.sub("、", text)
    return [morph for at, piece in _pieces(text) for morph in shifted(_morphs(piece), at)]


def knows_loanwords(katakana: str) -> bool:
    """Whether the text is made of the dictionary's words, and long enough ones not to be chance."""
    with _lock:
        _, words = _library().run_mecab_detailed(_UNREAD.sub("、", katakana[:60]))
    spoken = [word for word in words if word["surface"].isalpha()]
    return all(len(word["surface"]) > 2 and not word["is_unknown"] for word in spoken)


def _pieces(text: str) -> Iterator[tuple[int, str]]:
    for piece in _PIECE.finditer(text):
        cuts = [0, *(word.end() for word in _LONG_WORD.finditer(piece[0])), len(piece[0])]
        for first, last in pairwise(cuts):
            if piece[0][first:last].strip():
                yield piece.start() + first, piece[0][first:last]


def _morphs(text: str) -> list[Morph]:
    with _lock:
        nodes = _library().run_frontend(text, use_sudachi_kanji_yomi=False, predict_nani=False)
    words = [unicodedata.normalize("NFKC", node["string"]).replace("−", "-") for node in nodes]
    morphs: list[Morph] = []
    accents = []
    previous: Mora = ()
    for at, (node, span) in enumerate(zip(nodes, align(text, words), strict=True)):
        morae = morae_of(_reading(nodes, at), previous)
        if morae:
            is_chained = bool(previous) and node["chain_flag"] == 1
            kind, role = node["pos"], node["pos_group1"]
            if is_chained and kind not in (Kind.PARTICLE, Kind.AUXILIARY):
                is_chained = text[span[0] - 1 : span[0]] != " "
            morphs.append(Morph(words[at], *span, morae, kind, role=role, is_chained=is_chained))
            accents += [] if is_chained else [node["acc"]]
        previous = morae[-1] if morae else ()
    for phrase, accent in zip(accent_phrases(morphs), accents, strict=True):
        _place_accent(phrase, accent)
    return morphs


def _reading(nodes: list[dict[str, Any]], at: int) -> str:
    """Two rules stand in for Sudachi and an ONNX model, which would double the memory."""
    word = nodes[at]["string"]
    following = nodes[at + 1]["string"] if at + 1 < len(nodes) else ""
    if word == "何" and following.startswith(("だ", "で", "と", "て", "の", "な")):
        return "ナン"
    if word == "方" and at and nodes[at]["pron"] == "ホー":
        before = nodes[at - 1]
        is_described = before["pos"] in (Kind.VERB, Kind.AUXILIARY) or (
            before["string"] == "の" and at > 1 and nodes[at - 2]["string"].startswith(("お", "ご"))
        )
        if is_described and following in ("は", "も", "に", "へ", "の", "から", "、"):
            return "カタ"
    return nodes[at]["pron"]


def _place_accent(phrase: list[Morph], accent: int) -> None:
    morae = [mora for morph in phrase for mora in morph.morae]
    if 0 < accent <= len(morae):
        mark_fall(morae, accent)
        for morph in phrase:
            morph.morae, morae = morae[: len(morph.morae)], morae[len(morph.morae) :]


def _library() -> Any:
    if _MODULE not in sys.modules:
        _import_quietly()
    return __import__(_MODULE)


def _import_quietly() -> None:
    """On import it loads ONNX Runtime if it can, and otherwise prints advice amid our audio."""
    import contextlib
    import io

    hides_onnx = "onnxruntime" not in sys.modules
    if hides_onnx:
        sys.modules["onnxruntime"] = None  # type: ignore[assignment]
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            __import__(_MODULE)
    except (ImportError, OSError, ValueError) as error:
        cause = str(error).partition("\n")[0]
        raise TextError(f"the extra `ja` does not load ({cause}): {INSTALL}") from None
    finally:
        if hides_onnx:
            del sys.modules["onnxruntime"]
