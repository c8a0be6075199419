"""What warping adds: shown where it was analysed, and estimated where it was not."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ....calculation.check import Caution, Doubt
from ....calculation.tables import Amount, Cell, Position, Table, heads
from ....mechanics.member.solution import Peak, Solution
from ....units.formatting import PASS_LIMIT, significant
from ...common.validity import shown
from ..results import Case, Results, if_known
from ..stability import with_warping
from ..working.stresses import stresses_at_points
from .base import Checks, MemberCheck, ReportParts, State, whole_member
from .review import REVIEW
from .stress import STRESS
from .worst import worst_in


def _judge(state: State[None]) -> Iterator[Doubt]:
    results, case = state.results, state.case
    sections = [segment.section for segment in results.member.segments]
    is_open = any(each.walls == "open" or each.shape == "polygon" for each in sections)
    if is_open and "torque" in case.solution.actions and not results.layout.asks_for_warping:
        yield from if_known(partial(_estimate, results, case)) or ()


def _estimate(results: Results, case: Case) -> list[Doubt]:
    def solve() -> Solution:
        return Solution(with_warping(results.member), results.solution.factors)

    solved = results.solved_like(
        results.once("with warping", solve), case.combination, case.variant
    )
    stress = abs(solved.peak("sigma warping").value)
    added = (
        f"warping was not analysed, and would add about {shown(stress, 'stress', results.display)} "
        "of normal stress to this open section"
    )
    remedy = "add a Warping column to Supports, with fixed or free, or use a fork"
    first, second = (
        worst_in((STRESS, REVIEW), results, each)
        for each in (case, Case(case.combination, case.variant, solved))
    )
    if first and second and first.utilisation <= PASS_LIMIT < second.utilisation:
        text = f"{added}, for a utilisation of {significant(second.utilisation, 3)}; {remedy}"
        return [Doubt("warping over limit", second.utilisation, lambda: text)]
    return [
        Doubt("warping", 1 + stress, lambda: f"{added}; to check it, {remedy}", only_warns=True)
    ]


def _show(results: Results, checks: Checks, parts: ReportParts) -> None:
    cases = [case for case in results.under("strength") if case.solution.stresses.warps]
    if not cases:
        return
    parts.assumptions.append(
        "Warping follows Vlasov's theory. Offsets are measured from the shear "
        "centre, and self weight acts at the centroid."
    )
    for what in ("sigma", "tau total"):
        peaks = [(case, if_known(partial(case.solution.peak, what))) for case in cases]
        known = [(case, peak) for case, peak in peaks if peak]
        if not known:
            continue
        table = if_known(partial(_table, results, *max(known, key=lambda each: abs(each[1].value))))
        if table and all(table.title != other.title for other in parts.tables):
            table.is_extra = not (
                parts.shows_all
                or any(c.counts and c.kind == "stress" and c.segment is not None for c in checks)
            )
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
