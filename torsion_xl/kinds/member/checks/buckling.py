"""Elastic, ideal buckling of the whole member: as a strut, by twisting, and by tipping over."""

from collections.abc import Iterator
from functools import partial
from math import inf, isnan

import numpy as np

from ....calculation.analysis import Json
from ....calculation.check import Caution, Check, Doubt, Finding, Role
from ....errors import Omission
from ....mechanics.member.model import BRACES
from ....mechanics.member.stability import Form, LoadedStability
from ....mechanics.terms import Solved
from ....tables.columns import Column
from ....units.formatting import significant
from ...common.columns import ALONG, BUCKLING_SAFETY
from ...common.review import (
    SAFE_FROM_BUCKLING,
    buckling_factors,
    buckling_working,
    is_thin_tube,
    judge_buckling,
)
from ...common.validity import positive_label
from ..codes.inputs import code_of
from ..results import Case, Results
from ..stability import buckling_of, guessed, is_compressed, may_tip, stability_of, unbraced_length
from ..working.terms import terms_of
from .base import Checks, MemberCheck, NamedResults, ReportParts, State, unused, whole_member
from .buckling_report import show_buckling

_UNBRACED = Column("unbraced_length", "Unbraced length", ALONG, symbol="L_b")
_TITLES: dict[Form, str] = {
    "flexural": "Flexural buckling",
    "torsional": "Flexural-torsional buckling",
    "lateral": "Lateral-torsional buckling",
    "overall": "Buckling under all the loads",
}
_NO_STRUT = "buckling as a strut needs I and I horizontal"
_NO_LATERAL = "lateral-torsional buckling needs I, I horizontal and J"


def _unknown(results: Results, case: Case) -> Iterator[tuple[str, list[str]]]:
    """Each way to buckle that lacks a property, with the labels that it would have used."""
    vertical, horizontal = map(results.layout.column, ("second_moment", "second_moment_z"))
    is_held = unbraced_length(results) == 0
    if is_compressed(case) and np.isnan(vertical if is_held else vertical + horizontal).any():
        yield _NO_STRUT, ["buckling_safety"] if is_held else ["buckling_safety", "unbraced_length"]
    if may_tip(results, case):
        torsion = np.array([each.section.torsion_constant for each in results.member.segments])
        planes = {"y": (vertical, horizontal), "z": (horizontal, vertical)}
        for strong, weak in (planes[plane] for plane in planes.keys() & case.solution.actions):
            is_deep = ~(weak >= 0.999 * strong) & ~np.isnan(strong)
            if is_deep.any() and np.isnan(strong + weak + torsion).any():
                yield _NO_LATERAL, ["buckling_safety", "unbraced_length"]


def _partly_known(results: Results, reason: str) -> Iterator[Omission | Caution]:
    """A segment that lacks a property must not hide what the others would show."""
    sections = [segment.section for segment in results.member.segments]
    sums = np.array([each.second_moment + each.second_moment_z for each in sections])
    if reason == _NO_LATERAL:
        sums += [each.torsion_constant for each in sections]
    if not np.isnan(sums).all():
        row = int(np.isnan(sums).argmax())
        yield results.segment_rows.omission(
            row, "", f"{reason} for this segment too; give them, or a Shape"
        )
    elif reason == _NO_STRUT and not all(isnan(each.second_moment) for each in sections):
        yield Caution(
            "", "only vertical buckling was checked; give I horizontal for the other plane"
        )


def _check(results: Results, case: Case, form: Form) -> Check | None:
    """The factor of one form, as yet with no limit."""
    found = buckling_of(results, case, form)
    if found is None:
        return None
    label = "Least eigenvalue of the member on its supports"
    if not isnan(found.between_forks):
        label = "Least eigenvalue of the unbraced length, under the greatest actions"
    working = buckling_working(
        partial(Solved, "λ_cr", "ratio", found.factor, label),
        lambda: terms_of(results).givens.label("buckling_safety"),
    )
    return Check(
        _TITLES[form],
        found.factor,
        kind="ratio",
        key=f"{form} buckling",
        case=case.name,
        x=found.peak,
        role=Role.IMPLIED,
        is_minimum=True,
        working=working,
        detail=found,
    )


def _judge(state: State[None]) -> Iterator[Finding]:
    results, case = state.results, state.case
    safety = positive_label(results.labels, "buckling_safety")
    for reason, keys in _unknown(results, case):
        yield from unused(results, keys, f"{reason}; give them, or a Shape")
        yield from _partly_known(results, reason)
    loaded = stability_of(results, case)
    if loaded is None:
        return
    if case.combination.use == "service":
        yield from _in_service(results, case, loaded)
        return

    has_code = bool(code_of(results.design))
    for finding in _in_strength(results, case, loaded, safety, has_code or loaded.bracing.is_known):
        # A code's own curves stand in place of our usual factor on the ideal load.
        if not (has_code and isnan(safety) and isinstance(finding, Doubt)):
            yield finding


def _in_strength(
    results: Results, case: Case, loaded: LoadedStability, safety: float, is_braced: bool
) -> Iterator[Finding]:
    """Each form has more freedom than the one before, and is judged if that lowers the factor."""
    has_axial = "axial" in case.solution.actions
    forms: list[Form] = ["flexural"]
    if "twist" in loaded.stability.free and not (loaded.can_tip and is_braced):
        forms.append("torsional")
    if loaded.can_tip:
        forms.append("overall" if has_axial else "lateral")
    least = None
    for form in forms:
        check = _check(results, case, form)
        if check is None:
            continue
        if check.demand < (least.demand if least else inf) * (1 - 1e-3):
            if is_braced or form in ("flexural", "torsional"):
                missing = " and ".join(guessed(results, loaded, with_twist=form != "flexural"))
                yield from judge_buckling(check, safety, missing)
            else:
                yield from _if_unbraced(check, safety)
        least = check
    if least and (free := loaded.with_free_tips()) < least.demand:
        yield _if_tip_is_free(results, free, safety)
    if least:  # for the results alone
        yield least._replace(name=_TITLES["overall"], key="overall buckling")
    if has_axial and not results.is_trial and (lateral := _check(results, case, "lateral")):
        yield lateral


def _if_unbraced(check: Check, safety: float) -> Iterator[Finding]:
    def explain() -> str:
        return (
            f"lateral-torsional buckling is at {significant(check.demand, 3)} times the loads if "
            "only the supports hold the beam sideways; add its braces to Supports, or give the "
            "Unbraced length, or 0 if it is held all along"
        )

    needed = safety if safety > 1 else 1.0
    yield check
    yield Doubt("unbraced", needed / check.demand, explain)
    if check.demand >= needed:
        yield Doubt("nearly unbraced", SAFE_FROM_BUCKLING / check.demand, explain, only_warns=True)


def _if_tip_is_free(results: Results, factor: float, safety: float) -> Doubt:
    text = (
        "the Unbraced length was taken to hold the tip of the overhang too, and with that tip free "
        f"it buckles at {significant(factor, 3)} times the loads; add its braces to Supports "
        "instead"
    )
    needed = SAFE_FROM_BUCKLING if isnan(safety) else max(safety, 1.0)
    return Doubt(
        "free tip", needed / factor, lambda: text, results.labels.place(0, "unbraced_length")
    )


def _in_service(results: Results, case: Case, loaded: LoadedStability) -> Iterator[Finding]:
    """The movements of a member that has buckled mean nothing."""
    check = _check(results, case, "overall")
    if check is None:
        return
    is_sure = loaded.bracing.is_known or not loaded.can_tip
    if not is_sure and (strut := _check(results, case, "torsional")) and strut.demand < 1:
        check, is_sure = strut, True
    if guessed(results, loaded) or not is_sure:
        text = (
            f"it buckles at {significant(check.demand, 3)} times the loads of {check.case}, which "
            "is for service only; set its Use to both, so that its strength is checked too"
        )
        yield Doubt("in service", 1 / check.demand, lambda: text)
    else:
        label = "Least eigenvalue under the loads in service"
        working = buckling_working(
            partial(Solved, "λ_cr", "ratio", check.demand, label), lambda: None
        )
        yield check._replace(
            name="Buckling in service", key="service buckling", limit=1.0, working=working
        )


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from checks
    if not results.under("strength"):
        reason = "no combination is for strength; add one, or set Use to both"
        yield from unused(results, ["buckling_safety"], reason)
        return
    labels, supports = results.labels, results.design.tables["supports"]
    if any(any(_unknown(results, case)) for case in results.under("strength")):
        return
    if not checks and not any(is_thin_tube(s.section) for s in results.member.segments):
        idle = [
            (labels.place(0, key), labels.name_of(key))
            for key in ("buckling_safety", "unbraced_length")
            if labels.number(0, key) > 0
        ]
        for row, support in enumerate(results.member.supports):
            if support.kind in BRACES and len(supports.columns):
                idle.append((supports.place(row, "at"), f"this {support.kind}"))
        for place, name in idle:
            yield Caution(place, f"{name} is not needed, since nothing here can buckle")
    elif unbraced_length(results) > 0:
        each = (stability_of(results, case) for case in results.under("strength"))
        bracing = next((loaded.bracing for loaded in each if loaded), None)
        longest = max((s.length for s in bracing.stretches), default=inf) if bracing else inf
        if bracing and not bracing.lengthened and unbraced_length(results) > longest * (1 + 1e-6):
            text = "Unbraced length is not needed, since forks and braces hold every shorter span"
            yield Caution(labels.place(0, "unbraced_length"), text)


def _as_json(results: Results, checks: Checks) -> Json:
    return {"buckling": buckling_factors(checks)}


def _named_results(results: Results, checks: Checks) -> NamedResults:
    factors = buckling_factors(checks).items()
    return {f"{form} buckling": (value, "ratio") for form, value in factors if value}


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    reasons = {text for case in results.under("strength") for text, _ in _unknown(results, case)}
    parts.not_checked += [f"{text[0].upper()}{text[1:]}." for text in sorted(reasons)]
    show_buckling(results, checks, parts)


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
