"""The checks of a steel code, which stand in place of our own rules on yield and buckling."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from math import inf, isinf
from typing import NamedTuple

from ....calculation.analysis import Json
from ....calculation.check import Check, Doubt, Finding, details, governing, worst_of_each
from ....data.steel_codes import EUROCODE
from ....errors import Omission
from ....mechanics.codes import eurocode
from ....mechanics.codes.common import AXES, NotCovered
from ....mechanics.terms import Value, value_of
from ....units.formatting import significant
from ..codes.aisc import Aisc
from ..codes.bays import Bay, bays_between, holds_of, runs_of
from ..codes.demands import Demands
from ..codes.eurocode import Eurocode
from ..codes.inputs import CODE, NATIONAL, code_of
from ..codes.lines import Clauses
from ..results import Results
from ..stability import guessed, stability_of
from .base import Checks, MemberCheck, NamedResults, ReportParts, State
from .code_report import show_code


class Clause(NamedTuple):
    """The detail of a code's check."""

    number: str
    title: str
    clauses: Clauses


def _bays(results: Results) -> Sequence[Bay]:
    """EN 1993 takes a span as a whole, and AISC 360 each length between braces."""
    code, holds = code_of(results.design), partial(holds_of, results)
    if not code:
        return []
    cuts = holds().points("y")
    return bays_between(
        results, cuts if code == EUROCODE else [*cuts, *holds().points("z", "torque")]
    )


def _judge(state: State[Bay]) -> Iterator[Finding]:
    results, case, bay, _ = state
    code = code_of(results.design)

    def withheld(reason: str) -> Omission:
        return Omission(
            results.member.segment_name(bay.segment), f"not checked in full to {code}, as {reason}"
        )

    if isinstance(bay.steel, str):
        yield withheld(bay.steel)
        return
    if not case.solution.actions:
        return
    demands = Demands(results, case, bay, bay.steel)
    clauses = (Eurocode if code == EUROCODE else Aisc)(demands)
    yield from map(withheld, clauses.gaps())
    if missing := _missing_holds(demands):
        yield withheld(f"it needs {missing}")
    if results.unscaled and code == EUROCODE:  # so that no capacity is given in class 4
        each = eurocode.plates(bay.steel, demands.greatest)
        ratio = max((plate.ratio / plate.limits[2] for plate in each), default=0.0)
        yield Doubt("code class", ratio, str, title="Code class 4")
    for key, line in clauses.lines():
        if isinstance(line, str):
            yield withheld(line)
        elif line.is_doubt:
            text = (
                f"{line.title.lower()} comes to {significant(line.demand, 3)} of its limit by our "
                f"estimate{f', after {line.clause}' * bool(line.clause)}. No clause of {code} "
                "covers that; use a larger section"
            )
            place = results.member.segment_name(bay.segment)
            yield Doubt(f"code {key}", line.demand, partial(str, text), place, title=f"Code {key}")
        else:
            yield Check(
                f"{line.title}, {line.clause}",
                float(line.demand),
                float(line.strength),
                line.kind,
                f"code {key}",
                results.place(bay.segment) if runs_of(results)[1:] else "",
                case.name,
                line.x,
                working=partial(_working, clauses, key),
                detail=Clause(line.clause, line.title, clauses),
            )


def _missing_holds(demands: Demands) -> str:
    holds = demands.holds
    can_buckle = demands.can_tip or demands.greatest.compression
    if not can_buckle or (len(holds.points("y")) > 1 and holds.points("torque")):
        return ""
    loaded = stability_of(demands.results, demands.case)
    return " and ".join(guessed(demands.results, loaded)) if loaded else ""


def _working(plain: Clauses, key: str) -> tuple[Value, Value]:
    demands = plain.demands
    written = demands.results.once(demands, lambda: type(plain)(demands, is_written=True))
    line = written.checks()[key]()
    assert line
    return line.demand, line.strength


def _conclude(results: Results, checks: Checks) -> list[Finding]:
    """One line for each clause: its worst in the whole member."""
    return worst_of_each(checks)


def _summary(results: Results, checks: Checks) -> dict[str, float | int | str | None]:
    own = details(checks, Clause)
    worst = governing(check for check, _ in own)
    found: dict[str, float | int | str | None] = {
        "name": code_of(results.design),
        "utilisation": worst.utilisation if worst else None,
        "class": worst.detail.clauses.section_class()
        if worst and isinstance(worst.detail, Clause)
        else None,
    }
    by_key = {check.key: detail.clauses for check, detail in own}
    names = ("compression", "tension", "moment", "moment horizontal", "shear", "torsion")
    for name in names:
        strength = inf
        if worst and isinstance(worst.detail, Clause):
            bay, what = worst.detail.clauses.demands.bay, name.split()[0]
            if what in ("moment", "shear"):
                what += " " + next(
                    a for a in AXES if (bay.plane(a) == "z") == ("horizontal" in name)
                )
            clauses = by_key.get(f"code {what}", worst.detail.clauses)
            if what == "moment major":
                clauses = by_key.get("code tipping", clauses)
            with suppress(NotCovered):
                strength = value_of(clauses.strength(what))
        found[name] = None if isinf(strength) else strength
    return found


def _as_json(results: Results, checks: Checks) -> Json:
    if not code_of(results.design):
        return {}
    found = _summary(results, checks)
    # Other keys have no spaces, and STEEL_STRENGTH's names do, so it has both.
    return {"code": found | {"moment_horizontal": found["moment horizontal"]}}


def _named_results(results: Results, checks: Checks) -> NamedResults:
    kinds = {
        "utilisation": "ratio",
        "torsion": "torque",
        "moment": "moment",
        "moment horizontal": "moment",
    }
    found = _summary(results, checks).items() if code_of(results.design) else ()
    return {
        f"code {name}": (value, kinds.get(name, "force"))
        for name, value in found
        if isinstance(value, float)
    }


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    if code_of(results.design):
        lines = [(check, each.number, each.title) for check, each in details(checks, Clause)]
        show_code(results, lines, _summary(results, checks)["class"], parts)


STEEL_CODE = MemberCheck(
    _judge,
    _bays,
    "strength",
    _conclude,
    labels=(CODE, *NATIONAL),
    limits=("code",),
    not_linear=lambda results: ("code interaction", "code class", "code shear"),
    as_json=_as_json,
    named_results=_named_results,
    show=_show,
)
