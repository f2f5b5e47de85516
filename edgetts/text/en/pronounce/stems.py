"""Pronounces a word that the dictionary lacks: from known parts if it has them, else by rule."""

from __future__ import annotations

from edgetts.text.en.pronounce.alphabets import LETTER_PHONES
from edgetts.text.en.pronounce.lexicon import LONGEST_WORD, Lexicon
from edgetts.text.en.pronounce.medicines import medicine_ending
from edgetts.text.en.pronounce.suffixes import Phones, add_suffix

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from edgetts.text.en.pronounce.lexicon import Allowed

_CLITICS = {"s": "s", "d": "ed", "ll": "AH0 L", "ve": "AH0 V", "re": "ER0"}
# Endings that leave the stem's sound and stress alone, longest first.
_SUFFIXES = {
    "ness": "N AH0 S",
    "less": "L AH0 S",
    "ment": "M AH0 N T",
    "able": "AH0 B AH0 L",
    "ship": "SH IH2 P",
    "ing": "IH0 NG",
    "est": "AH0 S T",
    "ful": "F AH0 L",
    "ish": "IH0 SH",
    "ism": "IH2 Z AH0 M",
    "ist": "IH0 S T",
    "ed": "ed",
    "er": "ER0",
    "ly": "L IY0",
    "es": "s",
    "s": "s",
}
_PREFIXES = {
    "inter": "IH2 N T ER0",
    "micro": "M AY2 K R OW0",
    "multi": "M AH2 L T IY0",
    "super": "S UW2 P ER0",
    "under": "AH2 N D ER0",
    "anti": "AE2 N T IY0",
    "over": "OW2 V ER0",
    "semi": "S EH2 M IY0",
    "dis": "D IH0 S",
    "mis": "M IH0 S",
    "non": "N AA2 N",
    "pre": "P R IY0",
    "sub": "S AH0 B",
    "re": "R IY0",
    "un": "AH0 N",
}
_ALSO_END_NAMES = ("er", "est", "ish", "ist", "ly")
# Words in their own right, but at the end of another they are seldom said in full.
_WEAK_ENDINGS = frozenset(
    "able age ally ant ate berg bury den ding don ell ess ford ham ice ill ion king land let ling "
    "man men mer mon ring sen sing son ted ten ter ting ton".split()
)
_DIGRAPHS = frozenset("ch ck ph sh th ea ee ie oo ou ei ai bb dd ff ll mm nn pp rr ss".split())
_SPELLINGS = (("our", "or"), ("ise", "ize"), ("isi", "izi"), ("isa", "iza"), ("tre", "ter"))
_TOO_LONG_FOR_CHANCE = 7
_SHORTEST_STEM = 3
_VOWEL_LETTERS = frozenset("aeiouy")
_NO_LETTERS = ("AH0",)


def pronounce_unknown(word: str, lexicon: Lexicon) -> Phones:
    """Returns phones for any word, in a time that is linear in its length."""
    word = word.strip("'")
    stem, _, clitic = word.rpartition("'")
    if stem and clitic in _CLITICS:
        return add_suffix(lexicon.lookup(stem) or _pronounce_plain(stem, lexicon), _CLITICS[clitic])
    return lexicon.lookup(word) or _pronounce_plain(word, lexicon)


def _pronounce_plain(word: str, lexicon: Lexicon) -> Phones:
    letters = "".join([letter for letter in word if letter in LETTER_PHONES])
    if len(letters) > LONGEST_WORD:
        starts = range(0, len(letters), LONGEST_WORD)
        pieces = (by_rule(letters[start : start + LONGEST_WORD], lexicon) for start in starts)
        return tuple([phone for piece in pieces for phone in piece])
    if letters != word and (known := lexicon.lookup(letters)):
        return known
    if ending := medicine_ending(letters):
        return by_rule(letters, lexicon, ending)
    return _from_parts(letters, lexicon) or by_rule(letters, lexicon)


def _from_parts(word: str, lexicon: Lexicon) -> Phones | None:
    for british, american in _SPELLINGS:
        if british in word[2:] and (known := lexicon.lookup(word.replace(british, american))):
            return known
    splits = list(_split_affixes(word, lexicon))
    for before, stem, after in splits:
        if phones := lexicon.lookup(stem):
            return add_suffix(before + phones, after)
    for before, stem, after in splits:
        for inner_before, root, inner_after in _split_affixes(stem, lexicon):
            if _is_ordinary(root, lexicon) and (phones := lexicon.lookup(root)):
                return add_suffix(add_suffix(before + inner_before + phones, inner_after), after)
    for before, stem, after in [((), word, ""), *splits]:
        if phones := _from_compound(stem, lexicon):
            return add_suffix(before + phones, after)
    return None


def _split_affixes(word: str, lexicon: Lexicon) -> Iterator[tuple[Phones, str, str]]:
    """Yields ways to take off one affix: the prefix's phones, the stem and the suffix's sound."""
    for suffix, sound in _SUFFIXES.items():
        if word.endswith(suffix):
            for stem in _stem_spellings(word[: -len(suffix)], suffix):
                if len(stem) >= _SHORTEST_STEM and not (
                    suffix in _ALSO_END_NAMES and stem in lexicon and not _inflects(stem, lexicon)
                ):
                    yield (), stem, sound
    for prefix, sound in _PREFIXES.items():
        if word.startswith(prefix):
            stem = word[len(prefix) :]
            if len(stem) > _SHORTEST_STEM and (stem not in lexicon or _is_ordinary(stem, lexicon)):
                yield tuple(sound.split()), stem, ""


def _stem_spellings(rest: str, suffix: str) -> Iterator[str]:
    """Yields what the stem may have been before `suffix` changed its spelling, likeliest first."""
    if len(rest) < 2:
        return
    if suffix == "s":
        if rest[-1] != "s":
            yield rest
        return
    if rest[-1] == "i" and suffix[0] not in "iy":
        yield rest[:-1] + "y"
    if suffix == "es":
        yield rest + "e"
        if rest.endswith(("s", "x", "z", "ch", "sh", "o")):
            yield rest
    elif suffix[0] not in _VOWEL_LETTERS:
        yield rest
    elif rest[-1] == rest[-2]:
        yield from (rest, rest[:-1]) if rest[-1] in "flsz" else (rest[:-1], rest)
    elif rest[-1] in "cgsuvz" and rest[-2:] != "ng":
        yield from (rest + "e", rest)
    elif rest[-2] in _VOWEL_LETTERS and rest[-3:-2] not in _VOWEL_LETTERS and rest[-1] not in "wxy":
        yield rest + "e"
        # A stem of one syllable would have doubled its consonant.
        if not _VOWEL_LETTERS.isdisjoint(rest[:-2]):
            yield rest
    else:
        yield from (rest, rest + "e")


def _from_compound(word: str, lexicon: Lexicon) -> Phones | None:
    cuts = range(_SHORTEST_STEM, len(word) - _SHORTEST_STEM + 1)
    for cut in sorted(cuts, key=lambda cut: abs(2 * cut - len(word))):
        left, right = word[:cut], word[cut:]
        if right.removesuffix("s") in _WEAK_ENDINGS or right in _WEAK_ENDINGS:
            continue
        if left[-1] + right[0] in _DIGRAPHS and min(cut, len(right)) == _SHORTEST_STEM:
            continue
        if left in lexicon and _is_ordinary(right, lexicon) and _is_ordinary(left, lexicon):
            first, second = lexicon.lookup(left), lexicon.lookup(right)
            if first and second and not _is_spelled(left, first) and not _is_spelled(right, second):
                second = second[first[-1] == second[0] :]
                return first + tuple([phone.replace("1", "2") for phone in second])
    return None


def _is_spelled(word: str, phones: Phones) -> bool:
    return len(phones) == sum(len(LETTER_PHONES[letter]) for letter in word) > len(word) + 1


def _is_ordinary(word: str, lexicon: Lexicon) -> bool:
    """Most short dictionary words are names, which turn up inside other words by chance."""
    if word not in lexicon or _VOWEL_LETTERS.isdisjoint(word):
        return False
    if len(word) >= _TOO_LONG_FOR_CHANCE or _inflects(word, lexicon):
        return True
    if word + "s" in lexicon:
        return len(word) > _SHORTEST_STEM or word + "'s" in lexicon
    return word[-1] == "s" and len(word) > _SHORTEST_STEM and _is_ordinary(word[:-1], lexicon)


def _inflects(word: str, lexicon: Lexicon) -> bool:
    forms = (word.removesuffix("e") + "ed", word + word[-1] + "ed", word + "ing", word + "ness")
    return any(form in lexicon for form in forms)


def by_rule(word: str, lexicon: Lexicon, allowed: Allowed | None = None) -> Phones:
    """Returns the lexicon's guess with one main stress, or spells a word that has no vowel."""
    phones = list(lexicon.guess(word, allowed))
    vowels = [at for at, phone in enumerate(phones) if phone[-1].isdigit()]
    if not vowels or _VOWEL_LETTERS.isdisjoint(word):
        return tuple([phone for letter in word for phone in LETTER_PHONES[letter]]) or _NO_LETTERS
    mains = [at for at in vowels if phones[at][-1] == "1"]
    seconds = [at for at in vowels if phones[at][-1] == "2"]
    main = (mains[-1:] or seconds or vowels)[0]
    for at in mains:
        phones[at] = phones[at][:-1] + "2"
    phones[main] = phones[main][:-1] + "1"
    return tuple(phones)
