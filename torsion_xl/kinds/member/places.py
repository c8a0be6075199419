"""Finds where things are along a member, where its sheet names points or gives no length."""

import re
from collections.abc import Iterator
from itertools import pairwise
from math import isclose, isnan, nan

from ...errors import Problem, quoted
from ...mechanics.formula import step
from ...mechanics.member.layout import SAME_POINT
from ...mechanics.member.model import SPREAD_LOADS
from ...mechanics.terms import Value
from ...tables.ledger import Ledger
from ...tables.rows import Design, Rows
from ...tables.twice import agree
from .added_rows import AddedRow

_PLACED = ("loads", "supports", "notches", "keys", "discs", "fits")
_POINT_IN_NAME = re.compile(r"([A-Z])(?:\W.*)?|\w+ ([A-Z])")
_TWO_POINTS = re.compile(r"([A-Z]) ?(?:[-–]|to)? ?([A-Z])(?:\W.*)?")


def _point_of(name: str) -> str:
    found = _POINT_IN_NAME.fullmatch(name)
    return found[1] or found[2] if found else ""


def _ends_of(rows: Rows, row: int) -> tuple[str, str]:
    found = _TWO_POINTS.fullmatch(rows.text(row, "name"))
    own = found.groups() if found else ("", "")
    return rows.text(row, "at") or own[0], rows.text(row, "to") or own[1]


def named_points(design: Design) -> dict[str, float]:
    """The position of each point that has a letter: an end of a segment AB, or a load called B."""
    segments, found, end = design.tables["segments"], dict[str, float](), 0.0
    ends = [_ends_of(segments, row) for row in range(len(segments))]
    is_chain = all(a[1] == b[0] != "" for a, b in pairwise(ends)) and all(map(all, ends))
    for row, names in enumerate(ends if is_chain else ()):
        start = segments.number(row, "at", end)
        end = segments.number(row, "to", start + segments.number(row, "length"))
        found |= {name: x for name, x in zip(names, (start, end), strict=True) if not isnan(x)}
    for rows in (design.tables["loads"], design.tables["supports"]):
        for row in range(len(rows)):
            if rows.has(row, "at") and (point := _point_of(rows.text(row, "name"))):
                found.setdefault(point, rows.number(row, "at"))
    return found


def place_named_points(design: Design, ledger: Ledger) -> None:
    """A letter stands for a position, in At, From or To, or in the name of a row that has no At."""
    points = named_points(design)
    for table in ("segments", "loads", "supports"):
        rows = design.tables[table]
        for row in range(len(rows)):
            is_point = table != "segments" and rows.text(row, "type") not in SPREAD_LOADS
            for key in ("at", "to") if table != "supports" else ("at",):
                letter = rows.text(row, key)
                if key == "at" and is_point and not rows.has(row, key) and not letter:
                    letter = _point_of(rows.text(row, "name"))
                if letter in points:
                    AddedRow(design, table, rows.lines[row], row).put(key, points[letter])
                elif rows.text(row, key):
                    text = (
                        f"no segment, load or support says where {quoted(letter)} is; type "
                        "its position"
                    )
                    rows.problems.setdefault(row, []).append(rows.problem(row, key, text))
                if rows.text(row, key):
                    rows.texts[key][row] = ""


def _typed_places(design: Design) -> Iterator[tuple[float, Rows, int, str]]:
    labels = design.labels
    for key in (*labels.keys_of("support_at"), *labels.keys_of("load_at")):
        if labels.has(0, key):
            yield labels.number(0, key), labels, 0, key
    for rows in (design.tables[table] for table in _PLACED):
        for key in rows.numbers.keys() & {"at", "to", "start"}:
            yield from (
                (x, rows, row, key) for row, x in enumerate(rows.numbers[key].tolist()) if x == x
            )


def _with_overhang(span: Value, overhang: Value) -> Value:
    return step("L", "length", span + overhang, "Length: the span and the overhang")


def length_from_places(design: Design, ledger: Ledger) -> None:
    """With one section and no Length, the member reaches from its first place to its last."""
    rows, labels = design.tables["segments"], design.labels
    if len(rows) != 1 or rows.has(0, "length") or rows.has(0, "to") or 0 in rows.problems:
        return
    added, places = AddedRow(design, "segments", rows.lines[0], 0), list(_typed_places(design))
    own = [key for key in ("bearing_span", "overhang") if labels.has(0, key)]
    reach = sum(labels.number(0, key) for key in own)
    first = min([0.0, *(each[0] for each in places)])
    last, source, row, key = max(places, key=lambda each: each[0], default=(0.0, rows, 0, ""))
    needs_length = labels.text(0, "right_end") not in ("", "free")
    needs_length |= labels.text(0, "support") not in ("", "cantilever")
    if first < 0:
        added.put("at", first).put("to", max(last, reach))
    elif own and last <= reach:
        added.copy("length", own[0])
        if own[1:]:
            sources = tuple(labels.source(0, key) for key in own)
            rows.work_out_from(0, rows.columns["length"], sources, _with_overhang)
    elif labels.has(0, "moment") and not places:
        _stand_in_length(design, added)
    elif last > 0 and (own or not needs_length):
        rows.copy_cell(0, added.columns[1], source, row, key)


def _stand_in_length(design: Design, added: AddedRow) -> None:
    """A section under a typed moment and torque has stresses whatever its length."""
    labels = design.labels
    is_needed = labels.key_of_kind(0, "allowable_twist", "angle") or labels.keys_of(
        "allowable_deflection"
    )
    if not is_needed:
        added.put("length", 1.0)
        text = "with no Length, the twist and the deflection are those of one metre"
        design.notes.append(f"{labels.place(0, 'moment')}: {text}")


def end_of(design: Design) -> tuple[float, float]:
    """The two ends of the member; NaN where a segment has no length."""
    rows, start, end = design.tables["segments"], nan, 0.0
    last = nan
    for row in range(len(rows)):
        own = rows.number(row, "at", end)
        end = rows.number(row, "to", own + rows.number(row, "length"))
        start, last = (own, end) if not row else (min(start, own), max(end, last))
    return start, last


def overall_length(rows: Rows, ledger: Ledger) -> None:
    """Beside segments that each have a length, a label of their sum repeats them."""
    for key in rows.keys_of("length")[1:] if rows.title == "Segments" else ():
        if key not in rows.offsets and agree(rows, 0, key, float(rows.column("length").sum())):
            rows.remove(key)


def points_too_near(design: Design) -> Iterator[Problem]:
    """On an absurdly long member, the solver would take two typed points for one."""
    start, end = end_of(design)
    places = sorted([(start, None, 0, ""), *_typed_places(design)], key=lambda each: each[0])
    for (before, *_), (x, rows, row, key) in pairwise(places):
        is_other = not isclose(before, x, rel_tol=1e-6, abs_tol=1e-7)
        if rows is not None and is_other and x - before <= SAME_POINT * (end - start):
            text = (
                "this position cannot be told from the one before it on so long a member; check "
                "the Length and its unit"
            )
            yield rows.problem(row, key, text, "#NUM!")
