"""Prints what olefile reads from each file named: one line of JSON each, or null."""

import hashlib
import json
import sys
from typing import Any

import olefile  # type: ignore[import-untyped]

SETS = {
    "\x05summaryinformation": "summary",
    "\x05documentsummaryinformation": "document",
}
CODECS = {1200: "latin-1", 10000: "mac_roman", 65001: "utf-8"}


def properties(file: Any, name: str) -> dict[int, str]:
    """The first set of a stream. olefile leaves 8-bit strings for its caller to decode."""
    values = file.getproperties(name, convert_time=True, no_conversion=[10])
    code_page = (values.pop(1, None) or 1252) & 0xFFFF
    codec = CODECS.get(code_page, f"cp{code_page}")

    def text(value: object) -> str:
        if isinstance(value, list):
            return "; ".join(map(text, value))
        if isinstance(value, bytes):
            is_binary = b"\0" in value
            return (
                hashlib.sha256(value).hexdigest()
                if is_binary
                else value.decode(codec, "replace")
            )
        # olefile 0.47 takes the length of a UTF-16 string from the wrong place, and reads on.
        return str(value).partition("\0")[0]

    return {key: text(value) for key, value in values.items()}


def read(path: str) -> dict[str, str]:
    found: dict[str, str] = {}
    with olefile.OleFileIO(path) as file:
        for parts in file.listdir():
            name = "/".join(parts)
            if label := SETS.get(name.lower()):
                if file.get_size(name):
                    found |= {
                        f"{label}:{k}": v for k, v in properties(file, name).items()
                    }
            else:
                found[f"stream:{name}"] = hashlib.sha256(
                    file.openstream(parts).read()
                ).hexdigest()
    return found


def main() -> None:
    for path in sys.argv[1:]:
        try:
            print(json.dumps(read(path)))
        except (OSError, LookupError, ValueError, OverflowError) as error:
            print(f"{path}: {error}", file=sys.stderr)
            print("null")


if __name__ == "__main__":
    main()
