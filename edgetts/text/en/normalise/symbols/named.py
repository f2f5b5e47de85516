"""Names a symbol that stands alone, or that the sentence is about."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import LETTERS
from edgetts.text.en.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_NAMES = table(
    "% percent, & ampersand, @ at, ÷ divided by, × times, + plus, = equals, # hash, * asterisk, "
    "$ dollar, € euro, £ pound, ¥ yen, ¢ cent, ₹ rupee, / slash, \\ backslash, ^ caret, ~ tilde, "
    "< less than, > greater than, ° degree, § section, ¶ paragraph, © copyright, ® registered, "
    "± plus or minus, _ underscore, | vertical bar, √ square root, ∞ infinity, π pi, µ micro, "
    "≈ approximately equal to, ≠ not equal to, ≤ less than or equal to, Ω omega, ‰ per mille, "
    "≥ greater than or equal to, → right arrow, ← left arrow"
)
_KEYS = table("⌘ command, ⌥ option, ⇧ shift, ⌃ control")
_KEYPAD = table("# pound, * star")
_PUNCTUATION = table("- minus, . period, ; semicolon, [ left bracket, ] right bracket") | {
    ",": "comma"
}
_NOUNS = frozenset("sign symbol character key button operator".split())
_MODIFIER_KEYS = frozenset("ctrl control cmd command alt shift option win ⌘".split())
_ORNAMENTS = "*#>_|~=+§¶"


def read_named_symbol(text: Transcript, at: int) -> int:
    atom, following = text[at], text[at + 1]
    symbol = atom.text
    if symbol in _KEYS:
        if len(following.tight) == 1 and following.kind == LETTERS:
            return text.say(f"{_KEYS[symbol]} {following.text.upper()}", at, at + 2)
        return text.say(_KEYS[symbol], at, at + 1)
    name = _NAMES.get(symbol)
    if text[at - 1].text == "+" and text[at - 2].lower in _MODIFIER_KEYS and symbol not in "*_":
        name = name or _PUNCTUATION.get(symbol)
        return text.say(name, at, at + 1) if name else 0
    if name is None:
        return 0
    if len(text.atoms) == 1:
        # Further on in a text, it may only part two scenes.
        return 0 if symbol in _ORNAMENTS and atom.start else text.say(name, at, at + 1)
    is_quoted = text[at - 1].text in ('"', "'", "`", "(") and following.tight in (
        '"',
        "'",
        "`",
        ")",
    )
    noun = text[at + 1 + is_quoted]
    is_named = noun.lower.removesuffix("s") in _NOUNS and not noun.tight
    if is_named and (is_quoted or text[at - 1].lower in ("the", "a", "an")):
        name = _KEYPAD.get(symbol, name) if noun.lower in ("key", "button") else name
        return text.say(name, at, at + 1)
    return text.say(name, at, at + 1) if is_quoted and text[at - 1].text != "(" else 0
