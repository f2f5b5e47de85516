"""Tables of abbreviations. Keys are lower case, unless a capital tells them from a word."""

from __future__ import annotations


def table(rows: str) -> dict[str, str]:
    """Reads `key spoken words, key spoken words`. Capital letters are spelled."""
    return dict(row.split(" ", 1) for row in rows.split(", "))


# Expanded wherever they stand.
ANYWHERE = table(
    "mr mister, mrs missus, messrs messieurs, jr junior, etc et cetera, vs versus, "
    "approx approximately, dept department, govt government, inc incorporated, ltd limited, "
    "corp corporation, bros brothers, assn association, blvd boulevard, pkwy parkway, hwy highway, "
    "rd road, bldg building, misc miscellaneous, appt appointment, acct account, amt amount, "
    "qty quantity, avg average, intl international, natl national, mgr manager, asst assistant, "
    "attn attention, tbsp tablespoon, tsp teaspoon, pls please, plz please, thx thanks, "
    "msg message, pkg package, incl including, excl excluding, hrs hours, mins minutes, "
    "secs seconds, yrs years, lbs pounds, oz ounces, km kilometers, kg kilograms, "
    "mph miles per hour, kwh kilowatt hours, esq esquire, phd P H D, sgt sergeant, capt captain, "
    "cmdr commander, cpl corporal, pvt private, supt superintendent, univ university, "
    "mgmt management, mtg meeting, mktg marketing, pymt payment, pmt payment, txn transaction, "
    "rcvd received, reqd required, prelim preliminary, rwy runway, ctrl control, cmd command, "
    "esc escape, pgup page up, pgdn page down, prtsc print screen, prtscn print screen, "
    "bksp backspace, yoy year over year, qoq quarter over quarter, ytd year to date, "
    "mtd month to date, qtd quarter to date, "
    "ios I O S, iot I O T, macos mac O S"
)
# Expanded only with their point.
WITH_POINT = table(
    "est established, esp especially, cf compare, viz namely, tel telephone, temp temperature, "
    "ave avenue, dep departs, arr arrives, mfg manufacturing, orig originally, prev previous, "
    "Co company, Sr senior, ea each, yr year, hr hour, wk week, doz dozen, cont continued"
)
# Expanded before a name.
TITLES = table(
    "dr doctor, drs doctors, ms miz, mx mix, prof professor, st saint, mt mount, ft fort, "
    "rev reverend, fr father, hon honorable, pres president, gov governor, sen senator, "
    "rep representative, gen general, col colonel, maj major, lt lieutenant, adm admiral, "
    "det detective, insp inspector, sr sister, pt point"
)
# Expanded after a name.
STREETS = table(
    "st street, dr drive, ave avenue, av avenue, ln lane, ct court, pl place, sq square, "
    "ter terrace, cir circle, cres crescent, expy expressway, fwy freeway, trl trail, stn station, "
    "ctr center, mtn mountain, sr senior"
)
# Expanded before a number.
NUMBER_LABELS = table(
    "nos numbers, vol volume, vols volumes, ch chapter, chap chapter, pp pages, pg page, "
    "ext extension, rm room, ste suite, rte route, fl floor, eq equation, ver version, "
    "ep episode, para paragraph, tel telephone, ca circa, ref reference, flt flight, pt part"
)
# The same, but also words or letters, so they need their point.
NUMBER_LABELS_AND_WORDS = table(
    "No number, no number, NO number, Fig figure, fig figure, Figs figures, Apt apartment, "
    "apt apartment, Art article, Sec section, p page, c circa, Op opus, Ex example, "
    "max maximum, Max maximum, min minimum, Min minimum"
)
# Chat spelling, where it is no other word.
CHAT = table(
    "im i'm, ive i've, youre you're, youve you've, youll you'll, youd you'd, hes he's, shes she's, "
    "theyre they're, theyve they've, theyll they'll, theyd they'd, weve we've, itll it'll, "
    "thats that's, whats what's, wheres where's, whos who's, hows how's, theres there's, "
    "heres here's, dont don't, doesnt doesn't, didnt didn't, cant can't, wont won't, isnt isn't, "
    "arent aren't, wasnt wasn't, werent weren't, hasnt hasn't, havent haven't, hadnt hadn't, "
    "couldnt couldn't, wouldnt wouldn't, shouldnt shouldn't, mustnt mustn't, aint ain't, "
    "couldve could've, wouldve would've, shouldve should've, yall y'all, oclock o'clock, "
    "ur your, abt about, bc because, bcuz because, cuz because, ppl people, rly really, "
    "srsly seriously, sry sorry, tmrw tomorrow, tmr tomorrow, tmw tomorrow, tmro tomorrow, "
    "tonite tonight, wknd weekend, bday birthday, thru through, tho though, thnx thanks, "
    "tks thanks, ty thank you, tysm thank you so much, np no problem, nvm never mind, "
    "rn right now, idk i don't know, idc i don't care, btw by the way, brb be right back, "
    "omw on my way, lmk let me know, tbh to be honest, imo in my opinion, imho in my opinion, "
    "ttyl talk to you later, afaik as far as i know, iirc if i remember correctly, "
    "fwiw for what it's worth, ngl not gonna lie, ikr i know right, hbu how about you, "
    "wbu what about you, wyd what are you doing, ofc of course, gtg got to go, ily i love you, "
    "jk just kidding, smth something, sth something, prob probably, obv obviously, wat what, "
    "wut what, ok okay, kk okay, cya see you, omg O M G, lmao L M A O, irl I R L, fyi F Y I, "
    "aka A K A, afk A F K"
)
WITH_DIGITS = table(
    "b4 before, gr8 great, l8 late, l8r later, m8 mate, w8 wait, 2day today, 2moro tomorrow, "
    "2morrow tomorrow, 2nite tonight, 2night tonight, 4ever forever, some1 someone, any1 anyone, "
    "every1 everyone, no1 no one, g2g got to go"
)
# A device's state may be one of each, run together.
STATE_HEADS = tuple(
    "partly mostly clear light heavy lightning snowy freezing scattered not armed heat fan".split()
)
STATE_TAILS = frozenset(
    "cloudy sunny clear night day sky rain rainy snow showers clouds home away charging connected "
    "available found running ready vacation cool only".split()
)
# Expanded before a chapter and verse.
SCRIPTURES = table(
    "Gen genesis, Ex exodus, Exod exodus, Lev leviticus, Num numbers, Deut deuteronomy, "
    "Josh joshua, Judg judges, Sam samuel, Kgs kings, Chron chronicles, Neh nehemiah, Ps psalm, "
    "Prov proverbs, Eccl ecclesiastes, Isa isaiah, Jer jeremiah, Ezek ezekiel, Dan daniel, "
    "Zech zechariah, Matt matthew, Mk mark, Lk luke, Jn john, Rom romans, Cor corinthians, "
    "Gal galatians, Eph ephesians, Phil philippians, Col colossians, Thess thessalonians, "
    "Tim timothy, Heb hebrews, Jas james, Pet peter, Rev revelation"
)
HYPHENS = ("-", "‐", "‑", "\xad", "\ufffe", "¬")
DOTTED = {"e.g": "for example", "i.e": "that is", "ph.d": "P H D", "o.k": "okay"}

MONTH_NAMES = (
    "january february march april may june july august september october november december".split()
)
MONTHS = {name[:3]: name for name in MONTH_NAMES} | {"sept": "september"}
WEEKDAYS = table(
    "mon monday, tue tuesday, tues tuesday, wed wednesday, thu thursday, thur thursday, "
    "thurs thursday, fri friday, sat saturday, sun sunday"
)

NEVER_LAST = frozenset("mr mrs Ms messrs mx prof e.g i.e vs cf viz approx".split())
OFTEN_LAST = frozenset("a.m p.m in etc min mins sec hr hrs lb lbs oz tsp tbsp".split())
LETTER_LABELS = frozenset(
    "plan vitamin gate option platform row section grade type class block building zone exit "
    "terminal door lot letter point part appendix size group room level wing hall line track "
    "press button key model series answer choice team side bay aisle area exhibit figure "
    "coach car carriage deck pier concourse stand dock tower lane stairwell elevator lift entrance "
    "ward seat unit apartment flat suite locker cabin bus route schedule annex phase category tier "
    "column drive stage court field studio lab shelf counter desk garage hepatitis".split()
)
_UNITS_WITH_POINT = frozenset("ft lb oz qt mi yd sq fl cu sec mo al rs".split())
_WITHOUT_POINT = frozenset(
    "km kg mph kwh ios iot macos pls plz thx ctrl cmd esc pgup pgdn prtsc prtscn bksp yoy qoq ytd "
    "mtd qtd".split()
)


def takes_point(word: str) -> bool:
    """Whether a point after this word may belong to it rather than end the sentence."""
    lower = word.lower()
    if "." in word:
        letters = lower.lstrip("0123456789.").split(".")  # none, for a decimal
        return lower in DOTTED or all(len(part) == 1 and part.isalpha() for part in letters)
    if len(word) == 1:
        return word.isupper() or word in "vpc"
    if word[:1].isupper() and (
        lower in TITLES or lower in STREETS or lower in MONTHS or lower in WEEKDAYS
    ):
        return lower != "may"
    return (
        (lower in MONTHS and lower != "may")
        or (lower in ANYWHERE and lower not in _WITHOUT_POINT)
        or lower in WITH_POINT
        or word in WITH_POINT
        or lower in NUMBER_LABELS
        or word in NUMBER_LABELS_AND_WORDS
        or lower in _UNITS_WITH_POINT
        or lower in ("dr", "st")
    )


def is_calendar_word(word: str) -> bool:
    lower = word.rstrip(",.!?:;").lower()
    is_zone = lower in ("eastern", "central", "mountain", "pacific")
    is_day = lower in WEEKDAYS or lower.rstrip("s") in WEEKDAYS.values()
    return is_zone or is_day or lower in MONTHS or lower in MONTH_NAMES


def state_words(word: str) -> str:
    """Returns "partly cloudy" for `partlycloudy`, and nothing for other words."""
    splits = ((head, word[len(head) :]) for head in STATE_HEADS if word.startswith(head))
    return next((f"{head} {tail}" for head, tail in splits if tail in STATE_TAILS), "")
