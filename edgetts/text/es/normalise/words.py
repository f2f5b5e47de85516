"""Words that are not plain: abbreviations, acronyms, letters, and capitals."""

from __future__ import annotations

from edgetts.text.es import short_forms
from edgetts.text.es.function_words import WORD_CLASSES
from edgetts.text.es.normalise.patterns import END, LETTER, pattern, spelled
from edgetts.text.es.pronounce.loanwords import respelled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage

_COMPOUNDS = {
    r"EE\.?\s?UU": "estados unidos",
    r"RR\.?\s?HH": "recursos humanos",
    r"JJ\.?\s?OO": "juegos olímpicos",
    r"CC\.?\s?AA": "comunidades autónomas",
    r"CDMX": "ciudad de méxico",
    r"[pP]\.\s?ej": "por ejemplo",
    r"a\.\s?(?:de\s)?C": "antes de cristo",
    r"d\.\s?(?:de\s)?C": "después de cristo",
    r"P\.\s?D": "posdata",
    r"C\.\s?P(?=\.?:?\s?\d)|CP(?=:?\s?\d{4})": "código postal",
    r"[nN]\.?[º°]": "número",
    r"D\.?ª": "doña",
    r"M\.?ª": "maría",
    r"[pP]\.?º": "paseo",
    r"s/n|S/N": "sin número",
    r"c/u": "cada uno",
    r"y/o": "y o",
    r"L(?:-| a )V": "lunes a viernes",
    r"L(?:-| a )S": "lunes a sábado",
    r"L(?:-| a )D": "lunes a domingo",
    r"km/h": "kilómetros por hora",
    r"[wW]i-[fF]i": "wifi",
    r"[eE]-mail": "email",
}
_COMPOUND = pattern("|".join(f"({form})(?!{LETTER})" for form in _COMPOUNDS))
_C_SLASH = pattern(r"(?P<calle>C/\.?|c/\.?(?=\s?[A-ZÁÉÍÓÚ]))|(?P<cada>c/(?=\s?\d))|(?P<con>c/)")
_OTHER_ENDING = pattern(rf"(?:/(?:as?|os?|es)|\((?:as?|os?|e?s)\)){END}")
_EITHER_GENDER = pattern(rf"@s{END}")
_ELIDED = pattern(rf"'({LETTER}{{3,}})")
_BROKEN = pattern(r"-\n([a-záéíóúüñ]+)")
_NUMBER = pattern(rf"\.?:?\s?(\d+|[IVXL]+{END})")
_DEGREES = pattern(r"\.?:?\s?-?\d+\s?[°º]")
_COMPASS = short_forms.table(
    "N norte, S sur, E este, O oeste, NE noreste, NO noroeste, SE sureste, SO suroeste"
)
_WITH_POINT = (
    short_forms.WEEKDAYS | short_forms.MONTHS | short_forms.TITLES | short_forms.WITH_POINT
)
_ALSO_WORDS = ("mar", "set")
_NAME = pattern(r"\.\s[A-ZÁÉÍÓÚ][a-záéíóúñ]")
_PARTS = pattern(r"[A-ZÁÉÍÓÚÜÑ]?[a-záéíóúüñ]+|[A-ZÁÉÍÓÚÜÑ]+(?![a-záéíóúüñ])")
_DRAWN_OUT = pattern(r"([rl])\1{2,}(?=[aeiouáéíóú])|(.)\2{2,}")
_VOWEL = "[aeiouáéíóúü]"
_SYLLABLES = pattern(
    rf"(?:(?:ch|ll|rr|[bcfgpt][lr]|dr|[b-df-hj-np-tv-zñ])?{_VOWEL}(?:[bdlnr]s|[bcdfgjlmnprstxyz])?)+"
)
_SHORT_WORDS = frozenset(
    "no sí ya yo tú él mí ti ve va da di sé té fe ir oh ah ay eh uy ok dé vi".split()
)
_SPELLED = frozenset("oea eua oit iae ceoe".split())
_ACRONYMS = {"PSOE": "pesoe", "OTAN": "otán", "COVID": "cóvid"}
_LONGEST_ACRONYM, _LONGEST_WORD = 5, 30


def read_word(passage: Passage, at: int) -> int:
    text, end = passage.text, passage.word_end(at)
    if match := _COMPOUND.match(text, at):
        spoken = list(_COMPOUNDS.values())[(match.lastindex or 1) - 1]
        has_point = "." in match[0] or match[0][-1] in "º°"
        return _say_short(passage, spoken, at, match.end(), has_point)
    if match := _C_SLASH.match(text, at):
        return passage.say(match.lastgroup or "", at, match.end())
    if name := _abbreviation(passage, at, end):
        return _say_short(passage, name, at, end, True)
    written = text[at:end]
    if not written.strip("IVXLCDM") or not written.strip("ivx"):
        from edgetts.text.es.normalise.numbers.ordinals import read_roman

        if stop := read_roman(passage, at, end):
            return stop
    if written in ("O", "D", "L", "d", "l") and (match := _ELIDED.match(text, end)):
        return passage.say(spoken_word((written + match[1]).lower()), at, match.end())
    if len(written) == 1:
        return _read_letter(passage, at)
    if written.isupper() and len(written) == 2 and text[end : end + 1].isdigit():
        return passage.say(spelled(written), at, end)
    if match := _BROKEN.match(text, end):
        written, end = written + match[1], match.end()
    elif match := _OTHER_ENDING.match(text, end):
        end = match.end()
    elif match := _EITHER_GENDER.match(text, end):
        written, end = written + "os", match.end()
    return passage.say(_spoken_in_its_case(written, _is_shouted(text)), at, end)


def _say_short(passage: Passage, spoken: str, at: int, end: int, has_point: bool) -> int:
    has_point = has_point and passage.text[end : end + 1] == "." and passage.text[end:][1:2] != "."
    return passage.say(spoken, at, end + has_point)


def _abbreviation(passage: Passage, at: int, end: int) -> str | None:
    text = passage.text
    written, has_point = text[at:end], text[end : end + 1] == "."
    word, before = written.lower(), passage.words_before(1)[0]
    if word in ("máx", "mín", "max", "min") and _DEGREES.match(text, end):
        return "máxima" if word[-1] == "x" else "mínima"
    if word in short_forms.ANYWHERE and (has_point or not written.isupper()):
        return short_forms.ANYWHERE[word]
    if written in _COMPASS and before in ("del", "al") and "iento" in text:
        return _COMPASS[written]
    if written == "Col" and _NAME.match(text, end):
        return "colonia"
    if written == "D" and _NAME.match(text, end) and (before in WORD_CLASSES or not before):
        return "don"
    if (number := _NUMBER.match(text, end)) and (name := _label(written, has_point, number[1])):
        return name
    return _WITH_POINT.get(word) if has_point and word not in _ALSO_WORDS else None


def _label(written: str, has_point: bool, number: str) -> str | None:
    """Returns the name of an abbreviation that stands before a number."""
    word = written.lower()
    if word in ("s", "ss") and has_point and not number.isdigit():
        return "siglo" + word[1:]
    if word in ("km", "tel"):
        return "kilómetro" if word == "km" else "teléfono"
    if word in short_forms.BEFORE_A_NUMBER and written not in ("no", "N", "P"):
        return short_forms.BEFORE_A_NUMBER[word] if has_point else None
    if not number.isdigit() or (word in _ALSO_WORDS and not has_point):
        return None
    weekday = short_forms.WEEKDAYS.get(word) if len(number) <= 2 else None
    return weekday or short_forms.MONTHS.get(word)


def _read_letter(passage: Passage, at: int) -> int:
    text, letter = passage.text, passage.text[at]
    before, after = text[at - 1 : at], text[at + 1 : at + 2]
    if (
        letter in "xX"
        and text[:at].rstrip()[-1:].isdigit()
        and text[at + 1 :].lstrip()[:1].isdigit()
    ):
        return passage.say("por", at, at + 1)
    if letter == "q" and before in ("", " ", "¿") and after == " ":
        return passage.say("que", at, at + 1)
    is_joined = before.isalnum() or before == "." or after.isalnum() or after == "-"
    if letter.lower() in "aeouyóáé" and not is_joined:
        opens = text[:at].rstrip()[-1:] in ("", *'¿¡«"(—–-:•*.?!') and text[at + 1 :].strip(" .")
        is_word = (opens and (after == " " or letter == "Y")) or (
            _is_shouted(text) and after == " "
        )
        if is_word or (letter.islower() and after not in (".", ")")) or not letter.isascii():
            return passage.say(letter.lower(), at, at + 1)
    return _say_short(passage, spelled(letter), at, at + 1, True)


def _is_shouted(text: str) -> bool:
    return text.isupper() and " " in text


def _spoken_in_its_case(written: str, is_shouted: bool) -> str:
    word = written.lower()
    if written in _ACRONYMS:
        return _ACRONYMS[written]
    if respelled(word) != word:
        return word
    if written[:-1].isupper() and written[-1] == "s" and len(written) > 2:
        written, word = written[:-1], word[:-1]  # "las ONGs" is said as "las ONG"
    if written.isupper():
        is_word = word in WORD_CLASSES or word in _SHORT_WORDS or not word.isascii()
        if len(word) > _LONGEST_ACRONYM or is_word:
            return spoken_word(word)
        is_sayable = len(word) > 2 and word not in _SPELLED and _SYLLABLES.fullmatch(word)
        is_drawn_out = is_shouted and _DRAWN_OUT.search(word)
        return spoken_word(word) if is_sayable or is_drawn_out else spelled(word)
    parts = _PARTS.findall(written)
    if len(parts) == 1 or any(len(part) < 3 and not part.isupper() for part in parts[1:]):
        return spoken_word(word)
    return " ".join(
        spelled(part) if len(part) == 1 else _spoken_in_its_case(part, False) for part in parts
    )


def spoken_word(word: str) -> str:
    """Spells a word in lower case that has no vowel, and shortens one that is drawn out."""
    if not any(letter in "aeiouyáéíóúü" for letter in word):
        return spelled(word)
    word = _DRAWN_OUT.sub(lambda run: run[2] or run[1] * 2, word)
    return " ".join(word[at : at + _LONGEST_WORD] for at in range(0, len(word), _LONGEST_WORD))
