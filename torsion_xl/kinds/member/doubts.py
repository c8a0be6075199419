"""Inputs of a member that could be meant in two ways."""

from collections.abc import Iterator
from dataclasses import replace

from ...calculation.check import Caution
from ...errors import Omission
from ...mechanics.member.model import Member
from ...mechanics.member.solution import Solution
from ...tables.rows import Design
from .results import Results, if_known


def ambiguous_hinges(results: Results) -> Iterator[Omission]:
    rows, member = results.design.tables["supports"], results.member
    for row in range(len(rows) if results.actions & {"y", "z"} else 0):
        if rows.text(row, "type") == "hinge":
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


def assumed_mesh_angles(design: Design) -> Iterator[Caution]:
    rows = design.tables["loads"]
    for row in range(len(rows)):
        if rows.has(row, "pitch_diameter") and not rows.has(row, "mesh_angle"):
            yield Caution(
                rows.place(row, "mesh_angle"),
                f"this {rows.text(row, 'type')} has no Mesh angle, so its mate was taken as "
                "straight below it",
            )
