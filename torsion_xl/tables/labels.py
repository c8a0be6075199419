"""The label and value lines around a sheet's tables, read as a table of one row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..errors import Problem, TorsionError
from ..files.grid import Grid
from ..units.choice import Choice
from .cells import could_be_unit, is_empty, looks_like_number, read_text, whole_material
from .columns import IGNORE, TITLE_BLOCK, Columns, TableSpec
from .headers import Header, by_unit, is_unit_of, match_header, match_row, meanings
from .ledger import Ledger, own_unit, split_label, unit_named
from .record import SEARCHED_ROWS
from .rows import Rows
from .typed_results import typed_result
from .values import Area, ValueReader

Cells = list[tuple[int, object]]  # of one line, each with its column


@dataclass(frozen=True)
class Label:
    header: Header
    value: object
    line: int
    column: int  # of its value


def ignored_names(grid: Grid) -> list[str]:
    """What the labels called Ignore list. They are read first, since they bear on all the rest."""
    names: list[str] = []
    for row in (*grid.rows[:SEARCHED_ROWS], *grid.rows[SEARCHED_ROWS:][-SEARCHED_ROWS:]):
        texts = [cell for cell in row[:30] if isinstance(cell, str)]
        for index, text in enumerate(texts):
            if "ignor" not in text.casefold():
                continue
            name, *own = split_label(text) or (text,)
            if len(name) < 20 and match_header(name, (IGNORE,)):
                names += [
                    part for each in (*own, *texts[index + 1 :]) for part in re.split("[,;]", each)
                ]
    return names


def labels_in(line: int, cells: Cells, columns: Columns, rest: Cells) -> Iterator[Label]:
    """The labels in a line. The cells that belong to none are added to `rest`."""
    cells = list(cells)
    while cells:
        offset, text = cells.pop(0)
        header = _by_unit_of_value(text, cells, columns) or match_header(text, columns)
        if header is None and isinstance(text, str) and (pair := split_label(text)):
            header = match_header(pair[0], columns)
            cells[:0] = [(offset, pair[1])] if header else []
        if header is None:
            rest.append((offset, text))
        elif header.column is IGNORE:
            return
        elif not header.column.kinds:
            if cells and not _starts_another(cells[0], offset, columns):
                offset, value = cells.pop(0)
                while header.column.is_list and cells and looks_like_number(cells[0][1]):
                    value = f"{read_text(value)}; {read_text(cells.pop(0)[1])}"
                yield Label(header, value, line, offset)
        elif found := _measure(header, cells, offset, columns):
            yield replace(found, line=line)


def _by_unit_of_value(text: object, cells: Cells, columns: Columns) -> Header | None:
    """Tells a Load of 10 kN/m from one of 10 kN."""
    if not isinstance(text, str) or not meanings(text, columns):
        return None
    units = (unit.text if (unit := own_unit(cell)) else str(cell) for _, cell in cells[:3])
    found = next(filter(None, (by_unit(text, unit, columns) for unit in units)), None)
    return found and replace(found, unit="")


def _starts_another(cell: tuple[int, object], previous: int, columns: Columns) -> bool:
    return cell[0] > previous + 1 and match_header(cell[1], columns) is not None


def _measure(header: Header, cells: Cells, offset: int, columns: Columns) -> Label | None:
    """Takes a symbol, a value and a unit off the cells, in whichever order they stand."""
    column = header.column

    def is_value(cell: object) -> bool:
        return looks_like_number(cell) or bool(
            column.or_text and re.fullmatch(column.or_text, str(cell).strip())
        )

    def as_unit(cell: object) -> str:
        text = str(cell).strip("[]() ") if isinstance(cell, str) else ""
        return text if could_be_unit(text) else ""

    ahead = next((i for i, (_, cell) in enumerate(cells[:4]) if is_value(cell)), None)
    before = [cell for _, cell in cells[: ahead or 0]]
    if ahead is not None and any(
        len(str(cell)) > 10
        or (
            len(str(cell)) > 4
            and "_" not in str(cell)
            and match_header(cell, columns)
            and cell is not before[0]
        )
        for cell in before
    ):
        ahead = None
    if ahead is None:
        # A row that is left empty still has its symbol and its unit, each short or a unit.
        while cells and (is_unit_of(as_unit(cells[0][1]), column) or _is_symbol(cells[0], offset)):
            cells.pop(0)
        if not cells or _starts_another(cells[0], offset, columns):
            return None
        ahead, before = 0, []
    units = [as_unit(cell) for cell in before if is_unit_of(as_unit(cell), column)]
    del cells[:ahead]
    offset, value = cells.pop(0)
    if (
        cells
        and as_unit(cells[0][1])
        and not (_starts_another(cells[0], offset, columns) and len(cells) > 1)
    ):
        units.append(as_unit(cells.pop(0)[1]))
    stated = [unit for unit in (header.unit, *units) if unit]
    if len({named.factor for unit in stated if (named := unit_named(unit))}) > 1:
        value = Contradiction(f"is in both {' and '.join(stated)}; keep one")
    elif cells and cells[0][0] == offset + 1 and looks_like_number(cells[0][1]):
        value = Contradiction("has two numbers; keep one, and put quotes around one such as 4,500")
    return Label(replace(header, unit=stated[0] if stated else ""), value, 0, offset)


def _is_symbol(cell: tuple[int, object], label_at: int) -> bool:
    text = str(cell[1]).strip(" =")
    is_short = bool(re.fullmatch(r"[^\W\d_]{1,2}(?:_\w+)?|[τσφθ]\w*|", text))
    return cell[0] == label_at + 1 and is_short


class Contradiction(str):
    """What is wrong with a label that states two units or two numbers."""


def read_labels(ledger: Ledger, columns: Columns, choice: Choice) -> Rows:
    """Reads the cells that no table has used. What is no label is entered in the ledger."""
    reader = ValueReader(ledger, Area(0, 0), "Labels", columns, choice)
    reader.rows.lines.append(0)
    found: list[Label] = []
    for line, cells in list(ledger.unused_cells()):
        rest: Cells = []
        for label in labels_in(line, cells, columns, rest):
            if ledger.is_ignored(label.header.name):
                ledger.enter(
                    ledger.grid.place(line, label.column), f"the label '{label.header.name}'", ""
                )
            else:
                found.append(label)
        ledger.loose(line, rest, columns)
    # What d and t mean depends on the other labels, as in a row of headers.
    texts = [
        f"{x.header.name} [{x.header.unit}]" if x.header.unit else x.header.name for x in found
    ]
    together = match_row(texts, columns)
    for index, label in enumerate(found):
        is_short = label.header.name in ("d", "t", "T") and index in together
        _add(reader, replace(label, header=together[index]) if is_short else label)
    return reader.rows


def _add(reader: ValueReader, label: Label) -> None:
    rows, header, column = reader.rows, label.header, label.header.column
    key, place = column.key, reader.grid.place(label.line, label.column)
    if column.is_result:
        if column.kinds:
            rows.typed_results[key] = np.array([typed_result(label.value, header, reader.grid)])
            rows.elsewhere[0, f"typed {key}"] = label.line, label.column
            rows.typed_names[f"typed {key}"] = header.name
        return
    if key == "material" and (both := whole_material(rows.text(0, key), label.value)):
        rows.texts[key] = [both]
        return
    if key in rows.columns or isinstance(label.value, Contradiction):
        fault = label.value
        if key in rows.columns:
            other = rows.name_of(key)
            fault = (
                "is given twice; remove one"
                if other == header.name
                else f"and {other} mean the same; remove one"
            )
        if column not in TITLE_BLOCK:
            rows.problems.setdefault(0, []).append(
                Problem(place, f"{header.name} {fault}", row=label.line)
            )
        return
    reader.headers[key], rows.columns[key] = header, column
    rows.elsewhere[0, key], rows.typed_names[key] = (label.line, label.column), header.name
    if column.kinds:
        reader.read_numbers(key, [label.value])
    elif column not in TITLE_BLOCK:
        reader.read_texts(key, [label.value])
    else:
        try:
            rows.texts[key] = [
                "" if str(label.value).strip() in ("-", "–", "—") else read_text(label.value)
            ]
        except TorsionError:
            rows.texts[key] = [""]


def lent_keys(labels: Rows, table: TableSpec) -> set[str]:
    allowed = table.takes_labels
    return {
        c.key
        for c in table.columns
        if c.key in labels.columns and (allowed is None or c.key in allowed)
    }


def lend_labels(labels: Rows, rows: Rows, table: TableSpec) -> None:
    """Let each label stand for the empty cells of the column of the same name."""
    lent = lent_keys(labels, table)

    def position(key: str) -> tuple[int, int]:
        line, column = labels.position(0, key)
        return (column, line) if rows.is_turned else (line, column)

    for column in (column for column in table.columns if column.key in lent):
        key, own = column.key, column.outranked_by
        place = labels.place(0, key)
        spoilt = [problem for problem in labels.all_problems() if problem.place == place]
        if column.kinds:
            takers = [
                row
                for row in np.flatnonzero(np.isnan(rows.column(key))).tolist()
                if not own
                or ((row, own) in rows.elsewhere and own in lent)
                or not (rows.text(row, own) or rows.has(row, own))
            ]
            if column.or_text:
                takers = [row for row in takers if not rows.text(row, key)]
                for row in takers:
                    rows.texts.setdefault(key, [""] * len(rows))[row] = labels.text(0, key)
            rows.numbers[key] = rows.column(key)
            rows.numbers[key][takers] = labels.number(0, key)
            units = rows.units.setdefault(key, [None] * len(rows))
            for row in takers:
                units[row] = labels.unit(0, key)
                if (0, key) in labels.upper:
                    rows.upper[row, key] = labels.upper[0, key]
        else:
            texts = rows.texts.setdefault(key, [""] * len(rows))
            takers = [row for row in range(len(rows)) if not texts[row]]
            for row in takers:
                texts[row] = labels.text(0, key)
        rows.columns.setdefault(key, column)
        rows.typed_names.setdefault(key, labels.name_of(key))
        for row in takers:
            rows.elsewhere[row, key] = position(key)
            if spoilt:
                rows.problems.setdefault(row, []).extend(spoilt)
    for key, values in labels.typed_results.items():
        if key not in rows.typed_results:
            rows.typed_results[key] = np.full(len(rows), values[0])
            rows.typed_names[f"typed {key}"] = labels.typed_names[f"typed {key}"]
            rows.elsewhere |= {
                (row, f"typed {key}"): position(f"typed {key}") for row in range(len(rows))
            }


def filled_cells(row: Sequence[object]) -> Cells:
    return [(offset, cell) for offset, cell in enumerate(row) if not is_empty(cell)]
