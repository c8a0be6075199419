"""What warping adds: shown where it was analysed, and estimated where it was not."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ....calculation.check import Caution, Doubt
from ....calculation.tables import Amount, Cell, Position, Table, heads
from ....mechanics.member.solution import Peak, Solution
from ....mechanics.section_details import resisting_constant
from ...common.materials import estimated_moduli
from ...common.validity import shown
from ..results import Case, Results, if_known
from ..working.stresses import stresses_at_points
from .base import Checks, MemberCheck, ReportParts, State, whole_member

_WORTH_SAYING = 0.1  # of the stress that was found


def _judge(state: State[None]) -> Iterator[Doubt]:
    results, case = state.results, state.case
    sections = [segment.section for segment in results.member.segments]
    if "torque" not in case.solution.actions:
        return
    if results.layout.asks_for_warping:
        doubt = if_known(partial(_second_order, results, case))
    elif any(each.walls == "open" or each.shape == "polygon" for each in sections):
        doubt = if_known(partial(_estimate, results, case))
    else:
        return
    if doubt:
        yield doubt


def _with_warping(results: Results) -> Solution:
    """The member with the Cw of its shapes, and with its moduli estimated if need be."""
    segments = []
    for segment in results.member.segments:
        youngs, shear = estimated_moduli(segment.youngs_modulus, segment.shear_modulus)
        constant = float(np.nan_to_num(resisting_constant(segment.section)))
        section = replace(segment.section, warping_constant=constant)
        segments.append(
            replace(segment, section=section, youngs_modulus=youngs, shear_modulus=shear)
        )
    return Solution(replace(results.member, segments=segments), results.solution.factors)


def _estimate(results: Results, case: Case) -> Doubt:
    solved = results.once("with warping", partial(_with_warping, results))
    stress = abs(
        results.solved_like(solved, case.combination, case.variant).peak("sigma warping").value
    )
    text = (
        f"warping was not analysed, and would add about {shown(stress, 'stress', results.display)} "
        "of normal stress to this open section; to check it, add a Warping column to Supports, "
        "or use a fork"
    )
    return Doubt("warping", 1 + stress, lambda: text, only_warns=True)


def _second_order(results: Results, case: Case) -> Doubt | None:
    """Twist turns part of the moment about the strong axis onto the weak one."""
    solution, layout = case.solution, case.solution.layout
    if "y" not in solution.actions:
        return None
    x, pieces = solution.stations(41)
    turned = np.abs(solution.trace("moment", x, pieces) * solution.trace("twist", x, pieces))
    sections = [
        results.member.segments[i].section for i in layout.part_segment[layout.first_part[pieces]]
    ]
    per_moment = [
        max(s.near, s.far) / s.second_moment_z if s.second_moment > 1.5 * s.second_moment_z else 0.0
        for s in sections
    ]
    added = float(np.nan_to_num(turned * per_moment).max())
    text = (
        "the twist turns part of the bending moment onto the weak axis, which adds about "
        f"{shown(added, 'stress', results.display)}{f' under {case.name}' if case.name else ''} "
        "that first-order theory leaves out"
    )
    stress = abs(solution.peak("sigma").value)
    return (
        Doubt("twist", added / (_WORTH_SAYING * stress), lambda: text, only_warns=True)
        if stress
        else None
    )


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    cases = [case for case in results.under("strength") if case.solution.stresses.warps]
    if not cases:
        return
    parts.assumptions.append(
        "Warping follows Vlasov's theory, to first order. Offsets are measured from the shear "
        "centre, and self weight acts at the centroid."
    )
    for what in ("sigma", "tau total"):
        peaks = [(case, if_known(partial(case.solution.peak, what))) for case in cases]
        known = [(case, peak) for case, peak in peaks if peak]
        if not known:
            continue
        table = if_known(partial(_table, results, *max(known, key=lambda each: abs(each[1].value))))
        if table and all(table.title != other.title for other in parts.tables):
            parts.tables.append(table)


def _table(results: Results, case: Case, peak: Peak) -> Table:
    display, found = results.display, stresses_at_points(case.solution, peak)
    torsion = np.abs(found.torsion.item()) * (
        np.abs(found.points.of_torque) + found.points.on_faces
    )
    columns = [
        np.ravel(values)
        for values in (
            found.sigma - found.sigma_warping,
            found.sigma_warping,
            found.sigma,
            np.abs(found.of_shear),
            torsion,
            np.abs(found.tau_warping),
            found.tau,
            found.von_mises,
        )
    ]
    worst: dict[str, int] = {}
    for point in np.argsort(-columns[-1], kind="stable").tolist():
        worst.setdefault(found.points.names[point], point)
    noise, unit = 1e-9 * columns[-1].max(), display.unit("stress")
    lines: list[list[Cell]] = [
        [
            name.capitalize(),
            *(Amount(float(each[point]) * (abs(each[point]) > noise), unit) for each in columns),
        ]
        for name, point in list(worst.items())[:12]
    ]
    titles = heads(
        "Point",
        "Bending and axial|σ_b",
        "Warping|σ_w",
        "Normal|σ",
        "Shear force|τ_V",
        "Saint-Venant|τ_t",
        "Warping|τ_w",
        "Shear|τ",
        "Von Mises|σ_vM",
    )
    title = f"Stresses in the section at x = {Position(peak.x, display.unit('length'))}" + (
        f", under {case.name}" if case.name else ""
    )
    return Table(
        title,
        titles,
        lines,
        "Of the points that share a name, the worst is shown. Tension is positive.",
    )


def _conclude(results: Results, checks: Checks) -> Iterator[Caution]:
    if not results.layout.warping_constants.any():
        for row, support in enumerate(results.member.supports):
            if support.warping:
                place = results.design.tables["supports"].place(row, "warping")
                yield Caution(place, "Warping has no effect, since this section does not resist it")


WARPING = MemberCheck(
    _judge,
    whole_member,
    "strength",
    _conclude,
    fixes_sizes=False,
    grows_with_load=False,
    show=_show,
)
