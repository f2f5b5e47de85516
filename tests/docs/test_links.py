"""Every relative link in the manual leads to a file, and every anchor to one of its headings."""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt

_ROOT = Path(__file__).resolve().parents[2]


@cache
def _blocks(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text("utf-8"))


def _anchors(page):
    """Names the headings as GitHub does."""
    seen = Counter()
    blocks = _blocks(page)
    for at, block in enumerate(blocks):
        if block.type == "heading_open":
            parts = (p for p in blocks[at + 1].children if p.type in ("text", "code_inline"))
            text = "".join(part.content for part in parts)
            name = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
            yield f"{name}-{seen[name]}" if seen[name] else name
            seen[name] += 1


def _links(page):
    for block in _blocks(page):
        for part in block.children or ():
            if address := part.attrs.get("href") or part.attrs.get("src"):
                yield address


def _resolves(page, address, root):
    url = urlsplit(address)
    if url.scheme or url.netloc:
        return True
    target = (page.parent / unquote(url.path)).resolve() if url.path else page
    if not (target.exists() and target.is_relative_to(root)):
        return False
    return not url.fragment or target.suffix != ".md" or unquote(url.fragment) in _anchors(target)


def _broken_links(root):
    pages = sorted([*root.glob("*.md"), *root.glob("docs/**/*.md"), *root.glob("voices/*.md")])
    return [
        f"{page.relative_to(root)}: {unquote(address)}"
        for page in pages
        for address in _links(page)
        if not _resolves(page, address, root)
    ]


def test_every_link_resolves():
    broken = _broken_links(_ROOT)
    assert not broken, "these links lead nowhere:\n" + "\n".join(broken)


def test_all_broken_links_are_found_at_once(tmp_path):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs/a b.md").write_text(
        "# The `/api/speech` route\n## Use\n## Use\n## かな\n```sh\n# comment\n```\n[up](../..)\n",
        "utf-8",
    )
    (tmp_path / "README.md").write_text(
        "# Top\n[a](#top) [b](docs) [c](docs/a%20b.md#the-apispeech-route) `[d](code.md)`\n"
        "[e](docs/a%20b.md#use-1) [f](docs/a%20b.md#かな) [g](https://example.com/gone.md)\n\n"
        "[over two\nlines](gone.md) ![h](gone.png) [i](docs/a%20b.md#comment) [j][named]\n\n"
        "| Table |\n|---|\n| [k](#bottom) |\n\n[named]: docs/a%20b.md#use-2\n",
        "utf-8",
    )
    assert _broken_links(tmp_path.resolve()) == [
        "README.md: gone.md",
        "README.md: gone.png",
        "README.md: docs/a b.md#comment",
        "README.md: docs/a b.md#use-2",
        "README.md: #bottom",
        "docs/a b.md: ../..",
    ]
