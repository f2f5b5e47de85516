"""House numbers and US states."""

from __future__ import annotations

from edgetts.text.en.normalise.atoms import DIGITS, LETTERS
from edgetts.text.en.short_forms import STREETS, table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.text.en.normalise.transcript import Transcript

STATES = table(
    "AL alabama, AK alaska, AZ arizona, AR arkansas, CA california, CO colorado, CT connecticut, "
    "DE delaware, FL florida, GA georgia, HI hawaii, ID idaho, IL illinois, IN indiana, IA iowa, "
    "KS kansas, KY kentucky, LA louisiana, ME maine, MD maryland, MA massachusetts, MI michigan, "
    "MN minnesota, MS mississippi, MO missouri, MT montana, NE nebraska, NV nevada, "
    "NH new hampshire, NJ new jersey, NM new mexico, NY new york, NC north carolina, "
    "ND north dakota, OH ohio, OK oklahoma, OR oregon, PA pennsylvania, RI rhode island, "
    "SC south carolina, SD south dakota, TN tennessee, TX texas, UT utah, VT vermont, VA virginia, "
    "WA washington, WV west virginia, WI wisconsin, WY wyoming, DC D C"
)
_NEED_ZIP_CODE = frozenset("OK ID MD MS HI ME IN OR OH LA".split())
_STREET_WORDS = frozenset(
    (*STREETS, *STREETS.values(), "road", "rd", "boulevard", "blvd", "way", "parkway", "pkwy")
) - {"sr", "senior"}


def read_state(text: Transcript, at: int) -> int:
    """Reads the state in `Austin, TX` or `Portland OR 97201`."""
    code, following = text[at].text, text[at + 1]
    has_comma = text[at - 1].text == ","
    town = text[at - 1 - has_comma].text
    if code not in STATES or not town[:1].isupper() or following.tight.isalnum():
        return 0
    has_zip_code = following.kind == DIGITS and len(following.text) == 5
    is_sure = has_comma and town.istitle() and code not in _NEED_ZIP_CODE
    if is_sure or (has_zip_code and (has_comma or code != "ID")):
        return text.say(STATES[code], at, at + 1)
    return 0


def is_house_number(text: Transcript, at: int) -> bool:
    for index in range(at + 1, at + 7):
        atom = text[index]
        if index > at + 1 and (atom.lower in _STREET_WORDS or atom.text == "Broadway"):
            if not atom.tight:
                return True
        elif (atom.kind == LETTERS and atom.text.islower() and not atom.tight) or atom.text == ",":
            return False
    return text[at + 1].text == "Broadway"
