"""English function words: their classes, and the forms that they take in running speech."""

from edgetts.text.items import WordClass

_MEMBERS = {
    WordClass.DETERMINER: "a an the my your his her its our their some",
    WordClass.PREPOSITION: (
        "of to in on at by for from with as into onto upon about over under through than"
    ),
    WordClass.CONJUNCTION: "and or but nor if so that because while though although unless until",
    WordClass.PRONOUN: (
        "i you he she it we they me him us them there i'm i'll i've i'd you're you'll you've you'd "
        "he's he'll he'd she's she'll she'd it's it'll we're we'll we've we'd they're they'll "
        "they've they'd there's"
    ),
    WordClass.AUXILIARY: (
        "am is are was were be been has have had do does did will would shall should can could "
        "may might must"
    ),
    WordClass.QUESTION: "what which who whom whose when where why how what's who's where's how's",
}
WORD_CLASSES = {word: kind for kind, words in _MEMBERS.items() for word in words.split()}

# (before a consonant, before a vowel, at the end of a phrase)
_FORMS = {
    "the": ("DH AH0", "DH IY0", "DH IY1"),
    "a": ("AH0", "AH0", "EY1"),
    "to": ("T AH0", "T UW0", "T UW1"),
    "an": ("AH0 N", "AH0 N", "AE1 N"),
    "and": ("AE0 N D", "AE0 N D", "AE1 N D"),
    "in": ("IH0 N", "IH0 N", "IH1 N"),
    "was": ("W AH0 Z", "W AH0 Z", "W AH1 Z"),
}


def running_form(word: str, next_phone: str | None) -> tuple[str, ...] | None:
    """Returns the phones of a word that changes with what follows it, or None for any other."""
    forms = _FORMS.get(word)
    if forms is None:
        return None
    place = 2 if next_phone is None else 1 if next_phone[-1].isdigit() else 0
    return tuple(forms[place].split())
