"""Inputs of a member that could be meant in more than one way."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import isnan

import numpy as np

from ...calculation.check import Caution
from ...errors import Omission
from ...mechanics.member.model import Member
from ...mechanics.member.solution import Solution
from .cases import MOST_SELECTED, NO_CASE, TOGETHER
from .inputs import MemberInput
from .names import TITLES
from .results import Results, if_known
from .stability import is_compressed, is_lifted
from .variants import mesh_readings, open_meshes

_SIGNED = {
    "torque": ("torque", "twist"),
    "axial": ("axial",),
    "y": ("moment", "shear", "deflection"),
    "z": ("moment z", "shear z", "deflection z"),
}


def ambiguous_hinges(results: Results) -> Iterator[Omission]:
    rows, member = results.design.tables["supports"], results.member
    for row in range(len(rows)):
        if rows.text(row, "type") == "hinge" and results.actions & {"y", "z"}:
            supports = [
                replace(s, kind="internal hinge") if i == row else s
                for i, s in enumerate(member.supports)
            ]

            def stands(other: Member = replace(member, loads=(), supports=supports)) -> bool:  # noqa: B008
                Solution(other).beams["y"].check_stands()
                return True

            if if_known(stands):
                yield rows.omission(
                    row,
                    "type",
                    "'hinge' was taken as a pinned support, but the member would also stand with "
                    "an internal hinge here; write 'pin' or 'internal hinge'",
                )


def open_mesh_angles(given: MemberInput) -> Iterator[Caution | Omission]:
    rows = given.design.tables["loads"]
    for row in (row for wheel in open_meshes(given) for row in wheel):
        place, text = (
            rows.place(row, "mesh_angle"),
            f"this {rows.text(row, 'type')} has no Mesh angle",
        )
        if given.meshes is not None:
            shown = f"The results are for {given.meshes.get(row, 0):g}°, where it does not"
            yield Omission(place, f"{text}, and the design fails at some angles; give it. {shown}")
        elif not mesh_readings(given):
            yield Omission(place, f"{text}, and there are too many such to try them all; give it")
        elif mesh_readings(given)[1:]:
            yield Caution(place, f"{text}, so the worst of 0°, 90°, 180° and 270° was taken")
        else:
            yield Caution(place, f"{text}, so its mate was taken as straight below it")


def free_bottom_flange(results: Results) -> Iterator[Omission]:
    """A slab holds only the top flange, and so only against a sagging moment."""
    labels = results.labels
    if labels.text(0, "lateral_restraint") != "top flange":
        return
    if not any(segment.section.walls == "open" for segment in results.member.segments):
        return
    for case in (case for case in results.under("strength") if not is_lifted(results, case)):
        field = case.solution.field("moment")
        values = field.turning_values if field else np.zeros(1)
        if values.min() < -0.01 * np.abs(values).max() or is_compressed(case):
            text = (
                "this holds only the top flange, and the bottom one is in compression too; write "
                "continuous if that is held as well, or else give braces or an Unbraced length"
            )
            yield labels.omission(0, "lateral_restraint", text)
            return


def free_twist(results: Results) -> Iterator[Caution]:
    """Pins and rollers stop holding the twist once a Torsional stiffness is typed."""
    supports = results.member.supports
    if any(each.holds("torque") for each in supports):
        return
    for row, each in enumerate(supports):
        if each.kind == "brace" and not isnan(each.torsional_stiffness):
            text = "with this, pins and rollers do not hold the twist; add a fork where they do"
            yield Caution(results.design.tables["supports"].place(row, "torsional_stiffness"), text)
            return


def relieving_cases(results: Results) -> Iterator[Omission]:
    """With many cases and no table, a selection that was not checked may be the worst."""
    if (
        len(results.design.tables["combinations"])
        or len(results.solution.cases.names) <= MOST_SELECTED
    ):
        return
    signed = (what for action in sorted(results.actions) for what in _SIGNED[action])
    for what in signed:
        if if_known(partial(_has_worse_selection, results, what)):
            yield Omission(
                results.design.tables["loads"].place(0, "case"),
                f"one load case relieves another ({TITLES[what].lower()}), and of more than "
                f"{MOST_SELECTED} cases only each alone and all together are checked; add a "
                "Combinations table",
            )
            return


def _has_worse_selection(results: Results, what: str) -> bool:
    """Whether the cases that push one way exceed, anywhere, each alone and all together."""
    x, pieces = results.solution.stations(41)
    trace = partial(results.trace, what=what, x=x, pieces=pieces)
    cases = {case.name: case for case in results.cases}
    base = trace(cases[NO_CASE]) if NO_CASE in cases else np.zeros(len(x))
    most, least, checked = base, base, np.maximum(abs(base), abs(trace(cases[TOGETHER])))
    for name in results.solution.cases.names:
        own = trace(cases[name])
        most, least = most + np.maximum(own - base, 0), least + np.minimum(own - base, 0)
        checked = np.maximum(checked, abs(own))
    worst = np.maximum(most, -least)
    if what.startswith("shear"):  # any two loads relieve each other between them
        return bool(worst.max() > checked.max() * (1 + 1e-6))
    return bool((worst > checked + 1e-6 * checked.max()).any())
