"""The punctuation of many scripts, and where it ends a sentence."""

from __future__ import annotations

from edgetts.text.items import Ending
from edgetts.text.phrasing import CLAUSE_PAUSE, COMMA_PAUSE
from edgetts.text.tokeniser import Gap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.tokeniser import Token

_FULL_STOPS = "。｡।॥۔։።။។᱾"
_QUESTION_MARKS = "?？؟\u037e፧‽⁇⁈⁉"
_EXCLAMATION_MARKS = "!！‼"
_COMMAS = ",，、､،՝፣၊"
_COLONS = ":;：；؛\u0387·፤፥…"
DASHES = "—–―"
_BRACKETS = "()[]{}（）【】"
_QUOTES = "\"'“”„‘’‚«»‹›「」『』《》〈〉*_`"
SIGNS = (
    f".¿¡-•{_FULL_STOPS}{_QUESTION_MARKS}{_EXCLAMATION_MARKS}{_COMMAS}{_COLONS}{DASHES}{_BRACKETS}"
    + _QUOTES
)
# These need no space after them.
STOPS = _FULL_STOPS + "？！؟，、､،：；؛፣፤፧၊"
_ARMENIAN_QUESTION = "՞"  # it stands inside the word that asks
_CLOSERS = frozenset('"”’»›)]}」』》）*_')
_TITLES = frozenset(
    "av bd bzw ca cf dhr dott dr dra drs evtl fr ggf hr ing inkl jr mevr mgr mlle mm mme mr mrs ms "
    "np nr prof sig sr sra srta st sta ste str tzv ul vgl vs ул им гр проф डॉ".split()
)
# Where "3." is "third".
_DOTTED_ORDINALS = "bs cs da de et fi hr hu is lb lv nb pl sk sl sr tr".split()
_QUESTION_WORDS = {
    "de": "wann warum was welche welcher welches wem wen wer weshalb wie wieso wo woher wohin",
    "en": "how what when where which who whom whose why",
    "es": "adónde cómo cuál cuáles cuándo cuánta cuántas cuánto cuántos dónde qué quién quiénes",
    "fr": "combien comment lequel où pourquoi qu quand que quel quelle quelles quels qui",
    "it": "che chi come cosa dov dove perché qual quale quando quanti quanto",
    "nl": "hoe hoeveel waar waarom wanneer wat welk welke wie",
    "pl": "co dlaczego gdzie ile jak jaka jaki kiedy kto która który",
    "pt": "como onde quais qual quando quanto quantos que quem",
    "ru": "где зачем как какая какой когда кто куда почему сколько что",
}
_SHORTEST_WRAPPED_LINE = 45


def pause_for(signs: str) -> float:
    """Returns the seconds that these signs ask for inside a sentence."""
    if any(
        c in _COLONS + DASHES + _FULL_STOPS + _QUESTION_MARKS + _EXCLAMATION_MARKS for c in signs
    ):
        return CLAUSE_PAUSE
    is_short = signs == "-" or ".." in signs or any(c in _COMMAS + _BRACKETS for c in signs)
    return COMMA_PAUSE if is_short else 0.0


class SentenceEnds:
    def __init__(self, family: str) -> None:
        self._family = family
        self._questions = _QUESTION_MARKS + ";" * (family in ("el", "grc"))
        self._sure = _FULL_STOPS + self._questions + _EXCLAMATION_MARKS + ":" * (family == "hy")

    def surely_ends(self, tokens: list[Token], gap: int) -> bool:
        tail = _tail(tokens)
        # A French quotation closes after a space, and a quoted question may go on: "Why?" he said.
        may_go_on = self._family == "fr" and any("«" in token.text for token in tokens)
        return bool(tail) and tail[-1] in self._sure and not may_go_on

    def may_end(self, tokens: list[Token]) -> bool:
        tail = _tail(tokens)
        if any(sign in self._sure or sign == "…" for sign in tail):
            return True
        return "." in tail and not self._is_title(tokens[-1].text)

    def ends_before(self, tokens: list[Token], following: Token) -> bool:
        if _CLOSERS.issuperset(following.text):
            return False
        start = following.text.lstrip(SIGNS)[:1]
        if following.gap >= Gap.LINE and not start.islower() and _is_short_line(tokens):
            return True
        if start.islower() or not self.may_end(tokens):
            return False
        word = tokens[-1].text.lstrip(SIGNS)
        is_ordinal = self._family in _DOTTED_ORDINALS and len(word) <= 3 and word[:-1].isdigit()
        return following.gap >= Gap.LINE or not (is_ordinal and word[-1] == ".")

    def ending(self, tokens: list[Token]) -> int:
        tail = _tail(tokens)
        if any(sign in self._questions for sign in tail) or any(
            _ARMENIAN_QUESTION in token.text for token in tokens
        ):
            words = (token.text.strip(SIGNS).lower().replace("’", "'") for token in tokens)
            first = next(filter(None, words), "").partition("'")[0]
            asks = first in _QUESTION_WORDS.get(self._family, "").split()
            return Ending.WH_QUESTION if asks else Ending.YES_NO_QUESTION
        is_loud = any(sign in _EXCLAMATION_MARKS for sign in tail)
        return Ending.EXCLAMATION if is_loud else Ending.STATEMENT

    def _is_title(self, text: str) -> bool:
        """Also true of an initial, and of short forms such as "z.B."."""
        word = text.lstrip(SIGNS).removesuffix(".")
        letters = word.split(".")
        is_initials = all(len(each) == 1 and each.lower() != each.upper() for each in letters)
        is_word = len(letters) == 1 and word.islower() and self._family not in ("de", "ru", "uk")
        return word.lower() in _TITLES or (is_initials and not is_word)


def _tail(tokens: list[Token]) -> str:
    """Returns the signs after the last word."""
    tail = ""
    for token in reversed(tokens):
        is_given = bool(token.phones or token.say_as)
        body = token.text if is_given else token.text.rstrip(SIGNS)
        tail = token.text[len(body) :] + tail
        if body:
            break
    return tail


def _is_short_line(tokens: list[Token]) -> bool:
    """Such as a heading or an item of a list, and unlike a line of wrapped prose."""
    first = next((token for token in reversed(tokens) if token.gap >= Gap.LINE), tokens[0])
    return tokens[-1].end - first.start < _SHORTEST_WRAPPED_LINE and not tokens[-1].text.endswith(
        ","
    )
