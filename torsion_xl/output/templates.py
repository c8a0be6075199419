"""Lays design sheets out as a workbook, or as a CSV file."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation

from ..data.materials import USUAL_MATERIALS
from ..files.book import book_of
from ..files.grid import address, column_letters
from ..files.xlsx import styles
from ..files.xlsx.stored import saved
from ..files.xlsx.styles import Pen
from ..kinds import SPECS, analyse
from ..kinds.kind import Template
from ..mechanics.shapes import SHAPES
from ..tables.books import read_designs
from ..tables.columns import Columns
from ..tables.finding import is_title
from ..units.formatting import with_unit
from ..units.kinds import KINDS
from ..units.systems import SYSTEMS, usual_unit
from .fill.book import fill
from .live_block import LiveBlock
from .xlsx.charts import with_valid_charts

_SPARE_ROWS = {
    "": 12,
    "Segments": 2,
    "Loads": 3,
    "Supports": 1,
    "Notches": 1,
    "Keys": 1,
    "Discs": 1,
    "Combinations": 1,
}
_FIELDS = ("Project", "Job", "Title", "Prepared by", "Checked by", "Revision", "Date")
_LABELS = tuple(label for spec in SPECS for label in spec.labels)
_KEY = "Type in the cream cells, and insert rows as you need them."

Line = tuple[str, list[Any]]  # what the row is for, and its cells


def _spec(title: str) -> Columns:
    if not title:
        return tuple(
            column for spec in reversed(SPECS) if spec.main for column in spec.main.columns
        )
    return next(
        table.columns
        for spec in SPECS
        for table in spec.tables
        if is_title(title.split()[0], table) or title.lower().startswith(table.key)
    )


def _lines(sheet: Template, system: str) -> Iterator[Line]:
    def pick(cell: str) -> Any:
        text = (cell.split(";") * 3)[SYSTEMS.index(system)].strip()
        return float(text) if re.fullmatch(r"-?[\d.]+", text) else text or None

    def headed(title: str, spec: Columns) -> str:
        if "[" in title:
            name, _, units = title.rstrip("]").partition(" [")
            return f"{name} [{pick(units)}]"
        kinds = next((column.kinds for column in spec if column.title == title), ())
        unit = usual_unit(kinds[0], system).text if 0 < len(kinds) < 3 else ""
        return with_unit(title, unit and f"[{unit}]")

    yield "title", [sheet.title]
    yield "note", [f"{sheet.note} {_KEY}"]
    for name in _FIELDS:
        yield "field", [name, {"Project": sheet.project or None, "Title": sheet.title}.get(name)]
    for name, value in sheet.labels.items():
        yield "label", [headed(name, _LABELS), pick(value)]
    for title, table in sheet.tables.items():
        header, *rows = (line.strip().split("|") for line in table.strip().splitlines())
        yield "gap", []
        if title:
            yield "heading", [title]
        yield "header", [headed(name, _spec(title)) for name in header]
        for row in (*rows, *[()] * _SPARE_ROWS.get(title, 0)):
            yield "row", [*map(pick, row), *[None] * (len(header) - len(row))]


def as_csv(sheet: Template, system: str) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(
        cells
        for role, cells in _lines(sheet, system)
        if role != "note" and (role != "row" or any(c is not None for c in cells))
    )
    return text.getvalue().encode("utf-8-sig")


def as_workbook(sheets: Sequence[Template], system: str = "SI", live: bool = False) -> bytes:
    """With `live`, each sheet shows its results by add-in formulas, as the user types."""
    workbook, pen, path = Workbook(), Pen(), Path("template.xlsx")
    workbook.remove(workbook.worksheets[0])
    for sheet in sheets:
        _write(workbook.create_sheet(sheet.name), pen, list(_lines(sheet, system)), system)
    data = saved(workbook, {})
    if not live:
        return data
    block = LiveBlock(workbook, pen)
    for sheet, design in zip(sheets, read_designs(book_of(data, path), SPECS), strict=True):
        if not sheet.has_live_rows:
            block.add(workbook[sheet.name], analyse(design), sheet.diagrams)
    data = with_valid_charts(
        saved(
            workbook,
            block.results,
            (lambda formula: "DESIGN_" in formula and "NOW" not in formula)
            if block.results
            else None,
        )
    )
    book, by_row = book_of(data, path), {sheet.name for sheet in sheets if sheet.has_live_rows}
    analyses = [analyse(design) for design in read_designs(book, SPECS) if design.name in by_row]
    return fill(book, analyses, True, _SPARE_ROWS[""]).data if analyses else data


def _write(page: Any, pen: Pen, lines: list[Line], system: str) -> None:
    width = max(len(cells) for _, cells in lines)
    styles.fit_to_page(page, system == "US", landscape=width > 9 and len(lines) < 45)
    page.page_setup.fitToHeight = 1
    for column in range(width):
        longest = max(
            len(str(cells[column]))
            for role, cells in lines
            if role in ("row", "label") and column < len(cells)
        )
        page.column_dimensions[column_letters(column)].width = max(
            longest + 2, 11 if column else 18
        )
    header: list[Any] = []
    heading, rules = "", {}
    for line, (role, cells) in enumerate(lines):
        heading, header = (
            cells[0] if role == "heading" else heading,
            cells if role == "header" else header,
        )
        page.row_dimensions[line + 1].height = {"title": 26, "note": 42, "header": 40}.get(role, 16)
        for column, value in enumerate(cells):
            pen.write(page.cell(line + 1, column + 1), value, _style(role, column))
            named = (
                _choices(_spec(heading), header[column])
                if role == "row"
                else _choices(_LABELS, cells[0])
                if role == "label" and column
                else ()
            )
            if choices := named:
                if choices not in rules:
                    # The list only suggests: the words have other names too.
                    rules[choices] = DataValidation(
                        "list", f'"{",".join(choices)}"', allowBlank=True, showErrorMessage=False
                    )
                    page.add_data_validation(rules[choices])
                rules[choices].add(address(line, column))
        if role in ("note", "field"):
            first, last = (0, width - 1) if role == "note" else (1, 4)
            page.merge_cells(f"{address(line, first)}:{address(line, last)}")


def _style(role: str, column: int) -> styles.Style:
    if role in ("field", "label"):
        return (
            replace(styles.INPUT, wrap=False)
            if column
            else replace(styles.NOTE, size=10, wrap=False)
        )
    if role == "row":
        return replace(styles.INPUT, align="center" if column else "left", wrap=False)
    head = replace(styles.HEAD, size=10, align="center" if column else "left")
    return {
        "title": styles.TITLE,
        "note": replace(styles.NOTE, vertical="top"),
        "heading": styles.HEADING,
    }.get(role, head)


def _choices(columns: Columns, title: str) -> tuple[str, ...]:
    by_title = {column.title: column for column in columns}
    kinds = by_title["Value"].kinds if "Value" in by_title else ()
    lists = {
        "Material": [material.name for material in USUAL_MATERIALS],
        "Shape": SHAPES,
        "Plane": ("vertical", "horizontal"),
        "Unit": dict.fromkeys(KINDS[kind].shown[i] for i in range(3) for kind in kinds),
    }
    return tuple(
        word
        for word in lists.get(title, by_title[title].words if title in by_title else ())
        if word != "hinge"
    )
