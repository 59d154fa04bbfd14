from __future__ import annotations

import io
import pickle
import struct
import sys
import threading
import zipfile
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta, timezone
from importlib.metadata import version
from pathlib import Path

import pytest

import msole

DUE = datetime(2001, 2, 3, 4, 5, 6, tzinfo=timezone.utc)


def test_conversions(report: Path) -> None:
    document = msole.open(report)
    assert "Fruit\tVariety\tTonnes\n" in document.text()
    assert "# Harvest\n" in document.markdown()
    assert "<table" in document.html()
    assert document.to_dict()["properties"]["title"] == "Orchard report"
    package = zipfile.ZipFile(io.BytesIO(document.docx()))
    assert b"Bramley" in package.read("word/document.xml")
    assert document.diagnostics == []


def test_choosing_content(fixtures: Path) -> None:
    notes = msole.open(fixtures / "notes.doc")
    assert "footnote" not in notes.text(stories=["body", "endnotes"])
    assert "Only endnote" in notes.text(stories=iter(["body", "endnotes"]))
    changed = msole.open(fixtures / "tracked-changes.doc")
    assert "We planted forty trees." in changed.markdown()
    assert "We planted thirty trees." in changed.markdown(changes="reject")
    formatted = msole.open(fixtures / "formatting.doc")
    assert "Shown hidden" not in formatted.text()
    assert "Shown hidden" in formatted.text(hidden=True)


def test_choosing_structure(fixtures: Path) -> None:
    tables = msole.open(fixtures / "tables.doc")
    assert "colspan" not in tables.markdown().split("<table>")[0]
    assert '<th colspan="2">' in tables.markdown(tables="auto")
    sections = msole.open(fixtures / "sections.doc")
    assert sections.text(page_breaks=True).replace("\f", "") == sections.text()
    assert "<!-- page break -->" in sections.html(page_breaks=True)
    with pytest.raises(msole.UsageError, match="choose from auto, styles, looks"):
        tables.to_dict(headings="fonts")


def body_of(package: bytes) -> bytes:
    return zipfile.ZipFile(io.BytesIO(package)).read("word/document.xml")


def test_choosing_what_a_docx_gets(fixtures: Path) -> None:
    changed = msole.open(fixtures / "tracked-changes.doc")
    assert b"<w:del " in body_of(changed.docx())
    assert b"thirty" not in body_of(changed.docx(changes="accept"))
    notes = msole.open(fixtures / "notes.doc")
    assert b"footnoteReference" in body_of(notes.docx())
    assert b"footnoteReference" not in body_of(notes.docx(stories=["body"]))
    with pytest.raises(msole.UsageError, match="needs the body"):
        notes.docx(stories=["headers"])


def test_choosing_objects_and_equations(fixtures: Path) -> None:
    document = msole.open(fixtures / "objects.doc")
    assert "Fig" in document.text()
    assert "Fig" not in document.markdown(objects="none")
    assert "9" not in document.text()
    assert "9" in document.text(objects="all")
    assert b"<m:oMath" not in body_of(document.docx())
    assert b"<m:oMath" in body_of(document.docx(equations="omml"))


def test_an_equation_object_is_read_by_itself(fixtures: Path) -> None:
    package = zipfile.ZipFile(io.BytesIO(msole.open(fixtures / "objects.doc").docx()))
    equation = msole.open(package.read("word/embeddings/oleObject1.bin"))
    assert equation.text() == "$$\\sqrt{x^2}$$\n"
    assert b"<m:oMath" in body_of(equation.docx())


def test_an_unknown_choice_lists_the_known_ones(report: Path) -> None:
    document = msole.open(report)
    with pytest.raises(msole.UsageError, match="text_boxes"):
        document.text(stories=["margins"])  # type: ignore[list-item]
    with pytest.raises(ValueError, match="accept, reject, show"):
        document.html(changes="keep")  # type: ignore[arg-type]
    with pytest.raises(msole.UsageError, match="hidden_text"):
        document.scrub(keep=["everything"])


def test_metadata_has_real_types(fixtures: Path) -> None:
    assert msole.open(fixtures / "properties.ole").metadata == {
        "title": "Café accounts",
        "author": "msole",
        "edit_time": timedelta(minutes=90),
        "created": DUE,
        "page_count": 3,
        "category": "Résumé",
        "custom": {
            "Référence": "A-17",
            "Copies": 12,
            "Rate": 0.25,
            "Checked": True,
            "Due": DUE,
        },
    }


@pytest.mark.parametrize(
    ("ticks", "expected"),
    [
        (10, datetime(1601, 1, 1, microsecond=1, tzinfo=timezone.utc)),
        (2**63, str(2**63)),
    ],
)
def test_dates_at_the_ends_of_the_range(
    fixtures: Path, ticks: int, expected: object
) -> None:
    stored = struct.pack("<Q", (int(DUE.timestamp()) + 11_644_473_600) * 10**7)
    data = (fixtures / "properties.ole").read_bytes()
    metadata = msole.open(data.replace(stored, struct.pack("<Q", ticks))).metadata
    assert metadata["created"] == metadata["custom"]["Due"] == expected


def test_a_workbook_has_macros_and_no_text(fixtures: Path) -> None:
    workbook = msole.open(fixtures / "macros.xlsm")
    source = (
        'Attribute VB_Name = "Greeting"\r\n'
        'Sub Greet()\r\n    MsgBox "Café"\r\nEnd Sub\r\n'
    )
    assert workbook.vba_modules[1] == msole.VbaModule(
        "Greeting", "standard", source, "/xl/vbaProject.bin", damaged=False
    )
    assert workbook.kind == "ooxml"
    with pytest.raises(msole.UnsupportedError, match="OOXML"):
        workbook.text()


def test_a_bare_project_has_macros_and_no_pictures(fixtures: Path) -> None:
    project = msole.open(fixtures / "macros-locked-shift-jis.bin")
    assert project.vba_modules[0].source.startswith("Attribute VB_Name")
    with pytest.raises(msole.UnsupportedError, match="not a Word document"):
        _ = project.pictures


def test_pictures(fixtures: Path) -> None:
    [picture] = msole.open(fixtures / "pictures.doc").pictures
    assert (picture.name, picture.data[:4]) == ("image1.png", b"\x89PNG")


def test_scrubbing_removes_what_inspection_finds(fixtures: Path) -> None:
    document = msole.open(fixtures / "comments.doc")
    assert len(document.inspect()["comments"]) == 3
    scrubbed = document.scrub()
    assert "comments" in [finding["kind"] for finding in scrubbed.report["removed"]]
    assert msole.open(scrubbed.data).inspect()["comments"] == []
    kept = document.scrub(keep="comments")
    assert len(msole.open(kept.data).inspect()["comments"]) == 3


def test_lost_content_is_a_warning_and_one_diagnostic(cut_short: bytes) -> None:
    document = msole.open(cut_short)
    found = document.diagnostics
    assert "loss" in [diagnostic.severity for diagnostic in found]
    with pytest.warns(msole.LossWarning) as caught:
        assert document.text().startswith("Orchard")
    assert caught[0].filename == __file__
    assert document.diagnostics == found


def test_each_call_has_only_its_own_diagnostics(fixtures: Path) -> None:
    file = msole.open(fixtures / "macros.doc")._file
    for _ in range(2):
        assert "macro modules" in (file.docx({"stories": None})[1] or "")
        assert file.convert("text", {"stories": None})[1] is None


def test_results_survive_pickling(fixtures: Path, cut_short: bytes) -> None:
    results = [
        msole.open(cut_short).diagnostics,
        msole.open(fixtures / "macros.doc").vba_modules,
        msole.open(fixtures / "pictures.doc").pictures,
        msole.open(fixtures / "properties.ole").metadata,
        msole.open(fixtures / "comments.doc").scrub(),
    ]
    assert all(results)
    assert pickle.loads(pickle.dumps(results)) == results


def test_threads_can_share_a_document(report: Path) -> None:
    document = msole.open(report)
    with ThreadPoolExecutor(4) as pool:
        results = set(pool.map(lambda _: document.markdown(), range(40)))
    assert results == {document.markdown()}


def test_other_threads_run_during_a_conversion(report: Path) -> None:
    document = msole.open(report.read_bytes())
    go, ran = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: go.wait() and ran.set())
    interval = sys.getswitchinterval()
    # With this interval a thread runs only when another lets go of the GIL.
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        assert any(document.text() and ran.is_set() for _ in range(100_000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_everything_public_has_a_docstring() -> None:
    aliases = {"Changes", "Equations", "Headings", "Objects", "Story", "Tables"}
    names = set(msole.__all__) - aliases
    items = [getattr(msole, name) for name in names]
    items += [it for name, it in vars(msole.Document).items() if name[0] != "_"]
    assert [item for item in items if not item.__doc__] == []


def test_the_version_is_that_of_the_distribution() -> None:
    assert msole.__version__ == version("msole")
