from __future__ import annotations

import io
from pathlib import Path

import pytest
from markitdown import MarkItDown, StreamInfo, UnsupportedFormatException

import msole


def test_the_plug_in_is_what_reads_a_document(report: Path) -> None:
    with pytest.raises(UnsupportedFormatException):
        MarkItDown(enable_plugins=False).convert(report)
    result = MarkItDown(enable_plugins=True).convert(report)
    assert result.title == "Orchard report"
    assert result.markdown.split() == msole.open(report).markdown().split()


def test_a_stream_is_known_by_its_media_type(report: Path) -> None:
    info = StreamInfo(mimetype="application/msword")
    stream = io.BytesIO(report.read_bytes())
    result = MarkItDown(enable_plugins=True).convert_stream(stream, stream_info=info)
    assert "# Harvest" in result.markdown
