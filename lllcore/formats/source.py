"""From a path or standard input to text, whatever the compression and encoding."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from typing import IO, Any

from .._util import limits

Readable = str | os.PathLike[str] | IO[Any]
CHUNK = 2**22
KEPT_UNMEASURED = 2**26
ARCHIVES: dict[bytes, tuple[str, Callable[..., Any]]] = {
    b"\x1f\x8b": ("gzip", gzip.open),
    b"BZh": ("bzip2", bz2.open),
    b"\xfd7zXZ": ("xz", lzma.open),
    b"\x5d\x00\x00": ("lzma", lzma.open),
}
OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a rar archive",
    b"\x28\xb5\x2f\xfd": "zstd data",
    b"\x04\x22\x4d\x18": "lz4 data",
    b"LZIP\x01": "lzip data",
    b"\x1f\x9d": "data from `compress`",
    b"%PDF": "a PDF",
} | {magic: f"a second layer of {kind}" for magic, (kind, _) in ARCHIVES.items()}
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
LOOKALIKES = {"\ufeff": b"", "\u200b": b"", "\xa0": b" ", "\u202f": b" ", "\u2212": b"-"}


class InputError(ValueError):
    """A file that is broken, ambiguous or too large. It is a `ValueError`.

    Parameters
    ----------
    name : str
        The name of the file.
    line : int or None
        Counted from 1; None if no one line is at fault.
    cause : str
        What is wrong. All three are also attributes.

    Examples
    --------
    >>> print(InputError("big.cnf", 7, "a clause is not closed"))
    big.cnf, line 7: a clause is not closed
    """

    def __init__(self, name: str, line: int | None, cause: str) -> None:
        super().__init__(name, line, cause)
        self.name, self.line, self.cause = name, line, cause

    def __str__(self) -> str:
        return f"{self.name}{f', line {self.line}' if self.line else ''}: {self.cause}"


@dataclass(frozen=True)
class Source:
    """Text in an encoding that extends ASCII, with lines that end in a line feed."""

    name: str
    text: bytes

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.name, line, cause)

    def refuse(self, lines: Iterable[int], cause: str) -> None:
        """Raise at the first of these lines, if there is one."""
        for line in lines:
            raise self.error(int(line), cause)

    def require_within(self, line: int | None, count: int, limit: int, what: str) -> None:
        if count > limit:
            raise self.error(line, f"too large: {count:,} {what}, and the limit is {limit:,}")


def load(path: Readable) -> Source:
    """Read a path, an open file, or standard input for "-"."""
    if path == "-":
        stream, name = getattr(sys.stdin, "buffer", sys.stdin), "standard input"
    elif isinstance(path, str | os.PathLike):
        stream, name = None, os.fspath(path)
    elif hasattr(path, "read"):
        known = getattr(path, "name", None)
        stream, name = path, known if known and isinstance(known, str) else "the stream"
    else:
        raise TypeError(f"expected a path or an open file, not {type(path).__name__}")
    try:
        with open(name, "rb") if stream is None else nullcontext(stream) as opened:
            if stream is None:
                _require_small(os.fstat(opened.fileno()).st_size, name)
            data = _read_stream(opened, name)
    except (OSError, EOFError, UnicodeError, lzma.LZMAError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(name, None, f"cannot be read: {cause}") from None
    return Source(name, _decode(_decompress(data, name), name))


def _require_small(size: int, name: str) -> None:
    if size > limits.MAX_BYTES:
        raise InputError(name, None, f"too large: over {limits.MAX_BYTES:,} bytes of text")


def _read_stream(stream: IO[Any], name: str) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(CHUNK):
        _require_small(data.tell() + len(chunk), name)
        data.write(chunk.encode(errors="replace") if isinstance(chunk, str) else chunk)
    return data.getvalue()


def _decompress(data: bytes, name: str) -> bytes:
    archive = next((entry for magic, entry in ARCHIVES.items() if data.startswith(magic)), None)
    if archive is None:
        return data
    kind, opener = archive
    kept, size, line = io.BytesIO(), 0, 1
    try:
        with opener(io.BytesIO(data)) as stream:
            # Past a modest size the text is only measured, so a bomb takes no memory.
            while chunk := stream.read1(CHUNK):
                size += len(chunk)
                _require_small(size, name)
                line += chunk.count(b"\n")
                if size <= KEPT_UNMEASURED:
                    kept.write(chunk)
            if size <= KEPT_UNMEASURED:
                return kept.getvalue()
            stream.seek(0)
            return stream.read()
    except EOFError:
        raise InputError(name, line, f"the {kind} archive is cut short") from None
    except (OSError, lzma.LZMAError, zlib.error) as error:
        raise InputError(name, line, f"the {kind} archive is damaged ({error})") from None


def _decode(data: bytes, name: str) -> bytes:
    other = next((kind for magic, kind in OTHER_FORMATS.items() if data.startswith(magic)), None)
    if other or data[257:263] in (b"ustar\0", b"ustar "):
        raise InputError(name, 1, f"this is {other or 'a tar archive'}; give the text file itself")
    encoding = next((codec for mark, codec in MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data[:2].count(0) == data[2:4].count(0) == 1:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    if encoding:
        try:
            data = data.decode(encoding).encode()
        except UnicodeDecodeError as error:
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(name, line, f"the {encoding} text is cut short or damaged") from None
    if re.match(rb"(?![c%#]).{0,100}[\x00-\x08]", data):
        raise InputError(name, 1, "this is binary data, not text")
    if not data.isascii():
        for character, plain in LOOKALIKES.items():
            data = data.replace(character.encode(), plain)
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data.removesuffix(b"\x1a")
