"""A schedule of beams, checked: as JSON, by name, beside each row, and as a report."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import isnan, nan

from ...calculation.analysis import Analysis, Json, ResultCell, RowAnalysis, or_null
from ...calculation.check import Caution, Findings, governing
from ...calculation.model import Calculation
from ...errors import InputError, Omission, Problem, quoted
from ...files.grid import Grid, column_letters
from ...mechanics.terms import Array
from ...tables.rows import BadInput, Design
from ...units.systems import Display
from ..common.review import buckling_factors
from ..kind import analysed
from ..member.analysis import MemberAnalysis, check_member
from .as_member import as_member
from .columns import RESULTS

PEAKS = ("moment", "shear", "sigma", "deflection")


class BeamSchedule(RowAnalysis):
    def __init__(self, design: Design, display: Display) -> None:
        self.design, self.display, self.rows = design, display, design.tables["beams"]
        self.members: dict[int, MemberAnalysis] = {}
        self.findings = [self._checked(row) for row in range(len(self.rows))]

    def name(self, row: int) -> str:
        rows, line = self.rows, self.rows.lines[row]
        place = f"Column {column_letters(line)}" if rows.is_turned else f"Row {line + 1}"
        return rows.text(row, "name") or (place if rows.offsets else "Beam")

    def _checked(self, row: int) -> Findings:
        def check(design: Design, display: Display) -> Analysis:
            return check_member(as_member(design, row), display)

        member = analysed(check, replace(self.design, left_out=[]), self.display)
        line, name = self.rows.lines[row], self.name(row)
        left_out = [
            each for each in self.design.left_out if each.lines is None or line in each.lines
        ]
        if not isinstance(member, MemberAnalysis):
            return Findings((), left_out, [self._on_row(each, row) for each in member.problems])
        self.members[row], own = member, member.findings
        of_beam = f"of {name}" if len(self.rows) > 1 else ""

        def place(text: str) -> str:
            return text.replace("segment 1", name) or name

        return Findings(
            [each._replace(place=f"{each.place} {of_beam}".strip()) for each in own.checks],
            [
                *left_out,
                *(Omission(place(e.place), e.message) for e in own.left_out),
                *self._typed_over(row),
            ],
            (),
            [
                *(Caution(place(e.place), e.message) for e in own.cautions),
                *(Caution("", e) for e in member.design.notes),
            ],
        )

    def _on_row(self, problem: Problem, row: int) -> Problem:
        is_placed = problem.place != self.design.name
        return problem if is_placed else self.rows.problem(row, "", problem.message, problem.code)

    def _typed_over(self, row: int) -> Iterator[Omission]:
        """A number under a result's header may have been meant as a limit."""
        for key, typed in self.rows.typed_results.items():
            ours = self.result(row, key)
            if not isnan(typed[row]) and not abs(typed[row] - ours) <= 0.01 * ours:
                name = self.rows.typed_names[f"typed {key}"]
                text = (
                    f"a number is typed under {name}, which is a result, and ours differs; clear it"
                )
                yield self.rows.omission(row, f"typed {key}", text)

    def result(self, row: int, key: str) -> float:
        """The size of one of PEAKS, in the plane that is bent, or the utilisation."""
        if row not in self.members:
            return nan
        if key == "utilisation":
            worst = governing(self.members[row].checks)
            return worst.utilisation if worst else nan
        peaks = self.members[row].case.peaks
        found = peaks.get(key) or peaks.get(f"{key} z")
        return abs(found.value) if found else nan

    def section(self, row: int) -> str:
        if row not in self.members:
            return self.rows.text(row, "shape")
        section = self.members[row].results.member.segments[0].section
        if self.members[row].results.required:
            unit = self.display.unit("size")
            return f"Ø{section.sizes['diameter'] / unit.factor:.6g} {unit.text}"
        return section.name or self.rows.text(row, "shape") or section.shape

    def governs(self, row: int) -> str:
        worst = governing(self.findings[row].checks)
        return worst.name if worst else ""

    def parts(self) -> list[Findings]:
        return self.findings

    def details(self) -> Json:
        rows = [
            {
                **(self.members[row].details() if row in self.members else {}),
                "name": self.name(row),
                "shape": self.section(row) or None,
                **{key: or_null(self.result(row, key)) for key in (*PEAKS, "utilisation")},
                "governs": self.governs(row) or None,
                "verdict": part.verdict,
                "warnings": [each.message for each in part.left_out]
                + [each.message for each in part.cautions],
                "errors": [str(problem) for problem in part.problems],
            }
            for row, part in enumerate(self.findings)
        ]
        worst = governing(self.checks)
        alone = self.members[0].details() if len(rows) == 1 and self.members else {}
        return alone | {
            "rows": rows,
            "utilisation": worst and worst.utilisation,
            "buckling": buckling_factors(self.checks),
        }

    def _named(self, what: str) -> tuple[int, str]:
        """The beam that "moment of B2" names, and the result."""
        for row in range(len(self.rows)):
            if what.casefold().endswith(ending := f" of {self.name(row).casefold()}"):
                what = what[: -len(ending)]
                break
        else:
            if len(self.rows) > 1:
                raise InputError(f"name one beam, as in {quoted(f'{what} of {self.name(0)}')}")
            row = 0
        if row not in self.members:
            raise BadInput(*self.findings[row].problems)
        return row, what

    def named_result(self, what: str) -> tuple[float, str]:
        row, name = self._named(what)
        if name.casefold() in ("utilisation", "utilization"):
            return self.result(row, "utilisation"), "ratio"
        return self.members[row].named_result(name)

    def diagram(self, what: str) -> tuple[Array, Array, str]:
        row, name = self._named(what)
        return self.members[row].diagram(name)

    def row_results(self) -> dict[str, Sequence[float | str | None]]:
        each = range(len(self.rows))
        remarks = ((*part.problems, *part.left_out, *part.cautions) for part in self.findings)
        return {
            **{
                c.key: [or_null(self.result(row, c.key)) for row in each]
                for c in RESULTS
                if c.kinds
            },
            "chosen_shape": [self.section(row) for row in each],
            "governs": [self.governs(row) for row in each],
            "verdict": self.verdicts,
            "message": [
                "; ".join(map(str, own)).replace(f"{self.design.name}!", "") for own in remarks
            ],
        }

    def repeats_an_input(self, key: str) -> bool:
        is_chosen = any(
            each.given.families or each.results.required for each in self.members.values()
        )
        return key == "chosen_shape" and not is_chosen

    def row_formulas(
        self, grid: Grid, line: int, row: int | None, cells: Mapping[str, ResultCell]
    ) -> Mapping[str, str]:
        return {}

    def write_out(self, all_rows: bool) -> Calculation:
        from .working import beams_calculation  # only a report needs it

        return beams_calculation(self, all_rows)
