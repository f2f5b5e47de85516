"""Reads LaTeX's formulas, as language models write them."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS, LETTERS, MAX_WORD_LETTERS, SYMBOL
from edgetts.text.en.normalise.numbers.money import read_money
from edgetts.text.en.normalise.numbers.units import parse_unit
from edgetts.text.en.normalise.numbers.written_number import parse_number
from edgetts.text.en.normalise.symbols.operators import NAMES
from edgetts.text.en.normalise.transcript import spelled
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_COMMANDS = table(
    "times times, cdot times, div divided by, pm plus or minus, mp minus or plus, "
    "le is less than or equal to, leq is less than or equal to, ge is greater than or equal to, "
    "geq is greater than or equal to, ne is not equal to, neq is not equal to, lt is less than, "
    "gt is greater than, approx is approximately, sim about, equiv is equivalent to, "
    "propto is proportional to, infty infinity, to to, rightarrow to, Rightarrow implies, "
    "implies implies, iff if and only if, in in, notin not in, cup union, cap intersection, "
    "subset is a subset of, subseteq is a subset of, forall for all, exists there exists, "
    "sum the sum, prod the product, int the integral, lim the limit, partial partial, nabla del, "
    "sin sine, cos cosine, tan tangent, log log, ln natural log, exp exp, min min, max max, "
    "mod mod, bmod mod, angle angle, triangle triangle, perp is perpendicular to, degree degrees, "
    "circ degrees, ldots and so on, cdots and so on, dots and so on, therefore therefore, "
    "vec vector, hbar H bar"
) | {
    name: name.lower()
    for letter in "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho "
    "sigma tau phi chi psi omega".split()
    for name in (letter, letter.title())
}
_FRACTIONS = ("frac", "dfrac", "tfrac")
_ACCENTS = ("bar", "hat", "dot", "tilde")
_TEXT = frozenset("text textbf textit textrm mathrm mbox emph operatorname".split())
_SILENT = frozenset(
    "left right big Big bigg quad qquad displaystyle mathbf mathit mathbb mathcal boxed limits "
    "overline underline".split()
)
_KNOWN = frozenset(
    (*_COMMANDS, *_FRACTIONS, *_ACCENTS, *_TEXT, *_SILENT, "sqrt", "binom", "begin", "end")
)
_SIGNS = {
    "-": "minus",
    "–": "minus",
    "/": "over",
    "!": "factorial",
    "'": "prime",
    ",": ",",
    "&": "",
}
_CLOSERS = {"$$": "$$", "$": "$", "\\(": "\\)", "\\[": "\\]"}
_MOST_ATOMS = 300
_DEEPEST = 12


def read_latex(text: Transcript, at: int) -> int:
    """Reads a formula between its delimiters, or a command that stands without any."""
    opener = text[at].text + text[at + 1].tight
    opener = opener if opener in _CLOSERS else text[at].text
    if opener in _CLOSERS and (close := _formula_end(text, at, opener)):
        _Formula(text).read(at + len(opener), close)
        text.amount_end = max(close + len(opener), text.amount_end)
        return text.amount_end
    if text[at].text == "\\" and text[at + 1].tight in _KNOWN:
        return _Formula(text).read_one(at, min(len(text.atoms), at + _MOST_ATOMS))
    return at + 2 if opener in ("\\(", "\\[") or text.written(at, at + 2) in ("\\)", "\\]") else 0


def _formula_end(text: Transcript, at: int, opener: str) -> int:
    closer, first = _CLOSERS[opener], at + len(opener)
    for index in range(first + 1, min(len(text.atoms), at + _MOST_ATOMS)):
        is_escaped = closer == "$" and text[index - 1].text == "\\"
        is_closer = (
            text[index].text == closer[0] and text[index + len(closer) - 1].text == closer[-1]
        )
        if is_closer and not is_escaped:
            return index if opener != "$" or _is_formula(text, first, index) else 0
    return 0


def _is_formula(text: Transcript, first: int, close: int) -> bool:
    """Tells `$3 + x$` from the prices in `$3 or $4` and `5$ or 6$`."""
    inside = text.atoms[first:close]
    if text.touches_text(first - 1) or text.is_tight(close + 1, DIGITS):
        return False
    if any(atom.text == "\\" for atom in inside):
        return bool(text[close].tight) or text[close + 1].kind != DIGITS
    has_words = any(atom.kind == LETTERS and len(atom.text) > 3 for atom in inside)
    is_sum = any(atom.text in "=^" for atom in inside) and text[close + 1].kind != DIGITS
    is_snug = bool(text[first].tight and text[close].tight) and text[close - 1].text not in "-/("
    return (is_snug and not has_words) or (is_sum and is_snug == bool(text[first].tight))


class _Formula:
    """Each method says what starts at `at`, going no further than `end`, and returns its end."""

    def __init__(self, text: Transcript) -> None:
        self._text = text
        self._depth = 0

    def read(self, at: int, end: int) -> int:
        while at < end:
            at = self.read_one(at, end)
        return at

    def read_one(self, at: int, end: int) -> int:
        text, atom = self._text, self._text[at]
        if at >= end:
            return at
        if atom.kind == DIGITS:
            if text.written(at + 1, at + 4) == "{,}":
                return self._grouped_number(at, end)
            figure = parse_number(text, at)
            if figure is None or figure.end > end:
                return text.say_amount(number_names.cardinal(atom.text), at, at + 1)
            return text.say_amount(figure.spoken(), at, figure.end)
        if atom.kind == LETTERS:
            is_call = atom.text in ("f", "g", "h", "P") and text[at + 1].tight == "("
            return text.say(self._letters(atom.text) + " of" * is_call, at, at + 1)
        if atom.kind != SYMBOL:
            return text.say_given(at)
        if self._depth >= _DEEPEST:
            return at + 1
        self._depth += 1
        after = self._symbol(at, end)
        self._depth -= 1
        return after

    def _grouped_number(self, at: int, end: int) -> int:
        text, last = self._text, at
        while (
            text.written(last + 1, last + 4) == "{,}"
            and text[last + 4].kind == DIGITS
            and last + 4 < end
        ):
            last += 4
        digits = "".join(text[index].text for index in range(at, last + 1, 4))
        return text.say_amount(number_names.cardinal(digits), at, last + 1)

    def _letters(self, letters: str) -> str:
        if letters in _COMMANDS:
            return _COMMANDS[letters]
        is_word = 3 < len(letters) <= MAX_WORD_LETTERS and self._text.pronouncer.knows(letters)
        return letters.lower() if is_word else spelled(letters) + " prime" * ("'" in letters)

    def _symbol(self, at: int, end: int) -> int:
        text, symbol = self._text, self._text[at].text
        if symbol == "{":
            close = self._closing(at, end)
            self.read(at + 1, close)
            return min(close + 1, end)
        if symbol == "\\":
            return self._command(at, end)
        if symbol == "^":
            return self._power(at, end)
        if symbol == "_":
            return self.read_one(text.say("sub", at, at + 1), end)
        return text.say(_SIGNS.get(symbol, NAMES.get(symbol, "")), at, at + 1)

    def _power(self, at: int, end: int) -> int:
        text = self._text
        is_braced = text[at + 1].text == "{"
        after = min(self._closing(at + 1, end) + 1 if is_braced else at + 2, end)
        power = text.written(at + 1, after).strip("{}")
        if power in ("2", "3"):
            return text.say(NAMES["^" + power], at, after)
        if "circ" not in (text[at + 2].text, text[at + 3].text):
            return self.read_one(text.say(NAMES["^"], at, at + 1), end)
        after = after if is_braced else at + 3
        scale = after + 3 * (text[after + 1].text in _TEXT)
        if text[scale].text in ("C", "F") and scale < end:
            return text.say(NAMES["°" + text[scale].text], at, scale + 1)
        return text.say("degrees", at, min(after, end))

    def _command(self, at: int, end: int) -> int:
        text, name, after = self._text, self._text[at + 1].tight, at + 2
        if after > end or not name:
            return at + 1
        if name == "$" and text[after].kind == DIGITS:
            return read_money(text, at + 1)
        if name in _FRACTIONS:
            return self._fraction(at, end)
        if name == "sqrt":
            degree = text[after + 1].text if text[after].text == "[" else ""
            root = {"": "square", "3": "cube"}.get(degree) or (
                number_names.ordinal(degree) if degree.isdigit() else "nth"
            )
            after = min(after + 3 * bool(degree), end)
            return self.read_one(text.say(f"the {root} root of", at, after), end)
        if name in _ACCENTS:
            last = self.read_one(after, end)
            return text.say(name, last - 1, last)
        if name == "binom":
            middle = self.read_one(after, end)
            text.say("choose", middle - 1, middle)
            return self.read_one(middle, end)
        if name in ("begin", "end") and text[after].text == "{":
            return min(self._closing(after, end) + 1, end)
        if name in _TEXT and text[after].text == "{":
            return self._words(at, after + 1, self._closing(after, end), end)
        if name in ("sum", "prod", "int", "lim"):
            return self._limits(text.say(_COMMANDS[name], at, after), end, is_limit=name == "lim")
        if name in _SILENT or not name.isalpha():
            return text.say({"%": "percent", "\\": ","}.get(name, ""), at, after)
        spoken = "approaches" if name == "to" and text.follows(at, ("lim",), 5) else ""
        return text.say(spoken or _COMMANDS.get(name) or self._letters(name), at, after)

    def _fraction(self, at: int, end: int) -> int:
        text = self._text
        top, bottom = text[at + 3].text, text[at + 6].text
        is_simple = text.written(at + 2, at + 8) == f"{{{top}}}{{{bottom}}}" and at + 8 <= end
        if is_simple and (top + bottom).isdigit() and 0 < int(top) < int(bottom) <= 12:
            if text.amount_end == at and text[at - 1].kind == DIGITS:
                spoken = "and " + number_names.fraction(top, bottom, one="a")
                return text.say_amount(spoken, at, at + 8)
            return text.say_amount(number_names.fraction(top, bottom), at, at + 8)
        middle = self.read_one(at + 2, end)
        text.say("over", middle - 1, middle)
        return self.read_one(middle, end)

    def _limits(self, at: int, end: int, *, is_limit: bool) -> int:
        text, start = self._text, at
        for sign, word in (("_", "as" if is_limit else "from"), ("^", "to")):
            if text[at].text == sign and at < end:
                at = self.read_one(text.say(word, at, at + 1), end)
        text.say("of", max(at - 1, start - 1), at)
        return at

    def _words(self, at: int, first: int, close: int, end: int) -> int:
        text = self._text
        number = at - 1 - 2 * (text[at - 2].text == "\\" and text[at - 1].text in ",;")
        number -= text[number].text in ("\\", "~")
        if text[number].kind == DIGITS or text[number].text == "}":
            is_one = text[number].text == "1" and text[number - 1].text != "."
            if (unit := parse_unit(text, number, first, is_one=is_one)) and unit[1] <= close:
                first = text.say(unit[0], first, unit[1])
        while first < close:
            word = text[first]
            if word.kind == LETTERS and 1 < len(word.text) <= MAX_WORD_LETTERS:
                is_word = text.pronouncer.knows(word.lower) or len(word.text) > 3
                first = text.say(word.lower if is_word else spelled(word.text), first, first + 1)
            else:
                first = self.read_one(first, close)
        return min(max(first, close + 1), end)

    def _closing(self, at: int, end: int) -> int:
        depth = 0
        for index in range(at, end):
            depth += (self._text[index].text == "{") - (self._text[index].text == "}")
            if not depth:
                return index
        return end
