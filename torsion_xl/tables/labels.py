"""The label and value lines around a sheet's tables, read as a table of one row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ..errors import Problem, TorsionError
from ..files.values import UNSEEN
from ..units.choice import Choice
from .answers import of_value
from .cells import is_nothing, read_text
from .columns import TITLE_BLOCK, Candidate, Columns, Header, Twice, column_of
from .headers import Lexicon
from .label_lines import Cells, Label, Loose, is_value, parts_of_line
from .ledger import Ledger, Unused
from .record import record_in
from .rows import Rows
from .table_headers import given_again, sureness
from .typed_results import typed_result
from .values import Area, ValueReader
from .words import words

Placed = tuple[int, Label]  # with its line


def labels_among(ledger: Ledger, lexicon: Lexicon) -> list[Placed]:
    """The labels in the cells that no table has used. The rest is entered as unused."""
    found: list[Placed] = []
    first = next((line for line, row in enumerate(ledger.grid.rows) if any(row)), 0)
    for line, cells in list(ledger.unused_cells()):
        _doubt_unseen_name(ledger, line, cells)
        for part in parts_of_line(cells, lexicon):
            if isinstance(part, Label):
                found.append((line, part))
            elif line == first and _is_a_title(part):
                texts = (
                    replace(part, name="", values=(text,)) for text in (part.name, *part.values)
                )
                ledger.unused += [_unused(ledger, line, each, lexicon) for each in texts]
            else:
                ledger.unused.append(_unused(ledger, line, part, lexicon))
    return found


def _is_a_title(part: Loose) -> bool:
    """On a sheet's first line, several words beside several others are a title cut at a comma."""
    texts = [str(cell) for cell in (part.name, *part.values) if not is_value(cell)]
    return len(texts) == 2 and min(len(text.split()) for text in texts) > 2


def _unused(ledger: Ledger, line: int, part: Loose, lexicon: Lexicon) -> Unused:
    cells = {i: cell for i, cell in enumerate(part.values) if not (part.name and is_nothing(cell))}
    place = ledger.grid.place(line, part.column)
    beside = (part.follows.header, part.follows.value) if part.follows else None
    return Unused(place, part.name, cells, lexicon, part.unit, beside=beside)


def _doubt_unseen_name(ledger: Ledger, line: int, cells: Cells) -> None:
    """A formula that cannot be seen, with a value beside it, may be the name of a label."""
    grid = ledger.grid
    if not grid.formulas or any(record_in(grid, line, column) for column, _ in cells):
        return  # a spare row of our own formulas has a record
    for (column, cell), (beside, _) in pairwise(cells):
        is_named = column and isinstance(grid.cell(line, column - 1), str)
        if cell is UNSEEN and beside == column + 1 and not is_named:
            why = f"was not used; it {UNSEEN.why}"
            ledger.ask(grid.place(line, column), str(cell), why, what="this line")
            return


def in_context(labels: Sequence[Label], lexicon: Lexicon, keys: Sequence[str] = ()) -> list[Label]:
    """What a name means may depend on the other labels, and on the `keys` of the tables."""
    own = [label.header.column.key for label in labels]
    found = []
    for label in labels:
        header = label.header
        candidate = Candidate(header.name, header, own, [label.value], is_label=True)
        header = lexicon.claimed(candidate) or header
        header = _as_missing_input(header, lexicon.columns, [*own, *keys])
        found.append(replace(label, header=header))
    return found


def _as_missing_input(header: Header, columns: Columns, keys: Sequence[str]) -> Header:
    """A number that is typed for a result is proposed as its input, where nothing gives that."""
    meant, *rivals = header.column.meant_as.split() or [""]
    column = column_of(meant, columns)
    if column is None or {meant, *rivals}.intersection(keys):
        return header
    return replace(header, column=column, is_proposed=True)


def read_labels(ledger: Ledger, columns: Columns, choice: Choice, keys: Sequence[str] = ()) -> Rows:
    """`keys` are those of the columns that the sheet's tables have."""
    lexicon = ledger.lexicon(columns)
    placed = labels_among(ledger, lexicon)
    labels = in_context([label for _, label in placed], lexicon, keys)
    reader = ValueReader(ledger, Rows("Labels", [0], ledger.grid.place), Area(0, 0), choice)
    by_key: dict[str, list[Placed]] = {}
    for (line, _), label in zip(placed, labels, strict=True):
        place = ledger.grid.place(line, label.name_column)
        label = replace(label, header=replace(label.header, place=place))
        by_key.setdefault(label.header.column.key, []).append((line, label))
    for alike in by_key.values():
        for line, label in _each_with_its_key(alike):
            _add(reader, line, label)
    return reader.rows


def _each_with_its_key(alike: list[Placed]) -> Iterator[Placed]:
    """Of the labels for one number, the surest is that input, and the others repeat it."""
    column = alike[0][1].header.column
    if column.kinds and column.behaviour.twice is not Twice.KEEP:
        alike = sorted(alike, key=lambda each: sureness(each[1].header), reverse=True)
    for count, (line, label) in enumerate(alike, 1):
        if count > 1 and column.kinds and not column.is_result:
            label = replace(label, header=given_again(label.header, count))
        yield line, label


def _add(reader: ValueReader, line: int, label: Label) -> None:
    rows, header, column = reader.rows, label.header, label.header.column
    key, position = column.key, (line, label.column)
    if column.is_result:
        if column.kinds:
            rows.typed_results[key] = np.array([typed_result(label.value, header, reader.grid)])
            rows.elsewhere[0, f"typed {key}"], rows.typed_names[f"typed {key}"] = (
                position,
                header.name,
            )
    elif key in rows.columns:
        _add_second_text(reader, line, label)
    elif label.fault:
        place = reader.grid.place(*position)
        rows.problems.setdefault(0, []).append(
            Problem(place, f"{header.name} {label.fault}", row=line)
        )
    else:
        rows.add_column(header)
        rows.elsewhere[0, key] = position
        reader.ledger.read(header)
        reader.ledger.label_values[rows.place(0, key)] = of_value(header.name, label.value)
        if column.kinds:
            reader.read_numbers(key, [label.value])
        elif column in TITLE_BLOCK:
            rows.texts[key] = [_printed(label.value)]
        else:
            reader.read_texts(key, [label.value])


def _printed(value: object) -> str:
    try:
        return "" if str(value).strip() in ("-", "–", "—") else read_text(value)
    except TorsionError:
        return ""


def _add_second_text(reader: ValueReader, line: int, label: Label) -> None:
    """It completes the first or says the same, or else one of them has to go."""
    rows, ledger, header = reader.rows, reader.ledger, label.header
    column, first = header.column, rows.text(0, header.column.key)
    if column.joins and (both := column.joins(first, label.value)):
        rows.texts[column.key] = [both]
    elif column in TITLE_BLOCK or column.key == "name":
        lexicon = ledger.lexicon(tuple(rows.columns.values()))
        ledger.unused.append(Unused(header.place, "", {0: label.value}, lexicon))
    elif not reader.says_the_same(column, first, label.value):
        other = rows.name_of(column.key)
        is_same = words(other) == words(header.name)
        fault = "is given twice" if is_same else f"and {other} mean the same"
        place = ledger.grid.place(line, label.column)
        problem = Problem(place, f"{header.name} {fault}; remove one", row=line)
        rows.problems.setdefault(0, []).append(problem)
