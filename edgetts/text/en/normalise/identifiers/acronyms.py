"""Decides whether letters are spelled (USB) or said (NASA, STOP), and splits camelCase."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import LETTERS, MAX_WORD_LETTERS
from edgetts.text.en.normalise.transcript import spelled
from edgetts.text.en.pronounce.alphabets import LETTER_PHONES
from edgetts.text.items import Word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript
    from edgetts.text.en.pronounce.pronouncer import Pronouncer

_ALWAYS_SPELLED = frozenset(
    "ai api asap atm ceo cia cpu diy eta eu faq fbi fyi gpio gpu hdmi id ieee ip irs iso mri nba "
    "ncaa nyc os oem pc tv ufo ui uk un url usa usb usda usps utc uv vip ymca ucla adhd aarp aclu "
    "espn uefi uuid wpa ac dc ev suv nyse ira ide ups epa ocr".split()
)
# Spelled among ordinary words, said among shouted ones.
_WORDS_TOO = frozenset("us it who led am ad la ma pa".split())
_SAID = frozenset(
    "nasa nato unesco unicef opec fifa fema osha nascar nasdaq covid aids sars laser radar lidar "
    "sonar scuba pin sim ram rom lan wan gif zip dos bios ascii captcha ikea lego swat yaml "
    "toml mac".split()
)
_SHORT_WORDS = frozenset(
    "an as at be by do go he hi if in is me my no of oh on or so to up we act add age ago aid aim "
    "air all and any app are arm art ask bad bag ban bar bay bed beg bet big bin bit box boy bus "
    "but buy bye cab can cap car cat cow cry cup cut dad day did die dig dim dog dry due ear eat "
    "egg end eye fan far fat fee few fit fix fly fog for fox fun gap gas get god got gun guy gym "
    "had has hat her hey him his hit hot how hub ice ill its jam job joy key kid lab law lay leg "
    "let lid lie lit log lot low mad man map max may men met mid mix mom mud net new nor not now "
    "nut odd off oil old one our out own pan pay pen per pet pie pop pot put ran raw red rid row "
    "run sad saw say sea see set she sir sit six sky son sub sum sun tab tag tap tax tea ten the "
    "tie tip ton too top toy try two use van via war was way web wet why win won wow yay yes yet "
    "you zoo".split()
)
_SOUNDS = frozenset("hm hmm hmmm mm mmm sh shh shhh psst pst brr brrr grr grrr tsk nth zzz".split())
_PART_SPELLED = {
    "ok": "okay",
    "jpeg": "J peg",
    "mpeg": "M peg",
    "json": "J son",
    "oled": "O led",
    "wwi": "world war one",
    "wwii": "world war two",
}
_ONSETS = frozenset(
    "bl br ch chr cl cr dr dw fl fr gh gl gn gr kh kl kn kr ph pl pr ps sc sch scr sh shr sk sl sm "
    "sn sp spl spr sq st str sw th thr tr tw wh wr".split()
)
_VOWELS = frozenset("aeiouy")
_CHUNK_LETTERS = 16
_SHOUT_REACH = 4


def spoken_letters(text: Transcript, at: int) -> str:
    return spoken_form(text[at].text, text.pronouncer, is_shouted=_is_among_shouts(text, at))


def spoken_form(written: str, pronouncer: Pronouncer, *, is_shouted: bool = False) -> str:
    lower = written.lower()
    if len(lower) > MAX_WORD_LETTERS:
        lower = lower.replace("'", "")
        starts = range(0, len(lower), _CHUNK_LETTERS)
        return " ".join(lower[start : start + _CHUNK_LETTERS] for start in starts)
    if lower.endswith("'s") and len(lower) > 2:
        return (
            spoken_form(written[:-2], pronouncer, is_shouted=is_shouted or lower == "it's") + "'s"
        )
    if "'" in written or (lower in _SOUNDS and written not in ("PST", "MM")):
        return lower
    if len(written) == 1 or (_VOWELS.isdisjoint(lower) and written[1:].islower()):
        return spelled(written)
    if written.isupper():
        return _spoken_capitals(lower, pronouncer, is_shouted)
    if len(written) > 2 and written[-1] == "s" and written[:-1].isupper():
        stem = _spoken_capitals(lower[:-1], pronouncer, False)
        return stem + ("'s" if stem[-1].isupper() else "s")
    if written[1:].islower() or (len(lower) > 3 and pronouncer.knows(lower)):
        return lower
    humps = _humps(written)
    if len(humps) == 1 or written.startswith("Mc"):
        return lower
    return " ".join(spoken_form(hump, pronouncer) for hump in humps)


def spoken_name(written: str, pronouncer: Pronouncer) -> str:
    """Reads part of an address or file name, where case says nothing."""
    lower = written.lower()
    if written not in (lower, written.upper()) or len(lower) > MAX_WORD_LETTERS:
        return spoken_form(written, pronouncer)
    if lower in ("com", "org", "net", "gov", "co", "biz", "dev", "doc", "bin", "var", "lib", "pi"):
        return lower
    is_word = len(lower) > 3 and not _VOWELS.isdisjoint(lower) and lower not in _ALWAYS_SPELLED
    return lower if is_word and lower not in _PART_SPELLED else _name_capitals(lower, pronouncer)


def _name_capitals(lower: str, pronouncer: Pronouncer) -> str:
    if len(lower) == 1 or lower in ("io", "edu", "etc", "us", "ca", "de", "au", "py", "usr"):
        return spelled(lower)
    return _spoken_capitals(lower, pronouncer, is_shouted=True)


def _spoken_capitals(lower: str, pronouncer: Pronouncer, is_shouted: bool) -> str:
    if lower in _PART_SPELLED:
        return _PART_SPELLED[lower]
    if lower in _SAID or lower in _SHORT_WORDS:
        return lower
    if lower in _WORDS_TOO:
        return lower if is_shouted else spelled(lower)
    if lower in _ALWAYS_SPELLED or _VOWELS.isdisjoint(lower) or len(lower) <= 3 - is_shouted:
        return spelled(lower)
    if pronouncer.knows(lower):
        return spelled(lower) if _dictionary_spells(lower, pronouncer) else lower
    return lower if len(lower) > 3 and _looks_like_a_word(lower) else spelled(lower)


def _dictionary_spells(lower: str, pronouncer: Pronouncer) -> bool:
    word = Word(lower)
    pronouncer.pronounce([word])
    letters = [phone.rstrip("012") for letter in lower for phone in LETTER_PHONES[letter]]
    return [phone.rstrip("012") for phone in word.phones] == letters


def _looks_like_a_word(lower: str) -> bool:
    clusters = "".join(" " if letter in _VOWELS else letter for letter in lower).split(" ")
    onset = clusters[0]
    if len(lower) == 4 and not onset:
        return False
    longest = 2 if len(lower) <= 5 else 4
    return (len(onset) < 2 or onset in _ONSETS) and max(map(len, clusters[1:])) <= longest


def _humps(written: str) -> list[str]:
    """Splits `getHTTPStatus` into `get`, `HTTP` and `Status`."""
    starts = [0] + [
        index
        for index in range(1, len(written))
        if written[index].isupper()
        and (written[index - 1].islower() or written[index + 1 : index + 3].islower())
    ]
    return [written[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _is_among_shouts(text: Transcript, at: int) -> bool:
    """Whether the nearest word on either side is an ordinary word in capitals."""
    if not text[at].text.isupper():
        return False
    for step in (-1, 1):
        for index in range(at + step, at + step * _SHOUT_REACH, step):
            atom = text[index]
            if atom.kind == LETTERS and len(atom.text) > 1:
                if atom.text.isupper() and _is_ordinary(atom.lower, text.pronouncer):
                    return True
                break
    return False


def _is_ordinary(lower: str, pronouncer: Pronouncer) -> bool:
    if lower in _SHORT_WORDS or "'" in lower:
        return True
    is_acronym = lower in _SAID or lower in _ALWAYS_SPELLED or _VOWELS.isdisjoint(lower)
    return 3 < len(lower) <= MAX_WORD_LETTERS and not is_acronym and pronouncer.knows(lower)
