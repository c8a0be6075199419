"""The Calculation of a shaft, a beam or a bar."""

from itertools import product
from math import isclose, isnan
from typing import Any

import numpy as np

from ....calculation.check import Check, Role
from ....calculation.figures import Diagrams, SectionFigure
from ....calculation.givens import tagged
from ....calculation.model import Calculation
from ....calculation.summary import governing_diagram, severity, summarise
from ....calculation.tables import Amount, Head, Notation, Position, Table
from ....calculation.working import Working
from ....mechanics.formula import step
from ....mechanics.member.layout import STIFFNESS
from ....mechanics.member.loading import ACTIONS
from ....mechanics.member.result_kinds import RESULTS
from ....mechanics.terms import Solved, Term, Value, value_of
from ....tables.rows import Rows
from ...common.section_working import ELASTIC, not_covered, torsion_assumptions
from ..checked import CheckedMember
from ..checks import CHECKS
from ..checks.base import ReportParts
from ..columns import LOAD_TYPES
from ..inputs import is_power
from .figures import diagrams, section_figure, sketch
from .movement import Movement, compatibility, has_joints
from .statics import MOST_TERMS, statics_of
from .subject import subject_of
from .tables import balance_table, result_tables
from .terms import factor_symbols

_SIGNS = {
    "torque": "Torques and twist follow the right-hand rule about +x. Internal torque is "
    "positive where "
    "twist grows with x.",
    "y": "Forces and deflection are positive down, reactions up, and couples clockwise. Sagging "
    "moment is positive. Plane sections stay plane, and shear adds no deflection.",
    "z": "In the horizontal plane the same signs hold, with z (away from the viewer) in place "
    "of down.",
    "axial": "Axial loads and reactions are positive along +x, and tension is positive.",
}
_STIFFNESS_NAMES = {"torque": "GJ", "axial": "EA", "y": "EI", "z": "EI"}


def member_calculation(checked: CheckedMember, all_rows: bool = False) -> Calculation:
    return _Builder(checked, all_rows).calculation(all_rows)


class _Builder:
    def __init__(self, checked: CheckedMember, is_full: bool) -> None:
        self.checked, self.results, self.case = checked, checked.results, checked.case
        self.solution, self.display = checked.solution, checked.display
        self.statics = statics_of(self.results, self.case)
        self.terms, self.working = self.statics.terms, Working(self.display, is_full)
        self.actions = [action for action in ACTIONS if action in self.solution.actions]

    def calculation(self, all_rows: bool) -> Calculation:
        checked, results, checks = self.checked, self.results, self.checked.findings.checks
        if self.case.name:
            self.working.blocks.append(
                f"The working is for {self.case.name}, which governs, unless a heading names "
                "another case."
            )
        self._reactions()
        summary, ratios = summarise(checks, self.working, all_rows)
        # With no limit to check, the results themselves are what was asked for.
        shows_all = all_rows or not any(check.counts for check in checks)
        subject = subject_of(results)
        is_asked = checked.type == "bar" and (shows_all or subject == "Bar")
        if "axial" in self.actions and (all_rows or is_asked):
            self.working.add("Axial movement", Movement.of(self.statics, "axial").greatest())
        parts = ReportParts(self.working, shows_all)
        for each in CHECKS:
            each.show(results, checks, parts)
        capacity = self._capacity(ratios)
        along = [*diagrams(results, checks, shows_all), *parts.along]
        return Calculation(
            checked.design.name,
            subject,
            self._purpose(subject) + _reserve(capacity, all_rows),
            summary,
            results=[*result_tables(results, self.statics, capacity, shows_all), *parts.tables],
            inputs=self._inputs(),
            assumptions=list(dict.fromkeys([*self._assumptions(), *parts.assumptions])),
            not_checked=self._not_checked(parts),
            sketches=[sketch(results, self.case, parts.features)],
            working=self.working.blocks,
            diagrams=[
                *([Diagrams(along)] if along else []),
                *(Diagrams([chart]) for chart in parts.charts),
                *self._governing_section(shows_all),
            ],
            rests_on=[
                *self.terms.givens.all(),
                *(self.terms.segments[i].sizes["diameter"] for i in results.required),
            ],
            governing_diagram=governing_diagram([*along, *parts.charts], checks),
        )

    def _purpose(self, subject: str) -> str:
        results, layout, degree = self.results, self.results.layout, self.solution.indeterminacy
        count, length = (
            len(results.member.segments),
            Position(layout.end - layout.start, self.display.unit("length")),
        )
        aim = (
            "check"
            if any(check.counts for check in self.checked.findings.checks)
            else "find the actions in"
            if results.actions
            else "find the resonances of"
        )
        text = f"To {aim} a {subject.lower()}, {length} long"
        if count > 1:
            text += f" in {count} segments"
        text += (
            f", under {len(results.cases)} load combinations." if len(results.cases) > 1 else "."
        )
        if results.actions:
            text += (
                " Its reactions are statically "
                f"{f'indeterminate to degree {degree}' if degree else 'determinate'}."
            )
        chosen = {
            family: results.member.segments[index].section.name
            for index, family in self.checked.given.families.items()
        }
        return text + "".join(
            f" The lightest {family} section that meets the limits is {name}."
            for family, name in chosen.items()
        )

    def _governing_section(self, shows_all: bool) -> list[SectionFigure]:
        """In a round section, every reader knows how the stress runs."""
        segments = self.results.member.segments
        stresses = [
            c
            for c in self.checked.findings.checks
            if c.segment is not None and c.key in RESULTS
            if shows_all or (c.counts and segments[c.segment].section.shape != "round")
        ]
        if not stresses:
            return []
        worst = max(stresses, key=severity)
        case = self.results.case(worst.case)
        figure = section_figure(self.results, case, case.solution.peak(worst.key, worst.segment))
        return [figure] if figure else []

    def _reactions(self) -> None:
        working, statics = self.working, self.statics
        for index, least in self.results.required.items():
            segment = self.terms.segments[index]
            required = Solved(
                tagged("D_req", segment.tag), "size", least, "Least diameter that meets the limits"
            )
            working.add(
                f"Size of {self.solution.member.segment_name(index)}",
                required,
                segment.sizes["diameter"],
            )
        values: list[Any] = [
            value for load in statics.loads.values() for value in (load.value, load.end_value)
        ]
        working.add("Loads", *values, *statics.drive_forces)
        if len(self.terms.supports) <= MOST_TERMS:
            found = [
                term for terms in statics.reactions.values() for _, term in sorted(terms.items())
            ]
            working.add("Reactions", *found)
        working.add(
            "Equilibrium", *(term for action in self.actions for term in statics.balance(action))
        )
        for action in self.actions:
            if not statics.is_written_out(action):
                working.blocks.append(balance_table(self.results, self.case, action))
            if self.solution.solvers[action].redundants and not has_joints(self.solution, action):
                closure = (
                    Movement.of(statics, action).closure() if action in self.solution.rods else []
                )
                working.add("Compatibility", *closure)
                if not closure:
                    working.blocks.append(compatibility(statics, action))

    def _capacity(self, ratios: list[Value]) -> tuple[Value, Check] | None:
        if not self.checked.capacity:
            return None
        factor, check = self.checked.capacity
        label = "Factor on all loads at the first limit"
        term: Value = Solved("λ", "ratio", factor, label)
        is_worst = ratios and isclose(value_of(ratios[0]) * factor, 1, rel_tol=1e-9)
        is_linear = not any(s.settlement or s.twist for s in self.results.member.supports)
        if is_linear and is_worst and isinstance(ratios[0], Term):
            term = step("λ", "ratio", 1 / ratios[0], label)
        if self.working.is_full or not isinstance(term, Solved):
            self.working.add("Greatest permissible load", term)
        return term, check

    def _inputs(self) -> list[Table]:
        design, givens = self.checked.design, self.terms.givens
        kinds = {load.kind for load in self.solution.loads}
        used = [STIFFNESS[action][0] for action in self.actions]
        if "temperature" in kinds:
            used.append("alpha")
        if "self weight" in kinds:
            used.append("unit_weight")
        for segment, key in product(self.terms.segments, used):
            segment.material(key)  # lists what the solver alone looked up
        tables = []
        for key, rows in design.tables.items():
            first, prefix = (
                key.removesuffix("es" if key == "notches" else "s").capitalize(),
                key[0].upper() * (key not in ("segments", "combinations")),
            )
            names = [
                f"{prefix}{row + 1}  {rows.text(row, 'name')}".rstrip() for row in range(len(rows))
            ]
            for row, column in product(
                range(len(rows)), rows.numbers if key not in ("loads", "combinations") else ()
            ):
                givens.get(
                    rows, row, column, f"{prefix}{row + 1}" if prefix or len(rows) > 1 else ""
                )
            table = givens.table(rows, first, names)
            if key == "loads":
                symbols = [Notation(f"{_symbol(rows, row)}_L{row + 1}") for row in range(len(rows))]
                lines = [
                    [line[0], symbol, *line[1:]]
                    for line, symbol in zip(table.rows, symbols, strict=True)
                ]
                table = Table(
                    table.title, [table.heads[0], Head("Symbol"), *table.heads[1:]], lines
                )
            if key == "combinations":
                symbols_of = factor_symbols(rows, "i")
                named = {rows.columns[key].title: symbol for key, symbol in symbols_of.items()}
                table.heads = [Head(h.title, named.get(h.title, h.symbol)) for h in table.heads]
            tables += [table] if len(rows) else []
        return [*givens.shared_tables(), *tables]

    def _assumptions(self) -> list[str]:
        solution, layout = self.solution, self.solution.layout
        found = [
            ELASTIC
            + " Supports are rigid unless they have a stiffness, and x runs from left to right."
        ]
        signs = self.results.actions | ({"y"} if "z" in self.results.actions else set())
        found += [" ".join(_SIGNS[action] for action in ACTIONS if action in signs)] * bool(signs)
        if "torque" in self.actions:
            found += torsion_assumptions(
                (s.section for s in solution.member.segments), solution.stresses.warps
            )
        if layout.bonded:
            found.append(
                "Segments that overlap are bonded along their length, and share each action by "
                "their stiffness."
            )
        for action in self.actions:
            solver = solution.solvers[action]
            if not solver.spans.count:
                what = {"torque": "twist", "axial": "axial movement"}.get(action, "deflection")
                found.append(
                    f"No support holds the {what}: its loads balance, and it is measured from the "
                    "left end."
                )
            if solver.redundants and any(
                np.isnan(layout.column(key)).all() for key in STIFFNESS[action]
            ):
                found.append(
                    f"What was not given of {_STIFFNESS_NAMES[action]} is taken as the same all "
                    "along the member."
                )
        if any(load.drive for load in solution.loads):
            found.append(
                "A mesh angle points from the axis to the mesh or the other pulley, from straight "
                "down towards +z. Belt strands are parallel, and there is no friction."
            )
        if any(load.kind == "temperature" for load in solution.loads) and self.checked.capacity:
            found.append("The factor on all loads applies to the temperature change too.")
        return list(dict.fromkeys(found))

    def _not_checked(self, parts: ReportParts) -> list[str]:
        shown = (check for check in self.checked.findings.checks if check.role is not Role.IMPLIED)
        unlimited = list(dict.fromkeys(check.name for check in shown if isnan(check.limit)))
        found = [f"{'; '.join(unlimited)}: where no limit was given."] if unlimited else []
        if self.results.actions and not any(
            load.kind == "self weight" for load in self.solution.loads
        ):
            found.append("Self weight, which was not added to the loads.")
        return [*found, *parts.not_checked, not_covered(parts.covered)]


def _reserve(capacity: tuple[Value, Check] | None, is_full: bool) -> str:
    """A capacity that has no working is said on the first page."""
    if is_full or not capacity or not isinstance(capacity[0], Solved):
        return ""
    return f" The first limit is reached at {Amount(capacity[0])} times the loads."


def _symbol(loads: Rows, row: int) -> str:
    return "P" if is_power(loads, row) else LOAD_TYPES[loads.text(row, "type")][0]
