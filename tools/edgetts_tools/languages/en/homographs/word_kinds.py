"""Sorts words by the parts of speech that they may be, going by WordNet's tagged counts."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from edgetts.text.en.pronounce.homographs.classifier import ADVERB, FIRST_OPEN_KIND, NUMBER, UNKNOWN

WORDNET = Path("/usr/share/wordnet")

_CLOSED_KINDS = (
    "a an the every another no",
    "my your his its our their whose",
    "this each either any",
    "these those some many several few both other such all more most",
    "that",
    "which who",
    "her",
    "i we they i've we've they've you've",
    "you",
    "he she",
    "it",
    "me him us them myself yourself itself himself herself themselves something anything",
    "am is are was were be been being isn't aren't wasn't weren't i'm you're we're they're it's "
    "he's she's that's there's here's what's",
    "have has had having haven't hasn't hadn't",
    "can could will would shall should may might must cannot can't couldn't won't wouldn't "
    "shouldn't mustn't i'll you'll we'll they'll he'll she'll it'll i'd you'd we'd they'd let's "
    "please",
    "do does did don't doesn't didn't",
    "to",
    "of",
    "in on at by for from with without into onto about over under through during per against "
    "between among within across via upon near toward towards than",
    "as after before since until",
    "if when while because although though unless where whether how why what",
    "and or but nor",
    "very too so quite",
    "up down out off away back",
    ", ; : ( ) — –",
    "\" ' *",
    "-",
)
_ADVERBS = "not never also just still even then often always only now"
_NUMBERS = "one two three four five six seven eight nine ten twelve twenty thirty fifty hundred"
_PARTS = {"1": "noun", "2": "verb", "3": "adj", "4": "adv", "5": "adj"}
_SECOND_SHARE = 0.12  # a rarer part of speech than this is ignored
_WORDS_FOR_AN_ENDING = 12


def parts_of_speech() -> dict[str, Counter[str]]:
    """Returns how often each form of each word is each part of speech, such as "verb+s"."""
    lemmas: Counter[tuple[str, str]] = Counter()
    for line in _lines("cntlist.rev"):
        lemma, sense = line.split("%")
        lemmas[lemma, _PARTS[sense[0]]] += 2 * int(sense.split()[-1])
    for part in ("noun", "verb", "adj", "adv"):
        lemmas.update((line.split()[0], part) for line in _lines(f"index.{part}"))
    forms: dict[str, Counter[str]] = defaultdict(Counter)
    for (lemma, part), count in lemmas.items():
        for form, ending in _inflections(lemma, part) if lemma.isalpha() else ():
            forms[form][part + ending] += count
    for form, lemma, *_ in map(str.split, _lines("verb.exc")):
        ending = "+ing" if form.endswith("ing") else "+s" if form.endswith("s") else "+ed"
        forms[form]["verb" + ending] = lemmas[lemma, "verb"] + 1
    for form, lemma, *_ in map(str.split, _lines("noun.exc")):
        forms[form]["noun+s"] = lemmas[lemma, "noun"] + 1
    forms["people"] = Counter({"noun+s": 1})
    return dict(forms)


def kind_table(forms: dict[str, Counter[str]], common: Iterable[str]) -> dict[str, int]:
    """Returns the kinds of word endings, and of the `common` words that their endings miss."""
    names = {word: _kind_name(counts) for word, counts in forms.items()}
    usual = [name for name, _ in Counter(names.values()).most_common(127 - FIRST_OPEN_KIND)]
    numbers = {name: number for number, name in enumerate(usual, FIRST_OPEN_KIND)} | {"adv": ADVERB}
    endings: dict[str, Counter[int]] = defaultdict(Counter)
    for word, name in names.items():
        for ending in (word[-3:], word[-1]):
            endings[ending][numbers.get(name, UNKNOWN)] += 1
    table = {
        f"-{ending}": kinds.most_common(1)[0][0]
        for ending, kinds in endings.items()
        if kinds.total() >= _WORDS_FOR_AN_ENDING
    }
    table["-s"] = numbers["noun+s"]
    for word in common:
        # A possessive opens a noun phrase, as "my" does.
        kind = UNKNOWN + 2 if word.endswith("'s") else numbers.get(names.get(word, ""))
        if kind and kind != (table.get(f"-{word[-3:]}") or table.get(f"-{word[-1]}")):
            table[f"={word}"] = kind
    table |= {f"-{letter}'s": UNKNOWN + 2 for letter in "abcdefghijklmnopqrstuvwxyz"}
    closed = [(ADVERB, _ADVERBS), (NUMBER, _NUMBERS), *enumerate(_CLOSED_KINDS, UNKNOWN + 1)]
    return table | {f"={word}": kind for kind, words in closed for word in words.split()}


def _kind_name(counts: Counter[str]) -> str:
    likeliest = counts.most_common(2)
    return " ".join(part for part, count in likeliest if count >= _SECOND_SHARE * counts.total())


def _inflections(lemma: str, part: str) -> Iterator[tuple[str, str]]:
    yield lemma, ""
    stem = lemma[:-1] + "i" if lemma[-1] == "y" and lemma[-2:-1] not in "aeiou" else lemma
    if part in ("noun", "verb"):
        needs_e = stem != lemma or lemma.endswith(("s", "x", "z", "ch", "sh"))
        yield stem + "e" * needs_e + "s", "+s"
    if part == "verb":
        yield stem.removesuffix("e") + "ed", "+ed"
        yield lemma.removesuffix("e") + "ing", "+ing"


def _lines(name: str) -> list[str]:
    return [line for line in (WORDNET / name).read_text("latin-1").splitlines() if line[0] != " "]
