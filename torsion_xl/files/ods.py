"""Reads an OpenDocument spreadsheet.

The libraries for it give an error, or a formula with no result, as an empty cell, and drop the
number formats. So the few elements that matter are read here.
"""

import datetime
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from ..errors import FileError
from .archive import Archive
from .grid import MAX_CELL_LENGTH, MAX_CELLS, MAX_ROWS, Grid
from .values import ERROR_NUMBERS, UNCALCULATED, Format, Run, shown, text_in_cell

_PLAIN = Run("")


def read_ods(data: bytes, name: str) -> list[Grid]:
    archive = Archive(data, name)
    with archive.reading():
        manifest = "META-INF/manifest.xml"
        if archive.has(manifest) and b"encryption-data" in archive.raw(manifest):
            raise FileError(f"{name} is encrypted; save a copy without the password")
        content = archive.tree("content.xml")
        styles = _Styles(
            [content, *([archive.tree("styles.xml")] if archive.has("styles.xml") else [])]
        )
        return [
            _Sheet(table, styles).grid for table in content.iterfind(".//{*}spreadsheet/{*}table")
        ]


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    """Without their namespaces. LibreOffice's own value-type, which knows errors, comes last."""
    return {name.rpartition("}")[2]: value for name, value in element.items()}


class _Styles:
    def __init__(self, roots: list[Element]) -> None:
        named = (
            e for root in roots for group in root if _tag(group).endswith("styles") for e in group
        )
        self._elements = {_attributes(element).get("name", ""): element for element in named}

    def _setting(self, name: str, *keys: str) -> str:
        """The first of these that the style or its nearest parent sets."""
        for _ in range(20):  # up through its parents
            style = self._elements.get(name)
            if style is None:
                break
            own = {
                k: v
                for e in (style, *style.iterfind("{*}text-properties"))
                for k, v in _attributes(e).items()
            }
            if key := next((key for key in keys if key in own), ""):
                return own[key]
            name = own.get("parent-style-name", "?")
        return ""

    def run(self, name: str, text: str, around: Run = _PLAIN) -> Run:
        """What its style does not set is as in the text around it."""
        struck = self._setting(name, "text-line-through-style", "text-line-through-type")
        place = self._setting(name, "text-position")
        return Run(
            text,
            struck != "none" if struck else around.is_struck,
            bool(re.match("super|[1-9]", place)) if place else around.is_raised,
        )

    def format(self, name: str) -> Format:
        number = self._elements.get(self._setting(name, "data-style-name") or "?", Element(""))
        # Of a format in several parts, the one for positive numbers is a style of its own.
        for first in number.findall("{*}map")[:1]:
            number = self._elements.get(_attributes(first).get("apply-style-name", "?"), number)
        text = "".join(part.text or "" for part in number.iterfind("{*}text")).strip(" -")
        divisors = [_attributes(part).get("display-factor", "1") for part in number]
        scale = (100 if _tag(number) == "percentage-style" else 1) / max(
            map(float, divisors), default=1
        )
        return Format(False, text, scale, self.run(name, "").is_struck)


class _Sheet:
    def __init__(self, table: Element, styles: _Styles) -> None:
        self.styles = styles
        self.rows: list[Any] = []
        self.grid = Grid(_attributes(table).get("name", ""), self.rows)
        self.column_styles: list[str] = []
        for column in table.iterfind(".//{*}table-column"):
            own = _attributes(column)
            first, count = (
                len(self.column_styles),
                min(int(own.get("number-columns-repeated", 1)), 2**14),
            )
            self.column_styles += [own.get("default-cell-style-name", "")] * count
            if own.get("visibility", "visible") != "visible":
                self.grid.hidden_columns.update(range(first, first + count))
        line = filled = cells = 0
        for row in table.iterfind(".//{*}table-row"):
            own, values = _attributes(row), self._cells(row, line)
            count = int(own.get("number-rows-repeated", 1))
            if values:
                filled, cells = filled + count, cells + count * len(values)
                if filled > MAX_ROWS or cells > MAX_CELLS or line > 2**24:
                    raise FileError(
                        f"{self.grid.name} has more than {MAX_ROWS:,} rows or {MAX_CELLS:,} "
                        "cells; split it"
                    )
                self.rows += [()] * (line - len(self.rows)) + [values] * count
                if own.get("visibility", "visible") != "visible":
                    self.grid.hidden_rows.update(range(line, line + count))
            line += count

    def _cells(self, row: Element, line: int) -> list[object]:
        values: list[object] = []
        column = 0
        for cell in row:
            own = _attributes(cell)
            count = min(int(own.get("number-columns-repeated", 1)), 2**14)
            tall, wide = (int(own.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if tall * wide > 1:
                self.grid.merged.append((line, column, line + tall - 1, column + wide - 1))
            if _tag(cell) == "table-cell" and (
                len(cell) or "value-type" in own or "formula" in own
            ):
                values += [None] * (column - len(values))
                for offset in range(column, column + count):
                    inherited = (
                        self.column_styles[offset] if offset < len(self.column_styles) else ""
                    )
                    values.append(self._value(cell, own, own.get("style-name", inherited)))
                    if "formula" in own:
                        self.grid.formulas[line, offset] = own["formula"]
            column += count
        return values

    def _value(self, cell: Element, own: dict[str, str], style: str) -> object:
        kind, paragraphs = own.get("value-type", ""), cell.findall("{*}p")
        whole = self.styles.run(style, "")
        text = "\n".join(text_in_cell(list(self._runs(each, whole))) for each in paragraphs)
        text = text or own.get("string-value", "")
        is_error = text in ERROR_NUMBERS or re.fullmatch(r"Err:\d+", text)
        if kind == "error" or ("formula" in own and is_error):
            return text if text in ERROR_NUMBERS else "#VALUE!"
        if kind in ("float", "percentage", "currency"):
            number, look = float(own["value"]), self.styles.format(style)
            look = look._replace(text="%", scale=100.0) if kind == "percentage" else look
            return (
                "#NUM!" if number - number else number if look == Format() else shown(number, look)
            )
        if kind == "date":
            try:
                return datetime.datetime.fromisoformat(own["date-value"])
            except ValueError:  # a year that Python cannot hold
                return datetime.datetime.max
        if kind in ("time", "boolean"):
            return datetime.time() if kind == "time" else own["boolean-value"] == "true"
        if "formula" in own and not kind and not paragraphs:
            return UNCALCULATED
        if len(text) > MAX_CELL_LENGTH:
            raise FileError(
                f"{self.grid.name} has a cell longer than {MAX_CELL_LENGTH:,} characters; shorten "
                "it"
            )
        return text if text.strip() else None

    def _runs(self, element: Element, own: Run) -> Iterator[Run]:
        is_space = _tag(element) in ("s", "tab", "line-break")
        yield own._replace(text=" " if is_space else element.text or "")
        for child in element:
            yield from self._runs(
                child, self.styles.run(_attributes(child).get("style-name", "?"), "", own)
            )
            yield own._replace(text=child.tail or "")
