"""Fatigue and first-cycle yield, at each notch and at the worst plain section of each segment."""

from collections.abc import Iterator
from math import isnan

import numpy as np

from ....calculation.analysis import Json, or_null
from ....calculation.check import Caution, Check, Finding, Role, details
from ....data.vocabulary import YES_OR_NO
from ....errors import Omission, TorsionError, quoted
from ....mechanics.din743 import LEAST_SAFETY
from ....mechanics.fatigue import CRITERIA, FINISHES
from ....mechanics.formula import BrokenRule
from ....mechanics.terms import Value, value_of
from ....tables.columns import Column
from ...common.behaviours import SAFETY
from ...common.columns import RATIO, STRESS
from ..duty import faults_of_shares, is_timed, speed_of, stages_of
from ..results import Results, Side
from ..working.terms import terms_of
from . import din_method, notches
from .base import Checks, MemberCheck, NamedResults, State, first_typed, unused
from .bearing_loads import bearings_of
from .din_method import DinFatigue
from .fatigue_report import show_fatigue
from .fatigue_sections import FatigueMethod, FatigueResult, worst_sections
from .long_notches import further_sections, without_idle_sections
from .miner import Miner, duty_checks
from .notches import Notch
from .shigley_method import ShigleyFatigue
from .surface import roughness_set_aside

_LABELS = (
    Column("fatigue_safety", "Fatigue safety", RATIO, symbol="n_req", behaviour=SAFETY),
    Column(
        "fatigue_method",
        "Fatigue method",
        words={"Shigley": "Marin", "DIN 743": "DIN, DIN 743 2012, DIN 743-1"},
    ),
    Column("criterion", "Fatigue criterion", words=dict(CRITERIA)),
    Column("finish", "Finish", words=dict(FINISHES)),
    Column("reliability", "Reliability", RATIO),
    Column("edition", "Edition", RATIO),
    Column(
        "torque_variation",
        "Torque variation",
        RATIO,
        symbol="v",
        rewrites={r"^\s*(?:±|\+/?-)": ""},
        or_text=r"(?i)(?:fully |completely )?(?:revers(?:ing|ed)|alternating)",
    ),
    Column("rotating", "Rotating", words=YES_OR_NO),
    Column(
        "cycles",
        "Life",
        (*RATIO, "time"),
        rewrites={r"(?i)(?<=[\d ])(?:rev(?:olution)?|turn)s?\s*$": "cycles"},
    ),
    *din_method.LABELS,
)
_ENDURANCE = Column("endurance_limit", "Endurance limit", STRESS)
_LIMITS = ("fatigue_safety", "cycles", "fatigue_method")
_ONLY_FOR_DIN = tuple(column.key for column in din_method.LABELS)
_ONLY_FOR_FATIGUE = ("criterion", "reliability", "edition", "endurance_limit")
_NUMBERS = (
    *("kt", "kts", "kf", "kfs", "endurance_limit", "alternating_stress", "mean_stress"),
    *("fatigue_safety", "yield_safety", "life"),
)


def _first_input(results: Results) -> str | None:
    """The cell of the first input that asks for fatigue, if there is one."""
    keys = [*_LIMITS, *_ONLY_FOR_FATIGUE]
    if not (bearings_of(results) or len(results.design.tables["fits"])):  # which also use it
        keys.append("torque_variation")
    typed = first_typed(results.design, keys)
    listed = results.design.tables["notches"]
    return typed[0] if typed else listed.place(0) if len(listed) else None


def _is_din(results: Results) -> bool:
    return results.labels.text(0, "fatigue_method") == "DIN 743"


def fatigue_of(results: Results) -> FatigueMethod:
    def make() -> FatigueMethod:
        return DinFatigue(results) if _is_din(results) else ShigleyFatigue(results)

    return results.once(FatigueMethod, make)


def _places(results: Results) -> list[Notch | int]:
    """The notches, and then the segments whose strengths are known."""
    if _first_input(results) is None or results.layout.bonded:
        return []
    return [
        *notches.notches_of(results),
        *further_sections(results),
        *fatigue_of(results).strengths,
    ]


def _judge(state: State[Notch | int]) -> Iterator[Finding]:
    results, case, place, side = state
    method = fatigue_of(results)
    if isinstance(method, ShigleyFatigue) and method.is_timed:
        yield from duty_checks(method, state)
    if isinstance(place, Notch):
        if side.segment in method.strengths and notches.weakens(results, place, side.segment):
            yield from _at_notch(state, method.result(case, place, side))
        return
    # Fatigue and yield are least at different sections.
    for key, peaks in method.plain_peaks(case).items():
        if peak := peaks.get(place):
            plain = Notch(peak.x, results.member.segment_name(place), "plain")
            found = method.result(case, plain, Side(peak.x, place, peak.left))
            yield from _checks(state, found, key, 1 / peak.value)


def _at_notch(state: State[Notch | int], found: FatigueResult) -> Iterator[Finding]:
    try:
        values = found.safeties
    except TorsionError as error:
        results, notch = state.results, found.notch
        rows, row = results.segment_rows, state.side.segment
        if notch.row is not None:
            rows, row = results.design.tables["notches"], notch.row
        reason = error.explain({}) if isinstance(error, BrokenRule) else str(error)
        yield rows.omission(row, "", f"fatigue was not checked at {notch.name}: {reason}")
        return
    for key in ("fatigue_safety", "yield_safety"):
        if not isnan(values[key]):
            yield from _checks(state, found, key, values[key])


def _checks(
    state: State[Notch | int], found: FatigueResult, key: str, safety: float
) -> Iterator[Finding]:
    results, notch, required = state.results, found.notch, found.method.required_safety
    limit = 1.0 if isnan(required) else required

    def working() -> tuple[Value, Value]:
        typed = terms_of(results).givens.label("fatigue_safety")
        steps = results.once(found, found.steps)
        return steps[key], limit if typed is None or value_of(typed) != limit else typed

    yield Check(
        key.replace("_", " ").capitalize(),
        safety,
        limit,
        kind="ratio",
        key=key.replace("_", " "),
        place=results.place(found.side.segment) if notch.kind == "plain" else f"at {notch.name}",
        case=state.case.name,
        x=notch.x,
        segment=found.side.segment,
        role=Role.IMPLIED if isnan(required) else Role.ASKED,
        is_minimum=True,
        working=working,
        detail=found,
    )


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from without_idle_sections(checks)
    asked = _first_input(results)
    yield from faults_of_shares(results, asked is not None or bool(bearings_of(results)))
    if asked and stages_of(results) and not (_is_din(results) or is_timed(results.labels)):
        text = "with no Life that is a time, the shaft must bear each stage for its whole life"
        yield Caution(results.design.tables["combinations"].place(0, "share"), text)
    yield from _of_the_other_method(results)
    if asked is None:
        for key in ("finish", "rotating"):
            if results.labels.text(0, key):
                text = (
                    f"{key.capitalize()} is for fatigue, which is checked only with a Fatigue "
                    "safety"
                )
                yield Caution(results.labels.place(0, key), text)
        return
    rows = results.segment_rows
    if all(rows.has(index, "endurance_limit") for index in range(len(rows))) and not _is_din(
        results
    ):
        reason = "a typed Endurance limit is the part's own, already corrected; clear one of them"
        for key in ("finish", "reliability", "edition"):
            yield from unused(results, [key], reason)
    if not (_is_din(results) or first_typed(results.design, ("fatigue_safety", "cycles"))):
        yield Omission(asked, "fatigue has no limit to pass; give a Fatigue safety, such as 1.5")
    if results.layout.bonded:
        yield Omission(
            "",
            "fatigue is not worked out for bonded segments; check each part on a sheet of its own",
        )
        return
    method = fatigue_of(results)
    yield from method.left_out
    yield from notches.unlisted_steps(results)
    yield from notches.idle_sizes(results, _is_din(results))
    yield from notches.deep_keyseats(results)
    yield from _cautions(method)
    yield from _under_the_safety_factor(results, checks)
    if not checks and not method.left_out:
        yield from unused(
            results, _LIMITS, "nothing stresses the shaft; add its loads, or clear it"
        )


def _of_the_other_method(results: Results) -> Iterator[Finding]:
    """Inputs that the sheet's method has no use for."""
    labels, design = results.labels, results.design
    if not _is_din(results):
        for key in _ONLY_FOR_DIN:
            yield from unused(results, [key], "it is for DIN 743; give that as the Fatigue method")
        if labels.text(0, "roughness") and not len(design.tables["fits"]):
            remark = f"{labels.place(0, 'roughness')}: {quoted(labels.name_of('roughness'))}"
            design.set_aside.extend({remark} - {*design.set_aside})
        if is_timed(labels) and (
            labels.text(0, "rotating") == "no"
            or any(isnan(speed_of(results, case)) for case in results.cases)
        ):
            reason = "a time needs a shaft that turns, and its Speed; give that, or the cycles"
            yield from unused(results, ["cycles"], reason)
        return
    yield from () if len(design.tables["fits"]) else roughness_set_aside(design)
    for key in ("criterion", "reliability", "edition", "endurance_limit"):
        yield from unused(results, [key], "it is for Shigley's method and not DIN 743; clear it")
    for key, is_idle, text in (
        ("finish", labels.text(0, "finish"), "DIN 743 takes the Roughness, and not the Finish"),
        (
            "cycles",
            labels.has(0, "cycles"),
            "DIN 743 proves an endless life under each combination, whatever the Life",
        ),
        (
            "fatigue_safety",
            labels.number(0, "fatigue_safety") < LEAST_SAFETY,
            f"DIN 743 asks for at least {LEAST_SAFETY}, so that is the limit",
        ),
    ):
        if is_idle:
            yield Caution(labels.place(0, key), text)


def _under_the_safety_factor(results: Results, checks: Checks) -> Iterator[Caution]:
    rows = results.segment_rows
    for check in (check for check in checks if check.key == "yield safety"):
        if check.limit <= check.demand < rows.number(check.segment or 0, "safety_factor"):
            text = (
                f"the yield safety {check.place} is under {rows.name_of('safety_factor')}, which "
                "is a limit on nominal stresses; at a notch the limit is the Fatigue safety"
            )
            yield Caution(rows.place(check.segment or 0, "safety_factor"), text)
            return


def _cautions(method: FatigueMethod) -> Iterator[Caution]:
    if not method.is_rotating:
        yield Caution(
            "",
            "the shaft is not rotating, so its bending is taken as steady; only Torque variation "
            "makes its stress alternate",
        )
    twisted = [c for c in method.results.under("strength") if "torque" in c.solution.actions]
    if len(twisted) > 1 and not any(case.steady for case in twisted):
        senses = {case.solution.peak("torque").value > 0 for case in twisted}
        if len(senses) > 1:
            yield Caution(
                "",
                "the torque turns round between the cases, and each is taken as steady; if that "
                "happens often, give a Torque variation",
            )


def _as_json(results: Results, checks: Checks) -> Json:
    found: dict[str, list[Json]] = {"notches": [], "plain_sections": []}
    summed = {
        (each.notch.kind == "plain", each.notch.name): {
            "damage": each.damage,
            "duty_safety": check.demand,
        }
        for check, each in details(checks, Miner)
    }
    for section, values in worst_sections(checks):
        notch = section.notch
        found["plain_sections" if notch.kind == "plain" else "notches"].append(
            {"name": notch.name, "x": notch.x, "case": section.case.name or None}
            | {key: or_null(values[key]) for key in _NUMBERS}
            | summed.get((notch.kind == "plain", notch.name), {})
        )
    return dict(found)


def _named_results(results: Results, checks: Checks) -> NamedResults:
    """Of several sections with one name, those of the least safe."""
    found = {}
    for section, values in sorted(
        worst_sections(checks), key=lambda s: -np.nan_to_num(s[1]["fatigue_safety"], nan=1e9)
    ):
        for key in (key for key in _NUMBERS if not isnan(values[key])):
            kind = "stress" if key.endswith(("stress", "limit")) else "ratio"
            found[f"{key.replace('_', ' ')} of {section.notch.name.casefold()}"] = values[key], kind
    for key in ("fatigue safety", "yield safety"):
        if factors := [check.demand for check in checks if check.key == key]:
            found[key] = min(factors), "ratio"
    return found


def _not_linear(results: Results) -> tuple[str, ...]:
    """In overload case 1 the factor is on the amplitude alone, but loads raise the mean too."""
    return ("fatigue safety",) if results.labels.number(0, "overload_case") == 1 else ()


FATIGUE = MemberCheck(
    _judge,
    _places,
    "strength",
    _conclude,
    labels=_LABELS,
    tables=(notches.TABLE,),
    columns={"segments": (_ENDURANCE,)},
    limits=_LIMITS,
    not_linear=_not_linear,
    as_json=_as_json,
    named_results=_named_results,
    show=show_fatigue,
)
