"""The stresses in each segment, against its allowable stresses."""

from collections.abc import Iterator
from math import isnan, nan

from ....calculation.check import Check, Finding, Role, worst_of_each
from ....mechanics.member.model import Segment
from ....mechanics.member.result_kinds import RESULTS
from ....mechanics.member.solution import Peak, Solution
from ....mechanics.section_details import has_outline
from ....mechanics.terms import Value
from ....units.formatting import PASS_LIMIT
from ...common.review import unused_safety_factor
from ..codes.inputs import code_of
from ..names import title_of
from ..results import Case, Results
from ..working.statics import statics_of
from ..working.stresses import stress_steps
from .base import Checks, MemberCheck, ReportParts, State, each_segment, unused

_LIMITS = ("allowable_shear", "allowable_stress", "safety_factor")
# For a stress at the extreme fibre, its name at the worst point of the section.
_WORST_POINT = {
    "sigma": "worst von mises",
    "von mises": "worst von mises",
    "principal shear": "worst principal shear",
}


def has_allowable(segment: Segment) -> bool:
    return not (isnan(segment.allowable_shear) and isnan(segment.allowable_stress))


def _knows_shear(segment: Segment) -> bool:
    """Whether the stress from a shear force can be worked out."""
    return has_outline(segment.section) or not isnan(segment.section.shear_area)


def _stresses_to_check(solution: Solution, segment: Segment) -> Iterator[tuple[str, float]]:
    """The name of each stress, with its limit."""
    shear, normal = segment.allowable_shear, segment.allowable_stress
    actions = solution.actions
    is_twisted = "torque" in actions
    is_bent = bool(actions & {"y", "z"}) or solution.stresses.warps
    if is_bent and _knows_shear(segment):
        yield "tau total", shear
    elif is_twisted:
        yield "tau", shear
    if is_bent or "axial" in actions:
        if not isnan(normal) or isnan(shear):
            yield "von mises" if is_twisted else "sigma", normal
        # An allowable shear also limits normal stress where nothing else does: Tresca's criterion.
        if not isnan(shear) and (isnan(normal) or actions == {"axial"}):
            yield "principal shear", shear
    elif is_twisted and not isnan(normal):
        yield "von mises", normal


def _is_left_to_code(results: Results) -> bool:
    return bool(code_of(results.design)) and not any(map(has_allowable, results.member.segments))


def _segments(results: Results) -> range:
    return range(0) if _is_left_to_code(results) else each_segment(results)


def _judge(state: State[int]) -> Iterator[Finding]:
    results, case, index, _ = state
    for what, limit in _stresses_to_check(case.solution, results.member.segments[index]):
        if not isnan(limit):
            check = _check(state, what, case.segment_peak(what, index), limit)
            yield check
            if what in _WORST_POINT and (point := _worst_point(state, check)):
                yield point
        elif not results.is_trial and (peak := case.segment_peaks(what).get(index)):
            yield _check(state, what, peak, nan)


def _worst_point(state: State[int], fibre: Check) -> Check | None:
    """The check of the section's worst point, if it is 1 % above the fibre or near its limit."""
    results, case, index, _ = state
    warps, at_fibre = case.solution.stresses.warps, abs(fibre.demand)
    if not (case.solution.actions & {"y", "z"} or warps):
        return None
    if not has_outline(results.member.segments[index].section):
        return None

    def matters(stress: float) -> bool:
        is_near = results.is_trial or (
            at_fibre <= fibre.limit * PASS_LIMIT and stress > 0.99 * fibre.limit
        )
        return stress > at_fibre * (1 + 1e-9 if is_near else 1.01)

    # The search over all points is slow, so first see whether the shear force could matter.
    if not warps and not matters(at_fibre + 2 * case.segment_peak("tau shear", index).value):
        return None
    peak = case.segment_peak(_WORST_POINT[fibre.key], index)
    return (
        _check(state, _WORST_POINT[fibre.key], peak, fibre.limit) if matters(peak.value) else None
    )


def _check(state: State[int], what: str, peak: Peak, limit: float) -> Check:
    results, case, index, _ = state

    def working() -> tuple[Value, Value | None]:
        statics = statics_of(results, case)
        segment = statics.terms.segments[index]
        is_normal = what.endswith(("sigma", "von mises"))
        typed = segment.allowable_stress if is_normal else segment.typed("allowable_shear")
        return stress_steps(statics, what, peak), None if isnan(limit) else typed

    return Check(
        title_of(what, results.actions),
        peak.value,
        limit,
        key=what,
        place=results.place(index),
        case=case.name,
        x=peak.x,
        segment=index,
        working=working,
        detail=peak,
    )


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    if _is_left_to_code(results):
        return
    rows, segments = results.segment_rows, results.member.segments
    lacking = [index for index, segment in enumerate(segments) if not has_allowable(segment)]
    needed = set(lacking) if len(lacking) < len(segments) else set()
    needed = set() if code_of(results.design) else needed
    for check in _without_lesser_points(checks) or _actions(results):
        yield check._replace(role=Role.NEEDED) if check.segment in needed else check
    checked = {check.segment for check in checks}
    for index in sorted(needed):
        name, place = results.member.segment_name(index), results.place(index)
        text = f"{name} has no allowable stress, where others have one; give it one"
        yield rows.omission(index, "", text)
        if index not in checked:
            yield Check("Stress", nan, key="stress", place=place, segment=index, role=Role.NEEDED)
    if any(case.solution.actions & {"y", "z"} for case in results.under("strength")):
        for index, segment in enumerate(segments):
            if not isnan(segment.allowable_shear) and not _knows_shear(segment):
                yield rows.omission(
                    index,
                    "allowable_shear",
                    "the stress from the shear force cannot be known from typed properties, so "
                    "Allowable shear was not applied to it; give a Shape",
                )
    if not results.actions:
        yield from unused(
            results, _LIMITS, "nothing loads the member; add a Loads table, or clear it"
        )
    yield from unused_safety_factor(rows)


def _without_lesser_points(checks: Checks) -> list[Check]:
    """A worst point found in a light case would read as the greatest stress over all the cases."""
    at_fibres: dict[tuple[str, int | None], float] = {}
    for check in checks:
        if check.key in _WORST_POINT:
            place = _WORST_POINT[check.key], check.segment
            at_fibres[place] = max(at_fibres.get(place, 0.0), check.utilisation)
    return [c for c in checks if not c.utilisation < at_fibres.get((c.key, c.segment), 0.0)]


def _actions(results: Results) -> list[Check]:
    """The greatest internal forces, which stand in where no stress can be worked out."""
    found = (
        _action(results, case, what)
        for case in results.under("strength")
        for what in ("torque", "shear", "moment", "shear z", "moment z", "axial")
        if what in case.peaks
    )
    return [check for check in worst_of_each(found) if isinstance(check, Check)]


def _action(results: Results, case: Case, what: str) -> Check:
    peak = case.peaks[what]

    def working() -> tuple[Value, None]:
        statics = statics_of(results, case)
        return statics.internal(what, statics.cut(peak.x, peak.left)), None

    title = title_of(what, results.actions)
    return Check(
        title, peak.value, kind=RESULTS[what], key=what, case=case.name, x=peak.x, working=working
    )


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    stresses = {check.key for check in checks if RESULTS.get(check.key) == "stress"}
    if results.actions and not (stresses or _is_left_to_code(results)):
        parts.not_checked.append("Stress, since the section was not given in enough detail.")
    elif results.actions & {"y", "z"} and not all(map(_knows_shear, results.member.segments)):
        parts.not_checked.append(
            "Stress from the shear force, in sections that are given only by their properties."
        )
    if stresses & {"von mises", "principal shear"} and results.actions != {"torque"}:
        parts.assumptions.append(
            "Combined stress is taken at the extreme fibre, with the greatest torsional stress. "
            "Where the shear force makes another point worse, that point is checked too."
        )


STRESS = MemberCheck(_judge, _segments, "strength", _conclude, limits=_LIMITS, show=_show)
