"""Rewrites prices, times, dates, units and addresses as they would be spelled out in Japanese."""

from __future__ import annotations

import re

from edgetts.text.ja.kana import HIRAGANA, KANA
from edgetts.text.ja.patterns import DIGITS, LETTERS, Pattern
from edgetts.text.ja.spelling import SIGNS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.text.ja.normalise.passage import Passage

    Change = str | Callable[[re.Match[str]], str | None]

UNITS = {
    "m/s": "メートル毎秒", "km2": "平方キロメートル", "m2": "平方メートル",
    "m3": "立方メートル", "km": "キロメートル", "cm": "センチメートル", "mm": "ミリメートル",
    "m": "メートル", "kg": "キログラム", "mg": "ミリグラム", "g": "グラム", "t": "トン",
    "mL": "ミリリットル", "ml": "ミリリットル", "L": "リットル", "l": "リットル", "cc": "シーシー",
    "kcal": "キロカロリー", "hPa": "ヘクトパスカル", "kWh": "キロワット時", "kW": "キロワット",
    "W": "ワット", "V": "ボルト", "mAh": "ミリアンペア時", "dB": "デシベル", "Hz": "ヘルツ",
    "kHz": "キロヘルツ", "MHz": "メガヘルツ", "GHz": "ギガヘルツ", "KB": "キロバイト",
    "MB": "メガバイト", "GB": "ギガバイト", "TB": "テラバイト", "ms": "ミリ秒", "°C": "度",
    "°F": "度", "°": "度", "%": "パーセント",
}  # fmt: skip
# Shift_JIS has its yen sign where ASCII has the backslash.
_CURRENCIES = {"¥": "円", "\\": "円", "$": "ドル", "€": "ユーロ", "£": "ポンド"}
_OPERATORS = {"+": "プラス", "×": "かける", "÷": "わる", "=": "イコール", "&": "アンド"}
_OPERATORS |= {"±": "プラスマイナス", "〒": "郵便番号", "%": "パーセント"}
_WEEKDAYS = "月火水木金土日"
_AMOUNT = r"\d+(?:\.\d+)?"
_UNIT = "|".join(sorted(UNITS, key=len, reverse=True))  # none needs escaping


def expand_forms(passage: Passage) -> None:
    for pattern, change in _RULES:
        if pattern.may_match(passage.text):
            passage.rewrite(pattern, _filling(change) if isinstance(change, str) else change)


def clock(hours: str, minutes: str, seconds: str | None = None) -> str:
    rest = ((int(minutes), "分"), (int(seconds or 0), "秒"))
    return f"{int(hours)}時" + "".join(f"{count}{unit}" for count, unit in rest if count)


def _filling(template: str) -> Callable[[re.Match[str]], str]:
    return lambda match: match.expand(template)


def _address(match: re.Match[str]) -> str:
    address = re.sub(r"^https?://|/?[?#].*|/$", "", match[0])
    pieces = re.findall("[A-Za-z0-9]+|.", address)
    return " ".join(piece if piece.isalnum() else SIGNS.get(piece, "") for piece in pieces)


def _time(match: re.Match[str]) -> str:
    half = {"a": "午前", "p": "午後", "": ""}[(match[1] or match[5] or "").lower()]
    return half + clock(match[2], match[3], match[4])


def _date(match: re.Match[str]) -> str | None:
    year, month, day = int(match[1]), int(match[3]), int(match[4])
    return f"{year}年{month}月{day}日" if 1 <= month <= 12 and 1 <= day <= 31 else None


def _day_or_fraction(match: re.Match[str]) -> str:
    above, below = int(match[1]), int(match[2])
    before, after = match.string[: match.start()], match.string[match.end() :]
    is_dated = re.match(
        f"\\(?[{_WEEKDAYS}](?:曜|\\))|まで|から|~| \\d+時", after
    ) or before.endswith("~")
    is_fraction = above < below <= 10 and not is_dated and match[1][0] != "0" != match[2][0]
    if 1 <= above <= 12 and 1 <= below <= 31 and not is_fraction:
        return f"{above}月{below}日"
    return f"{below}分の{above}"


def _rule(pattern: str, change: Change, needs: str = DIGITS) -> tuple[Pattern, Change]:
    return Pattern(pattern, needs, re.ASCII), change


_RULES = (
    _rule(
        r"https?://[!-~]*[\w/]|www\.[!-~]*[\w/]|(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+",
        _address,
        ":.@",
    ),
    # A run of w after Japanese is laughter, unless a particle makes it a word.
    _rule(r"(?:(?<=[^ -~])|(?<=[!?)~]))(?: ?w{2,}|w)(?=[ 。、!?…」』)]*$)", "", "w"),
    _rule(r"(?<=[^ -~])w{2,}(?![!-~のはをがとにで])", "、", "w"),
    _rule(r"(?<![A-Za-z])No\. ?(?=\d)", "ナンバー"),
    _rule(r"(?<=[A-Za-z])\.(?=[a-z]{2})", " ドット ", "."),
    _rule(r"(?<=\d)[ー—](?=\d)", "-"),
    _rule(r"(?<![\d,])\d{1,3}(?:,\d{3})+(?!,?\d)", lambda match: match[0].replace(",", "")),
    _rule(r"(?<!\d)(\d{4})([/.-])(\d\d?)\2(\d\d?)(?![\d-])", _date),
    _rule(
        r"(?i)(?:\b([ap])m ?)?(?<![\d:])([01]?\d|2\d):([0-5]\d)(?::([0-5]\d))?(?![\d:])"
        r"(?: ?([ap])m\b)?",
        _time,
    ),
    _rule(r"(?<=\d):(?=\d)", "対"),
    _rule(r"(?<![\d/])(\d{1,3})/(\d{1,3})(?![\d/])", _day_or_fraction),
    _rule(f"(?<=日) ?\\(([{_WEEKDAYS}])\\)", r"\1曜日", "("),
    _rule(r"(?<![\d.])0(\d)(?=[月日時分秒])", r"\1"),
    _rule(r"(?<![\d.])\d+(?:\.\d+){2,}", lambda match: match[0].replace(".", " テン ")),
    _rule(f"(?<![\\w年月日時分])-(?=[¥$]?{_AMOUNT}(?![\\d-]))", "マイナス"),
    _rule(
        f"([¥\\\\$€£]) ?({_AMOUNT}(?:[千万億兆]\\d*)*)(?:円|-(?![\\d¥]))?",
        lambda match: match[2] + _CURRENCIES[match[1]],
    ),
    _rule(f"(?<![\\d.])({_AMOUNT}) ?km/h", r"時速\1キロ"),
    _rule(f"(?<=[\\d万億]) ?({_UNIT})(?![A-Za-z])", lambda match: UNITS[match[1]], DIGITS + "万億"),
    _rule(r"(?<![\d-])([1-9]\d?)-([1-9]\d?)(?=[人個本枚回日分秒歳時年度円])", r"\1から\2"),
    _rule(f"(?<=[^{HIRAGANA} ]) ?~ ?(?=\\d|午[前後]|マイナス|[{_WEEKDAYS}])", "から", "~"),
    _rule(r"(?<=[\d日時分円])~", "から", "~"),
    _rule(f"(?<=[{KANA}])~+", "ー", "~"),
    _rule(r"(?<=\d)-(?=\d+ ?=)", "ひく"),
    _rule(
        r"[+×÷=&±〒%](?<![+=]{2})(?![+=])", lambda match: _OPERATORS[match[0]], "".join(_OPERATORS)
    ),
    _rule(r"(?<=[A-Za-z])-(?=[A-Za-z])", "", LETTERS),
    _rule(r"[*_`#^\\]+", "", "*_`#^\\"),
    _rule(r"  +", " ", " "),
    # Spaces around figures and Latin words are a matter of style.
    _rule(
        f"(?<=\\d) (?=[^ -~{KANA}])|(?<=\\w) (?=[{HIRAGANA}])|(?<=第) (?=\\d)", "", DIGITS + LETTERS
    ),
)
