import os
from datetime import timedelta
from typing import TypeVar, final

from typing_extensions import Self, TypeAlias

__all__ = ["VERSION", "File", "Opener"]

_T = TypeVar("_T")
_Reported: TypeAlias = tuple[_T, str | None]
_Time: TypeAlias = tuple[str, bool, bool, timedelta]

VERSION: str

@final
class Opener:
    def __new__(
        cls,
        password: str | None,
        encoding: str | None,
        strict: bool,
        max_input: int | None,
        max_decompressed: int | None,
        max_depth: int | None,
        max_expansion: int | None,
    ) -> Self: ...
    def check_size(self, size: int) -> None: ...
    def open_path(self, path: str | os.PathLike[str]) -> File: ...
    def open_bytes(self, data: bytes | bytearray) -> File: ...

@final
class File:
    def kind(self) -> str: ...
    def convert(self, to: str, selection: dict[str, object]) -> _Reported[str]: ...
    def docx(self, selection: dict[str, object]) -> _Reported[bytes]: ...
    def metadata(self) -> _Reported[tuple[str, list[_Time]]]: ...
    def vba_modules(self) -> _Reported[list[tuple[str, str, str, str, bool]]]: ...
    def pictures(self) -> _Reported[list[tuple[str, bytes]]]: ...
    def inspect(self) -> _Reported[str]: ...
    def scrub(self, keep: list[str]) -> tuple[bytes, str]: ...
