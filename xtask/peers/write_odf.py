"""Outlines each flat ODF file named as `element[values]{content}`, in a file with ".lo" added."""

import sys
from pathlib import Path
from xml.etree import ElementTree

ELEMENTS = """a annotation annotation-end bookmark-end bookmark-ref bookmark-start change-end
    change-start covered-table-cell creator custom-shape date deletion fieldmark fieldmark-start
    footer frame h header header-first header-left image insertion line-break list note
    note-citation p page-number param table table-cell table-header-rows table-of-content
    table-row title user-defined"""
ATTRIBUTES = """href mime-type note-class number-columns-spanned number-rows-spanned
    outline-level ref-name value"""
PROPERTIES = """background-color color display font-style font-weight text-align
    text-line-through-style text-position text-underline-type"""
DEFAULTS = {"normal", "transparent", "start"}


def local(name: str) -> str:
    return name.rpartition("}")[2]


def attributes(element: ElementTree.Element) -> dict[str, str]:
    return {local(name): value for name, value in element.attrib.items()}


def pick(found: dict[str, str], names: str) -> list[str]:
    return [
        found[name]
        for name in names.split()
        if found.get(name, "normal") not in DEFAULTS
    ]


def outline(element: ElementTree.Element, styles: dict[str, list[str]]) -> str:
    name, own = local(element.tag), attributes(element)
    if name in ("s", "tab"):
        return " "
    if name in ("binary-data", "generator", "table-of-content-source", "settings"):
        return ""
    parts = [
        element.text,
        *(p for it in element for p in (outline(it, styles), it.tail)),
    ]
    content = "".join(part for part in parts if part and not part.startswith("\n"))
    values = pick(own, ATTRIBUTES) + styles.get(own.get("style-name", ""), [])
    if name in ELEMENTS.split() or (name == "span" and values):
        return name + (f"[{' '.join(values)}]" if values else "") + "{" + content + "}"
    return content


def main() -> None:
    for path in sys.argv[1:]:
        root = ElementTree.parse(path).getroot()
        styles = {
            attributes(style)["name"]: [
                v for it in style for v in pick(attributes(it), PROPERTIES)
            ]
            for style in root.iterfind("{*}automatic-styles/{*}style")
        }
        Path(f"{path}.lo").write_text(outline(root, styles))


if __name__ == "__main__":
    main()
