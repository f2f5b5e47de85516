"""Turns katakana into morae.

A mora is a tuple of phones: a vowel with or without a consonant, the moraic nasal "N", or the
geminate "cl". A long vowel is two morae. "I" and "U" are devoiced, and an apostrophe follows the
mora after which the pitch falls.
"""

from __future__ import annotations

Mora = tuple[str, ...]

ACCENT = "'"
VOWELS = "aiueo"
NASAL, GEMINATE = "N", "cl"
LONG, DEVOICED = "ー", "’"

_ROWS = {
    "": "ア イ ウ エ オ",
    "k": "カ キ ク ケ コ",
    "g": "ガ ギ グ ゲ ゴ",
    "s": "サ スィ ス セ ソ",
    "z": "ザ ズィ ズ ゼ ゾ",
    "sh": "シャ シ シュ シェ ショ",
    "j": "ジャ ジ ジュ ジェ ジョ",
    "t": "タ ティ トゥ テ ト",
    "d": "ダ ディ ドゥ デ ド",
    "ch": "チャ チ チュ チェ チョ",
    "ts": "ツァ ツィ ツ ツェ ツォ",
    "n": "ナ ニ ヌ ネ ノ",
    "h": "ハ ヒ - ヘ ホ",
    "f": "ファ フィ フ フェ フォ",
    "b": "バ ビ ブ ベ ボ",
    "p": "パ ピ プ ペ ポ",
    "m": "マ ミ ム メ モ",
    "y": "ヤ - ユ イェ ヨ",
    "r": "ラ リ ル レ ロ",
    "w": "ワ ウィ - ウェ ウォ",
    "v": "ヴァ ヴィ ヴ ヴェ ヴォ",
    "ky": "キャ - キュ キェ キョ",
    "gy": "ギャ - ギュ ギェ ギョ",
    "ny": "ニャ - ニュ ニェ ニョ",
    "hy": "ヒャ - ヒュ ヒェ ヒョ",
    "by": "ビャ - ビュ ビェ ビョ",
    "py": "ピャ - ピュ ピェ ピョ",
    "my": "ミャ - ミュ ミェ ミョ",
    "ry": "リャ - リュ リェ リョ",
    "dy": "デャ - デュ - デョ",
}
CONSONANTS = tuple(consonant for consonant in _ROWS if consonant)
_MORAE: dict[str, Mora] = {
    kana: (consonant, vowel) if consonant else (vowel,)
    for consonant, row in _ROWS.items()
    for kana, vowel in zip(row.split(), VOWELS, strict=True)
    if kana != "-"
}
_MORAE |= {"ン": (NASAL,), "ッ": (GEMINATE,)}
_SOUND_ALIKE = (
    "ヲオ ヰイ ヱエ ヂジ ヅズ ァア ィイ ゥウ ェエ ォオ ャヤ ュユ ョヨ ヮワ ヵカ ヶケ "
    "ヂャジャ ヂュジュ ヂョジョ ヂェジェ テュチュ フュヒュ フョヒョ ヴャビャ ヴュビュ ヴョビョ"
)
_MORAE |= {pair[: len(pair) // 2]: _MORAE[pair[len(pair) // 2 :]] for pair in _SOUND_ALIKE.split()}
_TO_KATAKANA = {code: code + ord("ァ") - ord("ぁ") for code in range(ord("ぁ"), ord("ゖ") + 1)}

# For character classes in regular expressions.
HIRAGANA, KATAKANA = "ぁ-ゖ", "ァ-ヺー"
KANJI = "々〆〇\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f"
KANA = HIRAGANA + KATAKANA


def is_kana(character: str) -> bool:
    return "ぁ" <= character <= "ゖ" or "ァ" <= character <= "ヺ" or character == LONG


def to_katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)


def morae_of(katakana: str, previous: Mora = ()) -> list[Mora]:
    """Reads a pronunciation, skipping all that is not kana. A first "ー" lengthens `previous`."""
    morae: list[Mora] = []
    at = 0
    while at < len(katakana):
        kana = katakana[at : at + 2] if katakana[at : at + 2] in _MORAE else katakana[at]
        at += len(kana)
        last = morae[-1] if morae else previous
        if kana in _MORAE:
            morae.append(_MORAE[kana])
        elif kana == LONG and last and last[-1] != GEMINATE:
            held = last[-1].rstrip(ACCENT)
            morae.append((held if held == NASAL else held.lower(),))
        elif kana == DEVOICED and morae and last[-1] in ("i", "u"):
            morae[-1] = (*last[:-1], last[-1].upper())
    return morae


def katakana_of(morae: list[Mora]) -> str:
    """Writes morae with their accent mark. Devoicing is left for the reader to find again."""
    spellings = {mora: kana for kana, mora in reversed(_MORAE.items())}
    written = ""
    for *consonant, nucleus in morae:
        plain = nucleus.rstrip(ACCENT)
        written += spellings[(*consonant, plain if plain == NASAL else plain.lower())]
        written += nucleus[len(plain) :]
    return written


def has_fall(morae: list[Mora]) -> bool:
    return any(mora[-1].endswith(ACCENT) for mora in morae)


def without_fall(morae: list[Mora]) -> list[Mora]:
    return [(*mora[:-1], mora[-1].rstrip(ACCENT)) for mora in morae]


def mark_fall(morae: list[Mora], count: int) -> None:
    """Makes the pitch fall after `count` morae, or earlier, since a geminate has no pitch."""
    for at in reversed(range(count)):
        if morae[at] != (GEMINATE,):
            morae[at] = (*morae[at][:-1], morae[at][-1] + ACCENT)
            return
