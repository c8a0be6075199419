"""Elastic, ideal buckling: as a strut, and by tipping over sideways."""

from collections.abc import Iterator
from functools import partial
from math import hypot, inf, isnan

from ....calculation.analysis import Json
from ....calculation.check import Caution, Check, Doubt, Finding, Role, details
from ....calculation.figures import Diagram
from ....calculation.tables import NOTHING, Amount, Cell, Table, heads
from ....mechanics.member.modes import Mode
from ....mechanics.terms import Solved
from ....tables.columns import Column
from ....tables.rows import BadInput
from ....units.formatting import significant
from ...common.columns import ALONG, BUCKLING_SAFETY
from ...common.review import (
    SAFE_FROM_BUCKLING,
    buckling_working,
    is_thin_tube,
    judge_buckling,
    least_factor,
)
from ...common.section_working import IDEAL
from ...common.validity import positive_label
from ..results import Results
from ..working.terms import terms_of
from .base import Checks, MemberCheck, NamedResults, ReportParts, State, unused, whole_member
from .lateral import lateral_buckling
from .strut import strut_of
from .worst import NO_SIDE

_FORMS = ("flexural", "lateral", "shear")
_UNBRACED = Column(
    "unbraced_length", "Unbraced length", ALONG, "Lb, unrestrained length", symbol="L_b"
)
_NO_STRUT = "buckling as a strut needs I and I horizontal"
_NO_LATERAL = "lateral-torsional buckling needs I, I horizontal and J"


def _unbraced_length(results: Results) -> float:
    length = results.labels.number(0, "unbraced_length")
    if length < 0:
        message = "Unbraced length must not be negative"
        raise BadInput(results.labels.problem(0, "unbraced_length", message, "#NUM!"))
    return length


def _factors(state: State[None]) -> Iterator[tuple[Check, str] | str]:
    """Each way to buckle with the input that was only estimated, or why it is not known."""
    results, case = state.results, state.case
    with_limit = partial(
        buckling_working, safety=lambda: terms_of(results).givens.label("buckling_safety")
    )
    if strut := strut_of(results, case):
        sections = (segment.section for segment in results.member.segments)
        if any(isnan(each.second_moment + each.second_moment_z) for each in sections):
            yield _NO_STRUT
        for mode in strut.modes[:1]:
            label = "Least eigenvalue of the member on its supports"
            working = with_limit(partial(Solved, "λ_cr", "ratio", mode.value, label))
            check = Check("Flexural buckling", mode.value, key="flexural buckling", working=working)
            yield check._replace(case=case.name, detail=mode), strut.estimated
    if unbraced := _unbraced_length(results):
        for span in lateral_buckling(results, case, unbraced):
            if span is None:
                yield _NO_LATERAL
                continue
            check = Check("Lateral-torsional buckling", span.factor, key="lateral buckling")
            working = with_limit(span.steps)
            yield check._replace(case=case.name, x=span.x, working=working), span.estimated


def _judge(state: State[None]) -> Iterator[Finding]:
    results, case = state.results, state.case
    safety = positive_label(results.labels, "buckling_safety")
    is_bracing_known = not isnan(_unbraced_length(results))
    least = {"flexural buckling": inf, "lateral buckling": inf}
    for found in _factors(state):
        if isinstance(found, str):
            keys = (
                ["buckling_safety", "unbraced_length"]
                if found == _NO_LATERAL
                else ["buckling_safety"]
            )
            yield from unused(results, keys, f"{found}; give them, or a Shape")
            continue
        check, estimated = found
        least[check.key] = min(least[check.key], check.demand)
        if case.combination.use == "service":
            yield _in_service(check)
        elif check.key == "flexural buckling" or is_bracing_known:
            yield from judge_buckling(check, safety, estimated)
        else:
            yield from _if_unbraced(check, safety)
    usual = SAFE_FROM_BUCKLING if is_bracing_known else 1.0
    needed = usual if isnan(safety) else max(safety, 1.0)
    if (
        case.combination.use != "service"
        and needed <= min(least.values()) <= max(least.values()) < inf
    ):
        yield _together(least["flexural buckling"], least["lateral buckling"], needed, case.name)


def _if_unbraced(check: Check, safety: float) -> Iterator[Finding]:
    def explain() -> str:
        return (
            f"lateral-torsional buckling is at {significant(check.demand, 3)} times the loads if "
            "only the supports hold the beam sideways; give the Unbraced length, or 0 if it is "
            "held all along"
        )

    needed = safety if safety > 1 else 1.0
    yield check._replace(kind="ratio", is_minimum=True, role=Role.IMPLIED)
    yield Doubt("unbraced", needed / check.demand, explain)
    if check.demand >= needed:
        yield Doubt("nearly unbraced", SAFE_FROM_BUCKLING / check.demand, explain, only_warns=True)


def _together(flexural: float, lateral: float, needed: float, case: str) -> Doubt:
    """Compression lowers the moment at which a beam tips over: (M/Mcr)² = 1 − P/Pcr."""
    factor = 1 / (0.5 / flexural + hypot(0.5 / flexural, 1 / lateral))
    text = (
        "under its compression and its bending together, it buckles at about "
        f"{significant(factor, 3)} "
        f"times the loads{f' of {case}' if case else ''}, where {needed:g} is needed; stiffen it "
        "or brace it"
    )
    return Doubt("together", needed / factor, lambda: text)


def _in_service(check: Check) -> Doubt:
    """The movements of a member that has buckled mean nothing."""
    text = (
        f"it buckles at {significant(check.demand, 3)} times the loads of {check.case}, which is "
        "for service only; clear its Use, so that its strength is checked too"
    )
    return Doubt("in service", 1 / check.demand, lambda: text)


def _as_json(results: Results, checks: Checks) -> Json:
    return {"buckling": {form: least_factor(checks, form) for form in _FORMS}}


def _named_results(results: Results, checks: Checks) -> NamedResults:
    factors = {form: least_factor(checks, form) for form in _FORMS}
    return {f"{form} buckling": (value, "ratio") for form, value in factors.items() if value}


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    states = (State(results, case, None, NO_SIDE) for case in results.under("strength"))
    for text in sorted({each for s in states for each in _factors(s) if isinstance(each, str)}):
        parts.not_checked.append(f"{text[0].upper()}{text[1:]}.")
    own = [check for check in checks if check.key.endswith(" buckling")]
    lines: list[list[Cell]] = []
    for check in own:
        remark = "An estimate" if isnan(check.limit) else NOTHING
        lines.append([check.title, check.case or NOTHING, Amount(check.demand), remark])
        if check.working and not check.counts:
            under = f", under {check.case}" if check.case else ""
            parts.working.add(check.title + under, check.working()[0])
    if lines:
        titles = heads("Form", "Case", "Factor on the loads", "Remark")
        parts.tables.append(Table("Buckling", titles, lines, IDEAL))
    if least_factor(own, "lateral"):
        parts.assumptions.append(
            "For lateral-torsional buckling the section is taken as symmetric, and held against "
            "twist at each support or brace. Loads act at the shear centre, unless Offset y puts "
            "them above it."
        )
    for _, mode in details(own, Mode)[:1]:
        if results.actions & {"y", "z"}:
            parts.assumptions.append(
                "The results, the chosen sizes and the greatest factor on the loads leave out the "
                "further bending that compression causes. Where it would break a limit at these "
                "loads, the PASS is withheld."
            )
        (x, y), unit = mode.points(), results.display.unit("length")
        plane = "horizontal" if mode.plane == "z" else "vertical"
        title = f"Buckling mode, {plane}, at {significant(mode.value, 3)} times the loads"
        along = f"x [{unit.text}]"
        parts.along.append(
            Diagram(title, along, x / unit.factor, y, is_result=False, key="flexural buckling")
        )
        parts.not_checked.append("Torsional buckling of a strut, and the effect of crookedness.")


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from checks
    if not results.under("strength"):
        reason = "no combination is for strength; add one, or clear Use"
        yield from unused(results, ["buckling_safety"], reason)
    elif not checks and not any(is_thin_tube(s.section) for s in results.member.segments):
        for key in ("buckling_safety", "unbraced_length"):
            if results.labels.number(0, key) > 0:
                title = results.labels.columns[key].title
                yield Caution(
                    results.labels.place(0, key),
                    f"{title} is not needed, since nothing here can buckle",
                )


BUCKLING = MemberCheck(
    _judge,
    whole_member,
    "any",
    _conclude,
    labels=(BUCKLING_SAFETY, _UNBRACED),
    limits=("buckling_safety",),
    as_json=_as_json,
    named_results=_named_results,
    show=_show,
)
