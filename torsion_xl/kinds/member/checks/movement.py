"""How far a member twists, deflects, and slopes at its bearings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from math import isnan, nan
from typing import Any, NamedTuple

import numpy as np

from ....calculation.check import Check, Finding
from ....mechanics.formula import step
from ....mechanics.member.result_kinds import RESULTS
from ....mechanics.member.solution import Peak, Solution
from ....mechanics.member.spans import spans_of
from ....mechanics.terms import Solved, Value, hypot, value_of
from ....tables.columns import Column
from ....tables.rows import BadInput
from ...common.columns import ALLOWABLE_TWIST, SIZE
from ...common.validity import positive_label, require_positive
from ..inputs import Limits
from ..names import TITLES, support_tag
from ..results import Results
from ..working.movement import Movement
from ..working.statics import statics_of
from ..working.terms import terms_of
from .base import Checks, MemberCheck, Point, ReportParts, State, unused
from .strut import second_order_doubt

_DEFLECTION = Column(
    "allowable_deflection",
    "Allowable deflection",
    SIZE,
    "deflection limit, permissible deflection, max deflection",
    symbol="v_allow",
    or_text=r"(?i)(?:L|span)\s*/\s*\d+(?:\.\d+)?",
)
_SLOPE = Column(
    "allowable_slope",
    "Allowable slope",
    ("angle",),
    "slope limit, permissible slope",
    symbol="ψ_allow",
)


def _limits(results: Results) -> Limits:
    """Those that a function was given, or else those in the sheet's labels."""
    if results.given.limits:
        return results.given.limits
    labels = results.labels
    share = labels.text(0, "allowable_deflection")
    ratio = float(share.partition("/")[2]) if share else nan
    if ratio == 0:
        remedy = "write a share of the span like L/360"
        raise BadInput(labels.problem(0, "allowable_deflection", remedy, "#NUM!"))
    twist, unit = positive_label(labels, "allowable_twist"), labels.unit(0, "allowable_twist")
    is_rate = unit and unit.dimensions.length
    return Limits(
        twist=nan if is_rate else twist,
        twist_rate=twist if is_rate else nan,
        deflection=positive_label(labels, "allowable_deflection"),
        span_ratio=ratio,
    )


def _check(state: State[Any], what: str, peak: Peak, limit: float, **more: Any) -> Check:
    case = state.case.name
    return Check(
        TITLES[what],
        peak.value,
        limit,
        RESULTS[what],
        what,
        case=case,
        x=peak.x,
        detail=peak,
        **more,
    )


def _twist_limits(results: Results) -> list[tuple[str, float]]:
    limits = _limits(results)
    both = ("twist", limits.twist), ("twist rate", limits.twist_rate)
    return [each for each in both if not isnan(each[1])] or [both[0]]


def _greatest_twist(solution: Solution, what: str) -> Peak:
    """From the supports; on a free shaft, which has no datum, between any two sections."""
    rod, peak = solution.rods["torque"], solution.peak(what)
    if rod.spans.count or what == "twist rate":
        return peak
    return replace(peak, value=float(np.copysign(np.ptp(rod.movement.turning_values), peak.value)))


def _judge_twist(state: State[tuple[str, float]]) -> Iterator[Check]:
    results, case, (what, limit), _ = state
    if "torque" not in case.solution.actions:
        return
    peak = results.peak_to_check(partial(_greatest_twist, case.solution, what), limit)
    if peak is None:
        return

    def working() -> tuple[Value, Value | None]:
        statics = statics_of(results, case)
        steps = Movement.of(statics, "torque").greatest() if what == "twist" else None
        symbol = "φ_max" if what == "twist" else "θ_max"
        solved = Solved(symbol, RESULTS[what], peak.value, f"Greatest {TITLES[what].lower()}")
        return solved if steps is None else steps, statics.terms.givens.label("allowable_twist")

    yield _check(state, what, peak, limit, working=working)


class _Span(NamedTuple):
    """The nodes at the ends of a stretch of the member, and the limit on its deflection."""

    first: int
    last: int
    limit: float
    name: str = ""


def _spans(results: Results) -> list[_Span]:
    layout, limits, found = results.layout, _limits(results), []
    if not isnan(limits.deflection) or isnan(limits.span_ratio):
        found.append(_Span(0, layout.count, limits.deflection))
    if not isnan(limits.span_ratio):
        spans = spans_of(layout, "y")
        held = {node for node, k in zip(spans.nodes.tolist(), spans.stiffness, strict=True) if k}
        ends = list(pairwise(sorted({0, *held, layout.count})))
        for number, (first, last) in enumerate(ends, 1):
            length = float(layout.nodes[last] - layout.nodes[first])
            if (first in held) != (last in held):  # an overhang
                length *= 2
            name = f"in span {number}" if len(ends) > 1 else ""
            found.append(_Span(first, last, length / limits.span_ratio, name))
    return found


def _judge_deflection(state: State[_Span]) -> Iterator[Finding]:
    results, case, span, _ = state
    if not case.solution.actions & {"y", "z"}:
        return
    what = "resultant deflection"
    if not {"y", "z"} <= results.actions:
        what = "deflection" if "y" in results.actions else "deflection z"
    find = partial(case.solution.peak_between, what, span.first, span.last)
    peak = results.peak_to_check(find, span.limit)
    if peak is None:
        return

    def working() -> tuple[Value, Value | None]:
        limit, ratio = (
            terms_of(results).givens.label("allowable_deflection"),
            _limits(results).span_ratio,
        )
        if not isnan(ratio):
            length = Solved("L_s", "length", span.limit * ratio, "The span, or twice the overhang")
            limit = step("v_allow", "size", length / ratio, "Allowable deflection")
        return Solved("v_max", "size", peak.value, f"Greatest {TITLES[what].lower()}"), limit

    check = _check(state, what, peak, span.limit, place=span.name, working=working)
    yield check
    yield from second_order_doubt(state, check)


@dataclass(frozen=True, eq=False)
class _Bearing(Point):
    row: int


def _bearings(results: Results) -> list[_Bearing]:
    """The supports that have a limit on their slope. A label is for those that hold it up."""
    rows, found = results.design.tables["supports"], []
    for row, support in enumerate(results.member.supports):
        is_from_label = (row, "allowable_slope") in rows.elsewhere
        if rows.has(row, "allowable_slope") and (support.holds("y") or not is_from_label):
            require_positive(rows, row, "allowable_slope")
            found.append(_Bearing(support.at, row))
    return found


def _judge_slope(state: State[_Bearing]) -> Iterator[Finding]:
    results, case, bearing, side = state
    if not case.solution.actions & {"y", "z"}:
        return
    rows, tag = results.design.tables["supports"], support_tag(bearing.row)
    slopes = [case.solution.at(what, side.x, side.is_left) for what in ("slope", "slope z")]

    def working() -> tuple[Value, Value | None]:
        planes = zip(("ψ_y", "ψ_z"), ("Vertical", "Horizontal"), slopes, strict=True)
        parts = [
            Solved(f"{symbol},{tag}", "angle", slope, f"{word} slope at {tag}") if slope else 0.0
            for symbol, word, slope in planes
        ]
        limit = terms_of(results).givens.get(rows, bearing.row, "allowable_slope", tag)
        return step(f"ψ_{tag}", "angle", hypot(*parts), f"Slope at {tag}"), limit

    check = Check(
        "Slope",
        value_of(hypot(*slopes)),
        rows.number(bearing.row, "allowable_slope"),
        kind="angle",
        key="slope",
        place=f"at {tag} {rows.text(bearing.row, 'name')}".rstrip(),
        case=case.name,
        x=side.x,
        working=working,
    )
    yield check
    yield from second_order_doubt(state, check)


def _or_unused(limit: str, reason: str, results: Results, checks: Checks) -> Iterable[Finding]:
    return checks or unused(results, [limit], f"nothing {reason}, or clear it")


def _show_unknown(
    actions: set[str],
    name: str,
    stiffness: str,
    results: Results,
    checks: Checks,
    parts: ReportParts,
) -> None:
    is_loaded = any(actions & case.solution.actions for case in results.under("service"))
    if is_loaded and not any(name.lower() in check.key for check in checks):
        parts.not_checked.append(f"{name}, since {stiffness} was not given.")


TWIST = MemberCheck(
    _judge_twist,
    _twist_limits,
    "service",
    partial(_or_unused, "allowable_twist", "twists the member; add the torque"),
    labels=(ALLOWABLE_TWIST,),
    limits=("allowable_twist",),
    show=partial(_show_unknown, {"torque"}, "Twist", "GJ"),
)
DEFLECTION = MemberCheck(
    _judge_deflection,
    _spans,
    "service",
    partial(_or_unused, "allowable_deflection", "bends the member; add the load"),
    labels=(_DEFLECTION,),
    limits=("allowable_deflection",),
    show=partial(_show_unknown, {"y", "z"}, "Deflection", "EI"),
)
SLOPE = MemberCheck(
    _judge_slope,
    _bearings,
    "service",
    partial(_or_unused, "allowable_slope", "bends the member at a bearing; add the load"),
    labels=(_SLOPE,),
    columns={"supports": (_SLOPE,)},
    limits=("allowable_slope",),
)
