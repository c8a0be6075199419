"""A key, a fit or a disc may be placed by its ends. The checks need its middle and its length."""

from math import isclose, isnan

from ...errors import Problem
from ...tables.columns import required_column
from ...tables.rows import Design, Rows

_LENGTH_KEYS = {"keys": "length", "fits": "length", "discs": "width"}


def find_middles(design: Design) -> list[Problem]:
    return [
        problem
        for table in _LENGTH_KEYS
        for row in range(len(design.tables[table]))
        if row not in design.tables[table].problems
        and (problem := _find_middle(design, table, row))
    ]


def _find_middle(design: Design, table: str, row: int) -> Problem | None:
    rows, length_key = design.tables[table], _LENGTH_KEYS[table]
    typed_ends = [key for key in ("start", "to") if rows.has(row, key)]
    if not typed_ends:
        return None
    start, end, length = (rows.number(row, key) for key in ("start", "to", length_key))
    source = typed_ends[0]
    if typed_ends == ["start", "to"]:
        found = {"at": (start + end) / 2, length_key: abs(end - start)}
    elif not isnan(length):
        found = {"at": start + length / 2 if source == "start" else end - length / 2}
    elif source == "start" and not rows.has(row, "at"):
        found = {"at": start}
        design.notes.append(
            f"{rows.place(row, source)}: with no To or {length_key.capitalize()}, "
            f"{rows.name_of(source)} was taken as its middle"
        )
    elif rows.number(row, "at") == start:
        return None
    else:
        text = f"give From and To, or its middle in At and its {length_key.capitalize()}"
        return rows.problem(row, source, text)
    for key, value in found.items():
        if not rows.has(row, key):
            column = required_column(key, design.spec.table(table).columns)
            rows.put(row, column, value, rows.unit(row, source), rows.position(row, source))
            rows.looked_up.add((row, key))
        elif not isclose(rows.number(row, key), value, abs_tol=1e-9):
            return _disagreement(rows, row, key, typed_ends)
    return None


def _disagreement(rows: Rows, row: int, key: str, typed_ends: list[str]) -> Problem:
    name = f"{rows.name_of(key)}, which is its middle," if key == "at" else rows.name_of(key)
    ends = " and ".join(map(rows.name_of, typed_ends))
    return rows.problem(row, key, f"{name} disagrees with {ends}; give one or the other")
