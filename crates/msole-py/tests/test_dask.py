from __future__ import annotations

import json
import os
import shutil
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dask
import pandas as pd
import psutil
import pytest
from distributed import Client, LocalCluster

import msole
from msole.dask import read_documents

pytestmark = pytest.mark.filterwarnings("ignore::msole.LossWarning")


@pytest.fixture
def archive(fixtures: Path, cut_short: bytes, tmp_path: Path) -> Path:
    folder = tmp_path / "archive [old]"
    (folder / "inner.doc").mkdir(parents=True)
    for name in ("report.doc", "encrypted-rc4.doc", "macros.xlsm", "word-2.doc"):
        shutil.copy(fixtures / name, folder)
    shutil.copy(fixtures / "macros.doc", folder / "inner.doc")
    (folder / "letter.doc").write_bytes(b"%PDF-1.4")
    (folder / "cut.doc").write_bytes(cut_short)
    return folder


def rows(frame: Any) -> dict[str, dict[str, Any]]:
    records = frame.compute(scheduler="sync").to_dict("records")
    return {Path(record["path"]).name: record for record in records}


def test_every_file_is_a_row(archive: Path, report: Path) -> None:
    found = rows(read_documents(archive))
    assert len(found) == 7
    row = found["report.doc"]
    assert json.loads(row.pop("metadata"))["created"] == "2003-10-20T09:00:00Z"
    assert row == {
        "path": (archive / "report.doc").as_posix(),
        "text": msole.open(report).text(),
        "has_macros": False,
        "error": None,
        "warning": None,
    }
    assert found["macros.doc"]["has_macros"] is True
    assert found["encrypted-rc4.doc"]["error"].startswith("PasswordError: ")
    assert "PDF" in found["letter.doc"]["error"]
    assert found["letter.doc"]["has_macros"] is None


def test_a_row_has_all_that_could_be_read(archive: Path) -> None:
    found = rows(read_documents(archive))
    workbook, old, cut = found["macros.xlsm"], found["word-2.doc"], found["cut.doc"]
    assert (workbook["text"], workbook["has_macros"]) == (None, True)
    assert "OOXML" in workbook["error"]
    assert (old["error"], old["has_macros"]) == (None, None)
    assert "WordBasic" in old["warning"]
    assert (cut["text"][:7], cut["error"]) == ("Orchard", None)
    assert cut["warning"]


@pytest.mark.parametrize("glob", ["*.doc", "**/*.DOC", "*.do[a-c]", "*.do[!t]"])
def test_extensions_match_in_any_case(report: Path, tmp_path: Path, glob: str) -> None:
    for name in ("a.doc", "B.DOC", "c.Doc", "D.DOT"):
        shutil.copy(report, tmp_path / name)
    assert set(rows(read_documents(tmp_path / glob))) == {"a.doc", "B.DOC", "c.Doc"}


def test_options_reach_every_file(archive: Path) -> None:
    glob = f"{archive.parent}/**/*.doc"
    found = rows(read_documents(glob, to="markdown", password="msole"))
    assert len(found) == 6
    assert "# Harvest" in found["report.doc"]["markdown"]
    assert found["encrypted-rc4.doc"]["error"] is None
    limited = rows(read_documents(archive / "report.doc", max_input=10))
    assert limited["report.doc"]["error"].startswith("LimitError: ")


def test_a_file_that_goes_after_the_listing_is_a_row(archive: Path) -> None:
    frame = read_documents(archive)
    (archive / "report.doc").unlink()
    assert rows(frame)["report.doc"]["error"].startswith("FileNotFoundError: ")


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's file systems")
def test_odd_entries_of_a_folder(report: Path, tmp_path: Path) -> None:
    shutil.copy(report, tmp_path / os.fsdecode(b"caf\xe9.doc"))
    (tmp_path / "link.doc").symlink_to(report)
    (tmp_path / "broken.doc").symlink_to("absent")
    os.mkfifo(tmp_path / "pipe.doc")
    found = rows(read_documents(tmp_path / "*.doc"))
    assert {name: row["error"] is None for name, row in found.items()} == {
        r"caf\udce9.doc": True,
        "link.doc": True,
        "broken.doc": False,
    }


def test_an_fsspec_url(report: Path, tmp_path: Path) -> None:
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as bundle:
        bundle.write(report, "a/report.doc")
    row = rows(read_documents(f"zip://**/*.doc::{tmp_path}/all.zip"))["report.doc"]
    assert (row["path"], row["text"][:7]) == ("zip://a/report.doc", "Orchard")


def test_wrong_arguments_fail_at_once(archive: Path) -> None:
    with pytest.raises(msole.MissingFileError, match="no file matches"):
        read_documents(archive / "*.dot")
    with pytest.raises(msole.UsageError, match="markdown"):
        read_documents(archive, to="pdf")  # type: ignore[arg-type]
    with pytest.raises(msole.UsageError, match="files_per_partition"):
        read_documents(archive, files_per_partition=0)
    with pytest.raises(TypeError, match="max_size"):
        read_documents(archive, max_size=1)


def test_partitions_of_nulls_share_the_schema(archive: Path, tmp_path: Path) -> None:
    frame = read_documents(archive, files_per_partition=1)
    assert frame.npartitions == 7
    with dask.config.set(scheduler="sync"):
        frame.to_parquet(tmp_path / "table", write_index=False)
        expected = frame.compute().to_dict("records")
    assert pd.read_parquet(tmp_path / "table").to_dict("records") == expected


@pytest.fixture
def client(tmp_path: Path) -> Iterator[Client]:
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        local_directory=tmp_path,
    )
    with cluster, Client(cluster) as client:
        yield client


def test_a_killed_worker_loses_no_row(
    client: Client, report: Path, tmp_path: Path
) -> None:
    paths = [tmp_path / f"{number:03}.doc" for number in range(120)]
    for number, path in enumerate(paths):
        path.write_bytes(report.read_bytes() if number % 10 else b"%PDF-1.4")
    workers = client.run(os.getpid).values()
    victim = tmp_path / "victim"

    def die_once(partition: pd.DataFrame, partition_info: Any = None) -> pd.DataFrame:
        if partition_info["number"] == 6 and not victim.exists():
            victim.write_text(str(os.getpid()))
            psutil.Process().kill()
        return partition

    frame = read_documents(tmp_path / "*.doc", files_per_partition=10)
    frame.map_partitions(die_once, meta=frame._meta).to_parquet(tmp_path / "table")

    assert len(set(workers)) == 2
    assert int(victim.read_text()) in set(workers) - set(client.run(os.getpid).values())
    table = pd.read_parquet(tmp_path / "table")
    assert sorted(table["path"]) == [path.as_posix() for path in paths]
    assert (table["text"] == msole.open(report).text()).sum() == 108
    assert table["error"].count() == 12
