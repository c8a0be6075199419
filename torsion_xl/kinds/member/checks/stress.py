"""The stresses in each segment, against its allowable stresses and its yield."""

from collections import defaultdict
from collections.abc import Iterator
from math import isnan, nan, sqrt

from ....calculation.check import Check, Role
from ....errors import Omission
from ....mechanics.member import limits
from ....mechanics.member.limits import Demand
from ....mechanics.member.result_kinds import RESULTS
from ....mechanics.member.solution import Peak
from ....mechanics.shapes import THIN_LIMIT
from ....mechanics.terms import Value
from ....units.formatting import PASS_LIMIT
from ...common.sections import THICK_WALLS
from ...common.shaft import FACTOR_IS_IN_IT
from ...common.validity import (
    ruling_size,
    shown,
    strain_warning,
    surface_doubt,
    unknown_material,
    yield_doubts,
)
from ..names import title_of
from ..results import Case, Results
from ..working.statics import statics_of
from ..working.stresses import stress_steps
from .base import MemberCheck, ReportParts


class Stress(MemberCheck):
    limits = ("allowable_shear", "allowable_stress", "safety_factor")
    grows_with_bending = True

    def run(self, results: Results) -> None:
        segments, cases = results.member.segments, self.cases("strength")
        limited = [not (isnan(s.allowable_shear) and isnan(s.allowable_stress)) for s in segments]
        self.needed = {
            index for index, has_limit in enumerate(limited) if any(limited) and not has_limit
        }
        for case in cases:
            demands = limits.stress_demands(case.solution, strict=True)
            if not results.is_trial:
                demands = sorted([*demands, *self._unlimited(case)], key=_order)
                self._review(case)
            self.checks += [self._check(case, demand) for demand in demands]
        if results.is_trial:
            return
        self.checks = _without_lesser_points(self.checks)
        if not results.actions:
            self.unused_limit("nothing loads the member; add a Loads table, or clear it")
        if not self.checks:
            self.checks = [
                self._action(case, what)
                for case in cases
                for what in ("torque", "shear", "moment", "shear z", "moment z", "axial")
                if what in case.peaks
            ]
        self._account_for_segments()

    def magnified(self, check: Check, factor: float) -> float:
        """Only the bending in the normal stress grows."""
        case, index = self.results.case(check.case), check.segment
        peaks = self.results.once(("sigma", case), lambda: case.segment_peaks("sigma"))
        peak = None if index is None else peaks.get(index)
        if peak is None or check.key.startswith("tau"):
            return check.utilisation
        stress, area = abs(peak.value), self.results.member.segments[peak.segment].section.area
        direct = min(abs(case.solution.at("axial", peak.x, peak.left, index)) / area, stress)
        added = (direct + (stress - direct) * factor) ** 2 - stress**2
        return (
            sqrt(check.demand**2 + added / (4 if check.key.endswith("shear") else 1)) / check.limit
        )

    def _unlimited(self, case: Case) -> list[Demand]:
        """The same results where no limit was given, to be shown beside the checks."""
        each = range(len(self.results.member.segments))
        wanted = [
            (what, i)
            for i in each
            for what, limit in limits.stress_checks(case.solution, i)
            if isnan(limit)
        ]
        peaks = {what: case.segment_peaks(what) for what in {what for what, _ in wanted}}
        return [Demand(what, peaks[what][i], nan) for what, i in wanted if i in peaks[what]]

    def _check(self, case: Case, demand: Demand) -> Check:
        results, what, peak = self.results, demand.what, demand.peak

        def working() -> tuple[Value, Value | None]:
            statics = statics_of(results, case)
            segment = statics.terms.segments[peak.segment]
            is_normal = what.endswith(("sigma", "von mises"))
            limit = segment.allowable_stress if is_normal else segment.typed("allowable_shear")
            return stress_steps(statics, what, peak), None if isnan(demand.limit) else limit

        role = Role.NEEDED if peak.segment in self.needed else Role.ASKED
        name, place = title_of(what, results.actions), results.place(peak.segment)
        return Check(
            name,
            peak.value,
            demand.limit,
            "stress",
            what,
            place,
            case.name,
            peak.x,
            peak.segment,
            role,
            working=working,
        )

    def _action(self, case: Case, what: str) -> Check:
        peak = case.peaks[what]

        def working() -> tuple[Value, None]:
            statics = statics_of(self.results, case)
            return statics.internal(what, statics.cut(peak.x, peak.left)), None

        return Check(
            title_of(what, self.results.actions),
            peak.value,
            nan,
            RESULTS[what],
            what,
            case=case.name,
            x=peak.x,
            working=working,
        )

    def _account_for_segments(self) -> None:
        results, rows = self.results, self.results.segment_rows
        listed = {check.segment for check in self.checks}
        is_bent = any(case.solution.actions & {"y", "z"} for case in results.under("strength"))
        for index, segment in enumerate(results.member.segments):
            name, texts = results.member.segment_name(index), unknown_material(rows, index)
            if index in self.needed:
                self.left_out.append(
                    rows.omission(
                        index,
                        "",
                        f"{name} has no allowable stress, where others have one; give it one",
                    )
                )
                self.checks += [
                    Check(
                        "Stress",
                        nan,
                        key="stress",
                        place=results.place(index),
                        segment=index,
                        role=Role.NEEDED,
                    )
                ] * (index not in listed)
            if (
                is_bent
                and not isnan(segment.allowable_shear)
                and not limits.knows_shear(segment.section)
            ):
                self.left_out.append(
                    rows.omission(
                        index,
                        "allowable_shear",
                        "the stress from the shear force cannot be known from typed properties, "
                        "so Allowable shear was not applied to it; give a Shape",
                    )
                )
            if "torque" in results.actions and segment.section.stoutness > THIN_LIMIT * (1 + 1e-9):
                texts.append(THICK_WALLS)
            self.warnings += [f"{name}: {text}" for text in texts]
            if rows.has(index, "safety_factor") and (
                rows.has(index, "allowable_stress") or isnan(segment.allowable_stress)
            ):
                self.warnings.append(FACTOR_IS_IN_IT)

    def _review(self, case: Case) -> None:
        results, rows, solution = self.results, self.results.segment_rows, case.solution
        member, display, actions = results.member, results.display, solution.actions
        tau = case.segment_peaks("tau") if "torque" in actions else {}
        total = (
            case.segment_peaks("tau total")
            if actions & {"y", "z"} or solution.stresses.warps
            else {}
        )
        has_walls = tau and any(s.section.walls == "closed" for s in member.segments)
        surface = case.segment_peaks("tau surface") if has_walls else {}
        has_strength = {"material", "yield_stress", "ultimate"} & rows.columns.keys()
        equivalent = (
            case.segment_peaks("von mises" if tau else "sigma") if has_strength and actions else {}
        )
        for index, segment in enumerate(member.segments):
            name = member.segment_name(index) + (f", under {case.name}" if case.name else "")
            mean = _greatest(index, tau, total)
            outer = max(mean, _greatest(index, surface))
            stress = max(_greatest(index, equivalent), sqrt(3) * outer)
            doubts = list(yield_doubts(rows, index, stress, ruling_size(segment.section), display))
            if not doubts and stress > rows.number(index, "ultimate"):
                doubts.append(
                    f"the von Mises stress of {shown(stress, 'stress', display)} is beyond the "
                    "Ultimate; use a larger section"
                )
            limit = segment.allowable_shear
            limit = (
                min(limit, segment.allowable_stress / sqrt(3))
                if not isnan(limit)
                else segment.allowable_stress / sqrt(3)
            )
            if mean <= limit * PASS_LIMIT < outer:
                doubts.append(surface_doubt(outer, limit, display))
            self.left_out += [Omission(name, doubt) for doubt in doubts]
            self.warnings += [
                f"{name}: {text}"
                for text in strain_warning(_greatest(index, tau) / segment.shear_modulus)
            ]

    def show(self, parts: ReportParts) -> None:
        parts.not_checked += self._not_checked()
        if any(
            check.key in ("von mises", "principal shear") for check in self.checks
        ) and self.results.actions != {"torque"}:
            parts.assumptions.append(
                "Combined stress is taken at the extreme fibre, with the greatest torsional "
                "stress. Where the shear force makes another point worse, that point is checked "
                "too."
            )

    def _not_checked(self) -> Iterator[str]:
        results = self.results
        if results.actions and not any(check.segment is not None for check in self.checks):
            yield "Stress, since the section was not given in enough detail."
        elif results.actions & {"y", "z"} and not all(
            limits.knows_shear(s.section) for s in results.member.segments
        ):
            yield (
                "Stress from the shear force, in sections that are given only by their properties."
            )


def _without_lesser_points(checks: list[Check]) -> list[Check]:
    """A worst point found in a light case would read as the greatest stress over all the cases."""
    at_fibres: dict[tuple[str, int | None], float] = defaultdict(float)
    for check in checks:
        if check.key in limits.WORST_POINT:
            place = limits.WORST_POINT[check.key], check.segment
            at_fibres[place] = max(at_fibres[place], check.utilisation)
    return [
        check
        for check in checks
        if not check.utilisation < at_fibres.get((check.key, check.segment), 0.0)
    ]


def _greatest(index: int, *peaks: dict[int, Peak]) -> float:
    return max((abs(each[index].value) for each in peaks if index in each), default=0.0)


def _order(demand: Demand) -> tuple[int, int]:
    """By segment, with shear before normal stress."""
    return demand.peak.segment, (
        "tau",
        "tau total",
        "sigma",
        "von mises",
        "principal shear",
        "worst von mises",
        "worst principal shear",
    ).index(demand.what)
