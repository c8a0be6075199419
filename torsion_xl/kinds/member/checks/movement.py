"""How far a member twists, deflects, and slopes at its bearings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from math import inf, isnan, nan
from typing import Any, NamedTuple

import numpy as np

from ....calculation.check import Check, Finding
from ....mechanics.formula import step
from ....mechanics.member.layout import Layout
from ....mechanics.member.result_kinds import RESULTS
from ....mechanics.member.solution import Peak, Solution
from ....mechanics.member.spans import spans_of
from ....mechanics.terms import Array, Indices, Solved, Value, hypot, value_of
from ....tables.columns import Column
from ....tables.rows import BadInput
from ...common.behaviours import LIMIT, MOVEMENT_LIMIT
from ...common.columns import ALLOWABLE_TWIST, SIZE
from ...common.validity import positive_label, require_positive
from ..inputs import Limits
from ..names import TITLES, support_tag
from ..results import Results
from ..working.movement import Movement
from ..working.statics import statics_of
from ..working.terms import terms_of
from .base import Checks, MemberCheck, Point, ReportParts, State, unused

_SHORT_OVERHANG = 0.1  # of the next span
_DEFLECTION = Column(
    "allowable_deflection",
    "Allowable deflection",
    SIZE,
    symbol="v_allow",
    or_text=r"(?i)(?:L|span)\s*/\s*\d+(?:\.\d+)?",
    behaviour=MOVEMENT_LIMIT,
    also_idle="downward",
)
_SLOPE = Column(
    "allowable_slope",
    "Allowable slope",
    ("angle",),
    symbol="ψ_allow",
    behaviour=replace(LIMIT, subjects="any own"),
)


def _limits(results: Results) -> Limits:
    """Those that a function was given, or else those in the sheet's labels."""
    if results.given.limits:
        return results.given.limits
    labels = results.labels
    share_key = labels.key_of_kind(0, "allowable_deflection", "text")
    share = labels.text(0, share_key)
    ratio = float(share.partition("/")[2]) if share else nan
    if ratio == 0:
        remedy = "write a share of the span like L/360"
        raise BadInput(labels.problem(0, share_key, remedy, "#NUM!"))
    return Limits(
        twist=positive_label(labels, labels.key_of_kind(0, "allowable_twist", "angle")),
        twist_rate=positive_label(labels, labels.key_of_kind(0, "allowable_twist", "twist rate")),
        deflection=positive_label(labels, labels.key_of_kind(0, "allowable_deflection", "size")),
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
        key = results.labels.key_of_kind(0, "allowable_twist", RESULTS[what])
        return solved if steps is None else steps, statics.terms.givens.label(key)

    yield _check(state, what, peak, limit, working=working)


class _Span(NamedTuple):
    """A stretch of the member, and the limit on its deflection."""

    start: float
    end: float
    limit: float
    name: str = ""
    datum: tuple[float, ...] = ()  # the supports on the line from which it is measured


def _spans(results: Results) -> list[_Span]:
    layout, limits, found = results.layout, _limits(results), []
    if not isnan(limits.deflection) or isnan(limits.span_ratio):
        found.append(_Span(layout.start, layout.end, limits.deflection))
    if not isnan(limits.span_ratio):
        spans = spans_of(layout, "y")
        stiffness = dict(zip(layout.nodes[spans.nodes].tolist(), spans.stiffness, strict=True))
        held = [x for x, k in stiffness.items() if k]
        found += _between(held, layout, limits.span_ratio)
        # A soft spring must not turn one long span into two short ones.
        rigid = [x for x, k in stiffness.items() if k == inf]
        if rigid != held and (len(rigid) > 1 or (rigid and any(spans.fixed))):
            found += [
                each._replace(name=f"{each.name} between rigid supports".strip())
                for each in _between(rigid, layout, limits.span_ratio)
                if any(each.start <= x <= each.end for x in held if x not in rigid)
            ]
    return found


def _between(held: list[float], layout: Layout, ratio: float) -> Iterator[_Span]:
    ends = list(pairwise(sorted({layout.start, *held, layout.nodes.item(-1)})))
    for number, (start, end) in enumerate(ends, 1):
        length, datum = end - start, [start, end]
        if start not in held or end not in held:
            datum = held[:2] if end in held else held[-2:]
        if (start in held) != (end in held):  # an overhang
            beside = datum[-1] - datum[0]
            length = beside if length < _SHORT_OVERHANG * beside else 2 * length
        yield _Span(
            start, end, length / ratio, f"in span {number}" if ends[1:] else "", tuple(datum)
        )


def _greatest_deflection(solution: Solution, what: str, span: _Span) -> Peak:
    layout = solution.layout
    first, last = layout.node_at(np.array(span[:2])).tolist()
    planes = ["deflection", "deflection z"] if what.startswith("resultant") else [what]
    levels = [[solution.at(plane, x) for x in span.datum] for plane in planes]
    if not np.any(levels):
        return solution.peak_between(what, first, last)

    def from_datum(parts: Indices, t: Array) -> Array:
        along = layout.position(layout.part_piece[parts], t) - span.datum[0]
        share = along / ((span.datum[-1] - span.datum[0]) or inf)
        each = [
            solution.on_parts(plane)(parts, t) - own[0] - (own[-1] - own[0]) * share
            for plane, own in zip(planes, levels, strict=True)
        ]
        return np.hypot(*each) if len(each) > 1 else each[0]

    parts = layout.parts[slice(*np.searchsorted(layout.part_piece, [first, last]))]
    return max(solution.peaks_of(from_datum, parts).values(), key=lambda peak: abs(peak.value))


def _judge_deflection(state: State[_Span]) -> Iterator[Finding]:
    results, case, span, _ = state
    if not case.solution.actions & {"y", "z"}:
        return
    actions, what = results.actions | case.solution.actions, "resultant deflection"
    if not {"y", "z"} <= actions:
        what = "deflection" if "y" in actions else "deflection z"
    peak = results.peak_to_check(
        partial(_greatest_deflection, case.solution, what, span), span.limit
    )
    if peak is None:
        return

    def working() -> tuple[Value, Value | None]:
        key = results.labels.key_of_kind(0, "allowable_deflection", "size")
        limit, ratio = terms_of(results).givens.label(key), _limits(results).span_ratio
        if not isnan(ratio) and not (limit and limit.value == span.limit):
            length = Solved(
                "L_s", "length", span.limit * ratio, "The span, or twice a long overhang"
            )
            limit = step("v_allow", "size", length / ratio, "Allowable deflection")
        return Solved("v_max", "size", peak.value, f"Greatest {TITLES[what].lower()}"), limit

    yield _check(state, what, peak, span.limit, place=span.name, working=working)


@dataclass(frozen=True, eq=False)
class _Limit(Point):
    """A limit on the slope or the deflection at a support or at a load."""

    what: str
    table: str
    row: int


def _point_limits(what: str, results: Results) -> list[_Limit]:
    found, key = [], f"allowable_{what}"
    for table in ("supports", "loads"):
        rows = results.design.tables[table]
        for row in (row for row in range(len(rows)) if rows.has(row, key)):
            require_positive(rows, row, key)
            if not rows.has(row, "at") or rows.has(row, "to"):
                text = (
                    "a limit at a load needs one position; give At alone, or make Allowable "
                    f"{what} a label"
                )
                raise BadInput(rows.problem(row, key, text))
            # A label is for the supports that hold the member up.
            if (
                (row, key) not in rows.elsewhere
                or table == "loads"
                or results.member.supports[row].holds("y")
            ):
                found.append(_Limit(rows.number(row, "at"), what, table, row))
    return found


def _judge_point(state: State[_Limit]) -> Iterator[Finding]:
    results, case, limit, side = state
    if not case.solution.actions & {"y", "z"}:
        return
    rows, what = results.design.tables[limit.table], limit.what
    tag = support_tag(limit.row) if limit.table == "supports" else f"L{limit.row + 1}"
    values = [case.solution.at(name, side.x, side.is_left) for name in (what, f"{what} z")]

    def working() -> tuple[Value, Value | None]:
        symbol, kind = "ψ" if what == "slope" else "v", RESULTS[what]
        parts = [
            Solved(f"{symbol}_{plane},{tag}", kind, value, f"{word} {what} at {tag}")
            if value
            else 0.0
            for plane, word, value in zip("yz", ("Vertical", "Horizontal"), values, strict=True)
        ]
        typed = terms_of(results).givens.get(rows, limit.row, f"allowable_{what}", tag)
        return step(f"{symbol}_{tag}", kind, hypot(*parts), f"{TITLES[what]} at {tag}"), typed

    yield Check(
        TITLES[what],
        value_of(hypot(*values)),
        rows.number(limit.row, f"allowable_{what}"),
        kind=RESULTS[what],
        key=what,
        place=f"at {tag} {rows.text(limit.row, 'name')}".rstrip(),
        case=case.name,
        x=side.x,
        working=working,
    )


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
    _judge_point,
    partial(_point_limits, "slope"),
    "service",
    partial(_or_unused, "allowable_slope", "bends the member at a bearing; add the load"),
    labels=(_SLOPE,),
    columns={"supports": (_SLOPE,), "loads": (_SLOPE,)},
    limits=("allowable_slope",),
)


DEFLECTION_AT_LOAD = MemberCheck(
    _judge_point,
    partial(_point_limits, "deflection"),
    "service",
    columns={"loads": (replace(_DEFLECTION, or_text=""),)},
)
