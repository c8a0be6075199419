"""What a report shows of fatigue: a table, the safety along the shaft, and a Goodman diagram."""

from collections.abc import Mapping, Sequence
from math import isinf, isnan

import numpy as np

from ....calculation.check import details
from ....calculation.figures import Curve, Diagram, Feature
from ....calculation.tables import NOTHING, Amount, Cell, Position, Table, amount, heads
from ....mechanics import fatigue
from ....mechanics.terms import value_of
from ....units.formatting import significant
from ..results import Results
from .base import Checks, ReportParts
from .din_method import DinFatigue
from .fatigue_sections import FatigueMethod, FatigueResult, worst_sections
from .miner import Miner
from .shigley_method import ShigleyFatigue

_DRAWN_AS = {
    "shoulder": "fillet",
    "sled runner": "keyseat",
    "ring groove": "groove",
    "press fit": "other",
    "spline": "other",
}

_MOST_MARKS = 4  # of the worst sections, in a Goodman diagram
Sections = Sequence[tuple[FatigueResult, Mapping[str, float]]]


def show_fatigue(results: Results, checks: Checks, parts: ReportParts) -> None:
    sections = worst_sections(checks)
    if not sections:
        return
    method, rows = sections[0][0].method, results.design.tables["notches"]
    safety = next(c.limit for c in checks if c.key in ("fatigue safety", "yield safety"))
    spots = [found for found, _ in sections]
    tiring = [found for found, values in sections if not isnan(values["fatigue_safety"])]
    parts.covered |= {"fatigue", "notches"}
    parts.tables.append(_table(method, sections))
    parts.along += [_along(method, tiring, safety)] if tiring else []
    bending = (
        "The shaft turns, so its bending is fully reversed"
        if method.is_rotating
        else "Bending is steady"
    )
    if method.is_rotating and not all(map(method.rotates_in, results.cases)):
        bending += ", except at a Speed of 0"
    varying = (
        f"{bending}. Torque variation acts on the torque, and on the forces that come with it. "
        "The empirical formulas take mm and MPa."
    )
    if isinstance(method, ShigleyFatigue):
        _show_shigley(method, tiring, varying, parts)
    elif isinstance(method, DinFatigue):
        _show_din(method, varying, parts)
    _show_miner(checks, parts)
    parts.not_checked.append("Fretting, corrosion and welds, and any press fit that is not listed.")
    for notch in dict.fromkeys(spot.notch.part_of or spot.notch for spot in spots):
        if (row := notch.row) is not None:
            sizes = [
                rows.number(row, key) for key in ("hole", "depth", "radius") if rows.has(row, key)
            ]
            kind = _DRAWN_AS.get(notch.kind, notch.kind)
            parts.features.append(Feature(kind, notch.x, notch.tag, sizes[0] if sizes else np.nan))


def _show_shigley(
    method: ShigleyFatigue, spots: Sequence[FatigueResult], varying: str, parts: ReportParts
) -> None:
    labels, criterion = method.labels, fatigue.CRITERIA[int(method.criterion)][0]
    parts.charts += [_goodman(method, spots, criterion)] if spots else []
    parts.assumptions += [
        f"Fatigue follows Shigley's {labels.number(0, 'edition', 11):g}th edition and the "
        f"{criterion} criterion, at room temperature and "
        f"{100 * labels.number(0, 'reliability', 0.5):g} % reliability. {varying}",
        "Kf applies to the mean stress too, and is Kt where the notch sensitivity is not known. "
        "The fits for Kt run low at very sharp notches, by up to a fifth. In the diagram of mean "
        "and alternating stress, each section is scaled to the strengths of the worst.",
    ]


def _show_din(method: DinFatigue, varying: str, parts: ReportParts) -> None:
    blank = Position(method.blank, method.results.display.unit("size"))
    groups = " and ".join(dict.fromkeys(method.groups.values()))
    parts.assumptions += [
        f"Fatigue and yield follow DIN 743 parts 1 to 3, in overload case {method.overload_case}, "
        f"for {groups} steel from a blank of {blank}. {varying} A mean compression counts as a "
        "tension.",
        "The method was built from second-hand sources, and checked against the standard's own "
        "examples.",
    ]
    if any(method.steel_in(index).has_hard_skin for index in method.strengths):
        parts.not_checked.append("The cracking of a hard skin.")


def _show_miner(checks: Checks, parts: ReportParts) -> None:
    if found := details(checks, Miner):
        check, worst = min(found, key=lambda pair: pair[0].demand)
        lines: list[list[Cell]] = [
            [
                name,
                Amount(turns),
                "endless" if isinf(borne) else Amount(borne),
                Amount(turns / borne),
            ]
            for name, turns, borne in worst.stages
        ]
        note = (
            f"The sum is {significant(worst.damage, 3)}. Each turn is one cycle, and once a "
            "stage is "
            "over the endurance limit, those under it count too."
        )
        titles = heads("Stage", "Turns|n", "It could bear|N", "Damage")
        parts.tables.append(Table(f"Miner's sum {check.place}".strip(), titles, lines, note))


def _table(method: FatigueMethod, sections: Sections) -> Table:
    unit, lines = method.results.display.unit, []
    for found, values in sections:
        notch = found.notch
        is_plain = notch.kind == "plain"
        name = f"{notch.tag}  {notch.name}"
        if notch.row is None:
            name = f"{notch.kind.capitalize()}, {notch.name}"
        line: list[Cell] = [name, Position(notch.x, unit("length"))]
        line += [
            NOTHING if is_plain or isnan(values[key]) else Position(round(values[key], 2))
            for key in ("kt", "kts", "kf", "kfs")
        ]
        line += [
            amount(values[key], unit("stress"))
            for key in ("endurance_limit", "alternating_stress", "mean_stress")
        ]
        lines.append(
            [*line, *(amount(values[key]) for key in ("fatigue_safety", "yield_safety", "life"))]
        )
    symbols = "|K_t |K_ts |K_f |K_fs |S_e |σ_a |σ_m Fatigue|n_f Yield|n_y"
    note = " A life is given where it is from 1000 to a million cycles."
    if isinstance(method, DinFatigue):
        symbols, note = "|α_b |α_t |β_b |β_t |σ_bWK |σ_ba |σ_mv Fatigue|S_D Yield|S_F", ""
    titles = heads("Section", "At|x", *symbols.split(), "Life|N")
    return Table("Fatigue", titles, lines, f"Each section is in its worst case.{note}")


def _along(method: FatigueMethod, spots: Sequence[FatigueResult], safety: float) -> Diagram:
    results, layout = method.results, method.results.layout
    unit = results.display.unit("length")
    x, pieces = results.solution.stations(121)
    is_known = np.isin(layout.part_segment[pieces], list(method.strengths))
    x, pieces = x[is_known], pieces[is_known]
    damage = np.zeros(len(x))
    for case in results.under("strength"):
        own, cut = results.own_pieces(case, pieces), case.solution.layout
        t = ((x - cut.nodes[own]) / cut.lengths[own])[:, None]
        damage = np.maximum(damage, method.plain_damage(case, own, t)[:, 0])
    least = min(spot.values["fatigue_safety"] for spot in spots)
    top = float(np.ceil(3 * max(least, safety, 1)))
    marks = [
        (spot.notch.x / unit.factor, spot.values["fatigue_safety"], spot.notch.tag)
        for spot in spots
        if spot.notch.kind != "plain" and spot.values["fatigue_safety"] <= top
    ]
    limit = np.full(len(x), safety)
    return Diagram(
        f"Fatigue safety of the plain shaft and the notches (cut off at {top:g})",
        f"x [{unit.text}]",
        x / unit.factor,
        1 / np.maximum(damage, 1 / top),
        limit=limit,
        marks=marks,
        is_result=False,
        key="fatigue safety",
    )


def _goodman(method: ShigleyFatigue, spots: Sequence[FatigueResult], criterion: str) -> Diagram:
    """The lines are those of the worst section. Other sections are scaled to keep their safety."""
    worst = min(spots, key=lambda spot: spot.values["fatigue_safety"])
    unit, endurance = method.results.display.unit("stress"), worst.values["strength"]
    ultimate, strength = map(value_of, method.strengths[worst.side.segment][:2])
    angle = np.linspace(0, np.pi / 2, 40)
    damage = fatigue.fatigue_damage(
        method.criterion,
        endurance * np.cos(angle),
        ultimate * np.sin(angle),
        endurance,
        ultimate,
        strength,
    )
    marks = []
    drawn = [spot for spot in spots if spot.notch.kind != "plain" or spot is worst]
    for spot in sorted(drawn, key=lambda spot: spot.values["fatigue_safety"])[:_MOST_MARKS]:
        own = method.strengths[spot.side.segment]
        scale = (
            ultimate / value_of(own.ultimate)
            if method.criterion < 1.5
            else strength / value_of(own.yield_stress)
        )
        marks.append(
            (
                spot.values["mean_stress"] * scale / unit.factor,
                spot.values["alternating_stress"]
                * endurance
                / spot.values["strength"]
                / unit.factor,
                spot.notch.tag,
            )
        )
    ends = np.array([0.0, strength / unit.factor])
    reach = np.array([0.0, worst.values["fatigue_safety"]])
    lines = [
        Curve("yield", ends, ends[::-1]),
        Curve(f"load line of {worst.notch.tag}", reach * marks[0][0], reach * marks[0][1]),
    ]
    marks += [(0.0, endurance / unit.factor, "Se"), (0.0, strength / unit.factor, "Sy")]
    marks += [(ultimate / unit.factor, 0.0, "Sut")] * (method.criterion < 1.5)
    return Diagram(
        f"Alternating stress [{unit.text}]",
        f"mean stress [{unit.text}]",
        ultimate * np.sin(angle) / damage / unit.factor,
        endurance * np.cos(angle) / damage / unit.factor,
        name=criterion,
        others=lines,
        marks=marks,
        is_to_scale=True,
        is_result=False,
    )
