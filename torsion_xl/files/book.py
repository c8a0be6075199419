"""Opens a file of any kind that we read, by its content and not by its name."""

import re
from dataclasses import dataclass
from pathlib import Path

from ..errors import FileError
from .csv_file import CsvFile, CsvHints, read_csv
from .grid import MAX_BYTES, Grid
from .xlsx.package import Package

_NO_HINTS = CsvHints()
_OLE = b"\xd0\xcf\x11\xe0"


@dataclass
class Book:
    """`source` is None for the formats that are read but never written: ods and xls."""

    path: Path
    source: CsvFile | Package | None
    grids: list[Grid]


def open_book(path: Path, encoding: str | None = None, hints: CsvHints = _NO_HINTS) -> Book:
    try:
        if path.stat().st_size > MAX_BYTES:
            raise FileError(f"{path} is larger than {MAX_BYTES // 10**6} MB; split it")
        data = path.read_bytes()
    except FileNotFoundError:
        raise FileError(f"{path} does not exist; check the name and the folder") from None
    except OSError as error:
        raise FileError(f"{path} cannot be read: {error.strerror}") from None
    return book_of(data, path, encoding, hints)


def book_of(
    data: bytes, path: Path, encoding: str | None = None, hints: CsvHints = _NO_HINTS
) -> Book:
    if not data.strip():
        raise FileError(f"{path} is empty; 'torsion-xl new' makes a design sheet to start from")
    if data.startswith(_OLE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise FileError(f"{path} is encrypted; save a copy without the password")
        from .xls import read_xls

        return Book(path, None, read_xls(data, str(path)))
    if data.startswith(b"PK") and _is_ods(data):
        from .ods import read_ods

        return Book(path, None, read_ods(data, str(path)))
    if data.startswith(b"PK\x03\x04") or path.suffix.lower() in (".xlsx", ".xlsm"):
        package = Package(data, str(path))
        return Book(path, package, [package.grid(sheet) for sheet in package.sheets])
    if (data.lstrip()[:1] == b"<" and b"</" in data) or data.startswith(b"%PDF"):
        raise FileError(
            f"{path} is a web page, XML or a PDF; save it from a spreadsheet as xlsx or CSV"
        )
    csv_file = read_csv(data, path.stem, encoding, hints)
    return Book(path, csv_file, [csv_file.grid])


def _is_ods(data: bytes) -> bool:
    """Some programs leave out the entry that names the format, so the list of parts tells too."""
    if b"opendocument.spreadsheet" in data[:200]:
        return True
    return bool(re.search(rb"PK\x01\x02.{24}\x0b\x00.{16}content\.xml", data[-100_000:], re.DOTALL))
