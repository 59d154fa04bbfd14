"""Prints one line for each fault in the .docx files named, and then how many it read.

python-docx opens each. openxml-audit holds it to the schemas of ECMA-376, in the form that
Microsoft's Open XML SDK gives them, and to that SDK's further rules.
"""

import io
import sys
import zipfile
from collections import Counter
from collections.abc import Iterator
from multiprocessing import Pool
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import docx
from openxml_audit import FileFormat, OpenXmlValidator  # type: ignore[import-untyped]

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
ANNOTATIONS = ["bookmarkStart", "ins", "del", "rPrChange", "pPrChange", "trPrChange"]
STORIES = ["body", "tc", "hdr", "ftr", "footnote", "endnote", "comment", "txbxContent"]

# What openxml-audit 0.8 finds although the standard allows it: an end of a path, and a message.
FALSE_FINDINGS = [
    # A document need not have a theme.
    ("", "relationships/theme' is missing"),
    # This is how a paragraph leaves the list of its style.
    ("", "Numbering definition '0' referenced"),
    # It takes this element for that of the same name in a section.
    ("textInput[1]/type[1]", "Invalid value for attribute 'val'"),
    # A row may have a tracked change and no other property.
    ("trPr[1]", "Required sequence content is missing"),
]


def schema_faults(path: Path) -> Iterator[str]:
    validator = OpenXmlValidator(file_format=FileFormat.OFFICE_2010)
    for error in validator.validate(path).errors:
        place, message = error.path or "", error.description
        if not any(place.endswith(end) and it in message for end, it in FALSE_FINDINGS):
            yield f"{error.part_uri} {place}: {message}"


def story_faults(root: ElementTree.Element) -> Iterator[str]:
    depth = 0
    for mark in root.iter(W + "fldChar"):
        kind = mark.get(W + "fldCharType")
        if kind != "begin" and depth == 0:
            yield f"a field's {kind} is outside of it"
        depth += (kind == "begin") - (kind == "end")
    if depth:
        yield "a field does not end"
    for name in ("bookmark", "commentRange"):
        starts, ends = (
            sorted(mark.get(W + "id", "") for mark in root.iter(W + name + end))
            for end in ("Start", "End")
        )
        if starts != ends:
            yield f"a {name} has only one end"
    for story in (element for name in STORIES for element in root.iter(W + name)):
        blocks = [child.tag for child in story if child.tag in (W + "p", W + "tbl")]
        if blocks[-1:] != [W + "p"]:
            yield f"{story.tag.removeprefix(W)} does not end with a paragraph"


def rule_faults(path: Path) -> Iterator[str]:
    """What Word demands and no schema says."""
    ids: Counter[str | None] = Counter()
    with zipfile.ZipFile(path) as package:
        for name in package.namelist():
            if name.endswith(".xml") and name != "word/settings.xml":
                root = ElementTree.fromstring(package.read(name))
                yield from (f"{name}: {fault}" for fault in story_faults(root))
                marks = (it for kind in ANNOTATIONS for it in root.iter(W + kind))
                ids.update(mark.get(W + "id") for mark in marks)
    yield from (f"the id {it} is used again" for it, count in ids.items() if count > 1)


def read(path: Path) -> None:
    """Has python-docx look at all that it has objects for."""
    document: Any = docx.Document(str(path))
    blocks = list(document.paragraphs)
    for section in document.sections:
        blocks += section.header.paragraphs + section.footer.paragraphs
    for row in (row for table in document.tables for row in table.rows):
        blocks += (paragraph for cell in row.cells for paragraph in cell.paragraphs)
    for paragraph in blocks:
        _ = paragraph.text, paragraph.style.name
    _ = document.core_properties.created, [it.width for it in document.inline_shapes]


def faults(path: Path) -> list[str]:
    read(path)
    return [f"{path.name}: {it}" for it in (*schema_faults(path), *rule_faults(path))]


def spoiled(path: Path, old: bytes, new: bytes) -> Path:
    copy, buffer = path.with_suffix(".spoiled.docx"), io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(buffer, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    copy.write_bytes(buffer.getvalue())
    return copy


def unproven(path: Path) -> list[str]:
    """A wrong order, a wrong value and a broken rule must each be found."""
    changes = [
        (b"<w:pgSz ", b"<w:titlePg/><w:pgSz "),
        (b'<w:pgSz w:w="', b'<w:pgSz w:w="-'),
        (
            b"<w:body>",
            b'<w:body><w:p><w:r><w:fldChar w:fldCharType="end"/></w:r></w:p>',
        ),
    ]
    missed = [new for old, new in changes if not faults(spoiled(path, old, new))]
    return [f"the check passes a file with {new.decode()}" for new in missed]


def main() -> None:
    paths = [Path(argument) for argument in sys.argv[1:]]
    # The validator remembers parts by their address in memory, which a later file may reuse.
    with Pool(maxtasksperchild=1) as pool:
        for found in [pool.apply(unproven, paths[:1]), *pool.imap(faults, paths)]:
            sys.stdout.writelines(f"{line}\n" for line in found)
    print(f"read {len(paths)}")


if __name__ == "__main__":
    main()
