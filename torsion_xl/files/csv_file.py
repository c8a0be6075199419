"""CSV as people save it, and writing it back the same way."""

import codecs
import csv
import io
import re
from collections.abc import Callable
from dataclasses import dataclass

from ..errors import FileError
from ..units.quantity import TYPED, Marks, decimal_mark
from .grid import MAX_CELL_LENGTH, MAX_CELLS, MAX_ROWS, Grid

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SEPARATORS = ",;\t|"


@dataclass
class CsvFile:
    """`records` holds the text of each field, exactly as it was read."""

    grid: Grid
    records: list[list[str]]
    separator: str
    decimal: str
    encoding: str
    byte_order_mark: bytes
    preamble: str  # a sep= line
    line_end: str
    notes: list[str]

    def encode(self, records: list[list[str]]) -> bytes:
        text = io.StringIO()
        csv.writer(text, delimiter=self.separator, lineterminator=self.line_end).writerows(records)
        return self.byte_order_mark + (self.preamble + text.getvalue()).encode(self.encoding)


@dataclass(frozen=True)
class CsvHints:
    """What the reader of the tables knows, which helps to tell separators and decimal marks."""

    is_header: Callable[[str], bool] = lambda field: False
    typed_by_user: Callable[[list[list[str]]], list[list[str]]] = lambda records: records


def read_csv(data: bytes, name: str, encoding: str | None, hints: CsvHints) -> CsvFile:
    notes: list[str] = []
    text, encoding, mark = _decode(data, name, encoding, notes)
    declared = re.match(r'"?sep=(.)"?[^\r\n]*(?:\r\n|\r|\n)', text, re.IGNORECASE)
    body = text[declared.end() :] if declared else text
    separator = declared[1] if declared else _separator(body[:100_000], hints)
    records = _records(body, separator, name)
    marks, decimal = _marks(hints.typed_by_user(records), separator)
    rows = [[field if field.strip() else None for field in record] for record in records]
    line_end = re.search(r"\r\n|\r|\n|$", text)
    preamble = declared[0] if declared else ""
    return CsvFile(
        Grid(name, rows, marks, is_csv=True),
        records,
        separator,
        decimal,
        encoding,
        mark,
        preamble,
        (line_end and line_end[0]) or "\r\n",
        notes,
    )


def _decode(
    data: bytes, name: str, encoding: str | None, notes: list[str]
) -> tuple[str, str, bytes]:
    mark, marked = next(((m, e) for m, e in _BYTE_ORDER_MARKS if data.startswith(m)), (b"", None))
    data, head = data[len(mark) :], data[:4000]
    if not marked and head.count(0) > len(head) / 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    for candidate in (
        [marked or encoding] if marked or encoding else ["utf-8", _legacy(data), "latin-1"]
    ):
        assert candidate
        try:
            text = data.decode(candidate)
        except UnicodeError:
            continue
        except LookupError:
            raise FileError(
                f"'{candidate}' is not an encoding; use one such as cp1250 or utf-8"
            ) from None
        if "\0" in text:
            break
        if not (marked or encoding or candidate == "utf-8") and any(
            c.isalpha() and c > "\xb5" for c in set(text)
        ):
            notes.append(f"{name}: read as {candidate}; if names look wrong, give --encoding")
        return text.lstrip("\ufeff").rstrip("\x1a"), candidate, mark
    raise FileError(f"{name} is damaged or is not a design sheet; save it as xlsx or as CSV UTF-8")


def _legacy(data: bytes) -> str:
    """A code page is not written in the file, but the dot of kN·m or a degree sign gives some
    away."""
    if data.isascii():
        return "cp1252"
    for encoding in ("gbk", "mac-roman", "cp850"):
        dot, degree = (re.escape(sign.encode(encoding)) for sign in "·°")
        if re.search(rb"(?:N|kip|lb|lbf)%s(?:m|ft|in)|\[%s[CF]?\]" % (dot, degree), data):
            return encoding
    return "cp1252"


def _separator(sample: str, hints: CsvHints) -> str:
    """The one that cuts out the most headers: counting marks would be fooled by decimal commas."""

    def score(separator: str) -> tuple[int, int]:
        try:
            records = list(csv.reader(io.StringIO(sample, newline=""), delimiter=separator))[:200]
        except csv.Error:
            return 0, 0
        fields = [field for record in records if len(record) > 1 for field in record]
        return sum(map(hints.is_header, fields)), len(fields)

    present = [each for each in _SEPARATORS if each in sample] or list(_SEPARATORS)
    return max(present, key=score) if present[1:] else present[0]


def _records(text: str, separator: str, name: str) -> list[list[str]]:
    reader = csv.reader(
        io.StringIO(text, newline=""),
        delimiter=separator,
        skipinitialspace=bool(re.search(f'{re.escape(separator)} +"', text)),
    )
    records: list[list[str]] = []
    filled = cells = 0
    try:
        for record in reader:
            records.append(record)
            filled += any(record)
            cells += len(record) or 1
            if filled > MAX_ROWS or cells > MAX_CELLS:
                raise FileError(
                    f"{name} has more than {MAX_ROWS:,} rows or {MAX_CELLS:,} cells; split it"
                )
            if len("".join(record)) > MAX_CELL_LENGTH and max(map(len, record)) > MAX_CELL_LENGTH:
                raise csv.Error
    except csv.Error:
        raise FileError(
            f"{name} row {reader.line_num}: a cell is longer than {MAX_CELL_LENGTH:,} characters; "
            "shorten it, or close its quotes"
        ) from None
    if '"' in text:
        _check_quotes(records, separator, name)
    return records


def _check_quotes(records: list[list[str]], separator: str, name: str) -> None:
    """A quote that is never closed swallows the rows after it, which would go unchecked."""
    for line, record in enumerate(records):
        for field in record:
            if (
                "\n" in field
                and any(
                    part.count(separator) >= 3 and re.search(r"\d", part)
                    for part in field.split("\n")[1:]
                )
                and (line == len(records) - 1 or field.count(separator) > 8)
            ):
                raise FileError(
                    f"{name} row {line + 1}: a quote is not closed, so later rows are inside this "
                    "cell; close or remove it"
                )


def _marks(records: list[list[str]], separator: str) -> tuple[Marks, str]:
    """What 1,500 and 1.500 mean here, going by the numbers that can be read only one way."""
    numeric = re.compile(r"\s*[-+−]?(\d[\d.,]*)(?:[eE][-+]?\d+)?\s*")
    distinct = {
        field
        for record in records
        if sum(map(bool, record)) > 2
        for field in record
        if "," in field or "." in field
    }
    proofs = {
        decimal_mark(match[1])
        for field in distinct
        if (match := numeric.fullmatch(field)) and not re.fullmatch(r"\d+\.\d\d?\.\d+", match[1])
    } - {""}
    if proofs == {","}:
        return Marks(",", ","), ","
    if proofs == {"."}:
        return Marks(".", "."), "."
    if proofs or separator == ";":
        return Marks("", ""), "," if separator == ";" else "."
    return TYPED, "."
