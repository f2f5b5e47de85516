"""The lists that every file of templates may use without defining them."""

import datetime
from collections.abc import Callable

from edgetts_tools.corpus.templates.ranges import Range, date_range

NAMES = ("time", "price", "date", "weekday", "month")
_LISTS = {
    "en": {
        "time": "12:00 am..11:59 pm",
        "price": "$0.01..$99.99",
        "weekday": "Monday|Tuesday|Wednesday|Thursday|Friday|Saturday|Sunday",
        "month": "January|February|March|April|May|June|July|August|September|October|November|"
        "December",
    },
    "es": {
        "price": "0,01 €..99,99 €",
        "weekday": "lunes|martes|miércoles|jueves|viernes|sábado|domingo",
        "month": "enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|"
        "diciembre",
    },
    "ja": {
        "price": "1円..9,999円",
        "weekday": "月曜日|火曜日|水曜日|木曜日|金曜日|土曜日|日曜日",
        "month": "|".join(f"{month}月" for month in range(1, 13)),
    },
}
_DATES = {"en": "{month} {day}", "es": "{day} de {month}", "ja": "{month}{day}日"}


def ready_made(language: str) -> dict[str, str | Range]:
    """Returns each list as a file would define it, or as a slot if no file could."""
    lists: dict[str, str | Range] = {"time": "0:00..23:59", **_LISTS.get(language, {})}
    if language in _DATES:
        lists["date"] = date_range("2028-01-01", "2028-12-31", _date_writer(language))  # has 366
    return lists


def _date_writer(language: str) -> Callable[[datetime.date], str]:
    months = _LISTS[language]["month"].split("|")
    return lambda date: _DATES[language].format(month=months[date.month - 1], day=date.day)
