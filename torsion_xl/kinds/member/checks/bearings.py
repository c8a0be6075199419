"""The life and the static safety of rolling bearings."""

from collections.abc import Iterator
from functools import partial
from math import inf, isnan, nan, pi
from typing import Any, NamedTuple

from ....calculation.analysis import Json, or_null
from ....calculation.check import Caution, Check, Doubt, Finding, Role, details
from ....calculation.tables import Cell, Position, Table, amount, heads
from ....data.vocabulary import BEARING_TYPES
from ....mechanics import bearings
from ....mechanics.bearings import Factors
from ....mechanics.formula import step
from ....mechanics.terms import Solved, Tabulated, Value, total, value_of
from ....tables.columns import Column
from ....tables.rows import BadInput
from ....tables.words import match_word
from ...common.behaviours import SAFETY
from ...common.columns import RATIO
from ...common.validity import positive_label
from ..duty import is_timed, speed_of, stages_of, time_of_stages
from ..names import support_tag
from ..results import Case, Results
from ..working.terms import terms_of
from .base import Checks, MemberCheck, NamedResults, ReportParts, State, unused
from .bearing_loads import (
    COLUMNS,
    SET_IN_PAIRS,
    Bearing,
    Loads,
    bearings_of,
    factors_of,
    loads_on,
    pair_of,
)
from .peak import peak_factor

_LABELS = (
    Column(
        "bearing_life",
        "Bearing life",
        ("time", "turns"),
        symbol="L_req",
        behaviour=SAFETY,
        rewrites={r"(?i)cycles\s*$": "rev"},
    ),
    Column("bearing_reliability", "Bearing reliability", RATIO, symbol="R"),
    Column("static_safety", "Static safety", RATIO, symbol="s_req", behaviour=SAFETY),
)
_LONGEST = 3.6e12  # seconds; a life beyond a thousand million hours is given as that


class Rated(NamedTuple):
    """The detail of a bearing's check. Of a duty cycle, the loads are those of its worst stage."""

    bearing: Bearing
    loads: Loads
    equivalent: float


class _Work:
    """One bearing, in numbers or on Terms."""

    def __init__(self, results: Results, bearing: Bearing, is_written: bool = False) -> None:
        self.results, self.bearing, self.is_written = results, bearing, is_written
        self.rows = results.design.tables["supports"]

    def typed(self, key: str) -> Any:
        if not self.is_written:
            return self.rows.number(self.bearing.row, key)
        row = self.bearing.row
        return terms_of(self.results).givens.get(self.rows, row, key, support_tag(row))

    def known(self, symbol: str, kind: str, value: float, label: str, case: Case) -> Any:
        label += f", under {case.name}" if case.name else ""
        return Solved(symbol, kind, value, label) if self.is_written and value else value

    def loaded(self, case: Case, tag: str = "") -> tuple[Any, Any, Factors]:
        loads = loads_on(self.results, case)[self.bearing]
        factors = factors_of(self.rows, self.bearing, loads.axial)
        if self.is_written and loads.axial:
            names = {"x": "X", "y": "Y", "x0": "X_0", "y0": "Y_0", "y_low": "Y_1"}
            label = f"Factor of a {self.bearing.kind} bearing, whose e is {factors.e:.3g}"
            factors = factors._replace(
                **{
                    k: Tabulated(
                        s, "ratio", v, label, bearings.STATIC if "0" in s else bearings.SOURCE
                    )
                    for k, s in names.items()
                    if (v := getattr(factors, k))
                }
            )
        thrust = (
            "Thrust, with that from the pair" if self.bearing in pair_of(self.results) else "Thrust"
        )
        return (
            self.known(f"F_r{tag}", "force", loads.radial, "Radial load", case),
            self.known(f"F_a{tag}", "force", loads.axial, thrust, case),
            factors,
        )

    def equivalent(self, case: Case, tag: str = "") -> Any:
        return bearings.equivalent(*self.loaded(case, tag), tag)

    def static_safety(self, case: Case) -> Any:
        load = bearings.static_load(*self.loaded(case))
        if not value_of(load):
            return inf
        value = self.typed("static_rating") / (peak_factor(self.results, self.is_written) * load)
        return step("s_0", "ratio", value, "Static safety", bearings.STATIC)

    def running(self, stages: list[tuple[float, Case]]) -> tuple[Any, Any]:
        """The equivalent load and the speed, over stages that each have a share of the time."""
        speeds = [
            self.known(
                f"ω_{i}" if stages[1:] else "ω",
                "speed",
                speed_of(self.results, case),
                "Speed",
                case,
            )
            for i, (_, case) in enumerate(stages, 1)
        ]
        if not stages[1:]:
            return self.equivalent(stages[0][1]), speeds[0]
        turns = [share * speed for (share, _), speed in zip(stages, speeds, strict=True)]
        mean = step("ω_m", "speed", total(filter(value_of, turns)), "Mean speed", bearings.SOURCE)
        steps = [
            (
                step(f"u_{i}", "ratio", own / mean, "Share of the turns", bearings.SOURCE),
                self.equivalent(case, str(i)),
            )
            for i, (own, (_, case)) in enumerate(zip(turns, stages, strict=True), 1)
            if value_of(own) and self.is_loaded(case)
        ]
        return bearings.mean_load(self.bearing.elements, steps) if steps else 0.0, mean

    def is_loaded(self, case: Case) -> bool:
        return any(loads_on(self.results, case)[self.bearing][:2])

    def life(self, load: Any, speed: Any) -> Any:
        if not (value_of(load) and value_of(speed)):
            return inf
        reliability: Value = self.results.labels.number(0, "bearing_reliability", 0.9)
        if self.is_written and reliability != 0.9:
            reliability = terms_of(self.results).givens.label("bearing_reliability")
        return bearings.life(self.bearing.elements, self.typed("rating"), load, speed, reliability)

    def required_life(self, speed: Any) -> Any:
        """As a time, though it may be typed in revolutions. NaN if there is none."""
        labels = self.results.labels
        typed, unit = positive_label(labels, "bearing_life"), labels.unit(0, "bearing_life")
        life = terms_of(self.results).givens.label("bearing_life") if self.is_written else typed
        if not (unit and unit.is_of("turns")):
            return life
        if not value_of(speed):
            return nan
        return step("t_req", "time", life / speed, "Time for these revolutions", bearings.SOURCE)


def _stages(work: _Work, case: Case) -> list[tuple[float, Case]]:
    """The case alone, or else each stage of the duty cycle in its most wearing variant."""

    def wear(each: Case) -> float:
        power = value_of(bearings.exponent(work.bearing.elements))
        return work.equivalent(each) ** power * speed_of(work.results, each)

    def cycle() -> list[tuple[float, Case]]:
        return [
            (each.share, max(each.cases, key=wear))
            for each in stages_of(work.results)
            if each.cases
        ]

    return work.results.once((_stages, work.bearing), cycle) or [(1.0, case)]


def _judge(state: State[Bearing]) -> Iterator[Finding]:
    results, case, bearing, _ = state
    work, loads = _Work(results, bearing), loads_on(results, case)[bearing]
    located = Check(
        "",
        nan,
        place=f"at {bearing.name}",
        case=case.name,
        x=results.member.supports[bearing.row].at,
        is_minimum=True,
        detail=Rated(bearing, loads, work.equivalent(case)),
    )
    if loads.unheld:
        name, key = "Thrust that the bearing can take", "bearing thrust"
        yield located._replace(
            name=name, key=key, kind="force", demand=0.0, limit=loads.unheld, role=Role.IMPLIED
        )
    if not isnan(work.typed("static_rating")):
        yield from _at_rest(work, case, located)
    else:
        share = 2 * peak_factor(results) * work.equivalent(case) / work.typed("rating")
        text = "its greatest load is over half of C, so it needs a static check; give its C0"
        yield Doubt("no static rating", share, partial(str, text), bearing.name)
    if not isnan(work.typed("rating")):
        yield from _running(work, case, located)


def _at_rest(work: _Work, case: Case, located: Check) -> Iterator[Finding]:
    results, bearing, safety = work.results, work.bearing, work.static_safety(case)
    required = positive_label(results.labels, "static_safety")

    def working() -> tuple[Value, Value]:
        typed = terms_of(results).givens.label("static_safety")
        return _Work(results, bearing, True).static_safety(case), 1.0 if typed is None else typed

    if safety < inf:
        yield located._replace(
            name="Static safety",
            key="bearing static safety",
            kind="ratio",
            demand=safety,
            limit=1.0 if isnan(required) else required,
            role=Role.IMPLIED if isnan(required) else Role.ASKED,
            working=working,
        )
    if bearing.kind == "deep groove ball":
        f0 = work.rows.number(bearing.row, "f0", bearings.USUAL_F0)
        share = f0 * loads_on(results, case)[bearing].axial / work.typed("static_rating")
        text = (
            "its thrust is beyond the table of ISO 281, at about half of C0; use a larger bearing"
        )
        yield Doubt("thrust", share / bearings.MOST_THRUST, partial(str, text), bearing.name)


def _running(work: _Work, case: Case, located: Check) -> Iterator[Finding]:
    results, bearing, stages = work.results, work.bearing, _stages(work, case)
    if any(isnan(speed_of(results, each)) for _, each in stages):
        text = "the life of a bearing needs a Speed, as a label or for each combination"
        yield work.rows.omission(bearing.row, "rating", text)
        return
    if speed_of(results, case) > 0 and any(case is each for _, each in stages):
        text = "its load is over half of C, where ISO 281 gives no life; use a larger bearing"
        yield Doubt(
            "heavy",
            2 * work.equivalent(case) / work.typed("rating"),
            partial(str, text),
            bearing.name,
        )
    load, speed = work.running(stages)
    life, required = work.life(load, speed), work.required_life(speed)
    heaviest = max((each for _, each in stages), key=work.equivalent)
    if time := time_of_stages(results):
        text = "it wears out before the hours of the stages are over; use a larger bearing"
        yield Doubt("stages", time / life, partial(str, text), bearing.name)
    if isnan(required) and results.labels.has(0, "cycles") and life < inf:
        turns = life * speed / (2 * pi)
        share = results.labels.number(0, "cycles") / (life if is_timed(results.labels) else turns)
        text = (
            f"it wears out before the shaft's {results.labels.name_of('cycles')} is over; give the "
            "Bearing life that it must reach"
        )
        yield Doubt("outlived", share, partial(str, text), bearing.name)

    def working() -> tuple[Value, Value | None]:
        written = _Work(results, bearing, True)
        load, speed = written.running(stages)
        return written.life(load, speed), None if isnan(required) else written.required_life(speed)

    yield located._replace(
        name="Bearing life",
        key="bearing life",
        kind="time",
        demand=min(life, _LONGEST),
        limit=required,
        case="" if stages_of(results) else case.name,
        working=working if life < _LONGEST else None,
        detail=Rated(bearing, loads_on(results, heaviest)[bearing], load),
    )


def _places(results: Results) -> list[Bearing]:
    labels = results.labels
    if not 0.9 <= labels.number(0, "bearing_reliability", 0.9) <= 0.9995:
        text = "Bearing reliability must be from 90 % to 99.95 %"
        raise BadInput(labels.problem(0, "bearing_reliability", text, "#NUM!"))
    return bearings_of(results)


def _conclude(results: Results, checks: Checks) -> Iterator[Finding]:
    yield from checks
    rows, own, pair = results.design.tables["supports"], bearings_of(results), pair_of(results)
    for key, labels in (
        ("rating", ("bearing_life", "bearing_reliability")),
        ("static_rating", ("static_safety",)),
    ):
        title = "C" if key == "rating" else "C0"
        if not any(rows.has(each.row, key) for each in own):
            yield from unused(
                results, labels, f"no support has a {title}; give it, with a Bearing type"
            )
        elif results.labels.has(0, labels[0]):
            for row in _unrated(results, key):
                text = (
                    f"this bearing has no {title}, so it was not checked; give it, or plain as "
                    "its Bearing type"
                )
                yield rows.omission(row, "", text)
    for row in set(range(len(rows))) - {each.row for each in own}:
        for key in ("f0", "factor_e", "factor_x", "factor_y", "thrust"):
            if rows.has(row, key) or rows.text(row, key):
                yield rows.omission(
                    row, key, f"{rows.name_of(key)} was not used; give the bearing's C"
                )
    for each in own:
        if each.kind in SET_IN_PAIRS and each not in pair:
            text = (
                "we rate such a bearing only as a single row that is set against one other; give "
                "that one its rating too, or clear this one's"
            )
            yield rows.omission(each.row, "bearing_type", text)
        if each.kind == "angular contact" and not rows.has(each.row, "factor_e"):
            yield Caution(
                each.name, "its contact angle is taken as 40°; for another, give e, X and Y"
            )
        holds = each in pair or results.member.supports[each.row].holds("axial")
        if each.way and not holds:
            text = "Thrust was not used, since this support holds none; make its Type pin"
            yield rows.omission(each.row, "thrust", text)
    if pair and not any(each.way for each in pair) and "axial" in results.actions:
        text = "with no Thrust given, each of the pair is taken as the one that the thrust loads"
        yield Caution(pair[0].name, text)


def _unrated(results: Results, key: str) -> list[int]:
    rows, supports = results.design.tables["supports"], results.member.supports
    rated = {supports[row].at for row in range(len(rows)) if rows.has(row, key)}
    return [
        row
        for row in range(len(rows))
        if supports[row].holds("y")
        and supports[row].at not in rated
        and match_word(rows.text(row, "bearing_type"), BEARING_TYPES) != "plain"
    ]


def _listed(checks: Checks) -> dict[Bearing, dict[str, float]]:
    """The loads are those that set its life, or else its static safety."""
    found: dict[Bearing, dict[str, float]] = {}
    for check, rated in sorted(
        details(checks, Rated), key=lambda pair: pair[0].key == "bearing life"
    ):
        own = found.setdefault(rated.bearing, {"life": nan, "static_safety": nan})
        own |= {"radial": rated.loads.radial, "equivalent_load": rated.equivalent}
        own["axial"] = max(rated.loads.axial, rated.loads.unheld)
        if check.key != "bearing thrust":
            own[check.key.removeprefix("bearing ").replace(" ", "_")] = check.demand
    return dict(sorted(found.items(), key=lambda pair: pair[0].row))


def _as_json(results: Results, checks: Checks) -> Json:
    each = _listed(checks).items()
    return {
        "bearings": [{"name": b.name} | {k: or_null(v) for k, v in own.items()} for b, own in each]
    }


_KINDS = {
    "radial": "force",
    "axial": "force",
    "equivalent_load": "force",
    "life": "time",
    "static_safety": "ratio",
}


def _named_results(results: Results, checks: Checks) -> NamedResults:
    return {
        f"{key.replace('_', ' ')} of {bearing.name.casefold()}": (value, _KINDS[key])
        for bearing, own in _listed(checks).items()
        for key, value in own.items()
    }


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    lines: list[list[Cell]] = [
        [
            bearing.name,
            bearing.kind,
            *(amount(own[k], results.display.unit(kind)) for k, kind in _KINDS.items()),
        ]
        for bearing, own in _listed(checks).items()
    ]
    if not lines:
        return
    reliability = Position(100 * results.labels.number(0, "bearing_reliability", 0.9))
    note = (
        f"The life is the basic rating life of ISO 281, at {reliability} % reliability, with no "
        "factor for lubrication or dirt."
    )
    if stages_of(results):
        note += (
            " P is that of the whole duty cycle, and the two loads are those of its heaviest stage."
        )
    titles = heads(
        "Bearing", "Type", "Radial|F_r", "Axial|F_a", "Equivalent|P", "Life|L", "Static safety|s_0"
    )
    parts.tables.append(Table("Bearings", titles, lines, note))
    parts.covered.add("bearings")
    if pair_of(results):
        parts.assumptions.append(
            "A pair of bearings has no clearance or preload, and stands at its pressure centres. "
            "The thrust that it induces is not in the shaft's stresses."
        )


BEARINGS = MemberCheck(
    _judge,
    _places,
    "any",
    _conclude,
    labels=_LABELS,
    columns={"supports": COLUMNS},
    fixes_sizes=False,
    not_linear=lambda results: ("bearing",),
    as_json=_as_json,
    named_results=_named_results,
    show=_show,
)
