"""Rewrites each kind of message as SSML, with the client's punctuation and spelling modes."""

import re
import unicodedata

from edgetts.speechd.settings import Settings
from edgetts.speechd.symbols import SPOKEN_IN_MODE, symbol_name, word_for_capital
from edgetts.text.languages import LANGUAGES, primary_language

_TAG = re.compile(r"(<[A-Za-z/?!][^<>]*>)")
_MARK = re.compile(r"""<mark\s+name=("[^"&<]{0,200}"|'[^'&<]{0,200}')\s*/>""")
_REFERENCE = re.compile(r"&(?:#([0-9]{1,7})|#x([0-9a-fA-F]{1,6})|(amp|lt|gt|quot|apos));")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
_CAPITALISED = re.compile(r"\b(?=[A-ZÀ-ÖØ-Þ])")
_LATIN_NAME = re.compile(r"latin \w+ letter (\w) (with .*)")
# These go on shaping the melody and the pauses when they are named too.
_KEPT_AFTER_NAME = ",.;:!?、。！？"
_KEY_NAMES = {
    "double-quote": '"',
    "next": "page down",
    "prior": "page up",
    "space": " ",
    "underscore": "_",
}
_MAX_KEY_CHARACTERS = 200
_SPELT = "\ufdd0"  # no character: it marks a sign to spell, until the text has been escaped


def text_markup(
    message: str, settings: Settings, language: str, *, marks_only: bool = False
) -> str:
    """`marks_only` drops the other tags, for markup that has turned out to be faulty."""
    parts = _TAG.split(_NOT_IN_XML.sub(" ", message))
    for at, part in enumerate(parts):
        if at % 2 == 0:
            parts[at] = _text(_REFERENCE.sub(_referred_to, part), settings, language)
        elif marks_only and not _MARK.fullmatch(part):
            parts[at] = " "
    return "".join(parts)


def character_markup(message: str, settings: Settings, language: str) -> str:
    character = " " if message == "space" else message
    if len(character) != 1:
        return _escaped(character)
    markup = _character(character, language)
    if character.isupper() and settings.cap_let_recogn == "spell":
        return f"{word_for_capital(language)} {markup}"
    if character.isupper() and settings.cap_let_recogn == "icon":
        return f'<prosody pitch="x-high">{markup}</prosody>'
    return markup


def key_markup(message: str, settings: Settings, language: str) -> str:
    """Reads names such as `shift_kp-enter`."""
    words = []
    for key in re.findall("[^_]+|_$", message[:_MAX_KEY_CHARACTERS]):
        if key.startswith("kp-"):
            words.append("keypad")
        key = _KEY_NAMES.get(key, key).removeprefix("kp-")
        if re.fullmatch("f[0-9]+", key):
            words += [_character("f", language), key[1:]]
        else:
            name = key.replace("-", " ") if len(key) > 1 else key
            words.append(character_markup(name, settings, language))
    return " ".join(words)


def icon_markup(message: str, settings: Settings, language: str) -> str:
    """Plays the file of that name, or else says the name."""
    source = _escaped(message[:_MAX_KEY_CHARACTERS]).replace('"', "&quot;")
    return f'<audio src="{source}">{source.replace("-", " ").replace("_", " ")}</audio>'


def _text(text: str, settings: Settings, language: str) -> str:
    if settings.spelling_mode == "on":
        words = (" ".join(character_markup(c, settings, language) for c in w) for w in text.split())
        return "".join(f" {word}," for word in words)
    text = text.replace(_SPELT, "")
    if settings.cap_let_recogn == "spell":
        text = _CAPITALISED.sub(f"{word_for_capital(language)} ", text)
    if spoken := SPOKEN_IN_MODE.get(settings.punctuation_mode):
        # An apostrophe inside a word is part of the word.
        symbols = rf"(?!(?<=\w)['’]\w)[{re.escape(spoken)}]"
        text = re.sub(symbols, lambda match: _named(match, language), text)
    markup = _BLANK_LINE.sub("<p/>", _escaped(text))
    return re.sub(
        f"{_SPELT}(&[a-z]+;|.)", lambda m: _spelt(_REFERENCE.sub(_referred_to, m[1])), markup
    )


def _named(match: re.Match[str], language: str) -> str:
    symbol, following = match[0], match.string[match.end() : match.end() + 1]
    is_kept = symbol in _KEPT_AFTER_NAME and not (symbol.isascii() and following.strip())
    name = symbol if _names_itself(symbol, language) else symbol_name(symbol, language)
    return f" {_SPELT * (name == symbol)}{name}{symbol * is_kept} "


def _names_itself(sign: str, language: str) -> bool:
    """eSpeak NG has the names of ASCII's signs in its own languages."""
    return primary_language(language) != "en" and language not in LANGUAGES and "!" <= sign <= "~"


def _character(character: str, language: str) -> str:
    if _names_itself(character, language):
        return _spelt(character)
    if name := symbol_name(character, language):
        return name
    if language == "en" and character in ("i", "I"):
        return "eye"  # the pronoun is weak, and alone it can be inaudible
    is_english_or_ascii = language == "en" or character.isascii()
    is_letter = unicodedata.category(character)[0] in "LMN"
    if is_letter and (character.isascii() or not is_english_or_ascii):
        return _spelt(character)
    name = unicodedata.name(character, f"character {ord(character)}").lower()
    if latin := _LATIN_NAME.fullmatch(name):
        return f"{_character(latin[1], language)} {latin[2]}"
    return name


def _spelt(character: str) -> str:
    return f'<say-as interpret-as="characters">{_escaped(character)}</say-as>'


def _referred_to(reference: re.Match[str]) -> str:
    decimal, hexadecimal, name = reference.groups()
    if name:
        return _ENTITIES[name]
    return chr(min(int(decimal) if decimal else int(hexadecimal, 16), 0x10FFFF))


def _escaped(text: str) -> str:
    text = _NOT_IN_XML.sub(" ", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
