"""Checks that the manual's links, images and anchors lead somewhere, and that the README lists every page."""

import re
import tempfile
import unittest
from collections import Counter
from pathlib import Path
from urllib.parse import unquote, urlsplit

ROOT = Path(__file__).resolve().parents[2]
FENCED_CODE = re.compile(r"^ *(`{3,}).*?^ *\1", re.MULTILINE | re.DOTALL)
INLINE_CODE = re.compile(r"(`+).+?\1")
HEADING = re.compile(r"^#{1,6} +(.+?) *$", re.MULTILINE)
TARGET = re.compile(r'\]\(([^)\s]+)[^)]*\)|^\[[^]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"', re.MULTILINE)


def prose(page):
    return FENCED_CODE.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """As GitHub makes them: a repeated heading gets -1, -2 and so on."""
    titles = (re.sub(r"\]\([^)]*\)", "", title) for title in HEADING.findall(prose(page)))
    counts = Counter(re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles)
    return {f"{name}-{repeat}" if repeat else name for name, count in counts.items() for repeat in range(count)}


def relative_links(page):
    """Yields each link as written, with its file and its anchor."""
    for match in TARGET.finditer(INLINE_CODE.sub("", prose(page))):
        written = match[match.lastindex]
        url = urlsplit(written)
        if not url.scheme and not url.netloc:
            yield written, (page.parent / unquote(url.path or page.name)).resolve(), unquote(url.fragment)


def pages(root):
    return sorted((root / "docs").rglob("*.md"))


def broken_links(root):
    return [
        f"{page.relative_to(root)}: {written}"
        for page in [root / "README.md", *pages(root)]
        for written, file, anchor in relative_links(page)
        if not file.exists() or (anchor and file.suffix == ".md" and anchor not in anchors(file))
    ]


def unlisted_pages(root):
    listed = {file for _, file, _ in relative_links(root / "README.md")}
    return [str(page.relative_to(root)) for page in pages(root) if page not in listed]


class ManualTest(unittest.TestCase):
    maxDiff = None

    def test_every_link_image_and_anchor_resolves(self):
        self.assertEqual(broken_links(ROOT), [])

    def test_the_readme_links_every_page(self):
        self.assertTrue(pages(ROOT))
        self.assertEqual(unlisted_pages(ROOT), [])

    def test_the_checks_find_each_kind_of_fault_and_pass_over_code(self):
        root = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        (root / "docs").mkdir()
        (root / "README.md").write_text(
            "[good](docs/a.md#the-slot-table) [repeat](docs/a.md#the-slot-table-1) [web](https://example.org/x)\n"
            "`[code](no.md)` [two\nlines](docs/gone.md) ![image](gone.png) [comment](docs/a.md#comment)\n"
        )
        (root / "docs/a.md").write_text(
            "# The `[slot]` table\n```sh\n# comment\n[code](no.md)\n```\n## The slot table\n"
            "[good](#the-slot-table) [bad](#gone)\n\n[named]: lost.md\n"
        )
        (root / "docs/b.md").write_text("[up](../README.md)\n")
        self.assertEqual(
            broken_links(root),
            [
                "README.md: docs/gone.md",
                "README.md: gone.png",
                "README.md: docs/a.md#comment",
                "docs/a.md: #gone",
                "docs/a.md: lost.md",
            ],
        )
        self.assertEqual(unlisted_pages(root), ["docs/b.md"])
