"""Screens the flat walls of each segment for local buckling, in compression and in shear."""

from collections.abc import Iterator
from functools import partial
from math import nan

import numpy as np

from ....calculation.check import Check, Finding, details
from ....calculation.tables import NOTHING, Amount, Cell, Table, heads
from ....mechanics.flat_walls import WallStresses, flat_walls
from ....mechanics.polygon.solver import Polygon
from ....mechanics.section_details import has_outline
from ....mechanics.terms import Array, Indices
from ...common.review import WallResult, estimated_modulus, judge_walls, walls_in_torsion
from ..results import Case, Results, if_known
from .base import Checks, MemberCheck, ReportParts, State

_MOST_ROWS = 8


def _with_walls(results: Results) -> list[int]:
    sections = (segment.section for segment in results.member.segments)
    return [i for i, each in enumerate(sections) if each.shape != "round" and flat_walls(each)]


def _judge(state: State[int]) -> Iterator[Finding]:
    results, case, index, _ = state
    if found := if_known(partial(_at_worst_section, results, case, index)):
        x, walls = found
        name = results.member.segment_name(index) + (f", under {case.name}" if case.name else "")
        located = Check("", nan, place=results.place(index), case=case.name, x=x, segment=index)
        yield from judge_walls(walls, name, located, results.display)


def _at_worst_section(results: Results, case: Case, index: int) -> tuple[float, list[WallResult]]:
    solution, layout = case.solution, case.solution.layout
    section, youngs = (
        results.member.segments[index].section,
        estimated_modulus(results.segment_rows, index),
    )
    if not has_outline(section):
        peak = solution.peak("torque", index)
        return peak.x, walls_in_torsion(section, peak.value, youngs)
    parts = layout.parts[layout.part_segment == index]
    ((_, stresses),) = solution.stresses.at_points(parts[:1], np.zeros((1, 1)))
    is_hollow = isinstance(section.solved, Polygon) and len(section.solved.loops) > 1
    walls = WallStresses(flat_walls(section), stresses.points, is_hollow)

    def utilisation(parts: Indices, t: Array) -> Array:
        ((_, stresses),) = solution.stresses.at_points(parts, t)
        each = [
            stress / (k * wall.unit_stress(youngs)) for wall, _, stress, k in walls.of(stresses)
        ]
        return np.maximum(np.max(each, axis=0), 0)

    peak = solution.peaks_of(utilisation, parts)[index]
    piece, t = layout.locate(peak.x, peak.left)
    ((_, stresses),) = solution.stresses.at_points(
        parts[layout.part_piece[parts] == piece], np.array([[t]])
    )
    return peak.x, [
        WallResult(wall, action, stress.item(), k.item(), youngs)
        for wall, action, stress, k in walls.of(stresses)
    ]


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    found, unit = details(checks, WallResult), results.display.unit("stress")
    described = all(has_outline(segment.section) for segment in results.member.segments)
    if described and {check.segment for check, _ in found} == set(_with_walls(results)):
        parts.covered.add("buckling")
    lines: list[list[Cell]] = [
        [
            f"{each.wall.name.capitalize()} {check.place}".strip(),
            check.case or NOTHING,
            each.action,
            Amount(each.wall.width / each.wall.thickness),
            Amount(each.coefficient),
            Amount(each.critical, unit),
            Amount(each.stress, unit),
        ]
        for check, each in sorted(found, key=lambda pair: pair[0].demand)[:_MOST_ROWS]
    ]
    if lines:
        titles = heads(
            "Weakest wall",
            "Case",
            "In",
            "Slenderness|b/t",
            "Coefficient|k",
            "Buckles at|σ_cr",
            "Stress|σ",
        )
        note = "A long plate buckles at k·π²E/(12(1 − ν²))·(t/b)², with ν = 0.3 and no stiffeners."
        parts.tables.append(Table("Local buckling", titles, lines, note))


WALLS = MemberCheck(_judge, _with_walls, "strength", show=_show)
