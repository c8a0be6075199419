"""Writes one row of a schedule of beams out as the tables of a member."""

import re
from collections.abc import Iterable
from dataclasses import replace
from math import isclose

import numpy as np

from ...errors import Problem
from ...tables.columns import Column, required_column
from ...tables.rows import BadInput, Design, Rows
from ..member.from_labels import ENDS_OF
from ..member.sheet import SPEC as MEMBER
from .columns import AXIAL, OF_MEMBER, OF_SEGMENT, OFFSETS, POINT_LOAD, SPREAD

_CLAMPED = 1e15  # N·m/rad


def readings(design: Design, row: int) -> list[Design]:
    """One member, or more where an offset could be that of the axial load."""
    rows = design.tables["beams"]
    ways = [""]
    if any(rows.number(row, column.key, 0.0) for column in AXIAL):
        is_bent = any(rows.number(row, column.key, 0.0) for column in (*SPREAD, POINT_LOAD))
        if rows.number(row, "offset", 0.0):
            ways = ["y"] if rows.text(row, "bending_axis") else ["y", "z"]
            ways = ["z"] if rows.has(row, "offset_y") else ways
            ways = ["", *ways] if is_bent else ways
        elif not is_bent:
            ways = ["y"]
    return [_Beam(design, row, way).member() for way in ways]


class _Beam:
    """Each cell keeps the place where it was typed, so that messages and reports point to it."""

    def __init__(self, design: Design, row: int, axial_offset: str) -> None:
        """`axial_offset` is y or z if the Offset moves the axial load that way, and no other."""
        self.axial_offset = axial_offset
        self.design, self.rows, self.row = design, design.tables["beams"], row
        self.line = self.rows.lines[row]
        # A column's Height is its length, where a catalogue or a diameter gives its section.
        is_named = re.search(r"\d", self.rows.text(row, "shape")) or self.rows.has(row, "diameter")
        self.span = "height" if is_named and not self.rows.has(row, "length") else "length"
        self.tables = {
            key: self._empty(key.capitalize())
            for key in (
                t.key for t in MEMBER.tables if not t.is_named and t not in design.spec.tables
            )
        }

    def _empty(self, title: str) -> Rows:
        return Rows(title, [], self.rows.place_of, self.line)

    def _copy(self, target: Rows, columns: Iterable[Column]) -> None:
        for column in columns:
            self._put(target, column, column.key)
            for key in self.rows.keys_of(column.key):
                if key != column.key:  # a limit of a second kind
                    self._put(target, self.rows.columns[key], key)

    def _put(self, target: Rows, column: Column, key: str) -> None:
        """Into the target's last row, from the column `key` of the beam."""
        rows, row = self.rows, self.row
        if rows.kind_of(row, key) is not None:
            target.copy_cell(len(target) - 1, column, rows, row, key)
            target.typed_names[column.key] = rows.name_of(key)

    def _add(self, table: str, kind: str, share: float | None = None) -> Rows:
        """A row of this type, at a share of the span. It was typed nowhere, so has no column."""
        target, columns = self.tables[table], MEMBER.table(table).columns
        index = target.add_row(self.line)
        nowhere = self.line, -1 - sum(map(len, self.tables.values()))
        target.put(index, required_column("type", columns), kind, None, nowhere)
        if share is not None:
            span, unit = self.rows.number(self.row, self.span), self.rows.unit(self.row, self.span)
            target.put(index, required_column("at", columns), share * span, unit, nowhere)
        return target

    def _applies(self, column: Column) -> bool:
        """A label that limits the bending of the beams says nothing of a strut among them."""
        rows, row = self.rows, self.row
        if column.key not in ("allowable_deflection", "allowable_slope"):
            return True
        if (row, column.key) not in rows.elsewhere or rows.text(row, "self_weight") == "yes":
            return True
        bending = [each.key for each in (*SPREAD, POINT_LOAD, *OFFSETS)]
        if any(rows.number(row, key, 0.0) for key in bending) or rows.text(row, "offset_y"):
            return True
        return not any(np.nan_to_num(rows.column(key)).any() for key in bending)

    def _missing(self) -> Iterable[Problem]:
        rows, row = self.rows, self.row
        if not rows.number(row, self.span) > 0:
            yield rows.problem(row, "length", "this beam needs a Span that is greater than zero")
        if not rows.text(row, "support"):
            yield rows.problem(row, "support", f"this beam needs a Support: {', '.join(ENDS_OF)}")
        if (
            rows.has(row, "at")
            and not rows.has(row, POINT_LOAD.key)
            and (row, "at") not in rows.elsewhere
        ):
            yield rows.problem(
                row, "at", f"{rows.name_of('at')} is for a Point load; give one, or clear it"
            )
        is_free_end = rows.text(row, "support") == "cantilever"
        x, span = rows.number(row, "at"), rows.number(row, self.span)
        if rows.has(row, POINT_LOAD.key) and (x == 0 or (isclose(x, span) and not is_free_end)):
            text = (
                f"the load stands on a support; {rows.name_of('at')} is measured from the left "
                "end, which is a cantilever's fixed one"
            )
            yield rows.problem(row, "at", text)
        if all(rows.number(row, column.key, 0.0) for column in AXIAL):
            yield rows.problem(
                row, "tension", "give a Compression or a Tension, and use two rows for both"
            )
        has_load = any(rows.number(row, c.key, 0.0) for c in (*SPREAD, POINT_LOAD, *AXIAL))
        if not has_load and rows.text(row, "self_weight") != "yes":
            yield rows.problem(row, "udl", "nothing loads this beam; give a UDL or a Point load")

    def member(self) -> Design:
        rows, row, segments = self.rows, self.row, self.tables["segments"]
        if problems := rows.problems.get(row) or list(self._missing()):
            raise BadInput(*problems)
        segments.add_row(self.line)
        self._copy(segments, (column for column in OF_SEGMENT if column.key != self.span))
        self._put(segments, required_column("length", MEMBER.table("segments").columns), self.span)
        if "diameter" in rows.offsets:  # an empty one is sized
            segments.offsets["diameter"] = rows.offsets["diameter"]
            segments.columns["diameter"] = rows.columns["diameter"]
        labels = self._empty("Labels")
        labels.add_row(self.line)
        self._copy(labels, filter(self._applies, OF_MEMBER))
        self._add_supports()
        self._add_loads()
        return replace(
            self.design,
            spec=MEMBER,
            labels=labels,
            tables=self.tables,
            problems=[],
            notes=[],
            left_out=[],
            set_aside=[],
            readings=[],
        )

    def _add_supports(self) -> None:
        is_twisted = self.rows.number(self.row, "offset", 0.0) and not self.axial_offset
        is_pushed = any(self.rows.number(self.row, column.key, 0.0) for column in AXIAL)
        columns = MEMBER.table("supports").columns
        for share, kind in enumerate(ENDS_OF[self.rows.text(self.row, "support")]):
            slides = is_pushed and share and kind == "fixed"  # or the wall would take the load
            own = "roller" if slides else kind
            if is_twisted and own == "pin" and is_pushed:
                self._add("supports", "pin", share)
            target = self._add("supports", "fork" if is_twisted and own != "fixed" else own, share)
            last, nowhere = len(target) - 1, target.position(len(target) - 1, "type")
            if slides:
                target.put(
                    last, required_column("rotational_stiffness", columns), _CLAMPED, None, nowhere
                )
            self._copy(
                target, (c for c in OF_MEMBER if c.key == "allowable_slope" and self._applies(c))
            )
            if is_twisted and kind == "fixed":
                target.put(last, required_column("warping", columns), "fixed", None, nowhere)

    def _add_loads(self) -> None:
        rows, row, columns = self.rows, self.row, MEMBER.table("loads").columns
        share = 1.0 if rows.text(row, "support") == "cantilever" else 0.5
        for column in (c for c in (*SPREAD, POINT_LOAD) if rows.number(row, c.key, 0.0)):
            if column is POINT_LOAD:
                target = self._add("loads", "force", share)
                self._put(target, required_column("at", columns), "at")
            else:
                target = self._add("loads", "distributed force")
            self._put(target, required_column("value", columns), column.key)
            self._copy(target, (c for c in OFFSETS if c.key != "offset" or not self.axial_offset))
            signs = {
                rows.number(row, c.key) > 0
                for c in (*SPREAD, POINT_LOAD)
                if rows.number(row, c.key, 0.0)
            }
            if column.key == "live_load" and len(signs) > 1:  # so it is checked without it too
                target.put(
                    len(target) - 1,
                    required_column("case", columns),
                    "Live",
                    None,
                    rows.position(row, column.key),
                )
        for column, sign in zip(AXIAL, (-1, 1), strict=True):
            if rows.number(row, column.key, 0.0):
                # A Tension under zero is a compression, as an analysis of a truss prints it.
                sign = -1 if rows.number(row, column.key) < 0 else sign
                self._add_axial(column, sign, 1.0)
                # The secant formula's case, and the worst: it is as far off at both ends.
                if self.axial_offset and any(rows.number(row, c.key, 0.0) for c in OFFSETS):
                    self._add_axial(column, -sign, 0.0)

    def _add_axial(self, column: Column, sign: int, share: float) -> None:
        target, columns = self._add("loads", "axial", share), MEMBER.table("loads").columns
        self._put(target, required_column("value", columns), column.key)
        target.numbers["value"][-1] = sign * abs(self.rows.number(self.row, column.key))
        if share == 0:  # it has the other sign, so the working must not take it for the typed one
            last = len(target) - 1
            target.elsewhere[last, "value"] = target.position(last, "at")
        if self.axial_offset:
            if not any(self.rows.number(self.row, c.key, 0.0) for c in (*SPREAD, POINT_LOAD)):
                self._put(target, required_column("offset_y", columns), "offset_y")
            self._put(target, required_column(f"offset_{self.axial_offset}", columns), "offset")
