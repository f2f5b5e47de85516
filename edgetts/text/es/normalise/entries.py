"""Finds the user's lexicon entries in a token."""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.text.es.pronounce.ipa import ipa_phones
from edgetts.text.es.short_forms import table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.es.normalise.passage import Passage
    from edgetts.text.tokeniser import Token
    from edgetts.text.user_lexicon import UserLexicon

_OPENERS = "\"'([{<*_`~“‘«¿¡—–"
_CLOSERS = "\"')]}>*_`~”’».,;:!?…—–"
_ARPABET = table(
    "AA a, AE a, AH a, AO o, AW aw, AY aj, EH e, ER eɾ, EY ej, IH i, IY i, OW o, OY oj, UH u, "
    "UW u, CH ʧ, DH d, HH x, JH ʝ, NG n, R ɾ, SH ʃ, TH θ, Y j, ZH ʝ"
)


def add_with_entries(passage: Passage, token: Token, lexicon: UserLexicon) -> None:
    """Adds a token, as the lexicon has it if it does, give or take its outer punctuation."""
    text = token.text
    first, bare = len(text) - len(text.lstrip(_OPENERS)), len(text.rstrip(_CLOSERS))
    for last in (bare + 1, bare):
        written = text[first:last]
        # An entry for $ names the currency of prices.
        if not first < last <= len(text) or written == "$":
            continue
        if not (entry := _entry(lexicon, written)):
            continue
        passage.add_written(token, 0, first)
        if isinstance(entry, str):
            passage.add_respelling(token, first, last, entry)
        else:
            passage.add_given(token, first, last, entry)
        return passage.add_written(token, last, len(text))
    passage.add_written(token, 0, len(text))


def _entry(lexicon: UserLexicon, written: str) -> tuple[str, ...] | str | None:
    """Returns Spanish phones, or a respelling."""
    entry = lexicon.lookup(written)
    ipa = lexicon.ipa(written) or (_as_ipa(entry) if isinstance(entry, tuple) else "")
    try:
        return ipa_phones(ipa) if ipa else entry
    except TextError as error:
        raise TextError(f"lexicon entry {written!r}: {error}") from None


def _as_ipa(arpabet: tuple[str, ...]) -> str:
    names = ((phone.rstrip("012"), phone.endswith("1")) for phone in arpabet)
    return "".join(
        "ˈ" * is_stressed + _ARPABET.get(name, name.lower()) for name, is_stressed in names
    )
