"""A schedule of beams, with each row checked as a member."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf, isnan, nan

from ...calculation.analysis import Analysis, RowAnalysis
from ...calculation.check import Caution, Findings, governing
from ...calculation.verdict import PASS
from ...errors import Omission, Problem
from ...files.grid import column_letters
from ...tables.rows import Design
from ...units.systems import Display
from ..kind import analysed
from ..member.analysis import MemberAnalysis, check_member
from ..member.codes.loads import UNFACTORED, needs_factors
from .as_member import readings

_BY_CASE = ("dead_load", "live_load")
_OPEN_OFFSET = (
    "this may be the axial load's offset, in either direction, and the design would then not pass. "
    "For a column bent about its major axis, call it Offset y; or else use tables titled Segments, "
    "Loads and Supports, where each load has its own"
)
PEAKS = ("moment", "shear", "sigma", "deflection")


class CheckedBeams(RowAnalysis):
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
            first, *others = readings(design, row)
            typed = [key for key in _BY_CASE if self.rows.number(row, key, 0.0)]
            if typed and needs_factors(first):
                text = UNFACTORED.format("give the factored sum as the UDL")
                first.left_out.append(self.rows.omission(row, typed[0], text))
            found = check_member(first, display)
            if found.verdict == PASS and any(
                analysed(check_member, other, display).verdict != PASS for other in others
            ):
                first.left_out.append(self.rows.omission(row, "offset", _OPEN_OFFSET))
                return MemberAnalysis(found.results)
            return found

        member = analysed(check, replace(self.design, left_out=[]), self.display)
        line, name = self.rows.lines[row], self.name(row)
        left_out = [each for each in self.design.left_out if each.concerns(line)]
        if not isinstance(member, MemberAnalysis):
            problems = [self._on_row(each, row) for each in member.problems]
            return Findings((), left_out, problems).weighed(line)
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
        ).weighed(line, member.reserve if any(each.factors for each in left_out) else inf)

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
