"""docs/papers.md points at files that exist."""

import re
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[1] / "docs" / "papers.md"
LINK = re.compile(r"\]\(([^)#]*)#?([^)]*)\)")
ROWS = [
    [cell.strip() for cell in line.split("|")[1:-1]]
    for line in PAGE.read_text("utf-8").splitlines()
    if line.startswith("| ")
][1:]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_resolves():
    for path, anchor in LINK.findall(PAGE.read_text("utf-8")):
        target = PAGE.parent / path if path else PAGE
        assert target.is_file(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


@pytest.mark.parametrize("author", ["Acero", "Eide", "Macon", "Mori", "Sorin"])
def test_each_method_has_a_status_and_names_its_code_and_test(author):
    rows = [row for row in ROWS if row[0].startswith(author)]
    assert rows
    for _, method, status, code, test, note in rows:
        assert status in ("as published", "changed", "absent"), method
        assert note or status == "as published", method
        if status != "absent":
            assert ".py)" in code and (test == "none" or "(../tests/" in test), method
