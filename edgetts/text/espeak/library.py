"""The system's libespeak-ng. It keeps its state in globals, so one lock guards every call."""

from __future__ import annotations

import _locale
import _thread
import ctypes
import os
from ctypes import POINTER, c_char, c_char_p, c_int, c_void_p

from edgetts.errors import PackError

PACKAGE = "libespeak-ng1"
PATH_VARIABLE = "EDGETTS_ESPEAK_LIBRARY"
SEPARATOR = "|"  # between the phonemes of a word

_FILES = ("libespeak-ng.so.1", "libespeak-ng.1.dylib", "/opt/homebrew/lib/libespeak-ng.1.dylib")
_UTF8, _IPA = 1, 2
# Commands turn spelling on and off. A sign is moved to a private code, or it would end the clause.
_SPELLING, _LITERAL = "\x0118Y{} \x010Y", 0xE000
# Version 1.51 turns Chinese characters into pinyin, which its `cmn` then reads as English.
_BETTER_VOICES = {"cmn": "cmn-latn-pinyin", "zh": "cmn-latn-pinyin", "zh-cmn": "cmn-latn-pinyin"}

_lock = _thread.allocate_lock()
_loaded: Library | None = None
# A child must not inherit half a translation, or a lock that nobody will release.
os.register_at_fork(
    before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
)


class _Voice(ctypes.Structure):
    """The start of espeak_VOICE."""

    _fields_ = (("name", c_char_p), ("languages", POINTER(c_char)), ("identifier", c_char_p))


class Library:
    """`voices` gives the identifier of eSpeak NG's voice for each language code."""

    def __init__(self) -> None:
        self._c = c = _open()
        c.espeak_Info.restype = c.espeak_TextToPhonemes.restype = c_char_p
        c.espeak_TextToPhonemes.argtypes = (POINTER(c_void_p), c_int, c_int)
        c.espeak_ListVoices.restype = POINTER(POINTER(_Voice))
        c.espeak_GetCurrentVoice.restype = POINTER(_Voice)
        # espeak_Initialize would also look for a sound card, and exit if its data were missing.
        c.espeak_ng_InitializePath(None)
        locale = _locale.setlocale(_locale.LC_CTYPE)
        failed = c.espeak_ng_Initialize(None)
        _locale.setlocale(_locale.LC_CTYPE, locale)  # it sets the whole process's
        if failed:
            raise PackError(
                "eSpeak NG cannot read its data: run `sudo apt install --reinstall "
                "espeak-ng-data`, or correct $ESPEAK_DATA_PATH"
            )
        self.version: str = c.espeak_Info(None).decode(errors="replace").partition(" ")[0]
        self.voices = self._list_voices()

    def voice_for(self, code: str) -> bytes | None:
        """A country that has no voice of its own, as in de-at, takes the language's."""
        language, _, region = code.rpartition("-")
        is_region = len(region) == 2 or (len(region) == 3 and region.isdigit())
        for each in (code, language) if is_region else (code,):
            if voice := self.voices.get(_BETTER_VOICES.get(each, each)) or self.voices.get(each):
                return voice
        return None

    def phonemes(self, voice: bytes, text: str, *, ipa: bool = True) -> str:
        """Returns words between spaces. The text is never taken for commands or phonemes."""
        text = "".join(c if c.isprintable() or c in "\u200c\u200d" else " " for c in text)
        return self._translate(voice, text.replace("[", "[ "), ipa)

    def sign_name(self, voice: bytes, sign: str) -> str:
        """Returns the phonemes of the name of an ASCII sign, which in text would be silent."""
        return self._translate(voice, _SPELLING.format(chr(_LITERAL + ord(sign))), True)

    def _translate(self, voice: bytes, text: str, ipa: bool) -> str:
        buffer = ctypes.create_string_buffer(text.encode() + b" ")
        rest, mode = c_void_p(ctypes.addressof(buffer)), ord(SEPARATOR) << 8 | _IPA * ipa
        clauses = []
        with _lock:
            # Other code in this process may use the library too, so ask it which voice it has.
            is_current = self._c.espeak_GetCurrentVoice().contents.identifier == voice
            if not is_current and self._c.espeak_ng_SetVoiceByName(voice):
                raise PackError(
                    f"eSpeak NG cannot load its voice {voice.decode()}: reinstall espeak-ng-data"
                )
            while rest.value:
                clauses.append(self._c.espeak_TextToPhonemes(rest, _UTF8, mode) or b"")
        return b" ".join(clauses).decode(errors="ignore")

    def _list_voices(self) -> dict[str, bytes]:
        offers = []
        for pointer in self._c.espeak_ListVoices(None):
            if not pointer:
                break
            voice, at = pointer.contents, 0
            while (priority := voice.languages[at]) != b"\0":
                code = ctypes.string_at(ctypes.addressof(voice.languages.contents) + at + 1)
                offers.append((at > 0, priority, len(voice.identifier), voice.identifier, code))
                at += len(code) + 2
        # The best comes last: a voice's own language, then the lowest number.
        return {code.decode().lower(): voice for *_, voice, code in sorted(offers, reverse=True)}


def library() -> Library:
    """Loads it on first use, or raises a PackError that names the package."""
    global _loaded
    with _lock:
        _loaded = _loaded or Library()
        return _loaded


def _open() -> ctypes.CDLL:
    named = os.environ.get(PATH_VARIABLE)
    for name in (named,) if named else _FILES:
        try:
            found = ctypes.CDLL(name)
        except OSError:
            continue
        if hasattr(found, "espeak_ng_Initialize"):
            return found
    cause = f"${PATH_VARIABLE} does not name its library" if named else "it is not installed"
    raise PackError(
        f"this language needs eSpeak NG, and {cause}: run `sudo apt install {PACKAGE}` "
        "(other systems call it espeak-ng)"
    )
