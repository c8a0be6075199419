"""A Calculation's summary and results as plain text."""

import unicodedata

from ..calculation.model import Calculation, Notes
from ..calculation.tables import Table
from ..calculation.working import Heading
from .text import shortened


def headline(calculation: Calculation) -> str:
    governing = calculation.governing
    case = f", utilisation {governing[1]} ({shortened(governing[0], 60)})" if governing else ""
    return f"{shortened(calculation.name, 60)}: {calculation.verdict}{case}"


def as_text(calculation: Calculation) -> str:
    tables = [
        table
        for table in (calculation.summary, *calculation.results, *calculation.foreign_names)
        if table.rows
    ]
    return "\n\n".join([headline(calculation), *map(_table, tables)])


def first_page(calculation: Calculation) -> str:
    parts = [headline(calculation)]
    for block in calculation.first_page():
        if isinstance(block, Table):
            parts.append(_table(block))
        elif isinstance(block, Notes):
            parts[-1] += "".join(f"\n- {shortened(item)}" for item in block.items)
        elif isinstance(block, Heading | str):
            parts.append(f"{block.text}:" if isinstance(block, Heading) else block)
    return "\n\n".join(parts)


def _cells_wide(text: str) -> int:
    return (
        len(text)
        if text.isascii()
        else len(text) + sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    )


def _table(table: Table) -> str:
    units = [unit and f"[{unit}]" for unit in table.units]
    top = [[head.name for head in table.heads], *([units] if any(units) else [])]
    rows = [*top, *([shortened(row[0], 44), *row[1:]] for row in table.texts())]
    widths = [max(map(_cells_wide, column)) for column in zip(*rows, strict=True)]
    rows.insert(len(top), ["-" * width for width in widths])
    numeric = [table.is_numeric(column) for column in range(len(widths))]

    def padded(text: str, width: int, right: bool) -> str:
        gap = " " * (width - _cells_wide(text))
        return gap + text if right else text + gap

    lines = ("  ".join(map(padded, row, widths, numeric)).rstrip() for row in rows)
    return "\n".join(filter(None, [table.title, *lines, table.note]))
