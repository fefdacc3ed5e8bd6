"""The links, anchors and paths in the Markdown pages lead somewhere."""

import re
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

FOLDERS = ("benchmarks", "check", "cli", "completion", "docs", "examples", "include", "man", "mpi",
           "opt", "src", "tests", "tools")
# A path from the root, and a source file that is named without its folder.
PATH = re.compile(rf"(?<![\w./$-])(?:{'|'.join(FOLDERS)})/[\w./*-]*")
BARE_NAME = re.compile(r"[\w-]+\.(?:c|h|cpp|inc|py)")
FENCED = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)
QUOTED = re.compile(r"`([^`]+)`")


def user_pages():
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def all_pages():
    return [*user_pages(), ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/internals/*.md")),
            ROOT / "tests/release/README.md"]


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def links(page):
    """Each relative one as it is written, its file, and its anchor."""
    for link in re.findall(r"\]\(([^)\s]+)\)", QUOTED.sub("", prose(page))):
        if not re.match(r"[a-z]+:", link):
            name, _, anchor = link.partition("#")
            yield link, (page.parent / name if name else page).resolve(), anchor


def broken_links(page):
    return [link for link, target, anchor in links(page)
            if not target.exists() or anchor and anchor not in anchors(target)]


def missing_paths(page):
    spans = QUOTED.findall(prose(page))
    code = "\n".join(spans + FENCED.findall(page.read_text(encoding="utf-8")))
    names = {path.name for folder in FOLDERS for path in (ROOT / folder).rglob("*")}
    return ([path for path in PATH.findall(code) if not any(ROOT.glob(path.rstrip("/.")))]
            + [span for span in spans if BARE_NAME.fullmatch(span) and span not in names])


def is_installed(path):
    return (path in (ROOT / "README.md", ROOT / "LICENSE", ROOT / "examples")
            or path.is_file() and path.parent in (ROOT / "docs", ROOT / "examples"))


class Docs(unittest.TestCase):
    def assert_none(self, pages, find):
        self.assertEqual([f"{page.relative_to(ROOT)}: {fault}"
                          for page in pages for fault in find(page)], [])

    def test_links_and_anchors_resolve(self):
        self.assert_none(all_pages(), broken_links)

    def test_paths_exist(self):
        self.assert_none(all_pages(), missing_paths)

    def test_installed_pages_link_only_to_what_is_installed(self):
        self.assert_none(user_pages(), lambda page: [link for link, target, _ in links(page)
                                                     if not is_installed(target)])

    def test_each_kind_of_fault_is_seen(self):
        with tempfile.TemporaryDirectory() as directory:
            page = Path(directory) / "page.md"
            page.write_text("# The `auto` rule\n[a](#the-auto-rule) [b](#other) ![c](gone.svg)\n"
                            "`src/base/` `man -l man/gone.1` `vector.h` `gone.c`\n"
                            "```sh\n# other\ncat opt/gone.c build/opt/gone.o\n```\n")
            self.assertEqual(broken_links(page), ["#other", "gone.svg"])
            self.assertEqual(missing_paths(page), ["man/gone.1", "opt/gone.c", "gone.c"])


if __name__ == "__main__":
    unittest.main()
