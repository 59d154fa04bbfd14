from __future__ import annotations

from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--command", type=Path, help="a built msole to compare with")
    parser.addoption("--corpus", type=Path, help="a folder of more files to compare on")


@pytest.fixture(scope="session")
def fixtures() -> Path:
    return Path(__file__).resolve().parents[3] / "fixtures"


@pytest.fixture(scope="session")
def report(fixtures: Path) -> Path:
    return fixtures / "report.doc"


@pytest.fixture(scope="session")
def cut_short(fixtures: Path) -> bytes:
    """A document whose text can be read, though the end of the file is gone."""
    return (fixtures / "report.doc").read_bytes()[:-1024]
