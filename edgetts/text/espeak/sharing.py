"""Shares a clause's sounds among its written words.

eSpeak NG does not say which text gave which sounds, and it joins "in the" as readily as it divides
"21". So each word is also read alone, and the two readings are lined up by edit distance.
"""

from __future__ import annotations

Reading = list[list[str]]  # the symbols of each spoken word

_SPACE = " "
_SLACK = 6  # how far the two may drift apart, beyond their difference in length


def shared_out(together: Reading, alone: list[Reading]) -> list[Reading]:
    """Returns the part of `together` that belongs to each reading of `alone`."""
    if len(together) == len(alone) and all(len(reading) == 1 for reading in alone):
        return [[word] for word in together]
    found = [symbol for word in together for symbol in (*word, _SPACE)]
    expected = [
        (symbol, owner)
        for owner, reading in enumerate(alone)
        for word in reading
        for symbol in (*word, _SPACE)
    ] or [(_SPACE, 0)]
    partners = _partners([_bare(s) for s, _ in expected], [_bare(s) for s in found])
    shares: list[Reading] = [[] for _ in alone]
    previous = None
    for symbol, partner in zip(found, partners, strict=True):
        owner = expected[partner][1]
        if symbol == _SPACE:
            previous = None
            continue
        if owner != previous:
            shares[owner].append([])
        shares[owner][-1].append(symbol)
        previous = owner
    return shares


def _bare(symbol: str) -> str:
    """Its first letter, since stress, length and tone all change in context."""
    return symbol.lstrip("ˈˌ")[0]


def _partners(expected: list[str], found: list[str]) -> list[int]:
    """Returns the place in `expected` that each of `found` matches, or is inserted before."""
    surplus = len(found) - len(expected)
    behind, ahead = max(-surplus, 0) + _SLACK, max(surplus, 0) + _SLACK
    far = len(found) + len(expected) + 1
    costs = [{column: column for column in range(ahead + 1)}]
    for row, wanted in enumerate(expected, 1):
        above, own = costs[-1], {}
        best = far
        for column in range(max(row - behind, 0), min(row + ahead, len(found)) + 1):
            best = min(best, above.get(column, far)) + 1
            if column - 1 in above:
                best = min(best, above[column - 1] + _change(wanted, found[column - 1]))
            own[column] = best
        costs.append(own)
    partners, row, column = [], len(expected), len(found)
    while column:
        cost, above = costs[row][column], costs[row - 1] if row else {}
        if cost == above.get(column - 1, far) + _change(expected[row - 1], found[column - 1]):
            row, column = row - 1, column - 1
        elif cost == above.get(column, far) + 1:
            row -= 1
            continue
        else:
            column -= 1
        partners.append(min(row, len(expected) - 1))
    return partners[::-1]


def _change(wanted: str, found: str) -> int:
    return 0 if wanted == found else 3 if _SPACE in (wanted, found) else 1
