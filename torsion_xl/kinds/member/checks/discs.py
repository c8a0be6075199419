"""The Discs table: the mass and the inertia of each disc, and its weight as a load."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from math import isnan, pi

import numpy as np

from ....data.materials import STANDARD_GRAVITY
from ....errors import InputError
from ....mechanics.elements import disc_inertia
from ....mechanics.member.layout import Layout
from ....mechanics.member.model import Load, Member
from ....mechanics.member.modes import Disc
from ....tables.columns import Column, TableSpec
from ....tables.rows import BadInput, Design, Rows
from ...common.columns import BORE, DENSITY, DIAMETER, MATERIAL, SIZE
from ...common.materials import property_in
from ...common.resonance import inertia_column
from ...common.validity import require_positive
from ..columns import EXTENT, NAME
from ..inputs import read_rows

_COLUMNS = (
    NAME,
    *EXTENT,
    Column("mass", "Mass", ("mass",)),
    inertia_column("inertia", "Inertia"),
    DIAMETER,
    Column("width", "Width", SIZE, "Width of a disc"),
    BORE,
    MATERIAL,
    DENSITY,
)
TABLE = TableSpec(
    "discs",
    _COLUMNS,
    (("at", "start"),),
    takes_labels=(),
    signs=(("at", "start"), ("mass", "inertia")),
)
_MOST_AT_COUPLINGS = 6


def disc_tag(row: int) -> str:
    return f"D{row + 1}"


def discs_of(design: Design, member: Member) -> list[Disc]:
    """A mass or an inertia that is not typed comes from the disc's sizes, or else is 0."""
    return read_rows(design.tables["discs"], partial(_disc, design.tables["discs"], member))


def _disc(rows: Rows, member: Member, row: int) -> Disc:
    x, mass, inertia = (rows.number(row, key) for key in ("at", "mass", "inertia"))
    diameter, bore = rows.number(row, "diameter"), rows.number(row, "bore", 0.0)
    require_positive(rows, row, "diameter", "width")
    slack = 1e-9 * max(abs(end) for s in member.segments for end in (s.start, s.end))
    under = [s for s in member.segments if s.start - slack <= x <= s.end + slack]
    if not under:
        raise BadInput(rows.problem(row, "at", "give a position in At that is on the member"))
    if mass < 0 or inertia < 0:
        raise InputError("Mass and Inertia must not be negative")
    if isnan(mass) and rows.has(row, "width"):
        weight = property_in(rows, row, "unit_weight")
        if isnan(weight):
            weight = float(np.max([segment.unit_weight for segment in under]))
        volume = pi / 4 * (diameter**2 - bore**2) * rows.number(row, "width")
        mass = weight / STANDARD_GRAVITY * volume
        if not mass > 0:
            raise InputError(
                "to find this disc's mass, give its Diameter, and a Material or Density"
            )
    if isnan(inertia) and mass > 0 and not isnan(diameter):
        inertia = float(disc_inertia(mass, diameter, bore))
    if isnan(mass) and isnan(inertia):
        raise InputError("give this disc a Mass, an Inertia, or a Diameter and a Width")
    return Disc(x, 0.0 if isnan(mass) else mass, 0.0 if isnan(inertia) else inertia)


def disc_weights(design: Design, member: Member) -> list[Load]:
    """The weight of the discs, wherever a self weight load acts."""
    found = []
    for load in (load for load in member.loads if load.kind == "self weight"):
        for disc in discs_of(design, member):
            if not disc.mass or disc.at < load.at or disc.at > load.to:
                continue
            weight = disc.mass * STANDARD_GRAVITY
            if load.action == "axial":
                found.append(
                    Load(
                        "axial", disc.at, -weight if load.plane == "-x" else weight, case=load.case
                    )
                )
            else:
                found.append(Load("force", disc.at, weight, plane=load.plane, case=load.case))
    return found


def at_couplings(discs: Sequence[Disc], layout: Layout) -> list[int]:
    """The rows of the discs that sit right at a flexible coupling."""
    joints = layout.nodes[layout.couplings > 0]
    return [
        row
        for row, disc in enumerate(discs)
        if disc.inertia and (abs(joints - disc.at) <= layout.tolerance).any()
    ]


def on_each_side(discs: list[Disc], layout: Layout) -> list[list[Disc]]:
    """The discs in every way that those at a flexible coupling can be put on one of its sides."""
    rows, nudge = at_couplings(discs, layout), 100 * layout.tolerance
    if len(rows) > _MOST_AT_COUPLINGS:
        raise InputError(
            "this disc is at a flexible coupling; move it a little, to its own side",
            "discs",
            rows[0],
        )
    found = []
    for shifts in product((-nudge, nudge), repeat=len(rows)):
        moved = dict(zip(rows, shifts, strict=True))
        found.append(
            [replace(disc, at=disc.at + moved.get(row, 0)) for row, disc in enumerate(discs)]
        )
    return found
