"""Lets a label stand for the empty cells of the column of the same name."""

from dataclasses import replace

import numpy as np

from ..files.grid import Position
from .answers import REMARK
from .columns import AGAIN, Column, TableSpec
from .ledger import Ledger
from .readings import Reading, State
from .rows import Rows
from .table_headers import given_again
from .words import words


def lent_keys(labels: Rows, table: TableSpec) -> set[str]:
    allowed = table.takes_labels
    keys = {column.key for column in table.columns} & labels.columns.keys()
    return keys if allowed is None else keys.intersection(allowed)


def lend_labels(labels: Rows, rows: Rows, table: TableSpec, ledger: Ledger) -> None:
    """A label that no row takes is not dropped: it becomes a second value of that input."""
    lent = lent_keys(labels, table)
    for column in {c.key: c for c in reversed(table.columns) if c.key in lent}.values():
        if column.kinds:
            _lend_numbers(labels, rows, column, lent)
        else:
            _lend_text(labels, rows, column, ledger)
    rows.columns = {key: rows.columns[key] for key in _in_order(rows, table)}
    for key, values in labels.typed_results.items():
        if key not in rows.typed_results:
            name = f"typed {key}"
            rows.typed_results[key] = np.full(len(rows), values[0])
            rows.typed_names[name] = labels.typed_names[name]
            rows.elsewhere |= {(i, name): _position(labels, rows, name) for i in range(len(rows))}


def _in_order(rows: Rows, table: TableSpec) -> list[str]:
    """The table's own columns as typed, and then the lent ones as its spec lists them."""
    order = {column.key: index for index, column in enumerate(table.columns)}
    return sorted(rows.columns, key=lambda key: -1 if key in rows.offsets else order.get(key, -1))


def _position(labels: Rows, rows: Rows, key: str) -> Position:
    line, column = labels.position(0, key)
    return (column, line) if rows.is_turned else (line, column)


def _lend_numbers(labels: Rows, rows: Rows, column: Column, lent: set[str]) -> None:
    key, rival = column.key, column.outranked_by
    empty = np.isnan(rows.column(key))
    if column.or_text and key in rows.texts:
        empty &= np.array(rows.texts[key]) == ""
    takers = np.flatnonzero(empty).tolist()
    header, own = labels.headers.get(key), rows.headers.get(key) or rows.headers.get(rival)
    is_other_sense = bool(header and own and _differ(header.senses, own.senses))
    if rival in rows.offsets and not is_other_sense:
        takers = [
            row
            for row in takers
            if ((row, rival) in rows.elsewhere and rival in lent)
            or not (rows.text(row, rival) or rows.has(row, rival))
        ]
    others = sorted(set(range(len(rows))).difference(takers)) if len(takers) < len(rows) else []
    if takers and not is_other_sense:
        others = [row for row in others if _is_other_kind(labels, rows, row, key)]
    is_mixed = bool(header and own and header.subject != own.subject and key in rows.offsets)
    if is_mixed or (is_other_sense and key in rows.offsets):
        takers, others = [], sorted([*takers, *others])
    _copy(labels, key, rows, column, takers)
    for source in labels.keys_of(key):
        if header and (source != key or others):
            again = given_again(replace(labels.headers[source], column=column), _next(rows, key))
            rows.add_column(again)
            _copy(
                labels, source, rows, again.column, others if source == key else [*takers, *others]
            )


def _differ(first: frozenset[str], second: frozenset[str]) -> bool:
    """Whether one of two names is of a peak, and the other is not."""
    return ("greatest" in first and "limit" not in first) != (
        "greatest" in second and "limit" not in second
    )


def _is_other_kind(labels: Rows, rows: Rows, row: int, key: str) -> bool:
    """Such as an angle per length beside an angle, or L/360 beside a length."""
    return labels.kind_of(0, key) != rows.kind_of(row, key) and rows.kind_of(row, key) is not None


def _next(rows: Rows, key: str) -> int:
    return 1 + max(int(each.partition(AGAIN)[2] or 1) for each in (key, *rows.keys_of(key)))


def _copy(labels: Rows, source: str, rows: Rows, column: Column, takers: list[int]) -> None:
    key = column.key
    rows.numbers[key] = rows.column(key)
    rows.numbers[key][takers] = labels.number(0, source)
    units, unit = rows.units.setdefault(key, [None] * len(rows)), labels.unit(0, source)
    for row in takers:
        units[row] = unit
    if column.or_text:
        texts = rows.texts.setdefault(key, [""] * len(rows))
        for row in takers:
            texts[row] = labels.text(0, source)
    if (0, source) in labels.upper:
        rows.upper |= {(row, key): labels.upper[0, source] for row in takers}
    if (0, source) in labels.worked_out:
        rows.worked_out |= {(row, key): labels.worked_out[0, source] for row in takers}
    _mark_as_lent(labels, source, rows, column, takers)


def _mark_as_lent(labels: Rows, source: str, rows: Rows, column: Column, takers: list[int]) -> None:
    key, place = column.key, labels.place(0, source)
    rows.columns.setdefault(key, column)
    rows.typed_names.setdefault(key, labels.name_of(source))
    if source in labels.headers:
        rows.headers.setdefault(key, labels.headers[source])
    spoilt = [problem for problem in labels.all_problems() if problem.place == place]
    position = _position(labels, rows, source)
    for row in takers:
        rows.elsewhere[row, key] = position
        if spoilt:
            rows.problems.setdefault(row, []).extend(spoilt)


def _lend_text(labels: Rows, rows: Rows, column: Column, ledger: Ledger) -> None:
    key, text = column.key, labels.text(0, column.key)
    texts = rows.texts.setdefault(key, [""] * len(rows))
    takers = [row for row in range(len(rows)) if not texts[row]]
    for row in takers:
        texts[row] = text
    _mark_as_lent(labels, key, rows, column, takers)
    if text and texts and not takers and key != "name" and key in labels.headers:
        _doubt_text(labels, rows, column, ledger)


def _doubt_text(labels: Rows, rows: Rows, column: Column, ledger: Ledger) -> None:
    """Ask about a label that says something other than every row of its column."""
    header, text, factors = labels.headers[column.key], labels.text(0, column.key), {}
    for line, own in zip(rows.lines, rows.texts[column.key], strict=True):
        if words(own) != words(text):
            ranks = (column.rank(own), column.rank(text)) if column.rank else (0.0, 1.0)
            ratio = ranks[0] / ranks[1] if min(ranks) > 0 else float("inf")
            factors[line] = ratio if ranks[1] > 0 else 1.0
    factors = {line: factor for line, factor in factors.items() if factor > 1}
    if factors:
        why = f"was not used, since each row has its own {rows.name_of(column.key)}; clear one"
        weighed: dict[int | None, float] = dict(factors.items())
        ledger.enter(
            Reading(
                header.place,
                header.typed,
                "",
                State.ASKED,
                why=why,
                choices=(REMARK,) if header.typed != rows.headers[column.key].typed else (),
                lines=frozenset(factors),
                factors=weighed,
            )
        )
