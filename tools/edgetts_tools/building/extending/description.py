"""Brings a pack's credits and summary up to date with its added recordings."""

import json

from edgetts.pack.pack import Pack
from edgetts_tools.building.extending.recordings import Recordings
from edgetts_tools.building.extending.request import Request
from edgetts_tools.building.summary import read_summary
from edgetts_tools.corpus import read_lines

_MOST_REJECTIONS = 200
_NOTICE, _MOST_NOTICE_CHARACTERS = "SYNTHETIC.txt", 200


def extended_credits(pack: Pack, request: Request) -> str:
    """Adds what the user gives, and a teacher's notice if nothing says as much already."""
    text = pack.meta.get("credits", "")
    if request.credits not in text:
        text += f" {request.credits}"
    for path in request.corpora:
        notice = (path if path.is_dir() else path.parent) / _NOTICE
        if notice.is_file() and "synthetic" not in text.lower():
            words = " ".join(read_lines(notice))[:_MOST_NOTICE_CHARACTERS]
            text += " " + words.replace("This is", "It holds", 1)
    return text


def extended_summary(pack: Pack, recordings: Recordings) -> bytes:
    summary, takes = read_summary(pack), recordings.takes
    minutes = sum(take.seconds for take in takes) / 60
    rejected = [[each.id[:80], each.reason[:120]] for each in recordings.rejected]
    try:
        rejected = [each for each in rejected if each not in summary.get("rejected", [])]
        for key, more in {
            "clips": len(takes),
            "minutes": minutes,
            "added_clips": len(takes),
            "added_minutes": minutes,
            "rejected_count": len(rejected),
        }.items():
            summary[key] = round(summary.get(key, 0) + more, 1)
        summary["rejected"] = (rejected + summary.get("rejected", []))[:_MOST_REJECTIONS]
    except TypeError:
        raise pack.container.damaged("its summary is malformed") from None
    return json.dumps(summary, separators=(",", ":")).encode()
