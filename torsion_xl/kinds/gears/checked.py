"""Judges a gear train. `analysis.py` adds the ways in which it is given out."""

from functools import cached_property
from itertools import accumulate
from math import isnan, nan

from ...calculation.analysis import Analysis
from ...calculation.check import Check, Finding, Findings, Role, worst_of_each
from ...calculation.givens import Givens
from ...data.materials import STANDARD_GRAVITY
from ...errors import TorsionError
from ...mechanics.member.model import Member, Segment, Support
from ...mechanics.member.modes import Disc, Mode, Vibration
from ...mechanics.sections import Section, shaped_section
from ...mechanics.shapes import SHAPES
from ...mechanics.terms import Value
from ...tables.rows import BadInput, Design
from ...units.systems import Display
from ..common import resonance
from ..common.materials import property_in
from ..common.review import review, shaft_in_torsion, unused_safety_factor
from ..common.section_working import drawn_terms
from ..common.sections import SIZES, RowSections
from ..common.shaft import Values, section_values
from ..common.validity import require_positive
from .train import SHAFT_UNITS, solve_train


class CheckedTrain(Analysis):
    def __init__(self, design: Design, display: Display, drive: Values) -> None:
        self.design, self.display, self.drive = design, display, drive
        self.rows = rows = design.tables["shafts"]
        self.sections = RowSections(design, rows)
        self.shafts: list[Values] = []
        try:
            for row in range(len(rows)):
                self.shafts.append(self._shaft(row))
            self.train, self.results = solve_train(self.shafts, drive)
        except BadInput:
            raise
        except TorsionError as error:
            at = len(self.shafts) if len(self.shafts) < len(rows) else error.row
            if at is None:
                raise
            raise BadInput(rows.explain(at, error)) from None

    def _shaft(self, row: int) -> Values:
        rows, shape = self.rows, self.sections.shape(row)
        values = {key: rows.number(row, key) for key in SHAFT_UNITS}
        values["shear_modulus"] = property_in(rows, row, "shear_modulus")
        if rows.has(row, "safety_factor"):
            values["yield_stress"] = property_in(rows, row, "yield_stress")
        require_positive(rows, row, "youngs_modulus", "buckling_safety")
        for key in ("input_inertia", "output_inertia", "unit_weight"):
            if rows.number(row, key) < 0:
                text = f"{rows.name_of(key)} must not be negative"
                raise BadInput(rows.problem(row, key, text, "#NUM!"))
        solved = self.sections.solved.get(shape)
        found = {
            key: value
            for key, value in values.items()
            if not isnan(value) and not (key in SIZES and (solved or (not value and "bore" in key)))
        }
        return {"shape": shape, **found, **(section_values(solved) if solved else {})}

    @property
    def is_loaded(self) -> bool:
        """Under its own capacity a train passes by construction, which is no check."""
        return "torque" in self.drive or "power" in self.drive

    def name(self, row: int) -> str:
        return self.rows.text(row, "name") or f"Shaft {row + 1}"

    def section(self, row: int) -> Section:
        shape = self.shafts[row]["shape"]
        if shape in self.sections.solved:
            return self.sections.solved[shape]
        return shaped_section(
            shape, **{size: self.results[row].get(size, 0.0) for size in SHAPES[shape].sizes}
        )

    @property
    def governs(self) -> str:
        text: str = self.train.get("governs", "")
        return (
            f"stress in {self.name(int(text.split()[-1]) - 1)}"
            if text.startswith("stress")
            else text
        )

    @cached_property
    def terms(self) -> "TrainTerms":
        return TrainTerms(self)

    @cached_property
    def reviews(self) -> list[list[Finding]]:
        found = []
        for row, result in enumerate(self.results):
            values, safety = self.shafts[row] | result, self.rows.number(row, "buckling_safety")
            shaft = shaft_in_torsion(self.rows, row, self.name(row), self.section(row), values)
            found.append(list(review(shaft, self.display, safety)))
        return found

    def _stress_check(self, row: int) -> Check:
        result = self.results[row]
        is_needed = self.is_loaded and any("shear_limit" in each for each in self.results)
        limit = result.get("shear_limit", nan) if self.is_loaded else nan

        def working() -> tuple[Value, Value | None]:
            written = self.terms.results[row]
            return written["tau_max"], None if isnan(limit) else written["shear_limit"]

        return Check(
            "Shear stress",
            result["tau_max"],
            limit,
            key="tau",
            place=f"in {self.name(row)}",
            segment=row,
            role=Role.NEEDED if is_needed else Role.ASKED,
            working=working,
        )

    def _rotation_check(self) -> Check:
        limit = self.drive.get("allowable_twist", nan) if self.is_loaded else nan

        def working() -> tuple[Value, Value | None]:
            typed = None if isnan(limit) else self.terms.drive["allowable_twist"]
            return self.terms.train["rotation"], typed

        title, rotation = "Rotation of the input end", self.train["rotation"]
        return Check(title, rotation, limit, kind="angle", key="rotation", working=working)

    @cached_property
    def findings(self) -> Findings:
        found: list[Finding] = [self._stress_check(row) for row in range(len(self.results))]
        if "rotation" in self.train:
            found.append(self._rotation_check())
        labels, modes = self.design.labels, self.resonances
        found += self.design.left_out
        found += resonance.unused_labels(labels, bool(self.speeds), bool(modes.modes))
        for speed in self.speeds:
            found += worst_of_each(
                resonance.judge_speed(speed, modes, labels, self.display, lambda: self.terms.givens)
            )
        if self._discs and not modes.modes:
            text = (
                "the inertias were not used; they need a Length, and G or a Material, for every "
                "shaft, and something to swing against"
            )
            found.append(self.rows.omission(0, "input_inertia", text))
        found += [finding for own in self.reviews for finding in own]
        return Findings.of([*found, *unused_safety_factor(self.rows)]).weighed()

    @property
    def speeds(self) -> list[resonance.Speed]:
        return resonance.speed_in(self.design.labels, 0)

    @cached_property
    def _ends(self) -> list[float]:
        return [0.0, *accumulate(shaft.get("length", 1.0) for shaft in self.shafts)]

    @cached_property
    def _discs(self) -> list[Disc]:
        """The inertias as the input shaft feels them: over the square of the gear ratio."""
        return [
            Disc(self._ends[row + side], 0.0, self.rows.number(row, key) / result["ratio"] ** 2)
            for row, result in enumerate(self.results)
            for side, key in enumerate(("input_inertia", "output_inertia"))
            if self.rows.number(row, key) > 0
        ]

    @cached_property
    def resonances(self) -> resonance.Resonances:
        orders, modes = resonance.orders_of(self.design.labels), []
        if self._discs and "rotation" in self.train:
            highest = max((speed.greatest for speed in self.speeds), default=0.0)
            modes = resonance.enough_modes(self._modes, highest * max(orders))
        return resonance.Resonances("Torsional frequency", modes, orders)

    def _modes(self, count: int) -> list[Mode]:
        segments, densities = [], []
        for row, (shaft, result) in enumerate(zip(self.shafts, self.results, strict=True)):
            own, share = self.section(row), result["ratio"] ** -2
            section = Section(
                torsion_constant=own.torsion_constant * share,
                second_moment=own.second_moment * share,
                second_moment_z=own.second_moment_z * share,
            )
            segments.append(
                Segment(self._ends[row], self._ends[row + 1], section, shaft["shear_modulus"])
            )
            densities.append(
                property_in(self.rows, row, "unit_weight") / STANDARD_GRAVITY
                if not isnan(own.second_moment)
                else 0.0
            )
        is_free = self.rows.number(len(segments) - 1, "output_inertia") > 0
        member = Member(segments, (), [] if is_free else [Support(self._ends[-1])])
        return Vibration(member, self._discs, densities, "torque", count).modes()

    def parts(self) -> list[Findings]:
        return [self.findings]


class TrainTerms:
    """The train calculated again, on its inputs as Terms."""

    def __init__(self, checked: CheckedTrain) -> None:
        self.givens = givens = Givens(checked.design, checked.display)
        self.shafts: list[Values] = []
        for row, shaft in enumerate(checked.shafts):
            tag, shape = str(row + 1), shaft["shape"]
            own = {
                key: (givens.material if key in ("shear_modulus", "yield_stress") else givens.get)(
                    checked.rows, row, key, tag
                )
                for key in shaft.keys() & SHAFT_UNITS.keys()
            }
            if section := checked.sections.solved.get(shape):
                own |= drawn_terms(givens, checked.design.sections.get(shape), section, tag)
            self.shafts.append({"shape": shape, **dict(sorted(own.items()))})
        self.drive = {key: givens.label(key) for key in checked.drive}
        self.train, self.results = solve_train(self.shafts, self.drive)
