"""Screens the flat walls of each segment, and the wall of a thin tube, for local buckling."""

from collections.abc import Callable, Iterator
from functools import partial
from math import nan

import numpy as np

from ....calculation.check import Check, Doubt, Finding, details
from ....calculation.tables import NOTHING, Amount, Cell, Table, heads
from ....mechanics.buckling import shell_stress
from ....mechanics.flat_walls import IN_SHEAR, WallStresses, flat_walls
from ....mechanics.member.solution import Peak, Solution
from ....mechanics.points import PointStresses
from ....mechanics.polygon.solver import Polygon
from ....mechanics.section_details import has_outline
from ....mechanics.terms import Array, Indices
from ....units.formatting import significant
from ...common.review import (
    SAFE_FROM_BUCKLING,
    WallResult,
    estimated_modulus,
    is_thin_tube,
    judge_walls,
    walls_in_torsion,
)
from ..codes.inputs import code_of
from ..results import Results, if_known
from .base import Checks, MemberCheck, ReportParts, State

_MOST_ROWS = 8
_NEAR = 0.6  # below this utilisation in each, compression and shear cannot reach 1 together


def _with_walls(results: Results) -> list[int]:
    sections = (segment.section for segment in results.member.segments)
    if code_of(results.design):
        return []
    return [i for i, each in enumerate(sections) if each.shape != "round" and flat_walls(each)]


def _name(state: State[int]) -> str:
    under = f", under {state.case.name}" if state.case.name else ""
    return state.results.member.segment_name(state.place) + under


def _judge(state: State[int]) -> Iterator[Finding]:
    results, case, index, _ = state
    section, youngs = (
        results.member.segments[index].section,
        estimated_modulus(results.segment_rows, index),
    )
    located = Check("", nan, place=results.place(index), case=case.name, segment=index)
    if not has_outline(section):
        if peak := if_known(partial(case.solution.peak, "torque", index)):
            walls = walls_in_torsion(section, peak.value, youngs)
            yield from judge_walls(walls, _name(state), located._replace(x=peak.x), results.display)
        return
    search = if_known(partial(_Search, case.solution, index, youngs))
    if search is None:
        return
    worst = search.peak(np.maximum)
    yield from judge_walls(
        search.walls_at(worst), _name(state), located._replace(x=worst.x), results.display
    )
    if _NEAR < worst.value <= 1 and (both := search.peak(_together).value) > worst.value:
        text = (
            "a wall buckles under its compression and its shear together, at "
            f"{significant(1 / both, 3)} "
            "times the loads; thicken it, or check it with its stiffeners to a code"
        )
        yield Doubt(
            "local together", both, lambda: text, _name(state), index, title="Local buckling"
        )


def _together(compression: Array, shear: Array) -> Array:
    """One over the factor at which σ/σcr + (τ/τcr)² = 1."""
    return compression / 2 + np.hypot(compression / 2, shear)


class _Search:
    """Looks along one segment for the section whose walls are nearest to buckling."""

    def __init__(self, solution: Solution, index: int, youngs: float) -> None:
        self.solution, self.index, self.youngs = solution, index, youngs
        self.parts = solution.layout.parts[solution.layout.part_segment == index]
        section = solution.member.segments[index].section
        is_hollow = isinstance(section.solved, Polygon) and len(section.solved.loops) > 1
        points = self._stresses(self.parts[:1], np.zeros((1, 1))).points
        self.walls = WallStresses(flat_walls(section), points, is_hollow)

    def _stresses(self, parts: Indices, t: Array) -> PointStresses:
        return next(self.solution.stresses.at_points(parts, t))[1]

    def peak(self, combined: Callable[[Array, Array], Array]) -> Peak:
        def utilisation(parts: Indices, t: Array) -> Array:
            each = (
                combined(np.maximum(normal, 0) / k, shear / IN_SHEAR)
                / wall.unit_stress(self.youngs)
                for wall, normal, k, shear in self.walls.of(self._stresses(parts, t))
            )
            return np.max(list(each), axis=0)

        return self.solution.peaks_of(utilisation, self.parts)[self.index]

    def walls_at(self, peak: Peak) -> Iterator[WallResult]:
        piece, t = self.solution.layout.locate(peak.x, peak.left)
        parts = self.parts[self.solution.layout.part_piece[self.parts] == piece]
        for wall, normal, k, shear in self.walls.of(self._stresses(parts, np.array([[t]]))):
            yield WallResult(wall, "compression", normal.item(), k.item(), self.youngs)
            yield WallResult(wall, "shear", shear.item(), IN_SHEAR, self.youngs)


def _thin_tubes(results: Results) -> list[int]:
    segments = range(0 if code_of(results.design) else len(results.member.segments))
    return [i for i in segments if any(map(is_thin_tube, results.end_sections(i)))]


def _judge_tube(state: State[int]) -> Iterator[Doubt]:
    """A real shell buckles far below the ideal stress, so it needs the usual factor."""
    results, case, index, _ = state
    solution, layout = case.solution, case.solution.layout
    youngs = estimated_modulus(results.segment_rows, index)

    def utilisation(parts: Indices, t: Array) -> Array:
        sizes = (layout.property(size, parts, t) for size in ("diameter", "bore"))
        compression = np.maximum(-solution.stresses.extremes(parts, t)[1], 0)
        return compression / shell_stress.function(youngs, *sizes)

    if ratio := solution.peaks_of(utilisation, layout.parts[layout.part_segment == index])[
        index
    ].value:
        text = (
            f"the tube's wall buckles in compression at {significant(1 / ratio, 3)} times the "
            "loads "
            "if it is perfect, and a real one much sooner; thicken it, or check it to a code"
        )
        yield Doubt(
            "shell",
            SAFE_FROM_BUCKLING * ratio,
            lambda: text,
            _name(state),
            index,
            title="Local buckling",
        )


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
SHELLS = MemberCheck(_judge_tube, _thin_tubes, "strength")
