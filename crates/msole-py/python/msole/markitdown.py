"""A plug-in that lets MarkItDown read .doc files, without LibreOffice.

MarkItDown finds it by itself: `MarkItDown(enable_plugins=True)`, or `markitdown -p`.
"""

from __future__ import annotations

from typing import Any, BinaryIO

from markitdown import (
    DocumentConverter,
    DocumentConverterResult,
    MarkItDown,
    StreamInfo,
)

from ._opening import open

__plugin_interface_version__ = 1

_EXTENSIONS = (".doc", ".dot")
_MEDIA_TYPE = "application/msword"


class DocConverter(DocumentConverter):
    """Converts a Word document. An encrypted one takes the keyword `password`."""

    def accepts(
        self, file_stream: BinaryIO, stream_info: StreamInfo, **kwargs: Any
    ) -> bool:
        """Whether the name or the media type is that of a Word document."""
        extension = (stream_info.extension or "").lower()
        media_type = (stream_info.mimetype or "").lower()
        return extension in _EXTENSIONS or media_type.startswith(_MEDIA_TYPE)

    def convert(
        self, file_stream: BinaryIO, stream_info: StreamInfo, **kwargs: Any
    ) -> DocumentConverterResult:
        """The Markdown and the title."""
        document = open(file_stream, kwargs.get("password"))
        markdown = document.markdown()
        return DocumentConverterResult(markdown, title=document.metadata.get("title"))


def register_converters(markitdown: MarkItDown, **kwargs: Any) -> None:
    """What MarkItDown calls when it loads the plug-in."""
    markitdown.register_converter(DocConverter())
