"""A schedule's results: as JSON, by name, beside each row, and as a report."""

from collections.abc import Iterator, Mapping, Sequence
from math import isnan

import numpy as np

from ...calculation.analysis import Json, ResultCell, Size, or_null
from ...calculation.check import governing
from ...calculation.model import Calculation
from ...errors import InputError, quoted
from ...files.grid import Grid
from ...tables.headers import match_header
from ...tables.rows import BadInput
from ..common.review import buckling_factors
from .checked import IN_JSON, Schedule
from .columns import RESULTS


class ScheduleAnalysis(Schedule):
    def details(self) -> Json:
        columns = {
            key: [None if isnan(v) else v for v in self.result(key).tolist()]
            for key in (*IN_JSON, "utilisation")
        }
        rows = [
            {
                "name": self.name(row),
                "shape": self.rows.text(row, "shape").casefold()
                if shape in self.sections.solved
                else shape,
                **{key: values[row] for key, values in columns.items()},
                "polar_moment": columns["torsion_constant"][row] if shape == "round" else None,
                "shear_buckling": or_null(self.buckling_factor(row)),
                "governs": self.governs[row] or None,
                "verdict": self.verdicts[row],
                "warnings": [each.message for each in part.left_out]
                + [each.message for each in part.cautions],
                "errors": [str(problem) for problem in part.problems],
            }
            for row, (shape, part) in enumerate(zip(self.shapes, self.parts(), strict=True))
        ]
        worst = governing(self.checks)
        buckling = buckling_factors(self.checks)
        return {"rows": rows, "utilisation": worst and worst.utilisation, "buckling": buckling}

    def named_result(self, what: str) -> tuple[float, str]:
        name, _, shaft = (
            what.rpartition(" of ")
            if not match_header(what, RESULTS) and " of " in what
            else (what, "", "")
        )
        header = match_header(
            {"diameter": "chosen diameter", "torque": "torque used"}.get(name.lower(), name),
            RESULTS,
        )
        rows = [
            row
            for row in range(len(self.rows))
            if not shaft or self.name(row).casefold() == shaft.casefold()
        ]
        if not header or not header.column.kinds:
            raise InputError(
                f"{quoted(name)} is not one of "
                f"{', '.join(c.title.lower() for c in RESULTS if c.kinds)}"
            )
        if len(rows) != 1:
            raise InputError(f'name one shaft, as in "{name} of {self.name(0)}"')
        if rows[0] in self.faults:
            raise BadInput(*self.faults[rows[0]])
        return float(self.result(header.column.key)[rows[0]]), header.column.kinds[0]

    def row_results(self) -> dict[str, Sequence[float | str | None]]:
        found: dict[str, Sequence[float | str | None]] = {
            c.key: [None if isnan(v) else v for v in self.result(c.key).tolist()]
            for c in RESULTS
            if c.kinds
        }
        messages = [""] * len(self.rows)
        for row, part in (
            enumerate(self.parts()) if self.faults or self.reviews or self.design.left_out else ()
        ):
            remarks = (
                *part.problems,
                *(each if each in self.design.left_out else each.message for each in part.left_out),
                *(each.message for each in part.cautions),
            )
            messages[row] = "; ".join(map(str, remarks)).replace(f"{self.design.name}!", "")
        return found | {"governs": self.governs, "verdict": self.verdicts, "message": messages}

    def repeats_an_input(self, key: str) -> bool:
        if key == "chosen_diameter":
            is_sized = not np.isnan(self.results["required_diameter"]).all()
            return not is_sized and "radius" not in self.rows.sources
        changes = {
            "power",
            "service_factor",
            "force",
            "gear_ratio",
            *self.rows.keys_of("torque")[1:],
        }
        return key == "torque_used" and changes.isdisjoint(self.rows.numbers)

    def sizes(self) -> Iterator[Size]:
        required, chosen = self.result("required_diameter"), self.result("chosen_diameter")
        for row, shape in enumerate(self.shapes):
            yield Size("shape", self.name(row), self.rows.text(row, "shape") or shape, False)
            if not isnan(chosen[row]):
                yield Size("diameter", self.name(row), float(chosen[row]), not isnan(required[row]))

    def worked_cells(
        self, grid: Grid, line: int, row: int | None, cells: Mapping[str, ResultCell]
    ) -> Mapping[str, str]:
        from .worked_cells import WorkedRow

        return {} if row in self.faults else WorkedRow(self, grid, line, row, cells).formulas()

    def write_out(self, all_rows: bool) -> Calculation:
        from .working import schedule_calculation

        return schedule_calculation(self, all_rows)
