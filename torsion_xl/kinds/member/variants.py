"""The ends of every range on a sheet, and the readings of what it leaves open.

Each combination is checked in each variant, so that no check has to know about them.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import product
from math import radians

from ...mechanics.member.cases import with_factor
from ...mechanics.member.model import UNKNOWN, Load
from ...tables.rows import BadInput
from .cases import Combination
from .inputs import MemberInput, is_power, speed_row

USUAL_MESH_ANGLES = (0, 90, 180, 270)  # degrees
REVERSED, NO_TORQUE = -2.0, -1.0  # as swings of the torque that is typed
_MOST_STATES = 512  # of combinations times readings of the mesh angles


@dataclass(frozen=True, eq=False)
class Variant:
    """By the rows of Loads: an angle in degrees for each open mesh, and the share of each power's
    torque that is left at the top of its range of speeds."""

    meshes: Mapping[int, float] = field(default_factory=dict)
    at_top_speed: Mapping[int, float] = field(default_factory=dict)
    at_own_speed: Mapping[int, float] = field(default_factory=dict)  # the same, for a combination
    swing: float = 0.0  # the torque's departure, over the torque that is typed

    def __bool__(self) -> bool:
        return bool(any(self.meshes.values()) or self.shares or self.swing)

    @property
    def shares(self) -> Mapping[int, float]:
        return {**self.at_top_speed, **self.at_own_speed}

    @property
    def name(self) -> str:
        parts = [f"L{row + 1} meshing at {angle:g}°" for row, angle in self.meshes.items() if angle]
        if self.at_top_speed:
            parts.append("top speed")
        if self.swing:
            usual = "peak torque" if self.swing > 0 else "least torque"
            parts.append("reversed torque" if self.swing == REVERSED else usual)
        return ", ".join(parts)

    def adjust(self, row: int, load: Load) -> Load:
        if load.drive and row in self.meshes:
            load = replace(load, drive=replace(load.drive, mesh_angle=radians(self.meshes[row])))
        factor = self.shares.get(row, 1.0) * (1 + self.swing if load.twists else 1.0)
        return load if factor == 1 else with_factor(load, factor)


def open_meshes(given: MemberInput) -> list[list[int]]:
    """The rows of the drives that have no Mesh angle. Rows for one mesh turn together."""
    rows, loads = given.design.tables["loads"], given.member.loads
    meshes: list[list[int]] = []
    for row in range(len(rows)):
        if rows.has(row, "pitch_diameter") and not rows.has(row, "mesh_angle"):
            same = (m for m in meshes if all(_is_one_mesh(loads[row], loads[i]) for i in m))
            if mesh := next(same, None):
                mesh.append(row)
            else:
                meshes.append([row])
    return meshes


def _is_one_mesh(first: Load, second: Load) -> bool:
    """Whether two rows are one drive in two cases. An idler has two meshes."""
    if UNKNOWN in (first.value, second.value):
        is_same_way = first.value == second.value
    else:
        is_same_way = float(first.value) * float(second.value) >= 0
    is_one_wheel = first.at == second.at and first.drive == second.drive
    return is_one_wheel and is_same_way and "" != first.case != second.case != ""


def _has_other_direction(given: MemberInput) -> bool:
    """Whether anything but the open meshes tells one direction across the shaft from another."""
    member, rows = given.member, {row for wheel in open_meshes(given) for row in wheel}
    others = (load for row, load in enumerate(member.loads) if row not in rows)
    return (
        any(
            load.drive or load.action in ("y", "z") or load.offset_y or load.offset_z or load.face
            for load in others
        )
        or any(support.settlement for support in member.supports)
        or any(segment.section.shape not in ("round", "") for segment in member.segments)
    )


def mesh_readings(given: MemberInput) -> list[Mapping[int, float]]:
    """Every way to turn the open meshes to a usual angle; none if there are too many to try."""
    wheels = open_meshes(given)
    if wheels and not _has_other_direction(given):
        del wheels[0]  # turning them all together changes nothing
    if wheels and len(given.combinations) * len(USUAL_MESH_ANGLES) ** len(wheels) > _MOST_STATES:
        return []
    return [
        {row: angle for wheel, angle in zip(wheels, angles, strict=True) for row in wheel}
        for angles in product(USUAL_MESH_ANGLES, repeat=len(wheels))
    ]


def _at_top_speed(given: MemberInput) -> dict[int, float]:
    """A power is turned into a torque at the lowest speed, where that torque is greatest."""
    rows, found = given.design.tables["loads"], {}
    if rows.upper:
        for row in (row for row in range(len(rows)) if is_power(rows, row)):
            source = speed_row(rows, row)
            if (source, "speed") in rows.upper:
                found[row] = rows.number(source, "speed") / rows.upper[source, "speed"]
    return found


def at_own_speed(given: MemberInput, combination: Combination, variant: Variant) -> Variant:
    """A power with no Speed in its own row acts at that of the combination, if it has one."""
    rows, table = given.design.tables["loads"], given.design.tables["combinations"]
    speed = 0.0 if combination.row is None else table.number(combination.row, "speed", 0.0)
    shares = {
        row: abs(rows.number(speed_row(rows, row), "speed") / speed)
        for row in range(len(rows) if speed else 0)
        if is_power(rows, row) and (not rows.has(row, "speed") or (row, "speed") in rows.elsewhere)
    }
    return replace(variant, at_own_speed=shares) if shares else variant


def steady_variants(given: MemberInput) -> Iterator[Variant]:
    shares = _at_top_speed(given)
    for meshes in [given.meshes] if given.meshes is not None else mesh_readings(given) or [{}]:
        yield Variant(meshes)
        if shares:
            yield Variant(meshes, shares)


def is_reversing(given: MemberInput) -> bool:
    """Whether the torque swings between itself and its opposite, about a mean of zero."""
    return bool(given.design.labels.text(0, "torque_variation"))


def swings(given: MemberInput) -> list[float]:
    if is_reversing(given):
        return [0.0, REVERSED]
    labels = given.design.labels
    variation = labels.number(0, "torque_variation", 0.0)
    if variation < 0:
        message = "Torque variation must not be negative"
        raise BadInput(labels.problem(0, "torque_variation", message, "#NUM!"))
    return [variation, -variation] if variation else []
