"""Reads the cells of one worksheet's XML into a Grid."""

import datetime
import re
from collections.abc import Callable, Mapping
from typing import Any
from xml.etree.ElementTree import Element
from xml.parsers import expat

from ...errors import FileError
from ...files.values import ERROR_NUMBERS, UNCALCULATED
from ..grid import MAX_CELL_LENGTH, MAX_CELLS, MAX_ROWS, Grid, block_of, column_index
from ..values import STRUCK_OUT, Format, Run, shown, visible_text

_PLAIN_ROW = re.compile(rb'<row r="(\d+)"(?: (?!hidden)[\w:]+="[^"]*")*>')
_PLAIN_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})\d+"(?: s="(\d+)")?(?: t="(n|s|inlineStr)")?>'
    rb"(?:<v>(-?[\d.]{1,40}(?:[eE][-+]?\d\d?)?)</v>"
    rb'|<is><t(?: xml:space="preserve")?>([^<&\r]*)</t></is>)</c>'
)


def unescaped(text: str) -> str:
    return (
        re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text)
        if "_x" in text
        else text
    )


def is_on(flag: Element | None) -> bool:
    return flag is not None and flag.get("val") not in ("0", "false")


class RichText(str):
    """Each of its runs has a font, so that of the cell does not apply."""


def text_of(item: Element) -> str:
    """Of a shared string, which may be rich text."""
    runs = [
        Run(
            run.findtext("{*}t", ""),
            is_on(run.find("{*}rPr/{*}strike")),
            run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None,
        )
        for run in item.iterfind("{*}r")
    ]
    first = item.findtext("{*}t", "")
    text = unescaped(visible_text([Run(first), *runs]))
    has_own_fonts = not first and all(
        run.find("{*}rPr") is not None for run in item.iterfind("{*}r")
    )
    return RichText(text) if has_own_fonts else text


class SheetParser:
    def __init__(
        self,
        name: str,
        strings: list[str],
        formats: Mapping[str, Format],
        epoch: datetime.datetime,
        stale_zero: bool,
    ) -> None:
        self.strings, self.formats, self.epoch, self.stale_zero = (
            strings,
            formats,
            epoch,
            stale_zero,
        )
        self.rows: list[Any] = []
        self.grid = Grid(name, self.rows)
        self.masters: dict[str, tuple[int, int]] = {}
        self.line = self.column = -1
        self.filled_rows = self.cells = 0
        self.cell: dict[str, str] = {}
        self.formula: dict[str, str] = {}
        self.value: str | None = None
        self.has_formula = self.in_phonetics = False
        self.text: list[str] = []
        self.runs: list[Run] = []
        self._columns: dict[bytes, int] = {}
        self._special_styles = {style.encode() for style in formats} | (
            {b""} if "0" in formats else set()
        )
        self.run = Run("")

    def parse(self, data: bytes) -> Grid:
        root = re.search(rb"<(\w+:)?worksheet\b", data[:2000])
        prefix = root[1].decode() if root and root[1] else ""
        starts: dict[str, Callable[[dict[str, str]], None]] = {
            "c": self._start_cell,
            "row": self._start_row,
            "f": self._start_formula,
            "rPh": lambda _: setattr(self, "in_phonetics", True),
            "r": lambda _: self._style_run(is_struck=False, is_raised=False),
            "strike": lambda flag: self._style_run(is_struck=flag.get("val") not in ("0", "false")),
            "vertAlign": lambda flag: self._style_run(is_raised=flag.get("val") == "superscript"),
            "col": self._start_column,
            "mergeCell": lambda attributes: self.grid.merged.append(block_of(attributes["ref"])),
        }
        ends: dict[str, Callable[[], None]] = {
            "c": self._end_cell,
            "v": self._end_value,
            "t": self._end_text,
            "f": self._end_formula,
        }
        starts, ends = (
            {prefix + k: v for k, v in starts.items()},
            {prefix + k: v for k, v in ends.items()},
        )
        text = self.text

        def start(tag: str, attributes: dict[str, str]) -> None:
            text.clear()
            if tag in starts:
                starts[tag](attributes)

        def end(tag: str) -> None:
            if tag in ends:
                ends[tag]()

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = text.append
        rows = None if prefix else re.search(rb"<sheetData>", data)
        if not rows:
            parser.Parse(data, True)
            return self.grid
        # Rows of plain cells, which are nearly all of a long sheet, need no XML parser.
        position, last = rows.end(), data.rindex(b"</sheetData>")
        parser.Parse(data[:position], False)
        is_utf8 = not re.match(rb"""<\?xml[^>]*encoding=["'](?!(?i:utf-8))""", data)
        while position < last:
            stop = data.find(b"</row>", position, last) + 6
            row, position = (data[position:stop], stop) if stop > 5 else (data[position:last], last)
            if not (is_utf8 and self._read_plain_row(row)):
                parser.Parse(row, False)
        parser.Parse(data[last:], True)
        return self.grid

    def _read_plain_row(self, xml: bytes) -> bool:
        """False, having read nothing, unless it has only unformatted numbers and plain text."""
        start = _PLAIN_ROW.match(xml)
        cells = _PLAIN_CELL.findall(xml)
        if not start or not cells or xml.count(b"<") != 2 + 4 * len(cells) + 2 * xml.count(b"<is>"):
            return False
        row: list[Any] = []
        columns, special, strings = self._columns, self._special_styles, self.strings
        for letters, style, kind, number, text in cells:
            column = columns.get(letters) or columns.setdefault(
                letters, column_index(letters.decode())
            )
            if style in special or column < len(row):
                return False
            if column > len(row):
                row += [None] * (column - len(row))
            if kind == b"s" or kind == b"inlineStr":
                value = strings[int(number)] if number else text.decode()
                if len(value) > MAX_CELL_LENGTH or "_x" in value or not value.strip():
                    return False
                row.append(str(value))
            else:
                row.append(float(number))
        self.line = int(start[1]) - 1
        if not len(self.rows) <= self.line < 2**20:
            return False
        self.cells += len(row)
        self._open_row(row)
        return True

    def _open_row(self, row: list[Any]) -> None:
        self.rows += [()] * (self.line + 1 - len(self.rows))
        self.rows[self.line] = row
        self.filled_rows += 1
        if self.filled_rows > MAX_ROWS or self.cells > MAX_CELLS:
            raise FileError(
                f"{self.grid.name} has more than {MAX_ROWS:,} rows or {MAX_CELLS:,} cells; split it"
            )

    def _style_run(self, **changes: Any) -> None:
        self.run = self.run._replace(**changes)

    def _end_text(self) -> None:
        if not self.in_phonetics:
            self.runs.append(self.run._replace(text="".join(self.text)))
            self.value = visible_text(self.runs)

    def _start_column(self, attributes: dict[str, str]) -> None:
        if attributes.get("hidden") in ("1", "true"):
            self.grid.hidden_columns.update(
                range(int(attributes["min"]) - 1, min(int(attributes["max"]), 2**14))
            )

    def _start_row(self, attributes: dict[str, str]) -> None:
        self.line = int(attributes["r"]) - 1 if "r" in attributes else self.line + 1
        self.column = -1
        if not 0 <= self.line < 2**20:
            raise ValueError("row number")
        if attributes.get("hidden") in ("1", "true"):
            self.grid.hidden_rows.add(self.line)

    def _start_cell(self, attributes: dict[str, str]) -> None:
        self.column = (
            column_index(attributes["r"].rstrip("0123456789")[:3])
            if "r" in attributes
            else self.column + 1
        )
        self.cell, self.value, self.runs, self.run = attributes, None, [], Run("")
        self.has_formula = self.in_phonetics = False

    def _start_formula(self, attributes: dict[str, str]) -> None:
        self.formula, self.has_formula = attributes, True

    def _end_formula(self) -> None:
        position, text, attributes = (self.line, self.column), "".join(self.text), self.formula
        if attributes.get("t") == "shared":
            master = self.masters.setdefault(attributes["si"], position)
            if master != position and not text:
                self.grid.shared[position], text = master, self.grid.formulas[master]
        elif attributes.get("t") in ("array", "dataTable"):
            self.grid.arrays[position] = block_of(attributes["ref"])
        self.grid.formulas[position] = text

    def _end_value(self) -> None:
        if not self.in_phonetics:
            self.value = (self.value or "") + "".join(self.text)

    def _end_cell(self) -> None:
        value = self._typed()
        if value is None:
            return
        if type(value) is str and len(value) > MAX_CELL_LENGTH:
            raise FileError(
                f"{self.grid.place(self.line, self.column)} is longer than {MAX_CELL_LENGTH:,} "
                "characters; shorten it"
            )
        rows = self.rows
        if len(rows) <= self.line or not rows[self.line]:
            self._open_row([])
        row = rows[self.line]
        gap = self.column - len(row)
        if gap < 0:
            row[self.column] = value
        else:
            if gap:
                row += [None] * gap
            row.append(value)
            self.cells += gap + 1

    def _typed(self) -> Any:
        kind, text = self.cell.get("t", "n"), self.value
        if not text:
            return UNCALCULATED if self.has_formula and (text is None or kind != "str") else None
        style = self.formats.get(self.cell.get("s", "0"))
        if kind == "n":
            number = float(text)
            if self.has_formula and self.stale_zero and not number:
                return UNCALCULATED
            if style and style.is_date:
                return self.epoch + datetime.timedelta(days=min(max(number, 0), 2.9e6))
            if number - number:
                return "#NUM!"
            return shown(number, style) if style else number
        if kind == "b":
            return text in ("1", "true")
        if kind == "e":
            return text if text in ERROR_NUMBERS else "#VALUE!"
        if kind == "d":
            return (
                datetime.datetime.fromisoformat(text)
                if "-" in text
                else datetime.time.fromisoformat(text.lstrip("T"))
            )
        text = self.strings[int(text)] if kind == "s" else unescaped(text)
        is_rich = isinstance(text, RichText) or any(run.is_struck for run in self.runs)
        if style and style.is_struck and not is_rich and text.strip()[:1].isdigit():
            return STRUCK_OUT + text
        return str(text) if text.strip() else None
