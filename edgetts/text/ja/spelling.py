"""Names digits, letters and signs one by one, in kana with accent marks."""

from __future__ import annotations

import re

from edgetts.text.ja.kana import ACCENT

# Two and five are lengthened, so that every digit takes two morae.
_DIGITS = "ゼ'ロ イ'チ ニ'ー サ'ン ヨ'ン ゴ'ー ロ'ク ナ'ナ ハ'チ キュ'ー".split()
_LETTERS = (
    "エ'ー ビ'ー シ'ー ディ'ー イ'ー エ'フ ジ'ー エ'イチ ア'イ ジェ'ー ケ'ー エ'ル エ'ム エ'ヌ "
    "オ'ー ピ'ー キュ'ー ア'ール エ'ス ティ'ー ユ'ー ブ'イ ダ'ブリュー エ'ックス ワ'イ ゼ'ット"
).split()
SIGNS = {
    ".": "ドット", "/": "スラッシュ", "@": "アットマーク", "-": "ハイフン", "_": "アンダーバー",
    ":": "コロン", "#": "シャープ", "*": "アスタリスク", "+": "プラス", "=": "イコール",
    "&": "アンド", "%": "パーセント", "?": "クエスチョン", "~": "チルダ",
}  # fmt: skip
_KANA_NAMES = dict(
    zip("ぁぃぅぇぉっゃゅょァィゥェォッャュョ", "アイウエオツヤユヨ" * 2, strict=True)
)
_KANA_NAMES["ー"] = "ノバ'シボー"


def spell_digits(digits: str) -> str:
    """Digits go in pairs, each with its accent on the second."""
    return "/".join(_run([_DIGITS[int(d)] for d in pair]) for pair in re.findall("..?", digits))


def spell_letters(letters: str) -> str:
    names = [_LETTERS[ord(letter) - ord("a")] for letter in letters.lower()]
    return "/".join(_run(names[at : at + 4]) for at in range(0, len(names), 4))


def name_of(character: str) -> str:
    """Returns "" for a character that has no name here."""
    if character.isascii() and character.isalnum():
        return spell_digits(character) if character.isdigit() else spell_letters(character)
    is_kana = "ぁ" <= character <= "ゖ" or "ァ" <= character <= "ヶ"
    return SIGNS.get(character) or _KANA_NAMES.get(character) or character * is_kana


def _run(names: list[str]) -> str:
    return "".join(names[:-1]).replace(ACCENT, "") + names[-1]
