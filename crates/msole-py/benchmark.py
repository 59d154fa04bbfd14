"""Times the installed msole beside other Python packages, on a folder of files.

pip install office-oxide firecrawl-anydoc oletools "./crates/msole-py[dask]"
python crates/msole-py/benchmark.py FOLDER [peers] [threads] [dask]
"""

from __future__ import annotations

import argparse
import statistics
import tempfile
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import msole

Reader = Callable[[bytes], object]


def text(data: bytes) -> str:
    return msole.open(data).text()


def markdown(data: bytes) -> str:
    return msole.open(data).markdown()


def macros(data: bytes) -> list[str]:
    return [module.source for module in msole.open(data).vba_modules]


def reads(reader: Reader, data: bytes) -> bool:
    try:
        return bool(reader(data))
    except Exception:
        return False


def best(job: Callable[[], object], clock: Callable[[], float], runs: int) -> float:
    def once() -> float:
        start = clock()
        job()
        return clock() - start

    return min(once() for _ in range(runs))


def compare(name: str, ours: Reader, theirs: Reader, files: list[bytes]) -> None:
    """By CPU time, on the files from which both get something."""
    files = [data for data in files if reads(ours, data) and reads(theirs, data)]
    if not files:
        print(f"{name}: no file that both read")
        return
    times = [
        [best(partial(reader, data), time.process_time, 7) for reader in (ours, theirs)]
        for data in files
    ]
    our_total, their_total = (sum(column) for column in zip(*times))
    ratios = [their_time / our_time for our_time, their_time in times]
    print(
        f"{name}: {len(files)} files, msole {our_total * 1e3:.1f} ms, "
        f"theirs {their_total * 1e3:.1f} ms, {their_total / our_total:.1f} times; "
        f"median file {statistics.median(ratios):.1f}, worst {min(ratios):.1f}"
    )


def peers(files: list[bytes]) -> None:
    import anydoc
    from office_oxide import Document
    from oletools.olevba import VBA_Parser

    def oxide_text(data: bytes) -> object:
        return Document.from_bytes(data, "doc").plain_text()

    def oxide_markdown(data: bytes) -> object:
        return Document.from_bytes(data, "doc").to_markdown()

    def anydoc_markdown(data: bytes) -> object:
        return anydoc.to_markdown_bytes(data, "doc")

    def olevba(data: bytes) -> object:
        parser = VBA_Parser("file", data)
        return [source for *_, source in parser.extract_macros()]

    compare("text, office-oxide", text, oxide_text, files)
    compare("Markdown, office-oxide", markdown, oxide_markdown, files)
    compare("Markdown, firecrawl-anydoc", markdown, anydoc_markdown, files)
    compare("macro source, oletools", macros, olevba, files)


def threads(files: list[bytes]) -> None:
    """By the wall clock, so it needs two idle cores."""
    documents = [data for data in files if reads(text, data)]

    def run(reader: Reader, count: int) -> None:
        def one_pass(_: int) -> None:
            for data in documents:
                reader(data)

        with ThreadPoolExecutor(count) as pool:
            list(pool.map(one_pass, range(20)))

    for reader in (text, markdown):
        rounds = [
            [
                best(partial(run, reader, count), time.perf_counter, 1)
                for count in (1, 2)
            ]
            for _ in range(25)
        ]
        gain = statistics.median(one / two for one, two in rounds)
        print(f"{reader.__name__}: two threads do {gain:.2f} times as much as one")


def dask(files: list[bytes]) -> None:
    """The whole job in this process, from the listing to Parquet, by CPU time."""
    from msole.dask import read_documents

    documents = [data for data in files if reads(text, data)] * 10
    with tempfile.TemporaryDirectory() as folder:
        for number, data in enumerate(documents):
            Path(folder, f"{number}.doc").write_bytes(data)

        def job() -> None:
            frame = read_documents(f"{folder}/*.doc", to="markdown")
            frame.to_parquet(f"{folder}/table", compute_kwargs={"scheduler": "sync"})

        each = best(job, time.process_time, 3) / len(documents)
    print(
        f"Markdown to Parquet: {len(documents)} files of "
        f"{statistics.mean(map(len, documents)) / 1e3:.0f} kB on average, "
        f"{each * 1e3:.2f} ms each, {each * 1e8 / 3600:.0f} core-hours for 100 million"
    )


def main() -> None:
    parts = {part.__name__: part for part in (peers, threads, dask)}
    parser = argparse.ArgumentParser(description="Times msole on a folder of files.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)}; default all")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    paths = sorted(path for path in arguments.folder.rglob("*") if path.is_file())
    files = [path.read_bytes() for path in paths]
    warnings.simplefilter("ignore", msole.LossWarning)
    if not any(reads(text, data) for data in files):
        parser.error(f"no Word document in {arguments.folder}")
    for name in arguments.parts or parts:
        parts[name](files)


if __name__ == "__main__":
    main()
