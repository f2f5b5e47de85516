"""Chooses a homograph's reading from the words around it."""

from __future__ import annotations

from edgetts.text.en.function_words import WORD_CLASSES
from edgetts.text.en.pronounce import verb_evidence as grammar
from edgetts.text.en.pronounce.homographs import HOMOGRAPHS
from edgetts.text.en.pronounce.suffixes import Phones, add_s

_NEIGHBOUR_POINTS = 7
_TOPIC_POINTS = 3
_TOPIC_REACH = 6
# Their two readings are not a noun's and a verb's, so the cues alone decide.
_BY_SENSE = ("bass", "invalid", "minute", "polish")

# word: (cues for its first reading, cues for its second).
# "x<" is the word before it, ">x" the word after it, and a plain word is anywhere near.
_CUES = {
    "address": ("email< home< street< mail< >book", ""),
    "bass": ("", "sea< striped< largemouth< smallmouth< fish fishing caught catch lake grilled"),
    "bow": (">tie >ties arrow arrows ribbon violin hair tie tied", ">down >out >to >before"),
    "bows": ("arrows ribbons", ">down >out"),
    "close": (
        ">to >by >enough >together >call >friend >friends >look >attention >contact >range >behind "
        ">second >race >game >eye >family >relative >relatives >watch up< stand< hold< keep kept",
        ">at >down >of >soon >early >automatically >button door doors window windows blinds",
    ),
    "closes": ("", "door store shop office gate >at >in"),
    "console": ("game< >table", ""),
    "content": (">of", ">with feel< felt< quite< perfectly< very< seems< seemed< am< i'm<"),
    "contract": ("", "muscles< expand"),
    "dove": ("", ">into >under >off >in >for he< she<"),
    "excuse": ("", ">me"),
    "invalid": ("", ">who elderly< bedridden nurse wheelchair"),
    "lead": (
        ">to >the >singer >role >guitar >time take took",
        ">paint >pipe >pipes >poisoning >acid >weight >weights >pencil >free >levels >exposure "
        ">shot >balloon contain< contains< molten< pencil< of< metal copper zinc mercury "
        "arsenic tin heavy toxic made",
    ),
    "live": (
        ">music >stream >streams >show >shows >broadcast >coverage >performance >concert >band "
        ">chat >agent >feed >video >tv >television >event >events >update >updates >traffic >wire "
        ">audience >view >camera >radio >news >demo >sports >jazz >scores >from >animals "
        "broadcast< streaming< streamed< playing< performing< perform< recorded<",
        "long< >here >there >alone >near >nearby >together >with",
    ),
    "lives": (
        "save< saves< saved< daily< nine<",
        ">in >at >on >here >there >near >alone >with >next",
    ),
    "minute": (
        "",
        ">amount >amounts >detail >details >particle >particles >quantity >quantities >traces "
        ">differences >fraction >organisms >changes",
    ),
    "object": ("", ">to"),
    "permit": (">holders >holder >number >only", ""),
    "polish": (
        "nail< shoe<",
        "in< speak< speaks< learn< into< >language >people >government >food >sausage >border "
        "english german russian french czech poland warsaw",
    ),
    "present": ("birthday< christmas< >tense >day", ""),
    "produce": ("fresh< local< organic< >aisle >section >department", ""),
    "progress": (">bar >report", ""),
    "record": (
        ">high >highs >low >lows >player >store >label >time >number >breaking >heat world<",
        ">video >audio >message",
    ),
    "refuse": (">collection >bin >bins >truck", ">to"),
    "reset": ("factory<", ""),
    "resume": ("job upload attach send submit", ""),
    "subject": (">to", ""),
    "tear": (
        ">gas >drop >duct shed eye eyes cheek",
        ">off >open >down >apart >here >along >up wear fabric paper muscle ligament shirt page",
    ),
    "tears": ("eyes cheeks joy", ">off >open >down >apart >easily"),
    "use": (">cases", ""),
    "wind": (">speed >chill >gusts >power >turbine >blows", ">up >down clock"),
    "winds": ("mph miles gusts knots", ">through >around >its road path river trail"),
    "wound": ("", ">up >down >around >through >its >tightly tightly< clock"),
}


def choose_reading(texts: list[str], at: int, entry: str) -> Phones:
    """Returns the phones of `texts[at]`, which is the homograph `entry` or its -s form."""
    lean, first, second = HOMOGRAPHS[entry]
    has_s = texts[at] != entry
    is_second = lean + _evidence(texts, at, entry, has_s) > 0
    phones = tuple((second if is_second else first).split())
    return add_s(phones) if has_s else phones


def possessive_reading(entry: str) -> Phones:
    return add_s(tuple(HOMOGRAPHS[entry][1].split()))


def _evidence(texts: list[str], at: int, entry: str, has_s: bool) -> int:
    previous = grammar.words_before(texts, at)[0]
    following = texts[at + 1] if at + 1 < len(texts) else ""
    if entry in ("read", "reread"):
        return _NEIGHBOUR_POINTS * grammar.is_past(texts, at)
    if entry == "used":
        return _NEIGHBOUR_POINTS * (following == "to" and _is_used_of_habit(texts, at))
    cues = _CUES.get(texts[at], ("", ""))
    points = _cue_points(cues[1], texts, at) - _cue_points(cues[0], texts, at)
    if entry in _BY_SENSE:
        return points
    verb = grammar.verb_evidence(texts, at, has_s)
    if entry == "lead":
        return points - max(verb, 0)
    if entry == "live" and not has_s and following and following not in WORD_CLASSES:
        # The verb seldom has an object, so a content word after it is likely the adjective's noun.
        return points + verb - 2
    if entry == "live" and "watch" in texts[max(0, at - 4) : at]:
        return -_NEIGHBOUR_POINTS
    if entry == "content":
        return points + _TOPIC_POINTS * (previous in grammar.BE and following in ("", "to", "and"))
    if entry == "bow" and _is_noun_like_verb(texts, at):
        return _NEIGHBOUR_POINTS
    if entry in ("tear", "close") and previous in grammar.ARTICLES:
        # These nouns sound like the verb: "a tear in the sail", "draw to a close".
        is_like_verb = following in ("of", "") if entry == "close" else following == "in"
        return points + (_TOPIC_POINTS if is_like_verb else -2)
    if entry == "tear" and points > 0:
        return points
    if entry == "reset" and (previous in grammar.BE or previous in grammar.HAVE):
        return 0
    if entry == "upset":
        return verb if previous in grammar.ARTICLES else 0
    return points + verb


def _cue_points(cues: str, texts: list[str], at: int) -> int:
    known = cues.split()
    if (at and texts[at - 1] + "<" in known) or ">" + "".join(texts[at + 1 : at + 2]) in known:
        return _NEIGHBOUR_POINTS
    nearby = texts[max(0, at - _TOPIC_REACH) : at + 1 + _TOPIC_REACH]
    return _TOPIC_POINTS * any(word in known for word in nearby)


def _is_noun_like_verb(texts: list[str], at: int) -> bool:
    """A performer's bow and a ship's."""
    nearby = texts[max(0, at - 3) : at + 5]
    return any(
        word in "take takes took ship ship's boat stern port deck".split() for word in nearby
    )


def _is_used_of_habit(texts: list[str], at: int) -> bool:
    """Tells "I used to swim" and "she is used to it" from "it is used to open the door"."""
    previous, earlier = grammar.words_before(texts, at)[:2]
    if previous in grammar.LINKING or previous in ("i'm", "you're", "we're", "he's", "she's", "am"):
        return True
    if previous not in grammar.BE:
        return earlier not in grammar.BE
    after = "".join(texts[at + 2 : at + 3])
    is_thing = after in grammar.ARTICLES or after in ("it", "this", "that", "them")
    return earlier in ("i", "you", "we", "he", "she") or is_thing or after.endswith("ing")
