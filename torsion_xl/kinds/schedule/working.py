"""The Calculation of a schedule."""

from collections.abc import Sequence
from math import isnan

import numpy as np

from ...calculation.figures import SectionFigure
from ...calculation.givens import Givens
from ...calculation.model import Calculation
from ...calculation.summary import confirm
from ...calculation.tables import (
    NOTHING,
    Amount,
    Cell,
    Governs,
    Outcome,
    Position,
    Table,
    Utilisation,
    amount,
    heads,
)
from ...calculation.verdict import FAIL, INCOMPLETE, PASS
from ...calculation.working import Chosen, Given, Working
from ...mechanics.buckling import tube_stress
from ...mechanics.formula import step
from ...mechanics.sections import Section, shaped_section
from ...mechanics.shapes import SHAPES
from ...mechanics.terms import Solved, Term, value_of
from ..common.section_working import ELASTIC, IDEAL, drawn_terms, not_covered, torsion_assumptions
from ..common.sections import SIZES
from ..common.shaft import Values, check_shaft
from .checked import Schedule

MOST_FAILURES = 20  # that are worked, unless all rows are asked for
MOST_LIVE = 2000  # rows; past this, those without working hold values and not formulas


_WORKED = (
    "torque",
    "diameter",
    "torsion_constant",
    "tau_max",
    "shear_limit",
    "stress_utilisation",
    "shear_strain",
    "twist",
    "twist_utilisation",
    "utilisation",
    "permissible_torque",
)


def schedule_calculation(schedule: Schedule, all_rows: bool = False) -> Calculation:
    return _Builder(schedule, all_rows).calculation()


def _is_limited_by_rate(values: Values) -> bool:
    """Whether the limit on twist per length is the only one, or the nearer of the two."""
    if "allowable_rate" not in values or "allowable_twist" not in values:
        return "allowable_rate" in values
    whole = value_of(values["allowable_rate"]) * value_of(values["length"])
    return whole < value_of(values["allowable_twist"])


class _Builder:
    def __init__(self, schedule: Schedule, all_rows: bool) -> None:
        self.schedule, self.rows, self.display = schedule, schedule.rows, schedule.display
        self.givens = Givens(schedule.design, self.display)
        self.names = [schedule.name(row) for row in range(len(self.rows))]
        self.good = [row for row in range(len(self.rows)) if row not in schedule.faults]
        ratios = np.nan_to_num(schedule.utilisations, nan=-1.0)
        self.worst_first = sorted(self.good, key=lambda row: -ratios[row])
        self.worked = self.good if all_rows else self._telling_rows()
        self.live = set(self.good if len(self.rows) <= MOST_LIVE else self.worked)
        step, unit = self.display.size_step
        self.size_step = Chosen("s", "size", step * unit.factor, unit, "Step between sizes")
        self.values = {
            row: self._terms(row) if row in self.live else self._numbers(row) for row in self.good
        }

    def _telling_rows(self) -> list[int]:
        verdicts = self.schedule.verdicts
        failing = [row for row in self.worst_first[:MOST_FAILURES] if verdicts[row] == FAIL]
        return sorted({*self.worst_first[:1], *failing})

    def _numbers(self, row: int) -> Values:
        return self.schedule.values(row) | {"utilisation": self.schedule.utilisations[row]}

    def _terms(self, row: int) -> Values:
        schedule, given = self.schedule, {}
        for key, values in schedule.given.items():
            if key == "elastic_diameter" and not isnan(values[row]):
                given[key] = Solved(
                    "D_y", "size", values[row], "Least diameter that stays below its yield"
                )
            elif not isnan(values[row]):
                find = (
                    self.givens.material
                    if key in ("shear_modulus", "yield_stress")
                    else self.givens.get
                )
                kind = {"allowable_twist": "angle", "allowable_rate": "twist rate"}.get(key)
                own = self.rows.key_of_kind(row, "allowable_twist", kind) if kind else key
                given[key] = find(self.rows, row, own)
        shape = schedule.shapes[row]
        if section := schedule.sections.solved.get(shape):
            given = {key: term for key, term in given.items() if key not in SIZES}
            given |= drawn_terms(self.givens, schedule.design.sections.get(shape), section)
        found = given | check_shaft(shape, given, self.size_step)
        for key in found.keys() & {"tau_max", "twist", "shear_limit"}:
            confirm(f"{key} of {self.names[row]}", found[key], schedule.results[key][row])
        if schedule.governs[row] == "buckling":
            found["utilisation"] = schedule.utilisations[row]
        permissible = schedule.results["permissible_torque"][row]
        if permissible < value_of(found.get("permissible_torque", 0.0)) * (1 - 1e-9):
            found["permissible_torque"] = permissible
        return found

    def _section(self, row: int) -> Section:
        shape, values = self.schedule.shapes[row], self.schedule.values(row)
        if shape in self.schedule.sections.solved:
            return self.schedule.sections.solved[shape]
        return shaped_section(
            shape, **{size: values.get(size, 0.0) for size in SHAPES[shape].sizes}
        )

    def _tubes(self, working: Working) -> list[Table]:
        """The thin tubes, with the working of the one that is nearest to buckling."""
        factors = {
            row: check.demand
            for row, review in self.schedule.reviews.items()
            for check in review.checks
            if not isnan(check.limit)
        }
        if not factors:
            return []
        row = min(factors, key=factors.__getitem__)
        values = self.values[row] if row in self.live else self._terms(row)
        youngs = self.givens.material(self.rows, row, "youngs_modulus") or step(
            "E", "modulus", 2.6 * values["shear_modulus"], "Young's modulus, as for a metal"
        )
        if "bore" in values:
            critical = tube_stress(youngs, values["diameter"], values["bore"], values["length"])
            factor = step(
                "λ_τ",
                "ratio",
                critical / values["nominal_stress"],
                "Factor on the torque at buckling",
            )
            confirm(f"buckling of {self.names[row]}", factor, factors[row])
            working.add(f"Shear buckling of {self.names[row]}", factor)
        lines: list[list[Cell]] = [
            [self.names[row], Amount(factor)] for row, factor in factors.items()
        ]
        return [
            Table(
                "Shear buckling of thin tubes", heads("Shaft", "Factor on the torque"), lines, IDEAL
            )
        ]

    def _figure(self, row: int) -> SectionFigure:
        torque = value_of(self.values[row]["torque"])
        return SectionFigure(
            f"Section of {self.names[row]}", self._section(row), self.display, torque
        )

    def calculation(self) -> Calculation:
        schedule, working = self.schedule, Working(self.display)
        if len(self.worked) < len(self.good):
            working.blocks.append(self._why_not_all())
        pictured = [row for row in self.worked if schedule.shapes[row] != "round"][:MOST_FAILURES]
        for row in self.worked:
            working.add(self.names[row], *(self.values[row].get(key) for key in _WORKED))
            if row in pictured:
                working.blocks.append(self._figure(row))
        worst_of_each = {schedule.shapes[row]: row for row in reversed(self.worst_first)}
        worst_of_each.pop("round", None)
        telling = {*self.worst_first[:1], *worst_of_each.values()}
        governing = sorted(telling - set(pictured))[:MOST_FAILURES]
        one_of_each = {schedule.shapes[row]: row for row in self.good}.values()
        unlimited = [
            f"{what} in {count} of the shafts, which have no limit for it."
            for what, key in (
                ("Shear stress", "stress_utilisation"),
                ("Twist", "twist_utilisation"),
            )
            if (count := int(np.isnan(schedule.results[key][self.good]).sum()))
        ]
        tubes = self._tubes(working)
        table = self.givens.table(self.rows, "Shaft", self.names, self.live.__contains__, "Shafts")
        shafts = (
            "one shaft" if len(self.rows) == 1 else f"{len(self.rows):,} independent shafts, each"
        )
        return Calculation(
            schedule.design.name,
            "Shaft schedule",
            f"To check the shear stress and the twist of {shafts} of one section and in pure "
            "torsion.",
            self._summary(),
            results=[self._results(), *tubes] if self.good else [],
            inputs=[*self.givens.shared_tables(), *([table] if self.rows.offsets else [])],
            assumptions=[
                ELASTIC,
                *torsion_assumptions(map(self._section, one_of_each)),
                "Stress is a magnitude, and twist takes the sign of the torque. Utilisation is "
                "demand over limit, and passes up to 1. The limits and the factors are the user's.",
            ],
            not_checked=[*unlimited, "Bending, shear force and axial force.", not_covered()],
            working=working.blocks,
            diagrams=[self._figure(row) for row in governing],
            rests_on=self._fixed_inputs(
                [*pictured, *governing, *(row for row in schedule.reviews if row in self.live)]
            ),
        )

    def _why_not_all(self) -> str:
        text = (
            "The working is shown for the governing row and for failing rows (the worst "
            f"{MOST_FAILURES} at most)."
        )
        return (
            text
            if len(self.live) == len(self.good)
            else f"{text} The results of other rows are fixed values."
        )

    def _fixed_inputs(self, pictured: Sequence[int]) -> list[Given]:
        def solved(row: int) -> bool:
            terms = (value for value in self.values[row].values() if isinstance(value, Term))
            seen: set[int] = set()
            return any(isinstance(node, Solved) for term in terms for node in term.walk(seen))

        found = [
            g for rows in self.schedule.design.sections.values() for g in self.givens.of_table(rows)
        ]

        def only_yield_limits(row: int) -> bool:
            is_known = self.rows.text(row, "material") or self.rows.has(row, "yield_stress")
            return bool(is_known) and "shear_limit" not in self.values[row]

        fixed = (row for row in self.live if solved(row) or only_yield_limits(row))
        for row in sorted({*pictured, *fixed}):
            values = self.values[row]
            behind = [values[key] for key in ("tau_max", "required_diameter") if key in values]
            found += [node for term in behind for node in term.walk() if isinstance(node, Given)]
            if "required_diameter" in values or row in self.schedule.reviews:
                found += self.givens.of_table(self.rows, row)
        return list(dict.fromkeys(found))

    def _summary(self) -> Table:
        stress = self.display.unit("stress")
        lines: list[list[Cell]] = []
        parts = list(self.schedule.parts())
        for row in (*self.schedule.faults, *self.worst_first):
            name, values = self.names[row], self.values.get(row, {})
            by_rate = _is_limited_by_rate(values)
            angle = self.display.unit("twist rate" if by_rate else "angle")
            ratios = {
                c: values[f"{c}_utilisation"]
                for c in ("stress", "twist")
                if f"{c}_utilisation" in values
            }
            lines.append(
                [
                    name,
                    amount(values.get("tau_max"), stress),
                    amount(values.get("shear_limit"), stress, Position),
                    amount(values.get("twist_rate" if by_rate else "twist"), angle),
                    amount(
                        values.get("allowable_rate" if by_rate else "allowable_twist"),
                        angle,
                        Position,
                    ),
                    amount(values.get("utilisation"), kind=Utilisation),
                    Governs(ratios)
                    if ratios and self.schedule.governs[row] != "buckling"
                    else self.schedule.governs[row] or NOTHING,
                    Outcome(
                        values["utilisation"], within=INCOMPLETE if parts[row].left_out else PASS
                    )
                    if isinstance(values.get("utilisation"), Term)
                    else Outcome(word=self.schedule.verdicts[row]),
                ]
            )
        titles = heads(
            "Shaft",
            "Shear stress|τ_max",
            "Limit|τ_allow",
            "Twist|φ",
            "Limit|φ_allow",
            "Utilisation|U",
            "Governs",
            "Result",
        )
        return Table("", titles, lines)

    def _results(self) -> Table:
        unit = self.display.unit
        is_mixed = any(self.schedule.shapes[row] != "round" for row in self.good)
        lines: list[list[Cell]] = []
        for row in self.good:
            get = self.values[row].get
            lines.append(
                [
                    self.names[row],
                    (self.rows.text(row, "shape") or "round") if is_mixed else "",
                    amount(get("torque"), unit("torque")),
                    amount(get("required_diameter"), unit("size")),
                    amount(get("diameter"), unit("size"), Position),
                    amount(get("torsion_constant"), unit("second moment")),
                    amount(get("shear_strain")),
                    amount(get("permissible_torque"), unit("torque")),
                ]
            )
        constant = "Torsion constant|J" if is_mixed else "Polar moment|J"
        titles = heads(
            "Shaft",
            "Shape",
            "Torque|T",
            "Required diameter",
            "Diameter|D",
            constant,
            "Shear strain|γ",
            "Permissible torque|T_allow",
        )
        return Table("Sizes and capacity", titles, lines)
