"""An archive of any size as a Dask DataFrame. It needs the extra `msole[dask]`."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any, Literal, TypeVar

import msole

try:
    import dask.dataframe as dd
    import fsspec
    import pandas as pd
except ImportError as error:
    raise ImportError("msole.dask needs: pip install 'msole[dask]'") from error

__all__ = ["read_documents"]

_T = TypeVar("_T")
_STRING = "string[pyarrow]"
_PARTITION_BYTES = 128 << 20


def read_documents(
    urlpath: str | os.PathLike[str],
    *,
    to: Literal["text", "markdown"] = "text",
    password: str | None = None,
    files_per_partition: int = 1000,
    storage_options: dict[str, Any] | None = None,
    **limits: Any,
) -> dd.DataFrame:
    """One row for each file, ready for `to_parquet`. No file fails the job.

    The files are listed now, and read when the frame is computed.

    Args:
        urlpath: A glob, folder or file, local or as an fsspec URL. The
            extension of a glob matches in any letter case.
        to: What to convert to, which also names the second column.
        password: The password to try on encrypted documents.
        files_per_partition: The most files in one task. A task also ends once
            its files come to 128 MiB.
        storage_options: For the fsspec file system.
        **limits: The limits of `msole.open`, and its `encoding` and `strict`.

    Returns:
        The columns `path`; `text` or `markdown`; `metadata`, as JSON;
        `has_macros`; `error`, which says why the second column is null; and
        `warning`, which says what content was lost and why another is null.

    Raises:
        MissingFileError: No file matches.
    """
    if to not in ("text", "markdown"):
        raise msole.UsageError(f"to must be 'text' or 'markdown', not {to!r}")
    if files_per_partition < 1:
        raise msole.UsageError("files_per_partition must be at least 1")
    _check_limits(limits)
    url = os.fspath(urlpath)
    file_system, pattern = fsspec.core.url_to_fs(url, **(storage_options or {}))
    batches = list(_batches(_sizes(file_system, pattern), files_per_partition))
    if not batches:
        raise msole.MissingFileError(f"no file matches {url}")
    job = _Job(file_system, "://" in url, to, password, limits)
    return dd.from_map(_convert, batches, job=job, meta=job.frame([]))


def _check_limits(limits: dict[str, Any]) -> None:
    """A misspelt limit must fail now, and not as the error of every row."""
    try:
        msole.open(b"", None, **limits)
    except msole.UnsupportedError:
        return


def _sizes(file_system: fsspec.AbstractFileSystem, pattern: str) -> dict[str, int]:
    """Pipes and devices are left out, since reading one may never end."""
    if file_system.exists(pattern):
        entries = file_system.find(pattern, detail=True)
    else:
        entries = file_system.glob(_in_any_case(pattern), detail=True)
    return {
        path: entry.get("size") or 0
        for path, entry in entries.items()
        if entry.get("type", "file") == "file"
        or (entry.get("islink") and not file_system.isdir(path))
    }


def _in_any_case(pattern: str) -> str:
    """`*.doc` as `*.[dD][oO][cC]`, since old archives are full of `B.DOC`."""
    stem, dot, extension = pattern.rpartition(".")
    if not dot or "/" in extension or not re.search(r"[*?[]", pattern):
        return pattern

    def both(match: re.Match[str]) -> str:
        letters = match[2] or match[0]
        return f"[{match[1] or ''}{letters}{letters.swapcase()}]"

    letter_or_set = r"[A-Za-z]|\[(!?)([^]]+)\]"
    return f"{stem}.{re.sub(letter_or_set, both, extension)}"


def _batches(sizes: dict[str, int], most_files: int) -> Iterator[_Batch]:
    paths, total = [], 0
    for path in sorted(sizes):
        paths.append(path)
        total += sizes[path]
        if len(paths) == most_files or total >= _PARTITION_BYTES:
            yield _Batch(paths)
            paths, total = [], 0
    if paths:
        yield _Batch(paths)


def _convert(batch: _Batch, job: _Job) -> pd.DataFrame:
    return job.frame(job.row(path) for path in batch.paths)


@dataclass(frozen=True)
class _Batch:
    """The files of one task, in an object that Dask does not search for keys."""

    paths: list[str]


@dataclass(frozen=True)
class _Job:
    file_system: fsspec.AbstractFileSystem
    shows_protocol: bool
    to: str
    password: str | None = field(repr=False)
    limits: dict[str, Any]

    def frame(self, rows: Iterable[dict[str, object]]) -> pd.DataFrame:
        """The types are stated so that all partitions have one Parquet schema."""
        names = ["path", self.to, "metadata", "has_macros", "error", "warning"]
        types = dict.fromkeys(names, _STRING) | {"has_macros": "boolean"}
        kept = list(rows)
        return pd.DataFrame(
            {
                name: pd.array([row.get(name) for row in kept], dtype=dtype)
                for name, dtype in types.items()
            }
        )

    def row(self, path: str) -> dict[str, object]:
        name = self.file_system.unstrip_protocol(path) if self.shows_protocol else path
        errors: list[str] = []
        document = _attempt(lambda: self._open(path), errors)
        cells = {} if document is None else self._cells(document, errors)
        return {"path": _as_utf8(name), "error": next(iter(errors), None), **cells}

    def _open(self, path: str) -> msole.Document:
        with self.file_system.open(path, "rb") as stream:
            return msole.open(stream, self.password, **self.limits)

    def _cells(self, document: msole.Document, errors: list[str]) -> dict[str, object]:
        convert = document.text if self.to == "text" else document.markdown
        notes: list[str] = []
        cells: dict[str, object] = {
            self.to: _attempt(convert, errors),
            "metadata": _attempt(lambda: _as_json(document.metadata), notes),
            "has_macros": _attempt(lambda: bool(document.vba_modules), notes),
        }
        found = _attempt(lambda: document.diagnostics, notes) or []
        notes += [it.message for it in found if it.severity == "loss"]
        news = dict.fromkeys(note for note in notes if note not in errors)
        return {**cells, "warning": "\n".join(news) or None}


def _attempt(step: Callable[[], _T], failures: list[str]) -> _T | None:
    """File systems raise exceptions of any class."""
    try:
        return step()
    except Exception as error:
        failures.append(_as_utf8(f"{type(error).__name__}: {error}"))
        return None


def _as_utf8(text: str) -> str:
    """Parquet takes no lone surrogate, which stands for a stray byte of a name."""
    return text.encode(errors="backslashreplace").decode()


def _as_json(metadata: dict[str, Any]) -> str:
    def plain(time: datetime | timedelta) -> str | int:
        if isinstance(time, timedelta):
            return int(time.total_seconds())
        return time.isoformat().replace("+00:00", "Z")

    return json.dumps(metadata, ensure_ascii=False, default=plain)
