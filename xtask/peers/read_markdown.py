"""Has cmark-gfm read our Markdown of each file, and compares that with our HTML.

Usage: read_markdown.py MSOLE FILE...

Every word and every link must come back. Numbers are not compared, since lists draw their own.
No sign of markup may come back that the text lacks.
"""

from __future__ import annotations

import re
import subprocess
import sys
from collections import Counter
from html.parser import HTMLParser
from urllib.parse import unquote

CMARK = ["cmark-gfm", "--unsafe", "-e", "autolink", "-e", "footnotes"]
CMARK += ["-e", "strikethrough", "-e", "table"]
BLOCKS = {"aside", "br", "div", "li", "p", "pre", "td", "th", "img", "math"}
BLOCKS |= {f"h{level}" for level in range(1, 7)}


class Page(HTMLParser):
    """The text that a page shows, and where its links lead."""

    def __init__(self, source: str) -> None:
        super().__init__()
        self.text: list[str] = []
        self.links: set[str] = set()
        self.targets: set[str] = set()
        self.unseen: str | None = None
        self.feed(source)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        address = values.get("href", "")
        is_note_mark = re.match(r"#(fn|fnref|note|ref)-", address)
        if tag in ("head", "math") or is_note_mark:
            self.unseen = self.unseen or tag
        elif address:
            self.links.add(unquote(address))
        self.targets.add("#" + values.get("id", ""))
        self.text.append(" " if tag in BLOCKS else "")

    def handle_endtag(self, tag: str) -> None:
        self.unseen = None if tag == self.unseen else self.unseen
        self.text.append(" " if tag in BLOCKS else "")

    def handle_data(self, data: str) -> None:
        self.text.append("" if self.unseen else data)

    def signs(self) -> Counter[str]:
        return Counter(re.findall(r"[^\W\d_]+|[*`\\<|~]", "".join(self.text)))


def run(command: list[str], given: str = "") -> str:
    done = subprocess.run(
        command, input=given.encode(), capture_output=True, check=False
    )
    return done.stdout.decode()


def faults(msole: str, file: str, html: Page, flags: list[str]) -> list[str]:
    markdown = run([msole, "convert", file, "--to", "markdown", *flags])
    # A dollar sign of the text is escaped, so these are equations.
    markdown = re.sub(
        r"(\\.)|\$\$?(?:\\.|[^$\\\n])+\$\$?", lambda it: it[1] or "§", markdown
    )
    read = Page(run(CMARK, markdown))
    found = {
        "lacks the words": list(html.signs() - read.signs()),
        "gains the words": list(read.signs() - html.signs()),
        "lacks the links": list(html.links - read.links),
        "has no place for": [it for it in read.links - read.targets if it[0] == "#"],
    }
    return [
        f"{file} {flags}: {what} {which[:5]}" for what, which in found.items() if which
    ]


def main(msole: str, *files: str) -> None:
    count, found = 0, []
    for file in files:
        if html := run([msole, "convert", file, "--to", "html"]):
            count += 1
            # Markdown has bullets of its own.
            page = Page(html.replace('<span class="label">o</span>', ""))
            found += faults(msole, file, page, [])
            found += faults(msole, file, page, ["--tables=auto", "--page-breaks"])
    if found:
        sys.exit("\n".join(found))
    print(f"cmark-gfm reads back the words and links of {count} files")


if __name__ == "__main__":
    main(*sys.argv[1:])
