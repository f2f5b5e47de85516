"""Chapter and verse, as in `1 Peter 5:7`."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.short_forms import SCRIPTURES, table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_BOOKS = frozenset(SCRIPTURES.values()) | frozenset(
    "ruth ezra esther job psalms solomon songs lamentations hosea joel amos obadiah jonah micah "
    "nahum habakkuk zephaniah haggai malachi acts titus philemon jude sirach tobit maccabees "
    "nephi quran koran qur'an surah sura gita".split()
)
_IN_PARTS = frozenset(
    "samuel kings chronicles corinthians thessalonians timothy peter john maccabees nephi".split()
)
_PARTS = table("1 first, 2 second, 3 third, I first, II second, III third")


def read_verse(text: Transcript, at: int) -> int:
    """`at` is the book's name, or the number before it."""
    place = at + (text[at].text in _PARTS)
    written = text[place].text
    book = SCRIPTURES.get(written, text[place].lower)
    if book not in _BOOKS or not written[0].isupper() or (place > at and book not in _IN_PARTS):
        return 0
    chapter = text.after_point(place + 1)
    groups, end = text.digit_groups(chapter, ":")
    if place > at and len(groups) == 1 and written not in SCRIPTURES:
        return text.say(book, text.say(_PARTS[text[at].text], at, place), chapter)
    is_time = text[end].lower in ("am", "pm") or text.written(end, end + 3) in ("a.m", "p.m")
    if len(groups) != 2 or groups[1][0] == "0" or is_time:
        return 0
    if (
        chapter == at + 1
        and groups[1] in ("15", "30", "45")
        and len(groups[0]) < 3
        and int(groups[0]) <= 12
    ):
        return 0  # as likely a person and a time, which sounds the same
    if place > at:
        text.say(_PARTS[text[at].text], at, place)
    text.say(book, place, chapter)
    return text.say_amount(" , ".join(map(number_names.cardinal, groups)), chapter, end)
