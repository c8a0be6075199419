"""Numbers that a user typed under one of our result headers, which may be meant as limits."""

from collections.abc import Collection

import numpy as np

from ..errors import TorsionError
from ..files.grid import Grid
from ..files.values import UNSEEN
from ..units.unit import NO_UNIT, Unit, parse_unit
from .cells import could_be_unit, read_number
from .columns import Header
from .record import is_recorded
from .rows import Rows

NO_UNIT_GIVEN = -1.0  # stands for a number that cannot be compared


def lost_its_record(headers: Collection[Header]) -> bool:
    """Whether these are the columns of an earlier fill, whose record column was deleted."""
    names = {header.name for header in headers}
    return {"Verdict", "Message", "Utilisation"} <= names and all(
        h.column.key != "record" for h in headers
    )


def typed_result(cell: object, header: Header, grid: Grid) -> float:
    """The size of the number in a cell, in SI; NaN if it holds none."""
    kinds = header.column.kinds
    if cell is UNSEEN:
        return NO_UNIT_GIVEN
    try:
        number, unit = read_number(cell, kinds, grid.marks) or (np.nan, None)
    except TorsionError:
        return np.nan
    try:
        return abs(number) * (unit or parse_unit(header.unit, *kinds)).factor
    except TorsionError:
        return NO_UNIT_GIVEN if number == number else np.nan


def read_typed_results(rows: Rows, grid: Grid) -> None:
    headers = rows.result_headers
    record = next(
        (offset for offset, header in headers.items() if header.column.key == "record"), -1
    )
    for offset, header in () if lost_its_record(headers.values()) else headers.items():
        key = header.column.key
        for row, line in enumerate(rows.lines if header.column.kinds else ()):
            cell = grid.cell(line, offset)
            if cell is not None and not (
                record >= 0 and is_recorded(grid, line, offset, key, record)
            ):
                if key not in rows.typed_results:
                    rows.typed_results[key] = np.full(len(rows), np.nan)
                rows.typed_results[key][row] = typed_result(cell, header, grid)
                rows.elsewhere[row, f"typed {key}"] = line, offset
                rows.typed_names[f"typed {key}"] = header.name


def unit_of_result(rows: Rows, grid: Grid, column: int) -> Unit | None:
    """What its header or the line of units names. None if it needs a unit, and has none."""
    header = rows.result_headers[column]
    kinds = header.column.kinds
    under = str(grid.cell(rows.unit_line, column) or "").strip("[]() ") if rows.unit_line else ""
    text = header.unit or (under if could_be_unit(under) else "")
    if not kinds:
        return NO_UNIT
    return parse_unit(text, *kinds) if text or kinds == ("ratio",) else None
