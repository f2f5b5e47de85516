"""Card and account numbers of which only the end is shown."""

from __future__ import annotations

from edgetts.text.en.normalise import number_names
from edgetts.text.en.normalise.atoms import DIGITS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

_CARDS = frozenset(
    "card visa mastercard amex discover debit credit account acct checking savings ending".split()
)
_MOST_ATOMS = 40


def read_masked_number(text: Transcript, at: int) -> int:
    end, hidden = at, 0
    while end < at + _MOST_ATOMS and text[end].text:
        if not text[end].lower.strip("x*•#."):
            hidden += len(text[end].text)
        elif text[end].tight not in ("-", "(", ")"):
            break
        end += 1
    shown, sign = text[end].text, text[at].text
    if text[end].kind != DIGITS or not 2 <= len(shown) <= 5 or text[end + 1].tight.isalpha():
        return 0
    goes_on = text[end + 1].tight in (".", ",", ":") and text.is_tight(end + 2, DIGITS)
    is_bold = sign == "*" and hidden < 4 and any(text[end + n].tight == "*" for n in range(1, 12))
    is_cued = text.follows(at, _CARDS, 3) and len(shown) >= 4 and (sign not in "#." or hidden > 1)
    is_plain = hidden > 3 and sign not in "#." and (len(shown) >= 4 or bool(text[end].tight))
    if (
        goes_on
        or is_bold
        or not (is_cued or is_plain)
        or (sign == "." and text[at].tight and hidden < 3)
    ):
        return 0
    is_said = text.follows(at, ("ending", "ends"), 2)
    return text.say("ending in " * (not is_said) + number_names.digits(shown), at, end + 1)
