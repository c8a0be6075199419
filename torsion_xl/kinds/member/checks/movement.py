"""How far a member twists, deflects, and slopes at its bearings."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import isnan, nan

from ....calculation.check import Check
from ....mechanics.formula import step
from ....mechanics.member import limits
from ....mechanics.member.limits import Demand, Limits
from ....mechanics.member.result_kinds import RESULTS
from ....mechanics.terms import Solved, Value, hypot, value_of
from ....tables.columns import Column
from ....tables.rows import BadInput
from ...common.columns import ALLOWABLE_TWIST, SIZE
from ...common.validity import positive_label
from ..inputs import require_positive
from ..names import TITLES, support_tag
from ..results import Case, Results, if_known
from ..working.movement import Movement
from ..working.statics import statics_of
from ..working.terms import terms_of
from .base import MemberCheck, ReportParts

_SPAN_RATIO = r"(?i)(?:L|span)\s*/\s*\d+(?:\.\d+)?"
_SLOPE = Column(
    "allowable_slope",
    "Allowable slope",
    ("angle",),
    "slope limit, permissible slope",
    symbol="ψ_allow",
)


def _check(
    case: Case, demand: Demand, working: Callable[[], tuple[Value, Value | None]], place: str = ""
) -> Check:
    what, peak = demand.what, demand.peak
    return Check(
        TITLES[what],
        peak.value,
        demand.limit,
        RESULTS[what],
        what,
        place,
        case.name,
        peak.x,
        working=working,
    )


class Twist(MemberCheck):
    labels = (ALLOWABLE_TWIST,)
    limits = ("allowable_twist",)

    def run(self, results: Results) -> None:
        limit, unit = (
            positive_label(results.labels, "allowable_twist"),
            results.labels.unit(0, "allowable_twist"),
        )
        wanted = Limits(twist_rate=limit) if unit and unit.dimensions.length else Limits(limit)
        cases = [case for case in self.cases("service") if "torque" in case.solution.actions]
        for case in cases:
            demands = limits.twist_demands(case.solution, wanted)
            if (
                not demands
                and not results.is_trial
                and (peak := if_known(partial(limits.greatest_twist, case.solution)))
            ):
                demands = [Demand("twist", peak, nan)]
            self.checks += [
                _check(case, each, partial(self._working, case, each)) for each in demands
            ]
        if not cases and not self.left_out:
            self.unused_limit("nothing twists the member; add the torque, or clear it")

    def _working(self, case: Case, demand: Demand) -> tuple[Value, Value | None]:
        statics, what = statics_of(self.results, case), demand.what
        steps = Movement.of(statics, "torque").greatest() if what == "twist" else None
        solved = Solved(
            "φ_max" if what == "twist" else "θ_max",
            RESULTS[what],
            demand.peak.value,
            f"Greatest {TITLES[what].lower()}",
        )
        return solved if steps is None else steps, statics.terms.givens.label("allowable_twist")

    def show(self, parts: ReportParts) -> None:
        if "torque" in self.results.actions and not self.checks and self.results.under("service"):
            parts.not_checked.append("Twist, since GJ was not given.")


class Deflection(MemberCheck):
    labels = (
        Column(
            "allowable_deflection",
            "Allowable deflection",
            SIZE,
            "deflection limit, permissible deflection, max deflection",
            symbol="v_allow",
            or_text=_SPAN_RATIO,
        ),
    )
    limits = ("allowable_deflection",)
    grows_with_bending = True

    def run(self, results: Results) -> None:
        text = results.labels.text(0, "allowable_deflection")
        self.ratio = float(text.partition("/")[2]) if text else nan
        if self.ratio == 0:
            raise BadInput(
                results.labels.problem(
                    0, "allowable_deflection", "write a share of the span like L/360", "#NUM!"
                )
            )
        wanted = Limits(
            deflection=positive_label(results.labels, "allowable_deflection"), span_ratio=self.ratio
        )
        cases = [case for case in self.cases("service") if case.solution.actions & {"y", "z"}]
        what = (
            "resultant deflection"
            if {"y", "z"} <= results.actions
            else "deflection"
            if "y" in results.actions
            else "deflection z"
        )
        for case in cases:
            demands = limits.deflection_demands(case.solution, wanted)
            own = limits.deflection_result(case.solution)
            if (
                not demands
                and not results.is_trial
                and (peak := if_known(partial(case.solution.peak, own)))
            ):
                demands = [Demand(own, peak, nan)]
            for span, demand in enumerate(replace(each, what=what) for each in demands):
                place = f"in span {span + 1}" if len(demands) > 1 else ""
                self.checks.append(_check(case, demand, partial(self._working, demand), place))
        if not cases and not self.left_out:
            self.unused_limit("nothing bends the member; add the load, or clear it")

    def _working(self, demand: Demand) -> tuple[Value, Value | None]:
        limit = terms_of(self.results).givens.label("allowable_deflection")
        if not isnan(self.ratio):
            span = Solved(
                "L_s", "length", demand.limit * self.ratio, "The span, or twice the overhang"
            )
            limit = step("v_allow", "size", span / self.ratio, "Allowable deflection")
        return Solved(
            "v_max", "size", demand.peak.value, f"Greatest {TITLES[demand.what].lower()}"
        ), limit

    def show(self, parts: ReportParts) -> None:
        if self.results.actions & {"y", "z"} and not self.checks and self.results.under("service"):
            parts.not_checked.append("Deflection, since EI was not given.")


class Slope(MemberCheck):
    labels = (_SLOPE,)
    columns = {"supports": (_SLOPE,)}  # noqa: RUF012
    limits = ("allowable_slope",)
    grows_with_bending = True

    def run(self, results: Results) -> None:
        rows = results.design.tables["supports"]
        for row, support in enumerate(results.member.supports):
            is_lent = (row, "allowable_slope") in rows.elsewhere
            if rows.has(row, "allowable_slope") and (support.holds("y") or not is_lent):
                require_positive(rows, row, "allowable_slope")
                self.checks += [
                    self._at(case, row)
                    for case in self.cases("service")
                    if case.solution.actions & {"y", "z"}
                ]
        if not self.checks and not self.left_out:
            self.unused_limit("nothing bends the member at a bearing; add the load, or clear it")

    def _at(self, case: Case, row: int) -> Check:
        results, rows = self.results, self.results.design.tables["supports"]
        x, tag = results.member.supports[row].at, support_tag(row)
        sides = (False, True) if case.solution.beams["y"].spans.hinges else (False,)
        slopes = max(
            ([case.solution.at(what, x, left) for what in ("slope", "slope z")] for left in sides),
            key=lambda both: hypot(*both),
        )

        def working() -> tuple[Value, Value | None]:
            parts = [
                Solved(f"{symbol},{tag}", "angle", slope, f"{word} slope at {tag}")
                if slope
                else 0.0
                for symbol, word, slope in zip(
                    ("ψ_y", "ψ_z"), ("Vertical", "Horizontal"), slopes, strict=True
                )
            ]
            return step(f"ψ_{tag}", "angle", hypot(*parts), f"Slope at {tag}"), terms_of(
                results
            ).givens.get(rows, row, "allowable_slope", tag)

        place = f"at {tag} {rows.text(row, 'name')}".rstrip()
        return Check(
            "Slope",
            value_of(hypot(*slopes)),
            rows.number(row, "allowable_slope"),
            "angle",
            "slope",
            place,
            case.name,
            x,
            working=working,
        )
