"""The sketch, diagrams and governing section of a member."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import isnan, nan

import numpy as np

from ....calculation.check import Check, governing
from ....calculation.figures import Curve, Diagram, Feature, SectionFigure, Sketch
from ....calculation.tables import Position
from ....mechanics.member.layout import Layout
from ....mechanics.member.loading import ends_of
from ....mechanics.member.result_kinds import RESULTS
from ....mechanics.member.solution import Peak
from ....mechanics.sections import round_section
from ....mechanics.terms import Array, Indices
from ..inputs import is_power
from ..names import TITLES, title_of
from ..results import Case, Results, if_known
from .subject import subject_of
from .terms import LOAD_KINDS, terms_of

# Results that share a chart, each with its name there.
_CHARTS = (
    {"torque": "total", "st venant torque": "Saint-Venant", "warping torque": "warping"},
    {"twist": ""},
    {"bimoment": ""},
    {"shear": "vertical", "shear z": "horizontal"},
    {"moment": "vertical", "moment z": "horizontal"},
    {"deflection": "vertical", "deflection z": "horizontal"},
    {"slope": "vertical", "slope z": "horizontal"},
    {"axial": ""},
    {"extension": ""},
)


def sketch(results: Results, case: Case, features: Sequence[Feature] = ()) -> Sketch:
    """Every load as typed, with no factor. One that was found from equilibrium is that of
    `case`."""
    rows, display, labelled = results.design.tables["loads"], results.display, []
    for row, load in enumerate(case.solution.loads[: len(rows)]):
        is_found = rows.text(row, "value") or rows.text(row, "end_value")
        load = load if is_found else replace(load, factor=1.0)
        unit = display.unit(LOAD_KINDS[load.kind])
        unit = unit if is_power(rows, row) else rows.unit(row, "value") or unit
        first, last = ends_of(load)
        if load.kind == "self weight":
            text = "self weight" + {"x": " →", "-x": " ←"}.get(load.plane, "")
        elif load.kind == "temperature" or load.drive or first * last < 0:
            text = str(Position(last, unit))
        else:  # the arrow shows the sign
            first, last = abs(first), abs(last)
            text = str(Position(last, unit))
        if first != last and not isnan(first):
            text = f"{Position(first, unit).digits} to {text}"
        typed = (0.0 if load.face else load.offset_y), load.offset_z
        offsets = [Position(e, display.unit("length")) for e in typed if e]
        text += f", at the {load.face}" if load.face else ""
        text += f", offset {' and '.join(map(str, offsets))}" if offsets else ""
        labelled.append(
            (load, f"L{row + 1}: {text}" + (f" ({load.case[:16]})" if load.case else ""))
        )
    return Sketch(results.member, labelled, terms_of(results).support_names, display, features)


def diagrams(results: Results, checks: Sequence[Check], shows_all: bool) -> list[Diagram]:
    """Bonded segments have different stresses and limits at one x, so each gets its own diagram."""
    apart = results.layout.bonded and len(results.member.segments) <= 4
    groups: dict[tuple[str, int | None], list[Check]] = {}
    of_stress = [check for check in checks if check.segment is not None and check.key in RESULTS]
    worst = governing(of_stress)
    for check in (c for c in of_stress if shows_all or (worst and c.key == worst.key)):
        groups.setdefault((check.key, check.segment if apart else None), []).append(check)
    found = []
    for chart in _CHARTS:
        first = next(iter(chart))
        is_asked = first != "slope" or any("slope" in check.key for check in checks)
        if not (is_asked if shows_all else _is_needed(results, first, checks)):
            continue
        drawn = {
            what: name
            for what, name in chart.items()
            if any(what in case.peaks and case.peaks[what].value for case in results.cases)
        }
        found += [if_known(partial(_of_actions, results, drawn))] if drawn else []
    stresses = [if_known(partial(_of_stress, results, *key, own)) for key, own in groups.items()]
    position = 1 if results.actions == {"torque"} else len(found)
    return [diagram for diagram in (*found[:position], *stresses, *found[position:]) if diagram]


def _is_needed(results: Results, what: str, checks: Sequence[Check]) -> bool:
    """Whether a check with a limit rests on this result."""
    is_shaft = subject_of(results) == "Shaft"
    if what in ("twist", "deflection", "slope"):
        own = governing(c for c in checks if c.counts and what in c.key)
        stress = governing(
            c for c in checks if c.counts and c.segment is not None and c.kind == "stress"
        )
        # A shaft in two planes has many curves, so its movement is drawn only where it governs.
        is_minor = own and stress and own.utilisation < min(stress.utilisation, 1)
        return bool(own) and not (is_shaft and results.actions != {"torque"} and is_minor)
    if what in ("extension", "axial", "shear") and is_shaft:
        return False  # beside its moment and its torque, they add little
    return what != "extension" or (results.actions == {"axial"} and subject_of(results) == "Bar")


def _of_actions(results: Results, drawn: dict[str, str]) -> Diagram:
    """With several cases, the greatest and the least of them."""
    first = next(iter(drawn))
    is_movement = first.removesuffix(" z") in ("twist", "deflection", "slope", "extension")
    cases = results.under("service" if is_movement else "strength") or results.cases
    length, unit = results.display.unit("length"), results.display.unit(RESULTS[first])
    is_single = len(cases) == 1 and len(drawn) == 1
    zeros = (
        cases[0].solution.zeros(first)
        if is_single and first.startswith(("shear", "moment"))
        else []
    )
    turns = [
        case.solution.layout.position(np.arange(len(field.starts)), field.turning_points).ravel()
        for what in drawn
        for case in cases[:6]
        if (field := case.solution.field(what)) is not None
    ]
    x, pieces = results.solution.stations(81, np.concatenate([zeros, *turns]))
    curves = []
    for what, name in drawn.items():
        each = np.array([results.trace(case, what, x, pieces) for case in cases]) / unit.factor
        bounds = (
            {"": each[0]}
            if len(cases) == 1
            else {"greatest": each.max(axis=0), "least": each.min(axis=0)}
        )
        # Among several results, both bounds of each go under its one name.
        curves += [
            Curve(name if len(drawn) > 1 else bound, x / length.factor, y)
            for bound, y in bounds.items()
        ]
    return Diagram(
        f"{TITLES[first]}{', envelope' * (len(cases) > 1)} [{unit.text}]",
        f"x [{length.text}]",
        curves[0].x,
        curves[0].y,
        [zero / length.factor for zero in zeros],
        downward=first.startswith("deflection"),
        name=curves[0].name,
        others=curves[1:],
        key=first.removesuffix(" z"),
    )


def _of_stress(results: Results, what: str, segment: int | None, checks: list[Check]) -> Diagram:
    layout, cases = results.layout, results.under("strength")
    length, unit = results.display.unit("length"), results.display.unit("stress")
    x, pieces = results.solution.stations(81, np.array([check.x for check in checks]))
    each = np.array([results.trace(case, what, x, pieces, segment) for case in cases])
    y, title = each[np.abs(each).argmax(axis=0), np.arange(len(x))], title_of(what, results.actions)
    limit = _limit(layout, checks, pieces)
    if segment is not None:
        title += f" in {results.member.segment_name(segment)[:30]}"
    elif layout.bonded:
        title += ", greatest of the bonded parts"
    if what == "sigma" and results.actions != {"axial"}:
        title, y = f"{title}, magnitude", np.abs(y)
    return Diagram(
        f"{title}{', envelope' * (len(cases) > 1)} [{unit.text}]",
        f"x [{length.text}]",
        x / length.factor,
        y / unit.factor,
        limit=None if np.isnan(limit).all() else np.where(y < 0, -limit, limit) / unit.factor,
        key=what,
    )


def _limit(layout: Layout, checks: list[Check], pieces: Indices) -> Array:
    """NaN where there is no limit, or more than one."""
    of_segment = np.zeros(len(layout.member.segments))
    for check in checks:
        of_segment[check.segment] = check.limit
    of_part = of_segment[layout.part_segment]
    is_single = layout.per_piece((of_part != 0).astype(float)) == 1
    return np.where(is_single, layout.per_piece(of_part), nan)[pieces]


def section_figure(results: Results, case: Case, peak: Peak) -> SectionFigure | None:
    solution, layout = case.solution, case.solution.layout
    piece, t = layout.locate(peak.x, peak.left)
    parts = layout.parts_on(piece)
    parts, at = parts[layout.part_segment[parts] == peak.segment], np.array([[t]])
    section = solution.member.segments[peak.segment].section
    if not section.shape or not len(parts):
        return None
    if section.shape == "round":
        section = round_section(
            *(layout.property(size, parts, at).item() for size in ("diameter", "bore"))
        )
    normal = nan, nan
    extremes = if_known(lambda: solution.stresses.extremes(parts, at))
    if extremes and (extremes[0].any() or extremes[1].any()):
        high, low = (values.item() for values in extremes)
        normal = (low, high) if solution.stresses.moment(parts, at).item() >= 0 else (high, low)
    where = Position(peak.x, results.display.unit("length"))
    name = (
        f"in {solution.member.segment_name(peak.segment)}, "
        if len(solution.member.segments) > 1
        else ""
    )
    figure = SectionFigure(
        f"Governing section {name}at x = {where}", section, results.display, normal=normal
    )
    if isnan(section.torsion_modulus):
        return figure
    torque, bimoment = (
        solution.at(what, peak.x, peak.left, peak.segment)
        for what in ("st venant torque" if solution.stresses.warps else "torque", "bimoment")
    )
    return replace(figure, torque=torque, bimoment=bimoment)
