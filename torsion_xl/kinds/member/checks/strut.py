"""A member in compression: where it buckles, and how much further it bends before that."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import hypot, isnan
from typing import Any, NamedTuple

from ....calculation.check import Check, Doubt
from ....errors import ImpossibleError
from ....mechanics.member.model import Segment, Support
from ....mechanics.member.modes import Mode, buckling_modes, planes_of
from ....units.formatting import PASS_LIMIT, significant
from ...common.materials import estimated_moduli
from ..results import Case, Results
from .base import State


class Strut(NamedTuple):
    modes: list[Mode]  # the first in each plane, the least first
    estimated: str


def strut_of(results: Results, case: Case) -> Strut | None:
    """None where nothing is in compression."""
    return results.once(("strut", case), partial(_solved, results, case))


def _solved(results: Results, case: Case) -> Strut | None:
    solution, member = case.solution, results.member
    if "axial" not in solution.actions or solution.extremes("axial")[1] >= 0:
        return None
    estimated = []
    if any(isnan(s.youngs_modulus) for s in member.segments):
        estimated.append("E or a Material")
    member = replace(member, segments=list(map(_for_buckling, member.segments)))
    try:
        modes = buckling_modes(solution, member)
    except ImpossibleError:  # nothing holds it sideways, so its ends are taken as pinned
        ends = [Support(x, "roller") for x in (solution.layout.start, solution.layout.end)]
        fixed = [support for support in member.supports if support.kind == "fixed"]
        modes = buckling_modes(solution, replace(member, supports=[*ends, *fixed]))
        estimated.append("the supports that hold it sideways")
    return Strut(modes, " and ".join(estimated))


def _for_buckling(segment: Segment) -> Segment:
    """With E estimated if need be. An angle or a zed buckles about its least principal axis."""
    section = segment.section
    if section.product:
        mean, half = (
            (section.second_moment + section.second_moment_z) / 2,
            (section.second_moment - section.second_moment_z) / 2,
        )
        least = mean - hypot(half, section.product)
        section = replace(
            section, second_moment=least, second_moment_z=least, product=0.0, is_skew=False
        )
    return replace(
        segment,
        section=section,
        youngs_modulus=estimated_moduli(segment.youngs_modulus, segment.shear_modulus)[0],
    )


def _magnification(results: Results, case: Case) -> float:
    """1/(1 − 1/λ), in the planes that are bent. A member that buckles is left to that check."""
    bent = case.solution.actions & {"y", "z"}
    strut = strut_of(results, case) if bent else None
    for mode in strut.modes if strut else ():
        if mode.plane in bent or len(planes_of(mode.layout)) == 1:
            return 1 / (1 - 1 / mode.value) if mode.value > 1 else 1.0
    return 1.0


def second_order_doubt(
    state: State[Any], check: Check, magnified: Callable[[float], float] | None = None
) -> Iterator[Doubt]:
    """Doubts a check that passes only because first-order theory leaves this bending out."""
    is_axial = "axial" in state.case.solution.actions
    if state.results.is_trial or not is_axial or not check.utilisation <= PASS_LIMIT:
        return
    if (factor := _magnification(state.results, state.case)) > 1:
        ratio = magnified(factor) if magnified else check.utilisation * factor
        yield Doubt(
            f"second-order {check.key}",
            ratio,
            lambda: (
                "the compression bends it further, to a utilisation of about "
                f"{significant(ratio, 3)}; stiffen it"
            ),
            check.title + (f", under {check.case}" if check.case else ""),
        )
