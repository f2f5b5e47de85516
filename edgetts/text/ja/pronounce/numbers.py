"""Reads numbers and their counters by rule, in kana with accent marks."""

from __future__ import annotations

import re

from edgetts.text.ja.kana import ACCENT
from edgetts.text.ja.spelling import spell_digits


def _table(pairs: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in pairs.split())


_MAX_DIGITS = 16
# Each is indexed by a digit.
_ONES = " イチ' ニ' サン ヨ'ン ゴ' ロク' ナ'ナ ハチ' キュ'ー".split(" ")
_TENS = (
    " ジュ'ー ニ'ジュー サ'ンジュー ヨ'ンジュー ゴジュ'ー ロクジュ'ー ナナ'ジュー ハチジュ'ー "
    "キュ'ージュー"
).split(" ")
_HUNDREDS = (
    " ヒャク' ニヒャク' サ'ンビャク ヨ'ンヒャク ゴヒャク' ロッピャク' ナナ'ヒャク ハッピャク' "
    "キュ'ーヒャク"
).split(" ")
_THOUSANDS = (
    " セ'ン ニセ'ン サンゼ'ン ヨンセ'ン ゴセ'ン ロクセ'ン ナナセ'ン ハッセ'ン キューセ'ン"
).split(" ")
_MYRIADS = ("", "万", "億", "兆")

# A leading mark puts the fall on the number's last syllable. With no mark, the whole is unaccented.
COUNTERS = _table(
    "円:エン 時:'ジ 時間:ジ'カン 分:'フン 分間:フ'ンカン 分の:ブンノ 秒:'ビョー "
    "秒間:ビョ'ーカン 年:'ネン 年間:ネ'ンカン 月:ガツ' 日:'ニチ 週間:シュ'ーカン か月:カ'ゲツ "
    "ヶ月:カ'ゲツ カ月:カ'ゲツ 人:'ニン 名:'メー 個:'コ 本:'ホン 枚:'マイ 回:カ'イ 階:カイ "
    "匹:'ヒキ 杯:'ハイ 冊:サツ' 台:'ダイ 歳:'サイ 才:'サイ 番:'バン 番目:バンメ' 番線:バンセン "
    "号:'ゴー 号車:ゴ'ーシャ 号室:ゴ'ーシツ 度:'ド 点:テ'ン 件:'ケン 倍:バイ 位:'イ 対:'タイ "
    "泊:'ハク つ:'ツ 万:マ'ン 億:'オク 兆:'チョー 千:セ'ン パーセント:パーセ'ント キロ:'キロ "
    "ドル:'ドル キロメートル:キロメ'ートル キログラム:キログ'ラム メートル:メ'ートル "
    "グラム:グ'ラム センチメートル:センチメ'ートル ミリメートル:ミリメ'ートル センチ:セ'ンチ "
    "リットル:リ'ットル"
)
_IRREGULAR = _table(
    "1人:ヒト'リ 2人:フタリ' 2日:フツカ 3日:ミッカ 4日:ヨッカ 5日:イツカ 6日:ムイカ 7日:ナノカ "
    "8日:ヨーカ 9日:ココノカ 10日:トーカ 14日:ジュ'ー/ヨッカ 20日:ハツカ 24日:ニ'ジュー/ヨッカ "
    "1日:イチニチ' 1つ:ヒト'ツ 2つ:フタツ' 3つ:ミッツ' 4つ:ヨッツ' 5つ:イツ'ツ 6つ:ムッツ' "
    "7つ:ナナ'ツ 8つ:ヤッツ' 9つ:ココ'ノツ 20歳:ハ'タチ 0時:レ'ージ 3階:サンガイ 3月:サ'ンガツ "
    "5月:ゴ'ガツ 9月:ク'ガツ"
)
_OLD_FORMS = {
    "時": {"ヨン": "ヨ", "ナナ": "シチ", "キュー": "ク"},
    "時間": {"ヨン": "ヨ", "キュー": "ク"},
    "月": {"ヨン": "シ", "ナナ": "シチ"},
    "日": {"ナナ": "シチ", "キュー": "ク"},
    **{counter: {"ヨン": "ヨ"} for counter in ("円", "年", "年間", "人")},
}
_H_ROW = "ハヒフヘホ"
_K_AND_H = "カキクケコパ" + _H_ROW
_VOICELESS = _K_AND_H + "サシスセソタチツテト"
# ending: (its clipped form, the sounds before which it is clipped)
_CLIPPED = {
    "イチ": ("イッ", _VOICELESS),
    "ハチ": ("ハッ", _VOICELESS),
    "ジュー": ("ジュッ", _VOICELESS),
    "ロク": ("ロッ", _K_AND_H),
    "ャク": ("ャッ", _K_AND_H),
}


def read_number(figures: str, counter: str = "") -> str:
    """Takes digits with at most one decimal point, and a key of `COUNTERS` or nothing."""
    if figures + counter in _IRREGULAR:
        return _IRREGULAR[figures + counter]
    whole, _, decimals = figures.partition(".")
    if decimals:
        reading = _counted("レー" if whole == "0" else _whole(whole), "点") + "/"
        reading += spell_digits(decimals)
    else:
        reading = _whole(whole)
    return _counted(reading, counter) if counter else reading


def _whole(digits: str) -> str:
    if digits[0] == "0" or len(digits) > _MAX_DIGITS:
        return spell_digits(digits)
    phrases = []
    for power in reversed(range(len(_MYRIADS))):
        if group := int(digits) // 10_000**power % 10_000:
            reading = "イッセ'ン" if power and group == 1000 else _below_myriad(group)
            phrases.append(_counted(reading, _MYRIADS[power]) if power else reading)
    return "/".join(phrases)


def _below_myriad(number: int) -> str:
    thousands, hundreds, tens, ones = map(int, f"{number:04}")
    phrases = [_THOUSANDS[thousands], _HUNDREDS[hundreds], _TENS[tens], _ONES[ones]]
    if tens == 1 and ones:
        phrases[2:] = ["ジュー" + _ONES[ones]]
    return "/".join(filter(None, phrases))


def _counted(reading: str, counter: str) -> str:
    head, slash, number = reading.rpartition("/")
    number, suffix = number.replace(ACCENT, ""), COUNTERS[counter]
    falls_before, suffix = suffix[0] == ACCENT, suffix.lstrip(ACCENT)
    for ending, old in _OLD_FORMS.get(counter, {}).items():
        if number.endswith(ending):
            number = number.removesuffix(ending) + old
    is_loan = "ァ" <= counter[0] <= "ン" and not counter.endswith("月")
    for ending, (clipped, sounds) in _CLIPPED.items():
        if number.endswith(ending) and suffix[0] in sounds and (ending == "ジュー" or not is_loan):
            number = number.removesuffix(ending) + clipped
    if suffix[0] in _H_ROW:
        # In Unicode, バ and パ follow ハ.
        if number[-1] == "ッ" or (number[-1] == "ン" and counter[0] in "分泊"):
            suffix = chr(ord(suffix[0]) + 2) + suffix[1:]
        elif number[-1] == "ン" and not number.endswith("ヨン"):
            suffix = chr(ord(suffix[0]) + 1) + suffix[1:]
    if falls_before:
        number = re.sub("([ンーッ]?)$", r"'\1", number, count=1)
    return head + slash + number + suffix
